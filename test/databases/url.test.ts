// The hosts here are only parsed. The tests that connect do so to a loopback port that nothing listens on.
import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { loadPeer } from '../../src/databases/driver/peer.js';
import { dialectOf, openDriver } from '../../src/databases/open.js';
import { oracleTarget } from '../../src/databases/oracle/url.js';
import { postgresTarget } from '../../src/databases/postgres/url.js';
import { sqlServerTarget } from '../../src/databases/sqlserver/url.js';
import { freePort } from './postgres/servers.js';
import { failureOf } from './work.js';

const require = createRequire(import.meta.url);

describe('PostgreSQL', () => {
  const parsed = (url: string, options = {}) =>
    require('pg-connection-string').parse(postgresTarget(url, options).config.connectionString);

  test.each([
    [
      'postgres://kim:p%40ss@db.test:5433/shop',
      { host: 'db.test', port: '5433', database: 'shop', user: 'kim', password: 'p@ss' },
    ],
    [' jdbc:postgresql://db.test/shop?user=kim&amp;password=pw ', { host: 'db.test', user: 'kim', password: 'pw' }],
    ['jdbc:postgresql:shop', { host: 'localhost', database: 'shop' }],
    ['jdbc:postgresql://db.test/shop?sslmode=require', { ssl: { rejectUnauthorized: false } }],
    ['postgres://kim@/shop?host=/run/postgresql', { host: '/run/postgresql', user: 'kim', database: 'shop' }],
  ])('%s', (url, expected) => expect(parsed(url)).toMatchObject(expected));

  test('the options win over the URL', () => {
    const options = { user: 'c', password: 'd&e' };
    expect(parsed('postgres://a:b@db.test/shop', options)).toMatchObject(options);
  });

  test.each([
    ['postgres://db.test/x?schema=Trial', '"Trial"', []],
    ['postgres://db.test/x?schema=a&currentSchema=b', 'b', ['schema']],
    ['jdbc:postgresql://db.test/x?schema=a&loginTimeout=3', undefined, ['schema']],
    [
      'postgres://db.test/x?search_path=a&dbname=y&currentschema=b',
      undefined,
      ['search_path', 'dbname', 'currentschema'],
    ],
  ])('%s names the schema %s, and what it ignores is told', (url, defaultSchema, ignored) => {
    expect(postgresTarget(url, {})).toMatchObject({ settings: { defaultSchema }, ignored });
  });

  test("JDBC's schema, timeout and proxy settings are taken", () => {
    const { settings } = postgresTarget(
      'jdbc:postgresql://db.test/x?currentSchema=s&connectTimeout=3&prepareThreshold=0',
      {},
    );
    expect(settings).toMatchObject({ defaultSchema: 's', connectTimeout: 3000, transactionPooling: true });
  });
});

describe('Oracle', () => {
  const EasyConnect = require('oracledb/lib/thin/sqlnet/ezConnectResolver.js');
  const DESCRIPTOR = '(DESCRIPTION=(ADDRESS=(PROTOCOL=tcp)(HOST=db.test)(PORT=1521))(CONNECT_DATA=(SID=ORCL)))';
  const login = { user: 'scott', password: 'tiger' };

  test.each([
    ['oracle://scott:tiger@db.test/shop', 'tcp://db.test:1521/shop'],
    ['oracle://scott:tiger@db.test:2484/shop?protocol=tcps&retry_count=2', 'tcps://db.test:2484/shop?retry_count=2'],
    ['oracle://scott:tiger@db.test?sid=ORCL', DESCRIPTOR],
    ['jdbc:oracle:thin:scott/tiger@db.test:1521:ORCL', DESCRIPTOR],
    ['jdbc:oracle:thin:scott/tiger@//db.test:1521/shop', '//db.test:1521/shop'],
    ['jdbc:oracle:thin:@db.test:1521/shop?user=scott&amp;password=tiger&amp;oracle.net.x=1', 'db.test:1521/shop'],
    [`jdbc:oracle:thin:scott/tiger@${DESCRIPTOR}`, DESCRIPTOR],
    ['jdbc:oracle:oci:scott/tiger@PROD', 'PROD'],
  ])('%s', (url, connectString) => expect(oracleTarget(url, {})).toEqual({ connectString, ...login }));

  test('oracledb reads the connect string that an ordinary URL gives', () => {
    const { connectString } = oracleTarget('oracle://db.test:2484/shop.example?protocol=tcps', login);
    expect(new EasyConnect(connectString).getResolvedUrl()).toMatch(
      /PROTOCOL=tcps.*HOST=db\.test.*PORT=2484.*SERVICE_NAME=shop\.example/i,
    );
  });

  test('a password may hold an @, and TNS_ADMIN names the folder of the aliases', () => {
    expect(oracleTarget('jdbc:oracle:thin:scott/"t@g/r"@PROD?TNS_ADMIN=/etc/ora', {})).toEqual({
      connectString: 'PROD',
      user: 'scott',
      password: 't@g/r',
      configDir: '/etc/ora',
    });
  });
});

