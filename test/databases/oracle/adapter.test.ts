import oracledb from 'oracledb';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { oracleDialect } from '../../../src/databases/oracle/dialect.js';
import { translateOracleError } from '../../../src/databases/oracle/errors.js';
import { bindDefinitions } from '../../../src/databases/oracle/values.js';
import { native, parameter, selected, table } from '../../../src/sql/build.js';
import { compile } from '../../../src/sql/compile.js';
import { describeStandIns } from '../../stand-ins/index.js';
import { driverFor, inTransaction, rowsOf } from '../work.js';

const LOGIN = { user: 'app', password: 'secret', connectString: '127.0.0.1/stand_in' };
const echo = (type) => ({
  kind: 'select',
  columns: [selected(parameter(0, type), type)],
  from: table({ name: 'DUAL' }, 'd'),
});

describeStandIns(
  'oracledb',
  (standIn) => {
    async function applicationPool() {
      const pool = await oracledb.createPool({ ...LOGIN, poolMax: 3 });
      onTestFinished(() => pool.close(0));
      return pool;
    }

    test('left to itself it changes a long number and a timestamp, and through the adapter it does not', async () => {
      const sql =
        "SELECT CAST('1234567890123456.78' AS NUMBER(30, 2)) AS a, TIMESTAMP '2023-01-02 03:04:05.123456' AS b FROM DUAL";
      const pool = await applicationPool();
      const connection = await pool.getConnection();
      const [[number, date]] = (await connection.execute(sql)).rows;
      await connection.close();
      expect([String(number), date.getMilliseconds()]).toEqual(['1234567890123456.8', 123]);
      expect(await rowsOf(await driverFor({ pool }), sql)).toEqual([
        ['1234567890123456.78', '2023-01-02 03:04:05.123456'],
      ]);
    });

    test("the application's settings for all of oracledb change nothing", async () => {
      const settings = {
        autoCommit: true,
        maxRows: 1,
        outFormat: oracledb.OUT_FORMAT_OBJECT,
        fetchAsString: [oracledb.BUFFER],
        fetchTypeHandler: () => ({ converter: () => 'changed' }),
      };
      const before = Object.fromEntries(Object.keys(settings).map((name) => [name, oracledb[name]]));
      Object.assign(oracledb, settings);
      onTestFinished(() => void Object.assign(oracledb, before));
      const driver = await driverFor({ pool: await applicationPool(), timeZone: 'UTC' });
      await rowsOf(driver, 'CREATE TABLE raws (r RAW(4))');
      const undone = inTransaction(driver, async (connection) => {
        await rowsOf(connection, "INSERT INTO raws VALUES (X'01'), (X'02')");
        expect(await rowsOf(connection, 'SELECT r FROM raws')).toEqual([[Uint8Array.of(1)], [Uint8Array.of(2)]]);
        throw new Error('undone');
      });
      await expect(undone).rejects.toThrow('undone');
      expect(await rowsOf(driver, 'SELECT r FROM raws')).toEqual([]);
    });

    test('a borrowed connection gets back its zone, schema and timeout, and its pool stays open', async () => {
      const pool = await applicationPool();
      standIn.statements.length = 0;
      await (await driverFor({ pool, timeZone: 'GMT+1', defaultSchema: 'shop', statementTimeout: 50_000 })).close();
      expect(standIn.statements.slice(1)).toEqual([
        "ALTER SESSION SET TIME_ZONE = '+01:00' CURRENT_SCHEMA = shop",
        `ALTER SESSION SET TIME_ZONE = '+00:00' CURRENT_SCHEMA = "PUBLIC"`,
      ]);
      const connection = await pool.getConnection();
      expect(connection.callTimeout).toBe(0);
      await connection.close();
    });

    test("a borrowed connection takes this process's zone, and not an offset", async () => {
      const pool = await applicationPool();
      vi.stubEnv('TZ', 'Europe/Brussels');
      onTestFinished(() => void vi.unstubAllEnvs());
      standIn.statements.length = 0;
      await driverFor({ pool });
      expect(standIn.statements).toContain("ALTER SESSION SET TIME_ZONE = 'Europe/Brussels'");
    });

    test('a native query with a date is sent as it is if it locks or draws on a sequence', async () => {
      const driver = await driverFor({ url: standIn.url });
      await rowsOf(driver, "CREATE TABLE dues AS SELECT TIMESTAMP '2023-01-02 03:04:05.123' AS due FROM DUAL");
      await rowsOf(driver, 'CREATE SEQUENCE due_seq');
      for (const sql of ['SELECT due FROM dues d FOR UPDATE OF d.due', 'SELECT due, due_seq.NEXTVAL FROM dues']) {
        expect((await rowsOf(driver, sql))[0][0]).toBe('2023-01-02 03:04:05.123');
        expect(standIn.statements.at(-1)).toBe(sql);
      }
    });

    test('an old client is named in a warning', async () => {
      vi.spyOn(oracledb, 'versionString', 'get').mockReturnValue('6.9.0');
      onTestFinished(() => void vi.restoreAllMocks());
      const onWarning = vi.fn();
      await driverFor({ url: standIn.url, onWarning });
      expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/oracledb 6\.9\.0 .* 6\.10 or later/)]]);
    });

    test("its own pool is not the application's default pool, and has more than four connections", async () => {
      const driver = await driverFor({ url: standIn.url });
      expect(() => oracledb.getPool()).toThrow('NJS-047');
      const connections = await Promise.all(Array.from({ length: 10 }, () => driver.connect()));
      for (const connection of connections) connection.release();
    });

    test('a double crosses whole, also where a NUMBER could not hold it', async () => {
      const driver = await driverFor({ url: standIn.url });
      for (const value of [
        0.1,
        -1e-7,
        1.5e126,
        Number.MAX_VALUE,
        Number.MIN_VALUE,
        Number.NEGATIVE_INFINITY,
        Number.NaN,
      ]) {
        expect((await driver.run(echo('double'), [value])).rows).toEqual([[value]]);
      }
    });

    test('an empty string and no bytes come back as null, as they do in Java', async () => {
      const driver = await driverFor({ url: standIn.url });
      expect((await driver.run(echo('text'), [''])).rows).toEqual([[null]]);
      expect((await driver.run(echo('blob'), [new Uint8Array()])).rows).toEqual([[null]]);
    });

    test('a read-only or isolated transaction says so first', async () => {
      const driver = await driverFor({ url: standIn.url });
      standIn.statements.length = 0;
      for (const options of [{ readOnly: true }, { isolation: 'repeatable read' }, {}])
        await inTransaction(driver, async () => {}, options);
      expect(standIn.statements.filter((sql) => sql.startsWith('SET'))).toEqual([
        'SET TRANSACTION READ ONLY',
        'SET TRANSACTION ISOLATION LEVEL SERIALIZABLE',
      ]);
    });
  },
  ['oracle'],
);

