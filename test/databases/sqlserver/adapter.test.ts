import { createRequire } from 'node:module';
import mssql from 'mssql';
import { Connection } from 'tedious';
import { describe, expect, onTestFinished, test } from 'vitest';
import { translateSqlServerError } from '../../../src/databases/sqlserver/errors.js';
import { sqlServerTarget } from '../../../src/databases/sqlserver/url.js';
import { native, parameter, selected, table } from '../../../src/sql/build.js';
import { describeStandIns } from '../../stand-ins/index.js';
import { driverFor, inTransaction, rowsOf } from '../work.js';

const echo = (type) => ({
  kind: 'select',
  columns: [selected(parameter(0, type), type)],
  from: table({ name: 'DUAL' }, 'd'),
});

describeStandIns(
  'mssql',
  (standIn) => {
    const open = (options = {}) => driverFor({ url: standIn.url, ...options });

    async function applicationPool(settings = {}) {
      const target = sqlServerTarget(standIn.url, {});
      const pool = new mssql.ConnectionPool({
        ...target,
        ...settings,
        options: { ...target.options, ...settings.options },
      });
      onTestFinished(() => pool.close());
      return pool.connect();
    }

    test('left to itself it changes a long decimal and binds NaN as null, and through the adapter it does neither', async () => {
      const pool = await applicationPool();
      const sql = "SELECT CAST('1234567890123456.78' AS DECIMAL(30, 2)) AS A, @p1 AS B";
      const [{ A, B }] = (await pool.request().input('p1', mssql.Float, Number.NaN).query(sql)).recordset;
      expect([String(A), B]).toEqual(['1234567890123456.8', null]);

      const driver = await driverFor({ pool });
      expect((await driver.run(echo('decimal'), ['1234567890123456.78'])).rows).toEqual([['1234567890123456.78']]);
      await expect(driver.run(echo('double'), [Number.NaN])).rejects.toMatchObject({ code: 'invalid-value' });
      await expect(rowsOf(driver, sql.replace('@p1', '1'))).rejects.toMatchObject({ code: 'inexact-decimal' });
      await driver.close();
      expect(pool.connected).toBe(true);
    });

    test('an old tedious is named in a warning, and is given a large BIGINT as text', async () => {
      const manifest = createRequire(import.meta.url)('tedious/package.json');
      const { version } = manifest;
      manifest.version = '18.2.3';
      onTestFinished(() => void Object.assign(manifest, { version }));
      const warnings = [];
      const driver = await open({ onWarning: (message) => warnings.push(message) });
      for (const value of ['5', '9007199254740993'])
        expect((await driver.run(echo('bigint'), [value])).rows).toEqual([[value]]);
      expect(standIn.declared.slice(-2)).toEqual(['@p1 bigint', '@p1 varchar(8000)']);
      expect(warnings).toEqual([expect.stringMatching(/tedious 18\.2\.3.* 18\.2\.4 or later/)]);
    });

    test("the login's language and date format stay", () => {
      const { server, options } = sqlServerTarget(standIn.url, {});
      const startsWith = new Connection({ server, options }).getInitialSql();
      expect(startsWith).toContain('set ansi_nulls');
      expect(startsWith).not.toMatch(/language|dateformat|datefirst/);
    });

    test("the settings of the application's pool change no result", async () => {
      const driver = await driverFor({
        pool: await applicationPool({ stream: true, parseJSON: true, options: { useUTC: false } }),
      });
      const sql = "SELECT CAST('2023-07-01 02:30:00.1234' AS DATETIME2) AS a, 1 AS a";
      expect(await inTransaction(driver, (connection) => rowsOf(connection, sql))).toEqual([
        ['2023-07-01 02:30:00.1234', 1],
      ]);
    });

    test.each([
      ['text', 'plain', 'varchar(8000)'],
      ['text', 'Łódź', 'nvarchar(4000)'],
      ['text', 'Ł'.repeat(4001), 'nvarchar(max)'],
      ['text', '', 'varchar(8000)'],
      ['blob', new Uint8Array(), 'varbinary(8000)'],
      ['blob', null, 'varbinary(8000)'],
      ['bigint', '-9223372036854775808', 'bigint'],
      ['timestamp', '2023-03-26 02:30:00.001', 'varchar(8000)'],
    ])('tedious declares a %s as it should, case %#', async (type, value, declaration) => {
      expect((await (await open()).run(echo(type), [value])).rows).toEqual([[value]]);
      expect(standIn.declared.at(-1)).toBe(`@p1 ${declaration}`);
    });

    test('a number out of range is an invalid value, and is not quoted', async () => {
      const failure = (await open()).run(echo('bigint'), ['9223372036854775808']);
      await expect(failure).rejects.toMatchObject({
        code: 'invalid-value',
        message: expect.not.stringContaining('808'),
      });
    });

    test('a wide batch is split so that no request has too many parameters', async () => {
      const driver = await open();
      const columns = Array.from({ length: 50 }, (_, index) => `c${index}`);
      await rowsOf(driver, `CREATE TABLE wide (${columns.map((name) => `${name} INT`)})`);
      const values = columns.map((column, slot) => ({ column, value: parameter(slot, 'integer') }));
      const rows = Array.from({ length: 100 }, (_, row) => columns.map((_, slot) => row * 100 + slot));
      standIn.statements.length = 0;
      await inTransaction(driver, (connection) =>
        connection.batch({ kind: 'insert', table: { name: 'wide' }, values }, rows),
      );
      expect(standIn.statements).toHaveLength(3);
      expect(await rowsOf(driver, 'SELECT * FROM wide ORDER BY c0')).toEqual(rows);
    });

    test('one statement with too many parameters is refused before it is sent', async () => {
      const parts = Array.from({ length: 2099 }, (_, slot) => parameter(slot, 'integer'));
      await expect(
        (await open()).run(
          native(...parts),
          parts.map(() => 1),
        ),
      ).rejects.toMatchObject({ code: 'too-many-parameters' });
    });

    test('a read-only transaction refuses our writes and undoes native ones', async () => {
      const driver = await open();
      await rowsOf(driver, 'CREATE TABLE kept (n INT)');
      const readOnly = (work) => inTransaction(driver, work, { readOnly: true });
      await readOnly((connection) => rowsOf(connection, 'INSERT INTO kept VALUES (1)'));
      await expect(
        readOnly((connection) => connection.run({ kind: 'delete', table: { name: 'kept' } }, [])),
      ).rejects.toThrow('read-only');
      expect(await rowsOf(driver, 'SELECT n FROM kept')).toEqual([]);
    });

    test('isolation and lock timeout are set inside each request, so that they end with it', async () => {
      const driver = await open({ lockTimeout: 250 });
      await inTransaction(driver, (connection) => connection.run(echo('integer'), [1]), { isolation: 'serializable' });
      expect(standIn.statements.at(-1)).toBe(
        'SET TRANSACTION ISOLATION LEVEL SERIALIZABLE;\nSET LOCK_TIMEOUT 250;\nSELECT @p1 FROM DUAL d',
      );
    });
  },
  ['sqlserver'],
);

