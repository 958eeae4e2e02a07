import { expect, test } from 'vitest';
import { column, constant, selected, table } from '../../../src/sql/build.js';
import type { Select } from '../../../src/sql/tree.js';
import { describeDatabases } from '../../support/database.js';
import { failureOf, inTransaction, rowsOf, scalarOf } from '../work.js';

const selecting = (expression, type = 'integer'): Select => ({
  kind: 'select',
  columns: [selected(expression, type)],
  from: table({ name: 'one' }, 't'),
});
const SCHEMA = ['CREATE TABLE one AS SELECT 1 AS n'];

describeDatabases('prepared statements', (open) => {
  test('a statement still runs after its column changed type', async () => {
    const { driver } = await open(SCHEMA, { poolSize: 1 });
    const select = selecting(column('t', 'n'));
    await driver.run(select, []);
    await rowsOf(driver, 'ALTER TABLE one ALTER n TYPE BIGINT');
    expect((await driver.run(select, [])).rows).toEqual([[1]]);
  });

  test('a statement that the server no longer has names the cure, and is prepared again', async () => {
    const { driver } = await open(SCHEMA, { poolSize: 1 });
    const run = () => inTransaction(driver, (connection) => connection.run(selecting(constant(7)), []));
    await run();
    await rowsOf(driver, 'DEALLOCATE ALL');
    expect((await failureOf(run())).message).toContain('transactionPooling');
    expect((await run()).rows).toEqual([[7]]);
  });

  test('a connection keeps a bounded number of them', async () => {
    const { driver } = await open(SCHEMA, { poolSize: 1 });
    for (let number = 0; number < 300; number++) await driver.run(selecting(constant(number)), []);
    expect(await scalarOf(driver, 'SELECT count(*) FROM pg_prepared_statements')).toBe('256');
  });

  test('a value that is not of the mapped type is an error, and no guess', async () => {
    const { driver } = await open(SCHEMA);
    await expect(driver.run(selecting(constant('seven')), [])).rejects.toMatchObject({
      code: 'unexpected-column-type',
    });
  });
});
