import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { packagePath } from '../../../src/support/package-path.js';
import { folderWith } from '../../support/files.js';

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** A PostgreSQL of the test's own, which it may break. */
export async function startServer() {
  const probe = createServer();
  const port = await listen(probe);
  await once(probe.close(), 'close');
  const folder = folderWith();
  chmodSync(folder, 0o755);
  const control = (action: string) =>
    promisify(execFile)(packagePath('scripts/postgres.sh'), [action, folder, `${port}`]);
  await control('start');
  return { port, control };
}

/** Passes everything on to the server, but hangs up in place of its first answer to a COMMIT. Gives its port. */
export async function loseCommitAnswer(serverPort: number) {
  let armed = true;
  const proxy = createServer((client) => {
    const server = connect(serverPort, '127.0.0.1');
    const hangUp = () => [client, server].map((socket) => socket.destroy());
    for (const socket of [client, server]) socket.on('error', hangUp).on('close', hangUp);
    client.pipe(server).pipe(client);
    client.on('data', (bytes) => {
      if (!armed || !bytes.includes('COMMIT')) return;
      armed = false;
      server.unpipe(client).once('data', hangUp).resume();
    });
  });
  onTestFinished(() => void proxy.close());
  return listen(proxy);
}
