import { OrmxmlError } from '../../support/errors.js';

/** What is known of a failure. The driver's own error is not kept as `cause`, because it quotes values. */
export interface Failure {
  /** The statement, with placeholders where its values go. */
  readonly sql?: string;
  /** The database's own code: an SQLSTATE, `ORA-00001`, or SQL Server's error number. */
  readonly nativeCode?: string;
}

/** The database failed or refused a statement. The subclasses are the same on every database. */
export class DatabaseError extends OrmxmlError {
  readonly sql?: string;
  readonly nativeCode?: string;

  constructor(code: string, message: string, failure: Failure = {}) {
    super(code, message);
    this.sql = failure.sql;
    this.nativeCode = failure.nativeCode;
  }
}

export type ConstraintKind = 'unique' | 'foreign-key' | 'not-null' | 'check';

export interface Violation extends Failure {
  readonly kind: ConstraintKind;
  readonly constraint?: string;
  readonly table?: string;
  readonly column?: string;
}

/** A primary key counts as `unique`. Names are as the database reports them, where it does. */
export class ConstraintViolationError extends DatabaseError {
  readonly kind: ConstraintKind;
  readonly constraint?: string;
  readonly table?: string;
  readonly column?: string;

  constructor(message: string, violation: Violation) {
    super('constraint-violation', message, violation);
    this.kind = violation.kind;
    this.constraint = violation.constraint;
    this.table = violation.table;
    this.column = violation.column;
  }
}

/** The database ended a deadlock by failing this transaction. Running it again is safe. */
export class DeadlockError extends DatabaseError {
  constructor(message: string, failure?: Failure) {
    super('deadlock', message, failure);
  }
}

/** A concurrent transaction made this one impossible at its isolation level. Running it again is safe. */
export class SerializationError extends DatabaseError {
  constructor(message: string, failure?: Failure) {
    super('serialization-failure', message, failure);
  }
}

/** A lock was not granted at once, or in time. */
export class LockTimeoutError extends DatabaseError {
  constructor(message: string, failure?: Failure) {
    super('lock-timeout', message, failure);
  }
}

/** A statement ran out of time, or was cancelled. */
export class StatementTimeoutError extends DatabaseError {
  constructor(message: string, failure?: Failure) {
    super('statement-timeout', message, failure);
  }
}

/** A connection could not be made, or was lost before its transaction was asked to commit. */
export class ConnectionError extends DatabaseError {
  constructor(message: string, failure?: Failure) {
    super('connection-failed', message, failure);
  }
}

/** Every connection of the pool stayed in use for as long as a caller may wait. */
export class PoolTimeoutError extends DatabaseError {
  constructor(message: string) {
    super('pool-timeout', message);
  }
}

/** The connection was lost during commit: the transaction may or may not have been applied. Do not retry blindly. */
export class CommitUnknownError extends DatabaseError {
  constructor(message: string, failure?: Failure) {
    super('commit-unknown', message, failure);
  }
}

/** A statement of this transaction failed earlier, so it can only be rolled back. `cause` is that failure. */
export class TransactionAbortedError extends DatabaseError {
  constructor(cause: Error) {
    super('transaction-aborted', `Nothing of the transaction is kept, because a statement failed: ${cause.message}`);
    this.cause = cause;
  }
}
