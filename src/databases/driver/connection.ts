import { bind } from '../../sql/compile.js';
import type { Statement } from '../../sql/tree.js';
import type { Row } from '../../sql/types.js';
import { UsageError } from '../../support/errors.js';
import { type Executions, isWrite, type Session } from './adapter.js';
import { executeMany, openCursor, runsOf } from './batches.js';
import type { Connection, Result, ResultColumns, TransactionOptions, Values } from './driver.js';
import type { Engine } from './engine.js';
import { CommitUnknownError, ConnectionError, StatementTimeoutError, TransactionAbortedError } from './errors.js';
import { checkWhole } from './options.js';
import type { StatementEvent } from './statement-log.js';

const ONCE: Executions = [[]];
const ISOLATIONS: ReadonlySet<unknown> = new Set([undefined, 'read committed', 'repeatable read', 'serializable']);

/** Gives a session the same behaviour on every database. */
export class ManagedConnection implements Connection {
  readonly #engine: Engine;
  readonly #onRelease: () => void;
  #session: Session;
  #transaction: { failure?: Error } | undefined;
  #lost: Error | undefined;
  #released = false;
  #returned = false;
  #pending = 0;
  #last: Promise<unknown> | undefined;

  constructor(engine: Engine, session: Session, onRelease: () => void) {
    this.#engine = engine;
    this.#session = session;
    this.#onRelease = onRelease;
  }

