import type pg from 'pg';
import { doubleQuoted } from '../../sql/identifiers.js';
import type { ConnectionOptions } from '../driver/options.js';
import { decoded, invalidUrl, parseUrl, pasted } from '../driver/url.js';

/** JDBC's names for what pg calls otherwise. */
const JDBC_NAMES = new Map([['ApplicationName', 'application_name']]);

/** Parameters with which another client would reach other tables, or write less, and on which pg does not act. */
const NOT_ACTED_ON =
  /^(database|dbname|db|pgdbname|pghost|pgport|hostaddr|service|socketfactory|schema|currentschema|default_?schema|search_?path|role|target_session_attrs|targetservertype|readonly|default_transaction_read_only|time_?zone)$/i;

export interface PostgresTarget {
  /** The URL in pg's own form, with the user and the password among its parameters. */
  readonly url: string;
  readonly config: pg.PoolConfig;
  /** What to try when the server turns down the first way to connect, with TLS or without. */
  readonly fallback?: pg.PoolConfig;
  /** The options, with what the URL adds to them. */
  readonly settings: ConnectionOptions;
  /** The names of parameters that have no effect here, although they could decide where data goes. */
  readonly ignored: readonly string[];
}

/** What pg needs to connect. */
export function postgresTarget(given: string, options: ConnectionOptions): PostgresTarget {
  const text = pasted(given);
  const isJdbc = /^jdbc:/i.test(text);
  if (/^[^/]*\/\/([^/?@]*@)?[^/?@]*,[^/?@]*([/?]|$)/.test(text))
    throw invalidUrl('names several hosts, and ormxml connects to one.');
  // The URL class wants a host wherever there is a user, but pg takes one from the query or the environment.
  const [, userInfo, rest] = /^\w+:\/\/([^/?]*)@(\/.*)$/s.exec(text) ?? [];
  const url = parseUrl(
    rest
      ? `postgres://${userInfo}@localhost${rest}`
      : text.replace(/^jdbc:postgresql:(?!\/\/)\/?/i, 'postgres://localhost/').replace(/^jdbc:/i, ''),
  );
  const query = url.searchParams;
  if (isJdbc) translateJdbc(query);

  // pg lets the query win over the rest of a URL, and a URL over its other settings.
  const user = options.user ?? query.get('user') ?? decoded(url.username);
  const password = options.password ?? query.get('password') ?? decoded(url.password);
  if (user !== undefined) query.set('user', user);
  if (password !== undefined) query.set('password', password);
  url.username = '';
  url.password = '';

  const seconds = Number(query.get('connectTimeout') ?? query.get('connect_timeout') ?? Number.NaN);
  // Prisma's parameter names one schema, in its exact case. JDBC ignores it, so Java's rows are not there.
  const schema = isJdbc || query.has('currentSchema') ? null : query.get('schema');
  const actedOn = (name: string) => name === 'currentSchema' || (name === 'schema' && schema !== null);
  const ignored = [...new Set(query.keys())].filter((name) => NOT_ACTED_ON.test(name) && !actedOn(name));
  const settings = {
    ...options,
    defaultSchema: options.defaultSchema ?? query.get('currentSchema') ?? (schema ? doubleQuoted(schema) : undefined),
    connectTimeout: options.connectTimeout ?? (seconds >= 0 ? seconds * 1000 : undefined),
    transactionPooling:
      options.transactionPooling ?? (query.get('prepareThreshold') === '0' || query.get('pgbouncer') === 'true'),
  };
  // Neither is pg's to act on: its `binary` would change the form of every value.
  for (const name of ['binary', 'client_encoding']) query.delete(name);
  const configWith = (sslmode?: string): pg.PoolConfig => {
    const { href } = sslmode === undefined ? url : withMode(url, sslmode);
    return { connectionString: rest ? href.replace('//localhost', '//') : href };
  };
  // pg knows no second try. Outside JDBC it takes both modes for verify-full, and that check stays.
  const encrypted = query.get('uselibpqcompat') === 'true' ? 'prefer' : 'verify-full';
  const tries = new Map([
    ['prefer', [encrypted, 'disable']],
    ['allow', ['disable', encrypted]],
  ]);
  const [first, second] = (query.get('sslnegotiation') !== 'direct' && tries.get(query.get('sslmode') ?? '')) || [];
  return {
    url: configWith().connectionString ?? '',
    config: configWith(first),
    fallback: second ? configWith(second) : undefined,
    settings,
    ignored,
  };
}

function withMode(url: URL, sslmode: string): URL {
  const copy = new URL(url);
  copy.searchParams.set('sslmode', sslmode);
  return copy;
}

function translateJdbc(query: URLSearchParams): void {
  for (const [jdbcName, name] of JDBC_NAMES) {
    const value = query.get(jdbcName);
    if (value !== null) query.set(name, value);
  }
  const mode = query.get('sslmode') ?? impliedMode(query);
  if (mode === undefined) return;
  query.delete('ssl');
  query.set('sslmode', mode);
  // JDBC's modes mean what libpq's do: `require` encrypts, and does not check the certificate.
  query.set('uselibpqcompat', 'true');
}

/** JDBC's mode where the URL names none. Undefined where pg has been asked for TLS in its own way, which checks more. */
function impliedMode(query: URLSearchParams): string | undefined {
  if (query.has('ssl')) {
    if (query.get('sslfactory')?.endsWith('NonValidatingFactory')) return 'require';
    return query.get('ssl') === 'false' ? 'prefer' : 'verify-full';
  }
  const asksPg = ['sslrootcert', 'sslcert', 'sslkey', 'sslnegotiation'].some((name) => query.has(name));
  return asksPg || process.env.PGSSLMODE ? undefined : 'prefer';
}
