import { existsSync, readlinkSync } from 'node:fs';
import { UsageError } from '../../support/errors.js';
import type { Adapter } from './adapter.js';
import type { Driver } from './driver.js';
import type { StatementEvent } from './statement-log.js';

/** Give at most one of `url`, `pool`, `adapter`, `driver` and `dataFolder`. With none, the database is in memory. */
export interface ConnectionOptions {
  /** A `postgres:`, `oracle:` or `sqlserver:` URL, or a JDBC URL. */
  readonly url?: string;
  /** Wins over the URL's. */
  readonly user?: string;
  /** Wins over the URL's. */
  readonly password?: string;
  /** A pool of pg, oracledb or mssql that the application already has, and closes itself. */
  readonly pool?: object;
  /** A database that ormxml has no adapter for. */
  readonly adapter?: Adapter;
  /** A driver that is already open, and that the caller closes. The other options then have no effect. */
  readonly driver?: Driver;
  /** The folder in which the embedded PostgreSQL keeps its data. */
  readonly dataFolder?: string;
  /** The schema of tables whose mapping names none: PostgreSQL's search path, or Oracle's current schema. */
  readonly defaultSchema?: string;
  /** The JVM's zone, this process's by default. As with JDBC, the database session takes it. */
  readonly timeZone?: string;
  /** The most connections that transactions and queries use at once, 10 by default. Id tables may use one more. */
  readonly poolSize?: number;
  /** How long to wait for a free connection, 30,000 by default. Each timeout is in milliseconds; 0 is no limit. */
  readonly poolTimeout?: number;
  /** How long to wait for the server to accept a connection, 15,000 by default. */
  readonly connectTimeout?: number;
  /** The longest that a statement may take. No limit by default. */
  readonly statementTimeout?: number;
  /** The longest that a statement may wait for a lock, on PostgreSQL and SQL Server. No limit by default. */
  readonly lockTimeout?: number;
  /** How long `close` waits for connections in use before it drops them, 10,000 by default. */
  readonly closeTimeout?: number;
  /** Keeps no state on a PostgreSQL connection, for a proxy such as PgBouncer in transaction mode. */
  readonly transactionPooling?: boolean;
  /** Called after each statement. */
  readonly log?: (event: StatementEvent) => void;
  /** Puts parameter values in the events, which leave them out by default. */
  readonly logValues?: boolean;
  /** Told of what works but deserves a look, such as missing twins. By default each is a process warning. */
  readonly onWarning?: (message: string) => void;
  /** Told when a slow step begins, such as the embedded database's first start. */
  readonly onProgress?: (message: string) => void;
}

export const DEFAULTS = { poolSize: 10, poolTimeout: 30_000, connectTimeout: 15_000, closeTimeout: 10_000 } as const;

const SOURCES = ['url', 'pool', 'adapter', 'driver', 'dataFolder'] as const;
const TIMEOUTS = ['poolTimeout', 'connectTimeout', 'statementTimeout', 'lockTimeout', 'closeTimeout'] as const;
/** Beyond this, a timer fires at once. */
const MAX_TIMEOUT = 2 ** 31 - 1;

export function checkConnectionOptions(options: ConnectionOptions): void {
  const sources = SOURCES.filter((name) => options[name] !== undefined);
  if (sources.length > 1) throw new UsageError('invalid-option', `Give only one of ${sources.join(' and ')}.`);
  for (const name of ['url', 'dataFolder'] as const) {
    const value = options[name];
    if (value !== undefined && (typeof value !== 'string' || value.trim() === '')) {
      throw new UsageError('invalid-option', `The option ${name} must be a string that is not empty.`);
    }
  }
  checkWhole('poolSize', options.poolSize, 1);
  for (const name of TIMEOUTS) checkWhole(name, options[name], 0);
}

export function checkWhole(name: string, value: number | undefined, least: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= MAX_TIMEOUT)) return;
  throw new UsageError('invalid-option', `The option ${name} must be a whole number from ${least} to ${MAX_TIMEOUT}.`);
}

export function warnerOf({ onWarning }: ConnectionOptions): (message: string) => void {
  return onWarning ?? ((message) => process.emitWarning(message, 'OrmxmlWarning'));
}

/** The connections that an adapter's own pool may open. */
export function capacityOf({ poolSize = DEFAULTS.poolSize }: ConnectionOptions): number {
  return poolSize + 1;
}

export function sessionZone({ timeZone }: ConnectionOptions): string {
  return timeZone ?? plainSystemZone() ?? new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC';
}

/** The usual ways to name this process's zone. Asking Intl starts ICU, which is a large part of a boot. */
function plainSystemZone(): string | undefined {
  try {
    const name = process.env.TZ ?? readlinkSync('/etc/localtime').split('zoneinfo/')[1] ?? '';
    if (/^(Etc\/)?UTC$/.test(name)) return 'UTC';
    return /^[A-Z]\w+\/[\w/+-]+$/.test(name) && existsSync(`/usr/share/zoneinfo/${name}`) ? name : undefined;
  } catch {
    return undefined;
  }
}

/** `+01:00` for a zone such as Java's `GMT+1`, and undefined for a region. */
export function offsetOfZone(zone: string): string | undefined {
  const [, sign, hours = '', minutes = '00'] = /^(?:GMT|UTC)?([+-])(\d\d?):?(\d\d)?$/i.exec(zone) ?? [];
  return sign && `${sign}${hours.padStart(2, '0')}:${minutes}`;
}
