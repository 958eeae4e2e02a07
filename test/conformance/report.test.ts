import { describe, expect, test } from 'vitest';
import { renderHtml } from '../../src/conformance/report/html.js';
import { renderJunit } from '../../src/conformance/report/junit.js';
import { checkText } from '../../src/conformance/report/text.js';
import { reportOf } from '../../src/conformance/report/verdict.js';
import { parseXml } from '../../src/xml/parse.js';
import { browserPath } from '../support/environment.js';

const MARKUP = '<img src=x onerror="document.title=1">]]>&';
const check = (name, status, more) => ({ name, status, steps: 3, differences: [], skipped: [], ...more });
const difference = {
  kind: 'row',
  entity: 'Order',
  attribute: 'total',
  subject: 'orders.total',
  step: 'change total',
  expected: '"1.50"',
  actual: `${MARKUP}\u0001`,
  origin: { file: 'orm.xml', line: 12, column: 3 },
  seed: 7,
};
const checks = [
  check('Customer', 'passed', { skipped: [{ subject: 'photo', reason: 'no twin' }] }),
  check('Order', 'failed', { differences: [difference] }),
  check(MARKUP, 'skipped', { steps: 0, skipped: [{ subject: MARKUP, reason: 'it is abstract' }] }),
];
const report = (more) =>
  reportOf({
    method: 'live',
    unit: 'entity',
    seed: 7,
    timeZone: 'UTC',
    database: 'a database',
    openjpa: ['2.4.3'],
    notes: [],
    normalised: [],
    checks,
    ...more,
  });

describe('the verdict', () => {
  test.each([
    [{ method: 'round-trip' }, 'This was a round trip through ormxml alone, not a comparison with Java.'],
    [{ method: 'live' }, 'Compared with live OpenJPA 2.4.3.'],
    [
      { method: 'replay', standIns: true },
      'Compared with a recording of OpenJPA 2.4.3 running on stand-in classes, not on yours.',
    ],
  ])('says what it rests on: %o', (more, basis) => {
    expect(report(more).verdict).toBe(
      `FAILED: 1 of 3 entities passed, 1 failed, 1 skipped, 1 part not checked. ${basis}`,
    );
  });

  test('is no pass if no entity was checked', () => {
    const { passed, verdict } = report({ checks: [check('(schema)', 'passed'), checks[2]] });
    expect([passed, verdict]).toEqual([false, expect.stringMatching(/^NOTHING CHECKED: 0 of 1 entity passed/)]);
  });

  test('is no pass if only the schema differs', () => {
    const { passed, verdict } = report({ checks: [check('(schema)', 'failed'), checks[0]] });
    expect([passed, verdict]).toEqual([false, expect.stringContaining('the schema differs')]);
  });
});

test('the terminal shows a difference with all that is needed to find it again', () => {
  const lines = checkText({ ...checks[1], differences: [{ ...difference, actual: '"1.5"' }] }, 'live').split('\n');
  expect(lines.map((line) => line.trim().replace(/ +/g, ' '))).toEqual([
    'FAILED Order (3 steps)',
    'Order.total: the stored value differs in orders.total',
    'OpenJPA: "1.50"',
    'ormxml: "1.5"',
    'step: change total',
    'declared: orm.xml:12',
    'seed: 7',
    '',
  ]);
});

test('JUnit XML is well formed, and counts a part that was not checked as a skipped test', () => {
  const [suite] = parseXml('junit.xml', renderJunit(report())).children;
  const attributes = (element) => Object.fromEntries(element.attributes.map(({ name, value }) => [name, value]));
  expect(attributes(suite)).toMatchObject({ name: 'ormxml.conform.live', tests: '4', failures: '1', skipped: '2' });
  const tests = suite.children.filter(({ name }) => name === 'testcase');
  expect(tests.map((each) => [attributes(each).name, each.children[0]?.name])).toEqual([
    ['Customer', undefined],
    ['Customer: photo', 'skipped'],
    ['Order', 'failure'],
    [MARKUP, 'skipped'],
  ]);
  expect(tests[2].children[0].text).toContain(MARKUP);
});

test('the HTML page holds no markup from a name or a value', () => {
  expect(renderHtml(report())).not.toContain('<img');
});

test.skipIf(!browserPath)('a browser shows failures first, with names and values as text', async () => {
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath: browserPath });
  try {
    const page = await browser.newPage();
    await page.setContent(renderHtml(report()));
    expect(await page.locator('th[scope=row]').allTextContents()).toEqual(['Order', MARKUP, 'Customer']);
    expect(await page.locator('.verdict').textContent()).toBe(report().verdict);
  } finally {
    await browser.close();
  }
});
