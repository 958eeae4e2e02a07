import type {
  Connection,
  Driver,
  Executor,
  Result,
  TransactionOptions,
  Values,
} from '../../databases/driver/driver.js';
import { TransactionAbortedError } from '../../databases/driver/errors.js';
import type { Statement } from '../../sql/tree.js';
import { UsageError } from '../../support/errors.js';
import { UndoLog } from './undo.js';

export const TRANSACTION_OPTIONS: Record<keyof TransactionOptions, string> = {
  readOnly: 'boolean',
  isolation: 'string',
  statementTimeout: 'number',
};

interface Database {
  readonly driver: Driver;
  /** Those that have not ended. */
  readonly transactions: Set<Transaction>;
}

/**
 * Like OpenJPA's optimistic transaction, it takes a connection and begins only when it first writes or locks. Until
 * then each read borrows one. With any option, it begins with its first statement.
 */
export class Transaction implements Executor {
  readonly undo = new UndoLog();
  readonly #database: Database;
  readonly #options: TransactionOptions | undefined;
  #connection: Connection | undefined;
  #failure: Error | undefined;

  constructor(database: Database, options: TransactionOptions = {}) {
    this.#database = database;
    this.#options = Object.values(options).some((value) => value !== undefined) ? options : undefined;
    database.transactions.add(this);
  }

  async connection(): Promise<Connection> {
    this.assertUsable();
    if (!this.#connection) {
      try {
        const connection = await this.#database.driver.connect();
        // The factory may have been closed during the wait for it.
        if (!this.#database.transactions.has(this)) {
          connection.release();
          this.assertUsable();
        }
        this.#connection = connection;
        await connection.begin(this.#options);
        this.assertUsable();
        return connection;
      } catch (error) {
        throw this.fail(error);
      }
    }
    return this.#connection;
  }

  async run(statement: Statement, values: Values): Promise<Result> {
    this.assertUsable();
    const borrows = !this.#options && statement.kind === 'select' && !statement.lock;
    try {
      const executor = this.#connection ?? (borrows ? this.#database.driver : await this.connection());
      return await executor.run(statement, values);
    } catch (error) {
      throw this.fail(error);
    }
  }

  async attempt<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    const connection = await this.connection();
    try {
      return await work(connection);
    } catch (error) {
      throw this.fail(error);
    }
  }

  /** From now on it can only roll back, even if the caller catches the error. */
  fail(error: unknown): unknown {
    this.#failure ??= error instanceof Error ? error : new TypeError('The transaction threw.', { cause: error });
    return error;
  }

  assertUsable(): void {
    const failure = this.#failure;
    if (failure) throw failure === ENDED ? ended() : new TransactionAbortedError(failure);
  }

  async commit(): Promise<void> {
    this.assertUsable();
    await this.#connection?.commit();
    this.abandon(ENDED);
  }

  async rollback(): Promise<void> {
    try {
      await this.#connection?.rollback();
    } catch {
      // The connection is broken, so the database rolls back by itself. The caller has the error that led here.
    } finally {
      this.abandon(ENDED);
    }
  }

  /** Gives the connection back, which rolls back what is still open. */
  abandon(reason: Error): void {
    this.#failure ??= reason;
    this.#connection?.release();
    this.#connection = undefined;
    this.#database.transactions.delete(this);
  }
}

function ended(): UsageError {
  return new UsageError('transaction-ended', 'The transaction in which this stream was opened has ended.');
}

const ENDED = ended();
