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

const CONSTRAINTS = new Map<string, ConstraintKind>([
  ['ORA-00001', 'unique'],
  ['ORA-02291', 'foreign-key'],
  ['ORA-02292', 'foreign-key'],
  ['ORA-01400', 'not-null'],
  ['ORA-01407', 'not-null'],
  ['ORA-02290', 'check'],
]);

const CLASSES = new Map([
  ['ORA-00060', DeadlockError],
  ['ORA-08177', SerializationError],
  ['ORA-00054', LockTimeoutError],
  ['ORA-30006', LockTimeoutError],
  ['ORA-01013', StatementTimeoutError],
  ['NJS-123', StatementTimeoutError],
]);

/** The client's network errors and closed pools; a refused sign-in; a database or listener that is not there. */
const CONNECTION =
  /^(NJS-(5\d\d|00[23]|06[45]|116)|ORA-(00018|00020|010(04|05|17|33|34|35|45)|2800[01]|12[1256]\d\d))$/;
/** Numbers, dates, lengths and XML that the database cannot take. */
const INVALID_VALUE = /^(NJS-115|ORA-(01426|01438|01461|01476|01722|018\d\d|12899|31011|64464))$/;
/** Wraps the violation of a deferred constraint, which the next line names. */
const ROLLED_BACK = /^ORA-02091.*\n/;

/** They only add the values of a row, or a part of a document, to the error before them. */
const QUOTES_VALUES = /^(ORA-(0330[12]|19202)|LPX-\d+)$/;

const codeOf = (entry: string) => /^[A-Z]{3}-\d+/.exec(entry)?.[0];

/** An entry of the error stack, without the values that it quotes. ORA-12899 quotes only the column's name. */
function withoutValues(entry: string): string {
  const code = codeOf(entry) ?? '';
  if (QUOTES_VALUES.test(code)) return '';
  if (!INVALID_VALUE.test(code) || code === 'ORA-12899') return entry;
  return `${code}: ${upToFirstQuote(entry.slice(code.length + 2).replace(/\n.*/s, ''))}`;
}

/** The first entry of the stack says what kind of error it is. The next ones often give its cause, or the trigger's line. */
export function translateOracleError(error: unknown, sql: string | undefined): DatabaseError {
  const stack = messageOf(error)
    .replace(ROLLED_BACK, '')
    .replace(/\nHelp: \S+/g, '')
    .split(/\n(?=[A-Z]{3}-\d+:)/);
  const [first = ''] = stack;
  const message = stack.map(withoutValues).filter(Boolean).join('\n').trimEnd();
  const code = codeOf(first);
  const failure = { sql, nativeCode: code };
  if (code === undefined || CONNECTION.test(code)) {
    return new ConnectionError(`The connection to Oracle failed: ${message}`, failure);
  }
  if (code === 'NJS-040' || code === 'NJS-076') {
    return new PoolTimeoutError(`No connection of the pool came free in time: ${message}`);
  }
  const kind = CONSTRAINTS.get(code);
  if (kind) return new ConstraintViolationError(message, { ...failure, kind, ...namesIn(first, kind) });
  const Class = CLASSES.get(code);
  if (Class) return new Class(message, failure);
  return new DatabaseError(INVALID_VALUE.test(code) ? 'invalid-value' : 'statement-failed', message, failure);
}

/** In every language, the names stand in parentheses: `(SHOP.ONE_NAME)`, or `("SHOP"."CUSTOMER"."NAME")`. */
function namesIn(message: string, kind: ConstraintKind) {
  const names = /\(([^()]*\.[^()]*)\)/.exec(message)?.[1]?.replaceAll('"', '').split('.') ?? [];
  return kind === 'not-null' ? { table: names.at(-2), column: names.at(-1) } : { constraint: names.at(-1) };
}
