import { randomBytes } from 'node:crypto';
import type { PGlite } from '@electric-sql/pglite';
import { afterAll, describe, onTestFinished, TestRunner } from 'vitest';
import { AdapterDriver } from '../../src/databases/driver/adapter-driver.js';
import type { Driver } from '../../src/databases/driver/driver.js';
import { type ConnectionOptions, openDriver, runStatements, type StatementEvent } from '../../src/databases/open.js';
import type { Repository } from '../../src/model/index.js';
import { native } from '../../src/sql/build.js';
import type { Row } from '../../src/sql/types.js';
import { postgresUrl } from './environment.js';

export type DatabaseKind = 'PostgreSQL' | 'PGlite';
/** A repository, whose schema is created, or the statements to run. */
export type Schema = Repository | readonly string[];

export interface TestDatabase {
  readonly kind: DatabaseKind;
  /** Give it to a factory as the option `driver`. */
  readonly driver: Driver;
  /** Only on PostgreSQL, for other drivers and processes. */
  readonly url?: string;
  /** What ran since the schema was made, but for `query`. Empty it with `statements.length = 0`. */
  readonly statements: StatementEvent[];
  /** Runs SQL outside any transaction. PGlite has one connection, so it waits while a transaction is open. */
  query(sql: string): Promise<readonly Row[]>;
  close(): Promise<void>;
}

const stillOpen = new Set<TestDatabase>();
const idleInstances: PGlite[] = [];

afterAll(async () => {
  for (const database of stillOpen) await database.close();
  for (const instance of idleInstances.splice(0)) await instance.close();
});

/**
 * An empty database with a schema: on PostgreSQL if the tests have one, else on PGlite. It is removed after the test
 * that opened it, or after the file's last test if a hook opened it.
 */
export async function openDatabase(
  schema: Schema = [],
  options: ConnectionOptions = {},
  kind: DatabaseKind = postgresUrl ? 'PostgreSQL' : 'PGlite',
): Promise<TestDatabase> {
  if (TestRunner.getCurrentTest()) onTestFinished(() => database?.close());
  let database: TestDatabase | undefined;
  const statements: StatementEvent[] = [];
  const ownSql = new Set<string>();
  const log = (event: StatementEvent) => {
    if (!ownSql.has(event.sql)) statements.push(event);
    options.log?.(event);
  };
  const settings = { logValues: true, poolTimeout: 10_000, closeTimeout: 1000, ...options, log };
  const { driver, url, remove } = await (kind === 'PGlite' ? onPGlite(settings) : onServer(settings));
  const opened: TestDatabase = {
    kind,
    driver,
    url,
    statements,
    async query(sql) {
      ownSql.add(sql);
      return (await driver.run(native(sql), []).finally(() => ownSql.delete(sql))).rows;
    },
    async close() {
      if (!stillOpen.delete(opened)) return;
      await driver.close();
      await remove();
    },
  };
  database = opened;
  stillOpen.add(opened);
  await runStatements(
    driver,
    'tables' in schema ? (await import('../../src/databases/ddl/index.js')).schemaStatements(schema) : schema,
  );
  statements.length = 0;
  return opened;
}

/** Defines a suite once for PGlite and once for PostgreSQL, where it shows as skipped if the tests have no server. */
export function describeDatabases(
  name: string,
  suite: (open: (schema?: Schema, options?: ConnectionOptions) => Promise<TestDatabase>, kind: DatabaseKind) => void,
) {
  for (const kind of ['PGlite', 'PostgreSQL'] as const) {
    describe.skipIf(kind === 'PostgreSQL' && !postgresUrl)(`${name} on ${kind}`, () => {
      suite((schema, options) => openDatabase(schema, options, kind), kind);
    });
  }
}

async function onServer(options: ConnectionOptions) {
  const name = `ormxml_test_${randomBytes(6).toString('hex')}`;
  const administer = async (sql: string) => {
    const server = await openDriver({ url: postgresUrl });
    await server.run(native(sql), []).finally(() => server.close());
  };
  await administer(`CREATE DATABASE ${name}`);
  const url = new URL(String(postgresUrl));
  url.pathname = name;
  const driver = await openDriver({ ...options, url: url.href });
  async function remove() {
    // WITH (FORCE) would need version 13.
    await administer(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '${name}'`);
    await administer(`DROP DATABASE ${name}`);
  }
  return { driver, url: url.href, remove };
}

const WIPE = `
  ROLLBACK;
  RESET ALL;
  SELECT lo_unlink(oid) FROM pg_largeobject_metadata;
  DO $$ DECLARE name text; BEGIN
    FOR name IN SELECT nspname FROM pg_namespace WHERE nspname !~ '^pg_|^information_schema$' LOOP
      EXECUTE format('DROP SCHEMA %I CASCADE', name);
    END LOOP;
  END $$;
  CREATE SCHEMA public`;

/** Starting PGlite takes a second or more, so a closed database's instance is wiped and used again. */
async function onPGlite(options: ConnectionOptions) {
  const { startPGlite } = await import('../../src/databases/postgres/embedded/start.js');
  const { pgliteAdapter } = await import('../../src/databases/postgres/embedded/adapter.js');
  const instance = idleInstances.pop() ?? (await startPGlite(undefined));
  const driver = new AdapterDriver(
    pgliteAdapter(instance, options, async () => {}),
    options,
  );
  async function remove() {
    await instance.exec(WIPE);
    idleInstances.push(instance);
  }
  return { driver, url: undefined, remove };
}
