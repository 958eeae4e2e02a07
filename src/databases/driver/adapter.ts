import type { DialectName } from '../../model/index.js';
import type { Bound, Compiled } from '../../sql/compile.js';
import type { Result, TransactionOptions } from './driver.js';
import type { DatabaseError } from './errors.js';

/** The parameters of a statement, for each time that it is run. */
export type Executions = readonly (readonly Bound[])[];

export function isWrite(kind: string): boolean {
  return kind === 'insert' || kind === 'update' || kind === 'delete';
}

/** A result as a client library gives it. The driver turns each value into the form of its `SqlType`, in place. */
export interface RawResult {
  readonly rows: unknown[][];
  readonly count: number;
  /** Needed for a native statement only. */
  readonly columns?: Result['columns'];
}

export interface Cursor {
  /** At most `size` rows. Fewer means that there are no more. */
  read(size: number): Promise<RawResult>;
  close(): Promise<void>;
}

/** One connection. Its methods are called one at a time, and may throw the client library's own errors. */
export interface Session {
  /** Outside a transaction, the statement commits by itself. */
  execute(query: Compiled, parameters: readonly Bound[]): Promise<RawResult>;
  /** The same as `execute` for each row in turn, only faster. Called in a transaction. */
  executeMany?(query: Compiled, rows: Executions): Promise<RawResult[]>;
  /** Called in a transaction. Without it, a stream holds its whole result in memory. */
  openCursor?(query: Compiled, parameters: readonly Bound[]): Promise<Cursor>;
  begin(options: TransactionOptions): Promise<void>;
  commit(): Promise<void>;
  rollback(): Promise<void>;
  /** Why the connection is gone, if that was noticed between statements. */
  lost?(): unknown;
  /** With `discard`, the connection is closed and not reused, even in the middle of a statement. */
  release(discard: boolean): void | Promise<void>;
}

/** What a database needs to supply. Compiling, queueing, transaction state, value forms and logging are done for it. */
export interface Adapter {
  readonly dialect: DialectName;
  /** How many sessions may be open at once. If more than one, one is kept for id tables. */
  readonly capacity: number;
  acquire(): Promise<Session>;
  /** The typed error for one of the client library's. Its message must hold no parameter value. */
  translate(error: unknown, sql: string | undefined): DatabaseError;
  close(): Promise<void>;
}
