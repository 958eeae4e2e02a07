import pg from 'pg';
import { UsageError } from '../../support/errors.js';
import type { Adapter, Session } from '../driver/adapter.js';
import { ConnectionError } from '../driver/errors.js';
import { messageOf } from '../driver/messages.js';
import { type ConnectionOptions, capacityOf, DEFAULTS, warnerOf } from '../driver/options.js';
import { sqlStateOf, translatePostgresError } from './errors.js';
import type { ClientSource } from './negotiation.js';
import { eitherOf } from './negotiation.js';
import { PreparedStatements } from './prepared.js';
import { PostgresSession } from './session.js';
import { settingsSql } from './settings.js';
import { StringTypes } from './string-types.js';
import { postgresTarget } from './url.js';

/** By connection and not by adapter, because several factories may share an application's pool. */
const preparedByClient = new WeakMap<pg.PoolClient, PreparedStatements>();

function preparedFor(client: pg.PoolClient): PreparedStatements {
  const prepared = preparedByClient.get(client) ?? new PreparedStatements();
  preparedByClient.set(client, prepared);
  return prepared;
}

/** With `close`, the pool is ours: its connections keep our settings, and it ends with the adapter. */
export function poolAdapter(pool: ClientSource, options: ConnectionOptions, close?: () => Promise<void>): Adapter {
  const keepsState = close !== undefined && !options.transactionPooling;
  const settings = settingsSql(options, keepsState ? 'session' : 'transaction');
  const stringTypes = new StringTypes();
  const configured = new WeakSet<pg.PoolClient>();

  async function acquire(): Promise<Session> {
    const client = await pool.connect();
    if ('native' in client) {
      (client as pg.PoolClient).release();
      throw new UsageError(
        'unsupported-pool',
        'A pool of pg-native is not supported. Give one of pg itself, or a URL.',
      );
    }
    const session = new PostgresSession(client, {
      prepared: options.transactionPooling ? undefined : preparedFor(client),
      stringTypes,
      localSettings: keepsState ? undefined : settings,
    });
    if (keepsState && !configured.has(client)) {
      await session.script(settings).catch((error) => {
        session.release(true);
        // The settings are not a user's values, so the message can stay whole.
        throw new ConnectionError(`The PostgreSQL session could not be set up: ${messageOf(error)}`, {
          nativeCode: sqlStateOf(error),
        });
      });
      configured.add(client);
    }
    return session;
  }

  return {
    dialect: 'postgres',
    capacity: pool.options?.max ?? DEFAULTS.poolSize,
    acquire,
    translate: translatePostgresError,
    close: close ?? (async () => {}),
  };
}

export function ownPool(config: pg.PoolConfig): pg.Pool {
  // The pool drops an idle connection that fails, and the next caller gets a new one.
  return new pg.Pool(config).on('error', () => {});
}

export function openPostgres(options: ConnectionOptions): Adapter {
  if (options.url === undefined) return poolAdapter(options.pool as pg.Pool, options);
  const { config, fallback, settings, ignored } = postgresTarget(options.url, options);
  if (ignored.length > 0) {
    warnerOf(options)(
      `ormxml ignores ${ignored.join(', ')} in the database URL, so it may not work where another client would. ` +
        'Name the host and the database before the "?", a schema as currentSchema, and a zone with the option timeZone.',
    );
  }
  const poolFor = (target: pg.PoolConfig) =>
    ownPool({
      ...target,
      max: capacityOf(options),
      connectionTimeoutMillis: settings.connectTimeout ?? DEFAULTS.connectTimeout,
      fallback_application_name: 'ormxml',
      keepAlive: true,
      allowExitOnIdle: true,
    });
  const [first, second] = [poolFor(config), fallback && poolFor(fallback)];
  return poolAdapter(second ? eitherOf(first, second) : first, settings, async () => {
    await Promise.all([first.end(), second?.end()]);
  });
}
