import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { renderHtml } from '../../src/inspect/html/page.js';
import { packagePath } from '../../src/support/package-path.js';
import { orm } from '../descriptor/support/read.js';
import { browserPath } from '../support/environment.js';
import { folderWith } from '../support/files.js';
import { HOSTILE, hostileDescriptor, largeDescriptor, overviewAt } from './support/units.js';

const pageOf = async (path) => renderHtml(await overviewAt(path));
const SHOP = packagePath('descriptors/shop');

test('the same mappings give the same page', async () => {
  const folder = folderWith({ 'orm.xml': largeDescriptor() });
  expect(new Set([await pageOf(folder), await pageOf(folder)]).size).toBe(1);
});

describe.skipIf(!browserPath)('the page in a browser', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: browserPath });
  });
  afterAll(() => browser?.close());

  /** `incidents` has every error, dialog and request for another file. */
  async function open(path: string, options = {}) {
    const url = pathToFileURL(join(folderWith({ 'page.html': await pageOf(path) }), 'page.html')).href;
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
    const incidents = [];
    page.on('console', (message) => incidents.push(message.text()));
    page.on('pageerror', (error) => incidents.push(error.message));
    page.on('dialog', (dialog) => incidents.push(dialog.message()) && dialog.dismiss());
    page.on('request', (request) => request.url() !== url && incidents.push(request.url()));
    await page.goto(url);
    const shown = (selector) => page.locator(`${selector}:visible`).allTextContents();
    return { page, incidents, shown };
  }

  test('finds entities and tables by a column, and opens the best match on Enter', async () => {
    const { page, incidents, shown } = await open(SHOP);
    await page.keyboard.press('/');
    await page.keyboard.type('unit_price');
    expect(await shown('#index li span')).toEqual(['OrderLine', 'ORDER_LINES']);
    expect(await shown('#whole .found text')).toEqual(['OrderLine']);
    await page.keyboard.press('Enter');
    await page.locator('section:target tr.found').waitFor();
    expect(await shown('main h2')).toEqual(['OrderLine shop.OrderLine']);
    expect(await shown('tr.found td')).toEqual([
      'UNIT_PRICE',
      'NUMERIC',
      '',
      'OrderLine.unitPrice',
      expect.stringMatching(/^orm\.xml:\d+$/),
    ]);
    await page.fill('#search', 'no such thing');
    expect(await shown('#matches')).toEqual(['0 matches']);
    expect(incidents).toEqual([]);
  });

  test('leads from the diagram to an entity, a neighbour and a table without its script', async () => {
    const { page, shown } = await open(SHOP, { javaScriptEnabled: false });
    await page.click('#whole a[href="#entity-Purchase"]');
    expect(await shown('.label')).toEqual(['customer', 'lines']);
    await page.click('section:target .box[href="#entity-Customer"]');
    await page.click('section:target h3 a');
    expect(await shown('main h2')).toEqual(['CUSTOMERS entity table']);
    expect(await shown('main li')).toEqual(['unique U_CUSTOMER_EMAIL (EMAIL)']);
  });

  test('marks an inferred type, and no other', async () => {
    const attributes = '<attributes><id name="id"/><basic name="total"/></attributes>';
    const { page, shown } = await open(
      folderWith({
        'orm.xml': orm(`<entity class="Known">${attributes}</entity><entity class="Unknown">${attributes}</entity>`),
        'Known.java': 'public class Known { long id; int total; }',
      }),
    );
    await page.click('nav a[href="#entity-Known"]');
    expect(await shown('mark')).toEqual([]);
    await page.click('nav a[href="#entity-Unknown"]');
    expect(await shown('mark')).toEqual(['inferred', 'inferred']);
  });

  test('draws 200 entities at a readable size, apart, with no line under a box', async () => {
    const { page, incidents, shown } = await open(folderWith({ 'orm.xml': largeDescriptor() }));
    await page.check('#hubs');
    const measured = await page.evaluate(() => {
      const all = (selector) => [...document.querySelectorAll(`#whole ${selector}`)];
      const boxes = all('rect').map((rect) => rect.getBBox());
      const within = (box, { x, y }) =>
        x > box.x + 1 && x < box.x + box.width - 1 && y > box.y + 1 && y < box.y + box.height - 1;
      const along = (line) =>
        Array.from({ length: 25 }, (_, step) => line.getPointAtLength((line.getTotalLength() * step) / 24));
      const meet = (a, b) => Math.abs(a.x - b.x) < a.width && Math.abs(a.y - b.y) < a.height;
      return {
        boxes: boxes.length,
        overlaps: boxes.filter((a) => boxes.some((b) => a !== b && meet(a, b))).length,
        spilt: all('text').filter((text) => text.getBBox().width > boxes[0].width).length,
        hidden: all('.line').filter((line) => along(line).some((point) => boxes.some((box) => within(box, point))))
          .length,
        fontSize: Number.parseFloat(getComputedStyle(all('text')[0]).fontSize) * all('text')[0].getScreenCTM().a,
      };
    });
    expect(measured).toMatchObject({ boxes: 200, overlaps: 0, spilt: 0, hidden: 0 });
    expect(measured.fontSize).toBeGreaterThanOrEqual(10);

    await page.hover('#whole a[href="#entity-FleetRule"]');
    expect(await shown('#whole .box.near text')).toEqual(['FleetCategory', 'FleetRule']);
    expect(incidents).toEqual([]);
  });

  test('keeps names as text, even where its policy is not enforced', async () => {
    const { page, incidents, shown } = await open(folderWith({ 'orm.xml': hostileDescriptor() }), { bypassCSP: true });
    await page.fill('#search', 'onerror');
    await page.keyboard.press('Enter');
    await page.locator('section:target').waitFor();
    expect(await shown('main h2')).toEqual([`${HOSTILE} a.A`]);
    expect(await page.locator('img, script').count()).toBe(1);
    await page.fill('#search', '__proto__');
    expect((await shown('#index li span'))[0]).toBe('__proto__');
    expect(incidents).toEqual([]);
  });
});
