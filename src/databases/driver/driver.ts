import type { DialectName } from '../../model/index.js';
import type { Statement } from '../../sql/tree.js';
import type { Row, SqlType, Values } from '../../sql/types.js';

export type { Values } from '../../sql/types.js';

export type ResultColumns = readonly { readonly name: string; readonly type: SqlType }[];

export interface Result {
  readonly rows: readonly Row[];
  /** The rows that an insert, update or delete touched. */
  readonly count: number;
  /** The columns of a native statement's rows. */
  readonly columns?: ResultColumns;
}

export interface TransactionOptions {
  readonly readOnly?: boolean;
  readonly isolation?: 'read committed' | 'repeatable read' | 'serializable';
  /** The longest that one statement may take, in milliseconds. */
  readonly statementTimeout?: number;
}

/**
 * Statements are immutable trees. A driver compiles each once and remembers it by identity, so a caller that keeps a
 * statement gets a prepared one. Every failure is one of the errors of `./errors.ts`.
 */
export interface Executor {
  run(statement: Statement, values: Values): Promise<Result>;
}

/** Calls are served one at a time, in order. After a statement has failed, its transaction can only be rolled back. */
export interface Connection extends Executor {
  /** Runs one insert, update or delete for each row of values, in order, with a result for each. Needs a transaction. */
  batch(statement: Statement, rows: readonly Row[]): Promise<readonly Result[]>;
  /**
   * A query's rows, a chunk at a time. Other statements may run between chunks. Needs a transaction. `onColumns` is
   * given a native statement's columns before each chunk.
   */
  stream(
    statement: Statement,
    values: Values,
    chunkSize: number,
    onColumns?: (columns: ResultColumns) => void,
  ): AsyncIterable<readonly Row[]>;
  begin(options?: TransactionOptions): Promise<void>;
  /** Throws if the database rolled back instead, and says so if the outcome is unknown. */
  commit(): Promise<void>;
  rollback(): Promise<void>;
  /** Hands the connection back, or discards it if it broke. An open transaction is rolled back. */
  release(): void;
}

/** One database. `run` borrows a connection for one statement outside any transaction. */
export interface Driver extends Executor {
  readonly dialect: DialectName;
  connect(): Promise<Connection>;
  /**
   * Runs work in a transaction of its own that commits whatever becomes of `current`, on a connection that a full pool
   * cannot withhold. Id tables need it. A database with one connection runs it on `current`, and `committed` is false.
   */
  autonomous<T>(
    current: Connection,
    work: (executor: Executor) => Promise<T>,
  ): Promise<{ result: T; committed: boolean }>;
  /** Waits for the connections in use, for as long as `closeTimeout` allows. */
  close(): Promise<void>;
}
