import type { DialectName } from '../model/index.js';
import { native } from '../sql/build.js';
import { RefusedError, UsageError } from '../support/errors.js';
import type { Database } from './database.js';
import type { Adapter } from './driver/adapter.js';
import { AdapterDriver } from './driver/adapter-driver.js';
import type { Driver } from './driver/driver.js';
import { type ConnectionOptions, checkConnectionOptions } from './driver/options.js';
import { invalidUrl } from './driver/url.js';
import { DATABASES, databaseNamed } from './registry.js';

export type { ConnectionOptions } from './driver/options.js';
export type { StatementEvent } from './driver/statement-log.js';

/** Whether the options ask for the embedded PostgreSQL, which is ormxml's own and not the caller's. */
export function isEmbedded({ url, pool, adapter, driver }: ConnectionOptions): boolean {
  return url === undefined && pool === undefined && adapter === undefined && driver === undefined;
}

/** Connects to nothing, and loads no client library. */
export function databaseOf(options: ConnectionOptions): Database {
  checkConnectionOptions(options);
  if (options.url !== undefined) return databaseOfUrl(options.url);
  if (options.pool !== undefined) return databaseOfPool(options.pool);
  return databaseNamed((options.adapter ?? options.driver)?.dialect);
}

export function dialectOf(options: ConnectionOptions): DialectName {
  return databaseOf(options).name;
}

function databaseOfUrl(url: string): Database {
  const scheme = /^\s*(?:jdbc:)?([a-z][a-z\d]*):/i.exec(url)?.[1]?.toLowerCase() ?? '';
  const database = DATABASES.find(({ schemes }) => schemes.includes(scheme));
  if (database) return database;
  throw invalidUrl(
    'must start with postgres://, oracle://, sqlserver://, jdbc:postgresql:, jdbc:oracle:thin: or jdbc:sqlserver:.',
  );
}

function databaseOfPool(pool: object): Database {
  const has = (member: string) => typeof pool === 'object' && pool !== null && member in pool;
  const database = DATABASES.find(({ client }) => client?.poolMembers.every(has));
  if (database) return database;
  throw new UsageError(
    'unsupported-pool',
    'The option pool takes a Pool of pg or oracledb, or a ConnectionPool of mssql.',
  );
}

/** Makes one connection at once, so that a wrong URL or password shows at the start. */
export async function openDriver(options: ConnectionOptions = {}): Promise<Driver> {
  const database = databaseOf(options);
  if (options.driver) return borrowed(options.driver);
  const driver = new AdapterDriver(options.adapter ?? (await openAdapter(database, options)), options);
  try {
    (await driver.connect()).release();
    return driver;
  } catch (error) {
    await driver.close();
    throw error;
  }
}

async function openAdapter({ client, title }: Database, options: ConnectionOptions): Promise<Adapter> {
  if (isEmbedded(options)) return (await import('./postgres/embedded/adapter.js')).openEmbedded(options);
  if (client) return client.open(options);
  throw new RefusedError(
    'no-adapter',
    `ormxml writes SQL for ${title}, but has no client for it. Give an adapter, as docs/databases.md describes.`,
  );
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
