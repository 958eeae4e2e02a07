import {
  ConnectionError,
  ConstraintViolationError,
  DatabaseError,
  DeadlockError,
  LockTimeoutError,
  PoolTimeoutError,
  SerializationError,
  StatementTimeoutError,
  type Violation,
} from '../driver/errors.js';
import { messageOf, upToFirstQuote } from '../driver/messages.js';

interface ClientError {
  readonly name?: string;
  readonly code?: string;
  readonly number?: number;
  /** The severity. From 20, the server ends the connection. */
  readonly class?: number;
}

const CLASSES = new Map([
  [1205, DeadlockError],
  [3960, SerializationError],
  [1222, LockTimeoutError],
]);

/** Conversions, overflows, division by zero and values that are too long. From 9400 on, XML that is not well formed. */
const INVALID_VALUES = new Set([220, 232, 235, 241, 242, 244, 245, 248, 295, 8114, 8115, 8134, 8152, 8169]);
const QUOTES_VALUE = new Set([2601, 2627, 2628]);
const UNTRUSTED = ' If the server has a certificate of its own making, add trustServerCertificate=true to the URL.';

export function translateSqlServerError(error: unknown, sql: string | undefined): DatabaseError {
  const { name, code, number, class: severity = 0 } = Object(error) as ClientError;
  const message = messageOf(error);
  const failure = { sql, nativeCode: number === undefined ? code : String(number) };
  if (name === 'RequestError' && (code === 'ETIMEOUT' || code === 'ECANCEL')) {
    return new StatementTimeoutError('The statement ran out of time, and was cancelled.', failure);
  }
  if (code === 'EPARAM') return new DatabaseError('invalid-value', 'A value is out of range for its type.', failure);
  if (/operation timed out for an unknown reason/.test(message)) {
    return new PoolTimeoutError('No connection of the pool came free in time.');
  }
  if (number === undefined || severity >= 20) {
    const hint = /self.signed|unable to verify/.test(message) ? UNTRUSTED : '';
    return new ConnectionError(`The connection to SQL Server failed: ${message}${hint}`, failure);
  }
  const text = QUOTES_VALUE.has(number) ? withoutValue(message) : message;
  const violation = violationOf(number, text);
  if (violation) return new ConstraintViolationError(text, { ...failure, ...violation });
  const Class = CLASSES.get(number);
  if (Class) return new Class(message, failure);
  if (number === 2628) return new DatabaseError('invalid-value', text, failure);
  if (INVALID_VALUES.has(number) || (number >= 9400 && number < 9500)) {
    return new DatabaseError('invalid-value', upToFirstQuote(message), failure);
  }
  return new DatabaseError('statement-failed', message, failure);
}

const QUOTED = /["'„“«]\s?([^"'“”»]*?)\s?["'“”»]/g;

/** The message without its last sentence, which gives the value: in parentheses, or after a colon. */
function withoutValue(message: string): string {
  return message.replace(/(?:(?<=\.) [^.(:]*)?[(:].*/s, '');
}

function violationOf(number: number, message: string): Violation | undefined {
  const [first, second] = [...message.matchAll(QUOTED)].map(([, name]) => name);
  const bare = (name?: string) => name?.split('.').at(-1);
  switch (number) {
    case 2627:
      return { kind: 'unique', constraint: first, table: bare(second) };
    case 2601:
      return { kind: 'unique', constraint: second, table: bare(first) };
    case 547:
      return { kind: /\bCHECK\b/.test(message) ? 'check' : 'foreign-key', constraint: first };
    case 515:
      return { kind: 'not-null', column: first, table: bare(second) };
    default:
      return undefined;
  }
}
