import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished, vi } from 'vitest';
import { packagePath } from '../../../src/support/package-path.js';
import { pgBouncerPath } from '../../support/environment.js';
import { folderWith } from '../../support/files.js';

const HOST = '127.0.0.1';

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A PostgreSQL that a test may stop and start. */
export async function startPostgres() {
  const [folder, port] = [folderWith(), await freePort()];
  const control = (action: string) =>
    promisify(execFile)('bash', [packagePath('scripts/postgres.sh'), action, folder, String(port)]);
  await control('start');
  return { url: `postgres://postgres@${HOST}:${port}/postgres`, port, folder, control };
}

/** PgBouncer in transaction mode, with two server connections that it hands out in turn. */
export async function startPgBouncer(target: string) {
  const { hostname, port: serverPort, username, password } = new URL(target);
  const [folder, port] = [folderWith(), await freePort()];
  const settings = `[databases]
* = host=${hostname} port=${serverPort || 5432} user=${username} ${password && `password=${decodeURIComponent(password)}`}
[pgbouncer]
listen_addr = ${HOST}
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 2
server_round_robin = 1`;
  writeFileSync(join(folder, 'pgbouncer.ini'), settings);
  chmodSync(folder, 0o755);
  // It refuses to run as root.
  const user = process.getuid() === 0 ? ['-u', 'nobody'] : [];
  const bouncer = spawn(pgBouncerPath, ['-q', ...user, join(folder, 'pgbouncer.ini')], { stdio: 'ignore' });
  await vi.waitFor(async () => {
    const socket = connect(port, HOST);
    await once(socket, 'connect');
    socket.destroy();
  }, 60_000);
  return {
    urlFor: (url: string) => Object.assign(new URL(url), { hostname: HOST, port }).href,
    stop: () => void bouncer.kill(),
  };
}

/** Passes everything on, but cuts the connection in place of the server's answer to a COMMIT. */
export async function losingCommitAnswers(port: number): Promise<string> {
  const proxy = createServer((client) => {
    const server = connect(port, HOST);
    client.pipe(server);
    server.on('data', (data) => (data.includes('COMMIT\0') ? client.destroy() : client.write(data)));
    for (const socket of [client, server]) {
      socket.on('error', () => {}).on('close', () => [client, server].map((each) => each.destroy()));
    }
  }).listen(0, HOST);
  await once(proxy, 'listening');
  onTestFinished(() => void proxy.close());
  return `postgres://postgres@${HOST}:${proxy.address().port}/postgres`;
}