describe('errors', () => {
  test.each([
    [
      2601,
      "Cannot insert duplicate key row in object 'dbo.T' with unique index 'IX'. The duplicate key value is (it's secret).",
      { kind: 'unique', constraint: 'IX', table: 'T' },
    ],
    [
      2627,
      'Verletzung der PRIMARY KEY-Einschränkung "PK". Ein doppelter Schlüssel kann in das dbo.T-Objekt nicht eingefügt werden. Der doppelte Schlüsselwert ist (\'secret\').',
      { kind: 'unique', constraint: 'PK' },
    ],
    [547, 'The UPDATE statement conflicted with the CHECK constraint "CK".', { kind: 'check', constraint: 'CK' }],
    [
      2628,
      "String or binary data would be truncated in table 'a.dbo.T', column 'C'. Truncated value: 'secret'.",
      { code: 'invalid-value', message: expect.stringContaining("'C'") },
    ],
    [245, "Conversion failed when converting the varchar value 'secret' to data type int.", { code: 'invalid-value' }],
    [1222, 'Lock request time out period exceeded.', { code: 'lock-timeout' }],
    [3960, 'Snapshot isolation transaction aborted due to update conflict.', { code: 'serialization-failure' }],
    [208, "Invalid object name 'T'.", { code: 'statement-failed', nativeCode: '208' }],
  ])('%d', (number, message, expected) => {
    const error = translateSqlServerError(
      new mssql.RequestError(Object.assign(new Error(message), { info: { number, class: 16 } }), 'EREQUEST'),
      'SQL',
    );
    expect(error).toMatchObject(expected);
    expect(error.message).not.toContain('secret');
  });
});
