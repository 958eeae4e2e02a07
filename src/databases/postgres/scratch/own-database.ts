import { native } from '../../../sql/build.js';
import { RefusedError } from '../../../support/errors.js';
import type { Driver } from '../../driver/driver.js';
import { DatabaseError } from '../../driver/errors.js';
import { type ConnectionOptions, openDriver } from '../../open.js';
import { DRIVER_LIMITS, type JdbcTarget, type Scratch } from '../../scratch.js';
import { postgresTarget } from '../url.js';
import { DROP_EVERYTHING } from './drop.js';

const NOT_ALLOWED = '42501';

/** A new database on the user's PostgreSQL server, or nothing if the user may not create one. */
export async function databaseScratch(
  name: string,
  options: ConnectionOptions & { readonly url: string },
): Promise<Scratch | undefined> {
  const administer = async (...statements: string[]) => {
    const server = await openDriver(options);
    try {
      for (const sql of statements) await server.run(native(sql), []);
    } finally {
      await server.close();
    }
  };
  try {
    // template1 may hold objects of the user's.
    await administer(`CREATE DATABASE ${name} TEMPLATE template0`);
  } catch (error) {
    if (error instanceof DatabaseError && error.nativeCode === NOT_ALLOWED) return undefined;
    throw error;
  }
  const url = urlOf(name, options);
  let driver: Driver | undefined;
  return {
    description: `the scratch database ${name}`,
    place: (repository) => repository,
    async wipe(timeZone) {
      await driver?.close();
      driver = await openDriver({ ...options, ...DRIVER_LIMITS, url, defaultSchema: 'public', timeZone });
      // A proxy or a service file could lead anywhere, whatever the URL says.
      const { rows } = await driver.run(native('SELECT current_database()::text'), []);
      if (rows[0]?.[0] !== name) {
        throw new RefusedError('no-scratch-space', `A connection meant for ${name} reached another database.`);
      }
      await driver.run(native(DROP_EVERYTHING), []);
      return driver;
    },
    jdbc: async () => jdbcTarget(url),
    async close() {
      await driver?.close();
      await administer(
        `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '${name}' AND usename = current_user`,
        `DROP DATABASE ${name}`,
      );
    },
  };
}

/** The server's URL, with nothing left in it that names the user's database. */
function urlOf(database: string, options: ConnectionOptions & { readonly url: string }): string {
  const [address = '', query] = postgresTarget(options.url, options).url.split(/\?(.*)/s);
  const parameters = new URLSearchParams(query);
  for (const name of ['database', 'dbname', 'db', 'currentSchema', 'schema']) parameters.delete(name);
  return `${address.replace(/^(\w+:\/\/[^/]*).*/s, '$1')}/${database}?${parameters}`;
}

/** What the URL leaves out comes from the variables that pg reads too. */
function jdbcTarget(url: string): JdbcTarget {
  const { hostname, port, pathname, searchParams } = new URL(url);
  const { env } = process;
  const host = searchParams.get('host') ?? (hostname || env.PGHOST || 'localhost');
  if (/^(\/|%2f)/i.test(host)) {
    throw new RefusedError('no-jdbc-route', 'JDBC cannot use a Unix socket. Give --url a host and a port.');
  }
  const login = {
    user: searchParams.get('user') ?? env.PGUSER ?? env.USER,
    password: searchParams.get('password') ?? env.PGPASSWORD,
    sslmode: (searchParams.get('sslmode') ?? env.PGSSLMODE)?.replace('no-verify', 'require'),
    sslrootcert: searchParams.get('sslrootcert'),
    currentSchema: 'public',
    stringtype: searchParams.get('stringtype'),
  };
  return {
    url: `jdbc:postgresql://${host}:${searchParams.get('port') ?? (port || env.PGPORT || 5432)}${pathname}`,
    login: Object.fromEntries(Object.entries(login).flatMap(([key, value]) => (value ? [[key, value]] : []))),
    oneSession: false,
  };
}