describe('SQL Server', () => {
  test.each([
    [
      'sqlserver://sa:p%3Bw@db.test:1444/shop',
      {
        server: 'db.test',
        port: 1444,
        database: 'shop',
        user: 'sa',
        password: 'p;w',
        options: { encrypt: true, trustServerCertificate: false },
      },
    ],
    ['mssql://sa:pw@db.test/shop?encrypt=false', { database: 'shop', options: { encrypt: false } }],
    [
      'jdbc:sqlserver://db.test:1433;databaseName=shop;user=sa;password={a;b}}@c};trustServerCertificate=true;',
      { database: 'shop', password: 'a;b}@c', options: { trustServerCertificate: true } },
    ],
    [
      'jdbc:sqlserver://db.test\\SQLEXPRESS;DatabaseName = shop; SelectMethod=cursor',
      { database: 'shop', port: undefined, options: { instanceName: 'SQLEXPRESS' } },
    ],
    [
      'jdbc:sqlserver://;serverName=db.test;portNumber=1500;loginTimeout=5',
      { server: 'db.test', port: 1500, connectionTimeout: 5000 },
    ],
    [
      'jdbc:jtds:sqlserver://db.test/shop;instance=A;domain=CORP;user=kim',
      { database: 'shop', domain: 'CORP', user: 'kim', options: { instanceName: 'A' } },
    ],
    ['jdbc:jtds:sqlserver://db.test:1433/shop;instance=A', { port: undefined, options: { instanceName: 'A' } }],
    ['jdbc:sqlserver://db.test:1433;instanceName=A', { port: 1433, options: { instanceName: undefined } }],
    ['jdbc:sqlserver://db.cloud.test;hostNameInCertificate=*.cloud.test', { options: { serverName: undefined } }],
    [
      'jdbc:sqlserver://db.link.cloud.test;hostNameInCertificate=*.cloud.test',
      { options: { serverName: '*.cloud.test' } },
    ],
    ['jdbc:microsoft:sqlserver://db.test:1433;DatabaseName=shop', { server: 'db.test', database: 'shop' }],
    ['sqlserver://db.test;database=shop;user=CORP\\kim;password=a@b', { domain: 'CORP', user: 'kim', password: 'a@b' }],
  ])('%s', (url, expected) => {
    expect(dialectOf({ url })).toBe('sqlserver');
    expect(sqlServerTarget(url, {})).toMatchObject(expected);
  });
});

describe('what cannot be opened', () => {
  test.each([
    ['mysql://u:hunter2@127.0.0.1:PORT/x', 'invalid-url'],
    ['postgres://u:hunter2/x@127.0.0.1:PORT/x', 'invalid-url'],
    ['postgres://127.0.0.1:PORT/hunter2@127.0.0.1/x', 'invalid-url'],
    ['postgres://u:hunter2%@127.0.0.1:PORT/x', 'invalid-url'],
    ['jdbc:postgresql://127.0.0.1:PORT,127.0.0.1:PORT/x?password=hunter2', 'invalid-url'],
    [`jdbc:postgresql://127.0.0.1:PORT/$\{name}?password=hunter2`, 'invalid-url'],
    ['jdbc:oracle:thin:u/hunter2', 'invalid-url'],
    ['jdbc:oracle:thin:@//127.0.0.1:PORT/no_user', 'invalid-url'],
    ['jdbc:oracle:thin:u/hunter2@ldap://127.0.0.1:PORT/x', 'invalid-url'],
    ['jdbc:sqlserver://127.0.0.1:PORT;password=x;hunter2', 'invalid-url'],
    ['jdbc:sqlserver://127.0.0.1:PORT;integratedSecurity=true', 'invalid-url'],
    ['jdbc:db2://127.0.0.1:PORT/x:password=hunter2;', 'no-adapter'],
    ['postgres://u:hunter2@127.0.0.1:PORT/x', 'connection-failed'],
    ['oracle://u:hunter2@127.0.0.1:PORT/shop', 'connection-failed'],
    ['jdbc:oracle:thin:u/hunter2@127.0.0.1:PORT:ORCL', 'connection-failed'],
    ['jdbc:sqlserver://127.0.0.1:PORT;user=u;password=hunter2', 'connection-failed'],
  ])('%s gives %s, with no password', async (url, code) => {
    const error = await failureOf(openDriver({ url: url.replaceAll('PORT', String(await freePort())) }));
    expect(error.code).toBe(code);
    expect(inspect(error, { depth: 9, showHidden: true })).not.toContain('hunter2');
  });

  test.each([
    [{ url: 'postgres://127.0.0.1/x', dataFolder: 'x' }, 'only one of url and dataFolder'],
    [{ url: '' }, 'not empty'],
    [{ poolSize: 0 }, 'poolSize'],
    [{ statementTimeout: '5; DROP' }, 'statementTimeout'],
    [{ pool: {} }, 'a Pool of pg or oracledb'],
  ])('the options %j are refused', (options, message) => expect(() => dialectOf(options)).toThrow(message));

  test('a missing client library gives the command that installs it', () => {
    expect(() => loadPeer('no-such-client', 'Oracle')).toThrow('npm install no-such-client');
  });
});
