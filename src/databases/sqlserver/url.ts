import type { config } from 'mssql';
import type { ConnectionOptions } from '../driver/options.js';
import { decoded, invalidUrl, parseUrl, pasted } from '../driver/url.js';

type Settings = Map<string, string>;

const WITH_PROPERTIES =
  /^(?:jdbc:(?:jtds:|microsoft:)?)?sqlserver:\/\/(\[[^\]]*\]|[^\\:;/@?]*)(?:\\([^:;/]+))?(?::(\d+))?(?:\/([^;?]*))?(;.*)?$/is;
/** Braces keep a value whole, and a doubled closing one stands for itself. */
const PROPERTY = /;\s*(?:([^=;]+?)\s*=\s*(?:\{((?:[^}]|\}\})*)\}\s*|([^;]*)))?(?=;|$)/gy;

/** tedious would set us_english, mdy and Sunday. JDBC leaves the login's, on which SQL with a date in it may count. */
const LOGIN_DEFAULTS: object = { language: null, dateFormat: null, datefirst: null };

/** What mssql needs to connect. */
export function sqlServerTarget(given: string, options: ConnectionOptions): config {
  const text = pasted(given);
  const settings = jdbcSettings(text) ?? ordinarySettings(text);
  const first = (...names: string[]) => names.map((name) => settings.get(name)).find(Boolean);
  const says = (name: string, pattern = /^(true|yes)$/i) => pattern.test(settings.get(name) ?? '');

  const isNtlm = says('authenticationscheme', /^ntlm$/i);
  if ((says('integratedsecurity') && !isNtlm) || says('authentication', /^activedirectory/i)) {
    throw invalidUrl(
      'asks for Windows or Entra sign-in. Give an mssql pool that is set up for it, as the option pool.',
    );
  }
  const [, domain, user] = /^(?:(.+)\\)?(.*)$/.exec(options.user ?? first('user', 'username') ?? '') ?? [];
  const instance = first('instance', 'instancename');
  // Microsoft's driver lets a port win over an instance's name, and jTDS the name.
  const port = instance && /^jdbc:jtds:/i.test(text) ? undefined : first('port', 'portnumber');
  const server = first('host', 'servername')?.replace(/^\[|\]$/g, '') ?? 'localhost';
  const seconds = first('logintimeout', 'connecttimeout');
  const plain = says('encrypt', /^(false|no|optional)$/i) || says('ssl', /^off$/i);
  return {
    server,
    port: port ? Number(port) : undefined,
    database: first('database', 'databasename'),
    user,
    password: options.password ?? settings.get('password'),
    domain: first('domain') ?? domain,
    connectionTimeout: options.connectTimeout ?? (seconds ? Number(seconds) * 1000 : undefined),
    options: {
      instanceName: port ? undefined : instance,
      encrypt: (says('encrypt', /^strict$/i) ? 'strict' : !plain) as boolean,
      trustServerCertificate: says('trustservercertificate') || says('ssl', /^(request|require)$/i),
      serverName: certifiedName(first('hostnameincertificate'), server),
      ...LOGIN_DEFAULTS,
      readOnlyIntent: says('applicationintent', /^readonly$/i),
      multiSubnetFailover: says('multisubnetfailover'),
      appName: first('applicationname', 'appname') ?? 'ormxml',
    },
  };
}

/**
 * A wildcard that covers the server says no more than the server's own name. Left out, tedious checks that name, and after
 * a redirect, as Azure makes one, the name of the new server, whose certificate has another wildcard.
 */
function certifiedName(given: string | undefined, server: string): string | undefined {
  return given?.toLowerCase() === server.toLowerCase().replace(/^[^.]+(?=\.)/, '*') && given.startsWith('*')
    ? undefined
    : given;
}

function jdbcSettings(text: string): Settings | undefined {
  const [found, host, instance, port, database, properties = ''] = WITH_PROPERTIES.exec(text) ?? [];
  const matches = [...properties.matchAll(PROPERTY)];
  if (!found || matches.map(([property]) => property).join('') !== properties) {
    if (!/^jdbc:/i.test(text)) return undefined;
    throw invalidUrl(
      'for SQL Server has the form jdbc:sqlserver://host:port;databaseName=name. Put a value that holds a ; in {braces}.',
    );
  }
  const named = matches.map(([, name = '', braced, bare]) => [name, braced?.replaceAll('}}', '}') ?? bare?.trim()]);
  return settingsOf([...Object.entries({ host, instance, port, database }), ...named]);
}

function ordinarySettings(text: string): Settings {
  const { hostname: host, port, username, password, pathname, searchParams } = parseUrl(text);
  const parts = {
    host,
    port,
    user: decoded(username),
    password: decoded(password),
    database: decoded(pathname.slice(1)),
  };
  return settingsOf([...Object.entries(parts), ...searchParams]);
}

function settingsOf(pairs: readonly (readonly (string | undefined)[])[]): Settings {
  return new Map(pairs.flatMap(([name, value]) => (name && value ? [[name.toLowerCase(), value]] : [])));
}
