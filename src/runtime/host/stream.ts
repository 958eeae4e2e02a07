import { setImmediate } from 'node:timers/promises';
import type { Values } from '../../databases/driver/driver.js';
import type { Statement } from '../../sql/tree.js';
import type { Row } from '../../sql/types.js';
import type { EntityState } from '../context/state.js';
import { Transaction } from '../context/transaction.js';
import type { UnitOfWork } from '../context/unit-of-work.js';
import { isDirty } from '../flush/changes.js';
import type { ChunkReader } from '../query-host.js';
import { EntityResultReader } from './reader.js';

const CHUNK_ROWS = 1000;

/**
 * The results of a query, a chunk at a time. Before the next chunk is read, changes are flushed and the entities that
 * the last one brought are put to sleep. Those of a chunk that the caller breaks off stay managed.
 */
export async function* stream<T>(unitOfWork: UnitOfWork, statement: Statement, values: Values, read: ChunkReader<T>) {
  const { context } = unitOfWork;
  await unitOfWork.exclusive(() => unitOfWork.autoFlush());
  const shared = unitOfWork.transaction ?? unitOfWork.cursor;
  const transaction = shared ?? new Transaction(unitOfWork.shared);
  const opened = context.flushes;
  const outer = context.passing;
  const passing = new Set<EntityState>();
  let chunks: AsyncIterator<readonly Row[]> | undefined;
  let columns: Parameters<ChunkReader<T>>[2];
  const nextChunk = async () => {
    transaction.assertUsable();
    if (chunks) await unitOfWork.autoFlush();
    for (const state of passing) {
      // Outside a transaction a change cannot be flushed, so it waits for the next one.
      const isManaged = state.status === 'stored' && state.context === context;
      if (isManaged && (unitOfWork.transaction || !isDirty(state))) context.sleepers.add(state);
    }
    passing.clear();
    // A weak reference holds its target until the event loop turns, which the embedded database never makes it do.
    if (chunks) await setImmediate();
    const { done, value: rows } = await transaction.attempt((connection) => {
      const note = (names: typeof columns) => {
        columns = names;
      };
      chunks ??= connection.stream(statement, values, CHUNK_ROWS, note)[Symbol.asyncIterator]();
      return chunks.next();
    });
    if (done) return undefined;
    const reader = new EntityResultReader(unitOfWork, passing);
    const results = read(rows, reader, columns);
    if (context.flushes > opened) await reader.catchUp(opened);
    await reader.finish();
    return results;
  };
  try {
    if (!shared) unitOfWork.cursor = transaction;
    context.passing = passing;
    for (
      let results = await unitOfWork.exclusive(nextChunk);
      results;
      results = await unitOfWork.exclusive(nextChunk)
    ) {
      for (const result of results) yield result;
    }
    if (!shared) await transaction.commit();
  } finally {
    if (context.passing === passing) context.passing = outer;
    if (shared) {
      await chunks?.return?.();
    } else {
      unitOfWork.cursor = undefined;
      await transaction.rollback();
    }
  }
}
