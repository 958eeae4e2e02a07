import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import pg from 'pg';
import { beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import type { Driver } from '../../../src/databases/driver/driver.js';
import * as errors from '../../../src/databases/driver/errors.js';
import { openDriver } from '../../../src/databases/open.js';
import { parameter } from '../../../src/sql/build.js';
import type { Insert } from '../../../src/sql/tree.js';
import { postgresUrl } from '../../support/environment.js';
import { crossLocks, driverFor, failureOf, inTransaction, rowsOf, scalarOf } from '../work.js';
import { losingCommitAnswers, startPostgres } from './servers.js';

const insert: Insert = {
  kind: 'insert',
  table: { name: 't' },
  values: [{ column: 'id', value: parameter(0, 'integer') }],
};
const OTHERS = "FROM pg_stat_activity WHERE application_name = 'ormxml'";
const LONG = 60_000;

describe.skipIf(!postgresUrl)('faults on a server of its own', () => {
  let server: Awaited<ReturnType<typeof startPostgres>>;
  let admin: Driver;
  const open = (options = {}) => driverFor({ url: server.url, ...options });
  const ids = async () => (await rowsOf(admin, 'SELECT id FROM t ORDER BY 1')).flat();
  const kill = () => rowsOf(admin, `SELECT pg_terminate_backend(pid, ${LONG}) ${OTHERS}`);
  const untilOne = (state: string) =>
    vi.waitUntil(async () => (await rowsOf(admin, `SELECT 1 ${OTHERS} AND ${state}`)).length, LONG);

  async function expectNextTransactionToWork(driver: Driver) {
    await inTransaction(driver, (connection) => connection.run(insert, [99]));
    expect(await ids()).toContain(99);
    await vi.waitUntil(async () => (await rowsOf(admin, `SELECT 1 ${OTHERS} AND state <> 'idle'`)).length === 0, LONG);
  }

  beforeAll(async () => {
    server = await startPostgres();
    admin = await openDriver({ url: `${server.url}?application_name=admin` });
    return async () => {
      await admin.close();
      await server.control('stop');
    };
  });

  beforeEach(async () => {
    await rowsOf(admin, 'DROP TABLE IF EXISTS t; CREATE TABLE t (id INT PRIMARY KEY, n INT)');
  });

  test('a connection killed between two statements fails the transaction, and keeps none of it', async () => {
    const driver = await open({ poolSize: 1 });
    const work = inTransaction(driver, async (connection) => {
      await connection.run(insert, [1]);
      await kill();
      await connection.run(insert, [2]);
    });
    await expect(work).rejects.toBeInstanceOf(errors.ConnectionError);
    expect(await ids()).toEqual([]);
    await expectNextTransactionToWork(driver);
  });

  test('a connection killed in the middle of a batch keeps none of it', async () => {
    const driver = await open({ poolSize: 1 });
    await rowsOf(admin, "ALTER TABLE t ADD CHECK (id <> 3 OR pg_sleep(60)::text = '')");
    const work = failureOf(inTransaction(driver, (connection) => connection.batch(insert, [[1], [2], [3], [4]])));
    await untilOne("wait_event = 'PgSleep'");
    await kill();
    expect(await work).toBeInstanceOf(errors.ConnectionError);
    expect(await ids()).toEqual([]);
    await expectNextTransactionToWork(driver);
  });

  test('a commit whose answer is lost is reported as unknown, and here it did commit', async () => {
    const driver = await open({ url: await losingCommitAnswers(server.port), poolSize: 1 });
    const error = await failureOf(inTransaction(driver, (connection) => connection.run(insert, [1])));
    expect(error).toBeInstanceOf(errors.CommitUnknownError);
    expect(await rowsOf(driver, 'SELECT id FROM t')).toEqual([[1]]);
  });

  test('a connection killed during commit is reported as unknown, and here it did not commit', async () => {
    await rowsOf(
      admin,
      `CREATE OR REPLACE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(60); RETURN NULL; END';
       CREATE CONSTRAINT TRIGGER slow AFTER INSERT ON t INITIALLY DEFERRED FOR EACH ROW WHEN (NEW.id = 1) EXECUTE FUNCTION slow()`,
    );
    const driver = await open({ poolSize: 1 });
    const work = failureOf(inTransaction(driver, (connection) => connection.run(insert, [1])));
    await untilOne("wait_event = 'PgSleep'");
    await kill();
    expect(await work).toBeInstanceOf(errors.CommitUnknownError);
    expect(await ids()).toEqual([]);
    await expectNextTransactionToWork(driver);
  });

  test('a deferred constraint fails the commit as a violation, and not as unknown', async () => {
    await rowsOf(admin, 'ALTER TABLE t ADD UNIQUE (n) INITIALLY DEFERRED');
    const driver = await open({ poolSize: 1 });
    const work = inTransaction(driver, (connection) => rowsOf(connection, 'INSERT INTO t VALUES (1, 5), (2, 5)'));
    await expect(work).rejects.toMatchObject({ code: 'constraint-violation', kind: 'unique' });
    await expectNextTransactionToWork(driver);
  });

  test('a restart fails the open transaction and any while the server is away, and no later one', async () => {
    const driver = await open();
    await Promise.all([1, 2, 3].map(() => rowsOf(driver, 'SELECT pg_sleep(0.05)')));
    const interrupted = inTransaction(driver, async (connection) => {
      await connection.run(insert, [1]);
      await server.control('stop');
      await connection.run(insert, [2]);
    });
    const outcomes = [await failureOf(interrupted), await failureOf(inTransaction(driver, async () => {}))];
    await server.control('start');
    for (const error of outcomes) expect(error).toBeInstanceOf(errors.ConnectionError);
    expect(await ids()).toEqual([]);
    await expectNextTransactionToWork(driver);
  });

  test('a deadlock fails one transaction and lets the other commit', async () => {
    const driver = await open();
    await rowsOf(admin, 'INSERT INTO t VALUES (1, 0), (2, 0)');
    const failures = await crossLocks(driver, (id) => `UPDATE t SET n = n + 1 WHERE id = ${id}`);
    expect(failures).toEqual([expect.any(errors.DeadlockError)]);
    expect(await rowsOf(admin, 'SELECT n FROM t')).toEqual([[1], [1]]);
    await expectNextTransactionToWork(driver);
  });

  test('an exhausted pool times out, still serves an id table, and recovers', async () => {
    const driver = await open({ poolSize: 2, poolTimeout: 50 });
    const held = [await driver.connect(), await driver.connect()];
    await expect(driver.connect()).rejects.toBeInstanceOf(errors.PoolTimeoutError);
    await held[0].begin();
    expect(await driver.autonomous(held[0], (executor) => executor.run(insert, [1]))).toMatchObject({
      committed: true,
    });
    for (const connection of held) connection.release();
    expect(await ids()).toEqual([1]);
    await expectNextTransactionToWork(driver);
  });

  test('a statement and a wait for a lock each time out with an error of their own', async () => {
    await expect(rowsOf(await open({ statementTimeout: 300 }), 'SELECT pg_sleep(60)')).rejects.toBeInstanceOf(
      errors.StatementTimeoutError,
    );
    const driver = await open({ lockTimeout: 20 });
    await inTransaction(admin, async (holder) => {
      await rowsOf(holder, 'LOCK t');
      await expect(driver.run(insert, [1])).rejects.toBeInstanceOf(errors.LockTimeoutError);
    });
    await expectNextTransactionToWork(driver);
  });

  test('a serializable transaction that lost a race can be told from other failures', async () => {
    await rowsOf(admin, 'INSERT INTO t VALUES (1, 0)');
    const lose = async (connection) => {
      await rowsOf(connection, 'SELECT n FROM t');
      await rowsOf(admin, 'UPDATE t SET n = 1');
      await rowsOf(connection, 'UPDATE t SET n = 2');
    };
    await expect(inTransaction(await open(), lose, { isolation: 'serializable' })).rejects.toBeInstanceOf(
      errors.SerializationError,
    );
  });

  test('close lets a running transaction finish, and drops one that takes too long', async () => {
    const patient = await open({ closeTimeout: LONG });
    const finishing = inTransaction(patient, (connection) =>
      rowsOf(connection, 'INSERT INTO t SELECT 1 FROM pg_sleep(0.2)'),
    );
    await patient.close();
    await finishing;
    await expect(patient.connect()).rejects.toMatchObject({ code: 'closed' });

    const hasty = await open({ closeTimeout: 20 });
    const stuck = await hasty.connect();
    await stuck.begin();
    await stuck.run(insert, [2]);
    await hasty.close();
    await expect(stuck.commit()).rejects.toBeInstanceOf(errors.ConnectionError);
    expect(await ids()).toEqual([1]);
    await vi.waitUntil(async () => (await rowsOf(admin, `SELECT 1 ${OTHERS}`)).length === 0, LONG);
  });

  test("an application's pool keeps its settings, survives a killed connection, and is left open", async () => {
    const pool = new pg.Pool({ connectionString: `${server.url}?application_name=ormxml`, max: 1 });
    onTestFinished(() => pool.end());
    const driver = await open({ pool, url: undefined, timeZone: 'GMT+5:30' });
    const localMidnight = "SELECT to_char(timestamptz '2020-01-01 00:00+00', 'HH24:MI')";
    expect(await scalarOf(driver, localMidnight)).toBe('05:30');
    expect((await pool.query('SHOW TimeZone')).rows[0].TimeZone).toBe(
      await scalarOf(admin, "SELECT reset_val FROM pg_settings WHERE name = 'TimeZone'"),
    );
    const killed = inTransaction(driver, (connection) => kill().then(() => connection.run(insert, [1])));
    await expect(killed).rejects.toBeInstanceOf(errors.ConnectionError);
    await expectNextTransactionToWork(driver);
    await driver.close();
    expect((await pool.query('SELECT 1 AS one')).rows).toEqual([{ one: 1 }]);
  });

  test("an application's pool may pipeline, read binary and have parsers of its own", async () => {
    const types = { getTypeParser: () => () => 'changed' };
    const pool = new pg.Pool({ connectionString: server.url, pipeline: true, binary: true, types });
    onTestFinished(() => pool.end());
    const driver = await driverFor({ pool });
    await inTransaction(driver, (connection) => connection.batch(insert, [[1], [2]]));
    await expect(driver.run(insert, [1])).rejects.toBeInstanceOf(errors.ConstraintViolationError);
    expect(await rowsOf(driver, 'SELECT sum(id), 1.50 FROM t')).toEqual([['3', '1.50']]);
    await driver.close();
  });

  test('a password signs in however it is given, and a wrong one shows nowhere', async () => {
    const password = 'p@ss/w?rd#%&';
    const rules = join(server.folder, 'data', 'pg_hba.conf');
    writeFileSync(rules, `host all guarded 127.0.0.1/32 scram-sha-256\n${readFileSync(rules)}`);
    await rowsOf(admin, `CREATE ROLE guarded LOGIN PASSWORD '${password}'`);
    await server.control('restart');
    const place = `127.0.0.1:${server.port}/postgres`;
    const forms = (secret: string) => [
      { url: `postgres://guarded:${encodeURIComponent(secret)}@${place}` },
      { url: `jdbc:postgresql://${place}?user=guarded&amp;password=${encodeURIComponent(secret)}` },
      { url: `jdbc:postgresql://${place}`, user: 'guarded', password: secret },
    ];
    for (const options of forms(password))
      expect(await scalarOf(await driverFor(options), 'SELECT current_user')).toBe('guarded');
    for (const options of forms('hunter2')) {
      const error = await failureOf(openDriver(options));
      expect(error).toMatchObject({ code: 'connection-failed', nativeCode: '28P01' });
      expect(inspect(error, { depth: 9, showHidden: true })).not.toContain('hunter2');
    }
  });
});