  run(statement: Statement, values: Values): Promise<Result> {
    return this.#inTurn(async () => {
      const query = this.#engine.statements.get(statement, values);
      const parameters = bind(query, this.#engine.dialect, values);
      const result = await this.#send(statement.kind, query.sql, [parameters], () =>
        this.#session.execute(query, parameters),
      );
      return this.#engine.decode(query, result);
    });
  }

  batch(statement: Statement, rows: readonly Row[]): Promise<readonly Result[]> {
    return this.#inTurn(async () => {
      this.#requireTransaction('A batch');
      const results: Result[] = [];
      for (const { query, executions } of runsOf(this.#engine, statement, rows)) {
        const raw = await this.#send(statement.kind, query.sql, executions, () =>
          executeMany(this.#session, query, executions),
        );
        for (const result of raw) results.push(this.#engine.decode(query, result));
      }
      return results;
    });
  }

  async *stream(
    statement: Statement,
    values: Values,
    chunkSize: number,
    onColumns?: (columns: ResultColumns) => void,
  ): AsyncIterable<readonly Row[]> {
    checkWhole('chunkSize', chunkSize, 1);
    const query = this.#engine.statements.get(statement, values);
    const parameters = bind(query, this.#engine.dialect, values);
    const { cursor, transaction } = await this.#inTurn(async () => ({
      transaction: this.#requireTransaction('A stream'),
      cursor: await this.#send(statement.kind, query.sql, [parameters], () =>
        openCursor(this.#session, query, parameters),
      ),
    }));
    const inSameTransaction = <T>(call: () => Promise<T>) =>
      this.#inTurn(async () => {
        if (this.#transaction === transaction) return this.#attempt(statement.kind, query.sql, call);
        throw new UsageError('transaction-required', 'The transaction of this stream has ended.');
      });
    try {
      for (let size = chunkSize; size === chunkSize; ) {
        const { rows, columns } = this.#engine.decode(query, await inSameTransaction(() => cursor.read(chunkSize)));
        if (columns) onColumns?.(columns);
        size = rows.length;
        if (size > 0) yield rows;
      }
    } finally {
      const isOpen = this.#transaction === transaction && !transaction.failure && !this.#released;
      if (isOpen) await inSameTransaction(() => cursor.close());
    }
  }

  begin(options: TransactionOptions = {}): Promise<void> {
    return this.#inTurn(async () => {
      if (this.#transaction) throw new UsageError('transaction-active', 'This connection is already in a transaction.');
      checkWhole('statementTimeout', options.statementTimeout, 0);
      if (!ISOLATIONS.has(options.isolation)) {
        throw new UsageError(
          'invalid-option',
          'The isolation is one of read committed, repeatable read and serializable.',
        );
      }
      for (let attempts = this.#engine.adapter.capacity; ; attempts--) {
        try {
          await this.#send('begin', 'BEGIN', ONCE, () => this.#session.begin(options));
          break;
        } catch (error) {
          // Each idle connection of a pool may have died with a server that is back by now.
          if (this.#lost && !this.#returned && attempts > 0) await this.#reconnect();
          else throw this.#lose(error);
        }
      }
      this.#transaction = {};
    });
  }

  commit(): Promise<void> {
    return this.#inTurn(async () => {
      const { failure } = this.#requireTransaction('A commit');
      try {
        if (failure) throw new TransactionAbortedError(failure);
        await this.#send('commit', 'COMMIT', ONCE, () => this.#session.commit());
        this.#transaction = undefined;
      } finally {
        await this.#rollBack();
      }
    });
  }

  rollback(): Promise<void> {
    return this.#released ? Promise.resolve() : this.#inTurn(() => this.#rollBack());
  }

  release(): void {
    if (this.#released) return;
    const rolledBack = this.#pending > 0 || this.#transaction ? this.rollback() : undefined;
    this.#released = true;
    if (rolledBack) void rolledBack.then(() => this.#handBack());
    else this.#handBack();
  }

  /** Ends the connection whatever it is doing. The database rolls back. */
  drop(): void {
    this.#lost ??= new ConnectionError('The connection was closed while it was in use.');
    this.#handBack();
  }

  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    if (this.#released) return Promise.reject(new UsageError('connection-released', 'This connection was released.'));
    const result = this.#pending++ === 0 || !this.#last ? task() : this.#last.then(task);
    this.#last = result.then(this.#settle, this.#settle);
    return result;
  }

  readonly #settle = () => {
    this.#pending--;
  };

  async #send<T>(kind: StatementEvent['kind'], sql: string, values: Executions, call: () => Promise<T>): Promise<T> {
    const { log, database } = this.#engine;
    if (!log.wanted) return this.#attempt(kind, sql, call);
    const start = performance.now();
    const event = () => ({
      dialect: database.name,
      kind,
      sql,
      duration: performance.now() - start,
      executions: values.length,
      values,
    });
    try {
      const result = await this.#attempt(kind, sql, call);
      log.publish(event());
      return result;
    } catch (error) {
      log.publish({ ...event(), error: this.#engine.translate(error) });
      throw error;
    }
  }

  async #attempt<T>(kind: StatementEvent['kind'], sql: string, call: () => Promise<T>): Promise<T> {
    const transaction = this.#transaction;
    if (transaction?.failure) throw new TransactionAbortedError(transaction.failure);
    const lost = this.#lost ?? this.#session.lost?.();
    if (lost) throw this.#lose(lost);
    try {
      return await call();
    } catch (thrown) {
      const error = this.#engine.translate(thrown, sql);
      if (transaction) transaction.failure = error;
      const unanswered =
        error instanceof ConnectionError || (kind === 'commit' && error instanceof StatementTimeoutError);
      if (!unanswered) throw error;
      this.#lost = error;
      if (kind !== 'commit' && (transaction || !isWrite(kind))) throw error;
      throw new CommitUnknownError(
        `The database did not say whether it committed, so it may have. ${error.message}`,
        error,
      );
    }
  }

  #lose(cause: unknown): Error {
    this.#lost = this.#engine.translate(cause);
    return this.#lost;
  }

  async #reconnect(): Promise<void> {
    const dead = this.#session;
    // Should the server still be away, there is no session left to hand back.
    this.#session = Object.create(dead, { release: { value() {} } });
    await dead.release(true);
    this.#session = await this.#engine.acquire();
    this.#lost = undefined;
  }

  /** Never fails: a connection that cannot roll back is discarded, and the database does it. */
  async #rollBack(): Promise<void> {
    if (!this.#transaction) return;
    this.#transaction = {};
    if (!this.#lost)
      await this.#send('rollback', 'ROLLBACK', ONCE, () => this.#session.rollback()).catch((error) =>
        this.#lose(error),
      );
    this.#transaction = undefined;
  }

  #handBack(): void {
    if (this.#returned) return;
    this.#returned = true;
    const released = this.#session.release(this.#lost !== undefined);
    if (released) released.then(this.#onRelease, this.#onRelease);
    else this.#onRelease();
  }

  #requireTransaction(what: string): { failure?: Error } {
    if (this.#transaction) return this.#transaction;
    throw new UsageError('transaction-required', `${what} needs a transaction.`);
  }
}
