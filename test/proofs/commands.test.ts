import { describe, expect, test } from 'vitest';
import { conform } from '../../src/conformance/conform.js';
import { schemaStatements } from '../../src/databases/ddl/index.js';
import { runStatements } from '../../src/databases/open.js';
import { loadMappings } from '../../src/mapping/load.js';
import { packagePath } from '../../src/support/package-path.js';
import { verifyDatabase } from '../../src/verify/index.js';
import { driverFor, rowsOf } from '../databases/work.js';
import { rejected } from '../stand-ins/grammars.js';
import { describeStandIns } from '../stand-ins/index.js';
import { ormxml } from '../support/cli.js';

const UNITS = ['shop', 'depot'];
const pathsOf = (unit: string) => [packagePath(`descriptors/${unit}`)];

describeStandIns('the commands', (standIn, vendor) => {
  async function installed(unit: string, database: string) {
    const [url, repository] = [standIn.urlOf(database), await loadMappings({ paths: pathsOf(unit), dialect: vendor })];
    const driver = await driverFor({ url });
    await runStatements(driver, schemaStatements(repository));
    return { url, driver, repository };
  }

  test.each(UNITS)('conform passes on %s, and leaves nothing behind', async (unit) => {
    const { url } = standIn;
    const { checks, passed } = await conform({ mappings: { paths: pathsOf(unit) }, connection: { url } });
    expect(checks.flatMap(({ differences }) => differences)).toEqual([]);
    expect(passed).toBe(true);
    const left =
      "SELECT table_name FROM information_schema.tables WHERE table_schema <> 'INFORMATION_SCHEMA' AND table_type <> 'VIEW'";
    expect((await (await standIn.h2.connect(vendor, 'app')).run(left)).rows).toEqual([]);
  });

  test('conform replays built-in cases whose values, ids and keys differ most between databases', async () => {
    const only = ['temporals', 'java-time', 'text-and-bytes', 'generated-ids'];
    const { checks } = await conform({
      mappings: { paths: [], openjpa: '4.1' },
      connection: { url: standIn.url },
      only,
    });
    expect(checks.flatMap(({ name, differences }) => differences.map((each) => ({ name, ...each })))).toEqual([]);
    expect(checks.filter(({ status }) => status === 'passed').length).toBe(only.length);
  });

  test.each(UNITS)('verify finds nothing on the tables of %s, and then a table that is gone', async (unit) => {
    const { url, driver, repository } = await installed(unit, `verify_${unit}`);
    const messages = async () =>
      (await verifyDatabase({ paths: pathsOf(unit), url })).diagnostics.map(({ message }) => message);
    expect(await messages()).toEqual([]);
    const { name } = repository.tables.find(({ role }) => role === 'container');
    await rowsOf(driver, `DROP TABLE ${name}`);
    expect(await messages()).toEqual([expect.stringContaining(name)]);
  });

  // Only this stand-in can be reached from another process.
  test.runIf(vendor === 'sqlserver')('the built command finds the client library and runs a query', async () => {
    const { url } = await installed('shop', 'query');
    const run = await ormxml([
      'query',
      ...pathsOf('shop'),
      '--url',
      url,
      '--jpql',
      'select count(c) from Customer c',
      '--json',
    ]);
    expect([run.status, run.stdout]).toEqual([0, expect.stringContaining('"0"')]);
  });

  describe('afterwards', () => {
    test('every statement passes an independent grammar', () =>
      expect(rejected(vendor, standIn.statements)).toEqual([]));
  });
});
