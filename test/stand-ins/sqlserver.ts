// A loopback server that speaks TDS to the real mssql and tedious, and has H2 run what they send.
import { createServer, type Socket } from 'node:net';
import type { H2, H2Session } from './h2.js';
import { failureOf } from './h2-modes.js';
import { afterHeaders, PACKET, packets, readCall, readLogin, tokens } from './tds.js';

const MAX_PARAMETERS = 2100;
const [FAILED, ATTENTION] = [0x02, 0x20];

const conflict = (kind: string, name: string) => `The statement conflicted with the ${kind} constraint "${name}".`;
const MESSAGES = {
  unique: ({ name, value }) => [
    2627,
    `Violation of UNIQUE KEY constraint '${name}'. Cannot insert duplicate key in object 'dbo.T'. The duplicate key value is (${value}).`,
  ],
  parent: ({ name }) => [547, conflict('FOREIGN KEY', name)],
  child: ({ name }) => [547, conflict('REFERENCE', name)],
  check: ({ name }) => [547, conflict('CHECK', name)],
  null: ({ name }) => [
    515,
    `Cannot insert the value NULL into column '${name}', table 'app.dbo.T'; column does not allow nulls.`,
  ],
  length: () => [8152, 'String or binary data would be truncated.'],
  deadlock: () => [1205, 'Transaction was deadlocked on lock resources with another process.'],
  lock: () => [1222, 'Lock request time out period exceeded.'],
  conversion: () => [8114, 'Error converting data type.'],
  other: ({ message }) => [102, message.slice(0, 2000)],
};

/** The password is `secret`. */
export async function standInForSqlServer(h2: H2) {
  const statements: string[] = [];
  const declared: string[] = [];
  const sockets = new Set<Socket>();

  function serve(socket: Socket) {
    let session: H2Session;
    let inTransaction = false;

    async function endTransaction(commit: boolean) {
      await session.run(`${commit ? 'COMMIT' : 'ROLLBACK'}; SET AUTOCOMMIT TRUE`);
      inTransaction = false;
      return tokens.ended(commit);
    }

    async function call(payload: Buffer) {
      const { sql, declarations, parameters } = readCall(payload);
      if (parameters.size > MAX_PARAMETERS) return [tokens.error(8003, 'Too many parameters.'), tokens.done(FAILED)];
      statements.push(sql);
      declared.push(declarations);
      const answer = [];
      let count = 0;
      try {
        for (const statement of sql.split(';\n')) {
          if (/^SET (XACT_ABORT|NOCOUNT|TRANSACTION)/.test(statement)) continue;
          const bind = (text: string) => text.replace(/@p\d+/g, (name) => parameters.get(name).literal);
          const { columns, rows, ...result } = await session.run(statement.replace('@@ROWCOUNT', String(count)), bind);
          count = result.count ?? rows.length;
          answer.push(...(columns ? [tokens.result(columns, rows)] : []), tokens.statementDone(count));
        }
        return [...answer, tokens.done()];
      } catch (error) {
        const failure = failureOf(error);
        if (failure.kind !== 'cancelled') answer.push(tokens.error(...MESSAGES[failure.kind](failure)));
        const aborts = failure.kind === 'deadlock' || sql.includes('SET XACT_ABORT ON');
        if (inTransaction && aborts) answer.push(await endTransaction(false));
        return [...answer, tokens.done(FAILED)];
      }
    }

    async function answerTo(type: number, payload: Buffer) {
      switch (type) {
        case PACKET.prelogin:
          return [tokens.prelogin()];
        case PACKET.login: {
          const { user, password, database } = readLogin(payload);
          if (password !== 'secret') {
            return [tokens.error(18456, `Login failed for user '${user}'.`, 14), tokens.done(FAILED)];
          }
          session = await h2.connect('sqlserver', database);
          return [tokens.loggedIn(), tokens.done()];
        }
        case PACKET.transaction: {
          const request = afterHeaders(payload).readUInt16LE();
          if (request !== 5) return [await endTransaction(request === 7), tokens.done()];
          await session.run('SET AUTOCOMMIT FALSE');
          inTransaction = true;
          return [tokens.began(), tokens.done()];
        }
        case PACKET.call:
          return call(payload);
        default:
          return [tokens.done(type === PACKET.attention ? ATTENTION : 0)];
      }
    }

    let unread = Buffer.alloc(0);
    let message: Buffer[] = [];
    let turn = Promise.resolve();
    socket.on('data', (data) => {
      unread = Buffer.concat([unread, data]);
      while (unread.length >= 8 && unread.length >= unread.readUInt16BE(2)) {
        const [type, status] = unread;
        message.push(unread.subarray(8, unread.readUInt16BE(2)));
        unread = unread.subarray(unread.readUInt16BE(2));
        if (!(status & 1)) continue;
        const payload = Buffer.concat(message);
        message = [];
        if (type === PACKET.attention) void session.cancel();
        turn = turn
          .then(async () => void socket.write(packets(Buffer.concat(await answerTo(type, payload)))))
          .catch(() => void socket.destroy());
      }
    });
    sockets.add(socket.setNoDelay().on('error', () => {}));
    socket.on('close', () => {
      sockets.delete(socket);
      void session?.close().catch(() => {});
    });
  }

  const server = createServer(serve);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const urlOf = (name: string) => `sqlserver://app:secret@127.0.0.1:${server.address().port}/${name}?encrypt=false`;
  const cutConnections = () => [...sockets].map((socket) => socket.destroy());
  return {
    url: urlOf('app'),
    urlOf,
    /** The text of every request as it arrived. */
    statements,
    /** The declaration of each request's parameters. */
    declared,
    cutConnections,
    stop: () => new Promise((resolve) => server.close(resolve) && cutConnections()),
  };
}
