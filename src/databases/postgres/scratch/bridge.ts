import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import type { PGlite } from '@electric-sql/pglite';
import type { JdbcTarget } from '../../scratch.js';

export interface Bridge {
  readonly target: JdbcTarget;
  close(): void;
}

const SETTINGS = ['server_version', 'client_encoding', 'DateStyle', 'standard_conforming_strings', 'TimeZone'];
const TERMINATE = 'X'.charCodeAt(0);
const LONGEST_STARTUP = 10_000;

/** Lets JDBC talk to the embedded database's one session, on a loopback port, under a user name that is a secret. */
export async function openBridge(database: PGlite): Promise<Bridge> {
  const user = randomBytes(16).toString('hex');
  const welcome = await welcomeOf(database);
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    // Java reports a broken connection itself.
    relay(socket, database, user, welcome)
      .catch(() => {})
      .finally(() => socket.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const login = { user, sslmode: 'disable', gssEncMode: 'disable', assumeMinServerVersion: '9.4' };
  return {
    target: { url: `jdbc:postgresql://127.0.0.1:${port}/postgres`, login, oneSession: true },
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

function message(type: string, body: Buffer): Buffer {
  const head = Buffer.alloc(5, type);
  head.writeInt32BE(body.length + 4, 1);
  return Buffer.concat([head, body]);
}

/** What a server answers to a startup message: authenticated, its settings, a key for cancelling, and ready. */
async function welcomeOf(database: PGlite): Promise<Buffer> {
  const { rows } = await database.query<{ name: string; value: string }>(
    'SELECT name, current_setting(name) AS value FROM unnest($1::text[]) AS name',
    [SETTINGS],
  );
  return Buffer.concat([
    message('R', Buffer.alloc(4)),
    ...rows.map(({ name, value }) => message('S', Buffer.from(`${name}\0${value}\0`))),
    message('K', Buffer.alloc(8)),
    message('Z', Buffer.from('I')),
  ]);
}

async function relay(socket: Socket, database: PGlite, user: string, welcome: Buffer): Promise<void> {
  let pending = Buffer.alloc(0);
  let started = false;
  for await (const chunk of socket) {
    pending = Buffer.concat([pending, chunk]);
    const answers: Uint8Array[] = [];
    // Only the startup message has no type before its length.
    for (let at = Number(started); pending.length >= at + 4; at = 1) {
      const end = at + pending.readUInt32BE(at);
      if (!started && end > LONGEST_STARTUP) return;
      if (pending.length < end) break;
      const request = pending.subarray(0, end);
      pending = pending.subarray(end);
      if (started ? request[0] === TERMINATE : !request.includes(`user\0${user}\0`)) return;
      answers.push(started ? (await database.execProtocolRaw(request)).slice() : welcome);
      started = true;
    }
    socket.write(Buffer.concat(answers));
  }
}
