import {
  ConnectionError,
  type ConstraintKind,
  ConstraintViolationError,
  DatabaseError,
  DeadlockError,
  LockTimeoutError,
  PoolTimeoutError,
  SerializationError,
  StatementTimeoutError,
} from '../driver/errors.js';
import { messageOf, upToFirstQuote } from '../driver/messages.js';

interface ServerError extends Error {
  readonly code: string;
  readonly severity: string;
  readonly constraint?: string;
  readonly table?: string;
  readonly column?: string;
}

const CONSTRAINTS = new Map<string, ConstraintKind>([
  ['23505', 'unique'],
  ['23P01', 'unique'],
  ['23503', 'foreign-key'],
  ['23001', 'foreign-key'],
  ['23502', 'not-null'],
  ['23514', 'check'],
]);

const CLASSES = new Map([
  ['40P01', DeadlockError],
  ['40001', SerializationError],
  ['55P03', LockTimeoutError],
  ['57014', StatementTimeoutError],
]);

/** Connection and sign-in failures, an unknown database, a full or stopping server, and an ended idle session. */
const CONNECTION_STATES = /^(08|28|3D000|53300|57P|25P0[34])/;
const BEHIND_PROXY = ' If a proxy pools the connections by transaction, set transactionPooling.';

/** By shape, because an application's pool may come from another copy of pg. */
function isServerError(error: unknown): error is ServerError {
  return error instanceof Error && 'severity' in error && 'code' in error;
}

export function sqlStateOf(error: unknown): string | undefined {
  return isServerError(error) ? error.code : undefined;
}

/** The server's `detail` and `where` quote values, and are left out. */
export function translatePostgresError(error: unknown, sql: string | undefined): DatabaseError {
  if (!isServerError(error)) {
    const message = messageOf(error);
    if (message === 'timeout exceeded when trying to connect') {
      return new PoolTimeoutError("No connection of the application's pool came free in time.");
    }
    return new ConnectionError(`The connection to PostgreSQL failed: ${message}`, { sql });
  }
  const { code, message, constraint, table, column } = error;
  const failure = { sql, nativeCode: code };
  const kind = CONSTRAINTS.get(code);
  if (kind) return new ConstraintViolationError(message, { ...failure, kind, constraint, table, column });
  const Class = CLASSES.get(code);
  if (Class) return new Class(message, failure);
  if (CONNECTION_STATES.test(code) || error.severity === 'FATAL' || error.severity === 'PANIC') {
    return new ConnectionError(`The connection to PostgreSQL failed: ${message}`, failure);
  }
  if (code.startsWith('22')) return new DatabaseError('invalid-value', upToFirstQuote(message), failure);
  return new DatabaseError(
    'statement-failed',
    code === '26000' || code === '42P05' ? `${message}.${BEHIND_PROXY}` : message,
    failure,
  );
}