describe('bind types', () => {
  test('text beyond ASCII is national where it may reach a national column', () => {
    const real = { plain: 'VARCHAR2(9)', name: 'NVARCHAR2(9)', code: 'NCHAR(2)', story: 'NCLOB' };
    const people = {
      name: 'people',
      columns: Object.entries(real).map(([name, typeName]) => ({ name, real: { typeName } })),
    };
    const types = ['text', 'text', 'char', 'clob'];
    const statement = {
      kind: 'update',
      table: people,
      values: Object.keys(real).map((column, slot) => ({ column, value: parameter(slot, types[slot]) })),
      where: { kind: 'like', operand: { kind: 'column', name: 'name' }, pattern: parameter(4, 'text') },
    };
    const bound = (values) =>
      Object.values(bindDefinitions(oracledb, compile(statement, oracleDialect, values), [values])).map(({ type }) =>
        type.name.slice(8),
      );
    expect(bound(['日', '日', '日', '日'.repeat(2001), '日%'])).toEqual([
      'VARCHAR',
      'NVARCHAR',
      'NCHAR',
      'NCLOB',
      'NVARCHAR',
    ]);
    expect(bound(['a', 'a', 'a', 'a', 'a%'])).toEqual(['VARCHAR', 'VARCHAR', 'CHAR', 'VARCHAR', 'VARCHAR']);
  });

  test.each([
    ['char', ['a'], 'DB_TYPE_CHAR'],
    ['clob', ['short', null], 'DB_TYPE_VARCHAR'],
    ['clob', ['short', 'é'.repeat(2001)], 'DB_TYPE_CLOB'],
    ['xml', ['x'.repeat(4001)], 'DB_TYPE_CLOB'],
    ['blob', [new Uint8Array(2001)], 'DB_TYPE_BLOB'],
    ['blob', [null], 'DB_TYPE_RAW'],
  ])('%s, case %#', (type, values, expected) => {
    const query = compile(native(parameter(0, type)), oracleDialect, [values[0]]);
    expect(
      bindDefinitions(
        oracledb,
        query,
        values.map((value) => [value]),
      ).p1.type,
    ).toBe(oracledb[expected]);
  });
});

describe('errors', () => {
  test('keep the lines that give the cause, and none that quotes a value', () => {
    const trigger =
      'ORA-20001: No stock.\nOrder more.\nORA-06512: at "A.CHECK", line 4\nORA-04088: error during execution of trigger \'A.CHECK\'';
    expect(translateOracleError(new Error(`${trigger}\nHelp: https://docs.test/ora-20001/`), 'SQL').message).toBe(
      trigger,
    );
    const unique =
      'ORA-00001: unique constraint (A.U) violated\nORA-03301: row with values (N:a\nsecret) exists\nORA-06512: at line 1';
    expect(translateOracleError(new Error(unique), 'SQL').message).toBe(
      'ORA-00001: unique constraint (A.U) violated\nORA-06512: at line 1',
    );
  });

  test.each([
    [
      'ORA-02091: transaction rolled back\nORA-02291: integrity constraint (A.FK) violated',
      { kind: 'foreign-key', constraint: 'FK' },
    ],
    ['ORA-01407: cannot update ("A"."T"."C") to NULL', { kind: 'not-null', table: 'T', column: 'C' }],
    ['ORA-02290: CHECK-Constraint (A.CK) verletzt', { kind: 'check', constraint: 'CK' }],
    ['ORA-08177: cannot serialize access for this transaction', { code: 'serialization-failure' }],
    ['ORA-00054: resource busy', { code: 'lock-timeout' }],
    ["ORA-01722: unable to convert string value containing 'secret' to a number", { code: 'invalid-value' }],
    ['ORA-31011: XML parsing failed\nORA-19202: near secret', { code: 'invalid-value' }],
    ['ORA-00942: table or view does not exist', { code: 'statement-failed', nativeCode: 'ORA-00942' }],
    ['NJS-500: connection to Oracle Database was closed or broken\nORA-00028: killed', { code: 'connection-failed' }],
    ['NJS-040: connection request timeout', { code: 'pool-timeout' }],
  ])('%j', (message, expected) => {
    const error = translateOracleError(new Error(message), 'SQL');
    expect(error).toMatchObject(expected);
    expect(error.message).not.toContain('secret');
  });
});
