import type { DialectName } from '../model/index.js';
import { native } from '../sql/build.js';
import { RefusedError, UsageError } from '../support/errors.js';
import type { Adapter } from './driver/adapter.js';
import { AdapterDriver } from './driver/adapter-driver.js';
import type { Driver } from './driver/driver.js';
import { type ConnectionOptions, checkOptions } from './driver/options.js';
import { dialectOfUrl } from './driver/url.js';

export type { ConnectionOptions } from './driver/options.js';
export type { StatementEvent } from './driver/statement-log.js';

/** Whether the options ask for the embedded PostgreSQL, which is ormxml's own and not the caller's. */
export function isEmbedded({ url, pool, adapter, driver }: ConnectionOptions): boolean {
  return url === undefined && pool === undefined && adapter === undefined && driver === undefined;
}

/** Connects to nothing, and loads no client library. */
export function dialectOf(options: ConnectionOptions): DialectName {
  checkOptions(options);
  if (options.url !== undefined) return dialectOfUrl(options.url);
  if (options.pool !== undefined) return dialectOfPool(options.pool);
  return (options.adapter ?? options.driver)?.dialect ?? 'postgres';
}

function dialectOfPool(pool: object): DialectName {
  const has = (member: string) => typeof pool === 'object' && pool !== null && member in pool;
  if (has('getConnection') && has('poolMax')) return 'oracle';
  if (has('transaction') && has('request')) return 'sqlserver';
  if (has('connect') && has('idleCount')) return 'postgres';
  throw new UsageError(
    'unsupported-pool',
    'The option pool takes a Pool of pg or oracledb, or a ConnectionPool of mssql.',
  );
}

/** Makes one connection at once, so that a wrong URL or password shows at the start. */
export async function openDriver(options: ConnectionOptions = {}): Promise<Driver> {
  const dialect = dialectOf(options);
  if (options.driver) return borrowed(options.driver);
  const driver = new AdapterDriver(options.adapter ?? (await openAdapter(dialect, options)), options);
  try {
    (await driver.connect()).release();
    return driver;
  } catch (error) {
    await driver.close();
    throw error;
  }
}

async function openAdapter(dialect: DialectName, options: ConnectionOptions): Promise<Adapter> {
  if (isEmbedded(options)) return (await import('./postgres/embedded/adapter.js')).openEmbedded(options);
  switch (dialect) {
    case 'postgres':
      return (await import('./postgres/adapter.js')).openPostgres(options);
    case 'oracle':
      return (await import('./oracle/adapter.js')).openOracle(options);
    case 'sqlserver':
      return (await import('./sqlserver/adapter.js')).openSqlServer(options);
    case 'db2':
      throw new RefusedError(
        'no-adapter',
        'ormxml writes SQL for DB2, but has no client for it. Give an adapter, as docs/databases.md describes.',
      );
  }
}

function borrowed(driver: Driver): Driver {
  return {
    dialect: driver.dialect,
    run: (statement, values) => driver.run(statement, values),
    connect: () => driver.connect(),
    autonomous: (current, work) => driver.autonomous(current, work),
    close: async () => {},
  };
}

/** Runs DDL in one transaction, so that a database that can undo DDL gets all of it or none. */
export async function runStatements(driver: Driver, statements: readonly string[]): Promise<void> {
  const connection = await driver.connect();
  try {
    await connection.begin();
    for (const sql of statements) await connection.run(native(sql), []);
    await connection.commit();
  } finally {
    connection.release();
  }
}

const HAS_TABLES = native(
  "SELECT 1 FROM information_schema.tables WHERE table_schema NOT IN ('pg_catalog', 'information_schema') LIMIT 1",
);

/** Gives the embedded database its schema, unless its folder has one from an earlier run. */
export async function createSchemaIfEmpty(driver: Driver, statements: readonly string[]): Promise<void> {
  const { rows } = await driver.run(HAS_TABLES, []);
  if (rows.length === 0) await runStatements(driver, statements);
}
