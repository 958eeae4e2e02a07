import type pg from 'pg';
import type { ConnectionOptions } from '../driver/options.js';
import { decoded, invalidUrl, parseUrl, pasted } from '../driver/url.js';

/** JDBC's names for what pg calls otherwise. */
const JDBC_NAMES = new Map([['ApplicationName', 'application_name']]);

/** What pg needs to connect, and the options with what the URL adds to them. */
export function postgresTarget(
  given: string,
  options: ConnectionOptions,
): { config: pg.PoolConfig; settings: ConnectionOptions } {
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
  const settings = {
    ...options,
    defaultSchema: options.defaultSchema ?? query.get('currentSchema') ?? undefined,
    connectTimeout: options.connectTimeout ?? (seconds >= 0 ? seconds * 1000 : undefined),
    transactionPooling:
      options.transactionPooling ?? (query.get('prepareThreshold') === '0' || query.get('pgbouncer') === 'true'),
  };
  // Neither is pg's to act on: its `binary` would change the form of every value.
  for (const name of ['binary', 'client_encoding']) query.delete(name);
  return { config: { connectionString: rest ? url.href.replace('//localhost', '//') : url.href }, settings };
}

function translateJdbc(query: URLSearchParams): void {
  for (const [jdbcName, name] of JDBC_NAMES) {
    const value = query.get(jdbcName);
    if (value !== null) query.set(name, value);
  }
  const unchecked = query.get('sslfactory')?.endsWith('NonValidatingFactory');
  const ssl = query.has('ssl') && query.get('ssl') !== 'false' ? 'verify-full' : 'disable';
  const mode = query.get('sslmode') ?? (unchecked ? 'require' : ssl);
  if (!query.has('sslmode') && !query.has('ssl')) return;
  query.delete('ssl');
  query.set('sslmode', mode);
  // JDBC's modes mean what libpq's do: `require` encrypts, and does not check the certificate.
  query.set('uselibpqcompat', 'true');
}
