import { fail } from '../error.js';
import type { TokenCursor } from './cursor.js';
import type { Token } from './lexer.js';
import type { JpqlParameter, Literal, NumberType } from './tree.js';

const SUFFIXES = new Map<string, NumberType>([
  ['l', 'long'],
  ['f', 'float'],
  ['d', 'double'],
  ['bi', 'big-integer'],
  ['bd', 'big-decimal'],
]);

const DATE = String.raw`(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)`;
const TIME = String.raw`(?<hour>\d\d?):(?<minute>\d\d?):(?<second>\d\d?)(?<fraction>\.\d{1,9})?`;
const TEMPORAL_FORMS = {
  d: { type: 'date', pattern: new RegExp(`^${DATE}$`), example: "{d '2024-01-31'}" },
  t: { type: 'time', pattern: new RegExp(`^${TIME}$`), example: "{t '23:59:00'}" },
  ts: { type: 'timestamp', pattern: new RegExp(`^${DATE} +${TIME}$`), example: "{ts '2024-01-31 23:59:00.5'}" },
} as const;

export function numberLiteral(token: Token, sign: '' | '-', at = token.at): Literal {
  const suffix = /b?[a-z]?$/i.exec(token.text.slice(-2))?.[0] ?? '';
  const digits = sign + token.text.slice(0, token.text.length - suffix.length);
  const whole = /^-?\d+$/.test(digits);
  // As in SQL, a fraction with no exponent is exact.
  const inferred = whole ? narrowestInteger(digits) : /e/i.test(digits) ? 'double' : 'big-decimal';
  const type = SUFFIXES.get(suffix.toLowerCase()) ?? inferred;
  if (!whole && (type === 'long' || type === 'big-integer')) {
    fail('jpql-syntax', token, `The suffix ${suffix} is for whole numbers.`);
  }
  if (!Number.isFinite(Number(digits))) fail('jpql-syntax', token, 'This number is too large.');
  return { kind: 'number', digits, type, at };
}

function narrowestInteger(digits: string): NumberType {
  if (digits.length > 40) return 'big-integer';
  const value = BigInt(digits);
  if (BigInt.asIntN(32, value) === value) return 'int';
  return BigInt.asIntN(64, value) === value ? 'long' : 'big-integer';
}

/** JDBC's escapes: `{d '…'}`, `{t '…'}` and `{ts '…'}`. */
export function temporalLiteral(cursor: TokenCursor): Literal {
  const { at } = cursor.next();
  const form = cursor.acceptOneOf(['d', 't', 'ts']) ?? cursor.unexpected('d, t or ts');
  const { type, pattern, example } = TEMPORAL_FORMS[form];
  if (cursor.peek().kind !== 'string') cursor.unexpected(`a ${type} in quotes`, `Write it as ${example}.`);
  const token = cursor.next();
  const fields = pattern.exec(token.text.trim())?.groups;
  const value = fields && normalized(fields);
  if (!value) fail('jpql-syntax', token, `This is not a valid ${type}.`, `Write it as ${example}.`);
  cursor.expect('}');
  return { kind: 'temporal', type, value, at };
}

function normalized({ year, month, day, hour, minute, second, fraction = '' }: Record<string, string | undefined>) {
  const two = (field = '') => field.padStart(2, '0');
  const date = year && `${year}-${two(month)}-${two(day)}`;
  const time = hour && `${two(hour)}:${two(minute)}:${two(second)}`;
  const iso = `${date ?? '1970-01-01'}T${time ?? '00:00:00'}.000Z`;
  if (new Date(iso).toJSON() !== iso) return undefined;
  return [date, time && time + fraction].filter(Boolean).join(' ');
}

export function parameter(cursor: TokenCursor): JpqlParameter {
  const token = cursor.next();
  const key = token.kind === 'named' ? token.text : Number(token.text);
  if (typeof key === 'number' && (key < 1 || !Number.isSafeInteger(key))) {
    fail('jpql-syntax', token, 'Positional parameters are numbered from 1.');
  }
  const [first = key] = cursor.parameters.keys();
  if (typeof first !== typeof key) fail('jpql-syntax', token, 'A query cannot mix named and positional parameters.');
  const node: JpqlParameter = { kind: 'parameter', key, at: token.at };
  if (!cursor.parameters.has(key)) cursor.parameters.set(key, node);
  return node;
}

export function parameterName(key: JpqlParameter['key']): string {
  return typeof key === 'number' ? `?${key}` : `:${key}`;
}
