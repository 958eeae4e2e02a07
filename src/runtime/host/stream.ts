import type { Values } from '../../databases/driver/driver.js';
import type { Statement } from '../../sql/tree.js';
import type { Row } from '../../sql/types.js';
import type { Session } from '../context/session.js';
import type { EntityState } from '../context/state.js';
import { Transaction } from '../context/transaction.js';
import { isDirty } from '../flush/changes.js';
import type { ChunkReader } from '../query-host.js';
import { Reader } from './reader.js';

const CHUNK_ROWS = 1000;

/**
 * The results of a query, a chunk at a time. Before the next chunk is read, changes are flushed and the entities that
 * the last one brought are detached. Those of a chunk that the caller breaks off stay managed.
 */
export async function* stream<T>(session: Session, statement: Statement, values: Values, read: ChunkReader<T>) {
  const { context } = session;
  await session.exclusive(() => session.autoFlush());
  const shared = session.transaction ?? session.cursor;
  const transaction = shared ?? new Transaction(session.shared);
  const outer = context.passing;
  const passing = new Set<EntityState>();
  let chunks: AsyncIterator<readonly Row[]> | undefined;
  let columns: Parameters<ChunkReader<T>>[2];
  const nextChunk = async () => {
    transaction.assertUsable();
    if (chunks) await session.autoFlush();
    for (const state of passing) {
      // Outside a transaction a change cannot be flushed, so it waits for the next one.
      if (state.status === 'stored' && (session.transaction || !isDirty(state))) context.evict(state);
    }
    passing.clear();
    const { done, value: rows } = await transaction.attempt((connection) => {
      const note = (names: typeof columns) => {
        columns = names;
      };
      chunks ??= connection.stream(statement, values, CHUNK_ROWS, note)[Symbol.asyncIterator]();
      return chunks.next();
    });
    if (done) return undefined;
    const reader = new Reader(session, passing);
    const results = read(rows, reader, columns);
    await reader.finish();
    return results;
  };
  try {
    if (!shared) session.cursor = transaction;
    context.passing = passing;
    for (let results = await session.exclusive(nextChunk); results; results = await session.exclusive(nextChunk)) {
      for (const result of results) yield result;
    }
    if (!shared) await transaction.commit();
  } finally {
    if (context.passing === passing) context.passing = outer;
    if (shared) {
      await chunks?.return?.();
    } else {
      session.cursor = undefined;
      await transaction.rollback();
    }
  }
}
