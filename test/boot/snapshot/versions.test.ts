// Each file in versions/ was written by `ormxml compile` while its format was the newest. None may ever be changed.
import { execFile } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { FORMAT_VERSION } from '../../../src/boot/snapshot/format.js';
import { readSnapshot } from '../../../src/boot/snapshot/read.js';
import { createEntityManagerFactory, toJson } from '../../../src/index.js';
import { packagePath } from '../../../src/support/package-path.js';
import { ormxml } from '../../support/cli.js';
import { openDatabase } from '../../support/database.js';
import { folderWith } from '../../support/files.js';

const versions = readdirSync(packagePath('test/snapshot/versions'));
const fileOf = (version, unit) => packagePath(`test/snapshot/versions/${version}/${unit}.json`);

async function boot(version, unit) {
  const snapshot = fileOf(version, unit);
  const { driver, query } = await openDatabase(readSnapshot(snapshot));
  const factory = await createEntityManagerFactory({ snapshot, driver });
  onTestFinished(() => factory.close());
  return { factory, query };
}

it('a snapshot of each format version is kept', () => {
  expect(versions.map(Number).sort((a, b) => a - b)).toEqual(Array.from({ length: FORMAT_VERSION }, (_, n) => n + 1));
});

describe.for(versions)('a snapshot in format %s', (version) => {
  it('still writes and queries standard mappings', async () => {
    const { factory, query } = await boot(version, 'shop');
    await factory.transaction((em) => {
      const customer = em.create('Customer', { name: 'Kim', address: { city: 'Ghent' } });
      const lines = [5, 6].map((quantity) => em.create('OrderLine', { quantity }));
      em.persist(customer);
      em.persist(em.create('Purchase', { customer, status: 'PAID', total: '1.50', lines }));
    });
    const paid = factory.createEntityManager().createNamedQuery('Purchase.byStatus').setParameter('status', 'PAID');
    expect(toJson(await paid.getSingleResult())).toMatchObject({
      total: '1.50',
      version: 1,
      customer: { address: { city: 'Ghent' } },
    });
    expect(await query('SELECT quantity, LINE_NO FROM ORDER_LINES ORDER BY 1')).toEqual([
      [5, 0],
      [6, 1],
    ]);
  });

  it("still writes and queries OpenJPA's mappings", async () => {
    const { factory, query } = await boot(version, 'depot');
    await factory.transaction((em) => {
      const parcel = em.create('Parcel', { barcode: 'p', labels: ['fragile'] });
      em.persist(em.create('Shipment', { parcels: new Set([parcel]), destination: { city: 'Reno' } }));
      em.persist(em.create('Scan', { parcel, outcome: 'DELIVERED' }));
    });
    const toReno = factory
      .createEntityManager()
      .createQuery("select s from Shipment s where s.destination.city = 'Reno'");
    expect(toJson(await toReno.load('parcels.labels').getResultList())).toMatchObject([
      { parcels: [{ labels: ['fragile'], dimensions: null }] },
    ]);
    expect(await query('SELECT outcome, REV, BARCODE FROM SCANS')).toEqual([[2, 1, 'p']]);
  });
});

it.for(['shop', 'depot'])('compile --check accepts %s in format 1 while it says the same', async (unit) => {
  const cwd = folderWith();
  cpSync(packagePath(`descriptors/${unit}`), join(cwd, unit), { recursive: true });
  cpSync(fileOf(1, unit), join(cwd, 'old.json'));
  const check = (openjpa) => ormxml(['compile', unit, '--openjpa', openjpa, '--out', 'old.json', '--check'], { cwd });
  expect((await check('2.4')).stdout).toContain('is up to date');
  expect((await check('3.2')).status).toBe(1);
});

it('format 1 fits each release that could have written it', () => {
  const read = (openjpa) => () => readSnapshot(fileOf(1, 'depot'), { openjpa });
  expect(read('2.2.2')).not.toThrow();
  expect(read('2.4.3')).not.toThrow();
  expect(read('3.2.2')).toThrow('--openjpa 3.2');
});

it('the built package boots from a snapshot with none of the code that reads XML or Java', async () => {
  const folder = folderWith({
    'hooks.mjs': `import { appendFileSync } from 'node:fs';
      export function load(url, context, next) { appendFileSync('loaded', url + '\\n'); return next(url, context); }`,
    'boot.mjs': `import { register } from 'node:module';
      register('./hooks.mjs', import.meta.url);
      const { createEntityManagerFactory } = await import(${JSON.stringify(pathToFileURL(packagePath('dist/index.js')))});
      const factory = await createEntityManagerFactory({ snapshot: process.argv[2] });
      await factory.createEntityManager().createQuery('select p from Product p').getResultList();
      await factory.close();`,
  });
  await promisify(execFile)(process.execPath, ['boot.mjs', fileOf(FORMAT_VERSION, 'shop')], { cwd: folder });
  const urls = readFileSync(join(folder, 'loaded'), 'utf8').split('\n');
  const chunks = readdirSync(packagePath('dist')).filter((name) => name.endsWith('.js'));
  const isLoaded = (name) => {
    const chunk = chunks.find((each) =>
      readFileSync(packagePath(`dist/${each}`), 'utf8').includes(`function ${name}(`),
    );
    return chunk && urls.some((url) => url.endsWith(`/dist/${chunk}`));
  };
  expect(isLoaded('readSnapshot')).toBe(true);
  for (const name of ['gatherInputs', 'readDescriptor', 'parseClassFile', 'unmarshal'])
    expect(isLoaded(name), name).toBe(false);
  expect(urls.filter((url) => /saxes|xmllint|fast-xml|tree-sitter|fflate/.test(url))).toEqual([]);
});
