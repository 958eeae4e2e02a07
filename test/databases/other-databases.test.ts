import { inspect } from 'node:util';
import { beforeAll, beforeEach, expect, test, vi } from 'vitest';
import * as errors from '../../src/databases/driver/errors.js';
import { openDriver, runStatements } from '../../src/databases/open.js';
import { column, selected, table } from '../../src/sql/build.js';
import type { Select } from '../../src/sql/tree.js';
import { describeStandIns } from '../stand-ins/index.js';
import { crossLocks, driverFor, failureOf, inTransaction, rowsOf } from './work.js';

const ENDLESS = 'SELECT SUM(a.x * b.x) FROM SYSTEM_RANGE(1, 20000) a, SYSTEM_RANGE(1, 20000) b';
const selectIds: Select = {
  kind: 'select',
  columns: [selected(column('t0', 'id'), 'integer')],
  from: table({ name: 't' }, 't0'),
};

describeStandIns('an adapter', (standIn) => {
  const open = (options = {}) => driverFor({ url: standIn.url, ...options });
  const counters = async (driver) => (await rowsOf(driver, 'SELECT n FROM t ORDER BY id')).flat().map(Number);

  beforeAll(async () => {
    const driver = await openDriver({ url: standIn.url });
    await runStatements(driver, ['CREATE TABLE t (id INT PRIMARY KEY, n INT)', 'INSERT INTO t VALUES (1, 0), (2, 0)']);
    await driver.close();
  });
  beforeEach(async () => void (await rowsOf(await open(), 'UPDATE t SET n = 0')));

  test('a wrong password is a connection error that does not show it', async () => {
    const error = await failureOf(openDriver({ url: standIn.url, password: 'hunter2' }));
    expect(error).toBeInstanceOf(errors.ConnectionError);
    expect(inspect(error, { depth: 9, showHidden: true })).not.toContain('hunter2');
  });

  test('a native write gives its count, and commits by itself outside a transaction', async () => {
    const { count } = await (await open()).run({ kind: 'native', parts: ['UPDATE t SET n = 5'] }, []);
    expect([count, await counters(await open())]).toEqual([2, [5, 5]]);
  });

  test('a lost connection fails its transaction, keeps none of it, and is replaced', async () => {
    const driver = await open({ poolSize: 1 });
    const work = inTransaction(driver, async (connection) => {
      await rowsOf(connection, 'UPDATE t SET n = 1');
      standIn.cutConnections();
      await rowsOf(connection, 'UPDATE t SET n = 2');
    });
    await expect(work).rejects.toBeInstanceOf(errors.ConnectionError);
    expect(await inTransaction(driver, counters)).toEqual([0, 0]);
  });

  test('a deadlock fails one transaction and lets the other commit', async () => {
    const driver = await open();
    const failures = await crossLocks(driver, (id) => `UPDATE t SET n = n + 1 WHERE id = ${id}`);
    expect(failures).toEqual([expect.any(errors.DeadlockError)]);
    expect(await inTransaction(driver, counters)).toEqual([1, 1]);
  });

  test('a statement that runs out of time is cancelled, and the connection serves again', async () => {
    const driver = await open({ poolSize: 1 });
    const work = inTransaction(driver, (connection) => rowsOf(connection, ENDLESS), { statementTimeout: 1500 });
    await expect(work).rejects.toBeInstanceOf(errors.StatementTimeoutError);
    expect(await counters(driver)).toEqual([0, 0]);
  });

  test('close ends a statement that is still running', async () => {
    const driver = await open({ closeTimeout: 1500 });
    standIn.statements.length = 0;
    const work = failureOf(inTransaction(driver, (connection) => rowsOf(connection, `UPDATE t SET n = (${ENDLESS})`)));
    await vi.waitUntil(() => standIn.statements.some((sql) => sql.includes('SYSTEM_RANGE')), 60_000);
    await driver.close();
    expect(await work).toBeInstanceOf(errors.DatabaseError);
  });

  test('a full pool still serves an id table, whose work outlives a rollback', async () => {
    const driver = await open({ poolSize: 1 });
    const work = inTransaction(driver, async (connection) => {
      await driver.autonomous(connection, (executor) => rowsOf(executor, 'UPDATE t SET n = 9 WHERE id = 1'));
      await rowsOf(connection, 'UPDATE t SET n = 9 WHERE id = 2');
      throw new Error('undone');
    });
    await expect(work).rejects.toThrow('undone');
    expect(await counters(driver)).toEqual([9, 0]);
  });

  test('a long stream gives every row once, in order', async () => {
    const rows = await inTransaction(await open(), async (connection) => {
      const seen = [];
      const numbers = { kind: 'native', parts: ['SELECT CAST(x AS INT) AS x FROM SYSTEM_RANGE(1, 4500) ORDER BY x'] };
      for await (const chunk of connection.stream(numbers, [], 700)) {
        seen.push(...chunk.flat().map(Number));
        await connection.run(selectIds, []);
      }
      return seen;
    });
    expect(rows).toEqual(Array.from({ length: 4500 }, (_, index) => index + 1));
  });

  test('a native query keeps the digits of decimals and timestamps', async () => {
    const sql = "SELECT CAST('-0.05' AS NUMERIC(9, 2)) AS a, CAST('2023-03-26 02:30:00.123456' AS TIMESTAMP) AS b";
    expect(await rowsOf(await open(), sql)).toEqual([['-0.05', '2023-03-26 02:30:00.123456']]);
  });
});
