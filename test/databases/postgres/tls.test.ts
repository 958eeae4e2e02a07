import { execFileSync } from 'node:child_process';
import { appendFileSync, chownSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { openDriver } from '../../../src/databases/open.js';
import { postgresUrl } from '../../support/environment.js';
import { rowsOf } from '../work.js';
import { startPostgres } from './servers.js';

// What a mode means is in the manuals of pgJDBC and libpq. In a postgres:// URL, pg checks the certificate in every mode.

const RULES = [
  'hostssl all only_tls 127.0.0.1/32 trust',
  'hostnossl all only_plain 127.0.0.1/32 trust',
  'host all postgres 127.0.0.1/32 trust',
];

async function outcome(url: string): Promise<string> {
  const driver = await openDriver({ url }).catch((error) => error.code);
  if (typeof driver === 'string') return driver;
  const ask = () => rowsOf(driver, 'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()');
  const answers = await Promise.all([ask(), ask(), ask()]).finally(() => driver.close());
  return [...new Set(answers.flat(2))].map((ssl) => (ssl ? 'encrypted' : 'plain')).join();
}

describe.skipIf(!postgresUrl)('sslmode', () => {
  let server: Awaited<ReturnType<typeof startPostgres>>;
  const urlOf = (kind: string, query: string) =>
    `${kind}://127.0.0.1:${server.port}/postgres?user=postgres&${query}`.replace(/user=postgres&(?=.*user=)/, '');

  beforeAll(async () => {
    server = await startPostgres();
    return () => server.control('stop');
  });

  describe('on a server with no TLS', () => {
    test.for([
      ['jdbc:postgresql', '', 'plain'],
      ['jdbc:postgresql', 'sslmode=prefer', 'plain'],
      ['jdbc:postgresql', 'sslmode=allow', 'plain'],
      ['jdbc:postgresql', 'sslmode=require', 'connection-failed'],
      ['jdbc:postgresql', 'ssl=true', 'connection-failed'],
      ['postgres', 'sslmode=prefer', 'plain'],
      ['postgres', 'sslmode=allow', 'plain'],
      ['postgres', 'sslmode=verify-full', 'connection-failed'],
    ])('%s with "%s" is %s', async ([kind, query, expected]) =>
      expect(await outcome(urlOf(kind, query))).toBe(expected),
    );
  });

  describe('on a server with a certificate that it signed itself, for another name', () => {
    const file = (name: string) => join(server.folder, 'data', name);
    beforeAll(async () => {
      const admin = await openDriver({ url: server.url });
      await rowsOf(admin, 'CREATE USER only_tls; CREATE USER only_plain').finally(() => admin.close());
      const request = 'req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=db.test'.split(' ');
      execFileSync('openssl', [...request, '-keyout', file('server.key'), '-out', file('server.crt')], {
        stdio: 'ignore',
      });
      const { uid, gid } = statSync(file('.'));
      chownSync(file('server.key'), uid, gid);
      appendFileSync(file('postgresql.conf'), 'ssl = on\n');
      writeFileSync(file('pg_hba.conf'), RULES.join('\n'));
      await server.control('restart');
    });

    test.for([
      ['jdbc:postgresql', '', 'encrypted'],
      ['jdbc:postgresql', 'user=only_plain', 'plain'],
      ['jdbc:postgresql', 'sslmode=disable', 'plain'],
      ['jdbc:postgresql', 'sslmode=allow', 'plain'],
      ['jdbc:postgresql', 'sslmode=allow&user=only_tls', 'encrypted'],
      ['jdbc:postgresql', 'sslmode=require', 'encrypted'],
      ['jdbc:postgresql', 'sslmode=verify-ca&sslrootcert=CA', 'encrypted'],
      ['jdbc:postgresql', 'sslmode=verify-full&sslrootcert=CA', 'connection-failed'],
      ['jdbc:postgresql', 'sslrootcert=CA', 'connection-failed'],
      ['jdbc:postgresql', 'ssl=true', 'connection-failed'],
      ['postgres', '', 'plain'],
      ['postgres', 'sslmode=prefer', 'connection-failed'],
      ['postgres', 'sslmode=require', 'connection-failed'],
      ['postgres', 'sslmode=allow&user=only_tls', 'connection-failed'],
    ])('%s with "%s" is %s', async ([kind, query, expected]) => {
      expect(await outcome(urlOf(kind, query.replace('CA', file('server.crt'))))).toBe(expected);
    });
  });
});
