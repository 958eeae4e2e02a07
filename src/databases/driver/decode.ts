import type { Row, SqlType, SqlValue } from '../../sql/types.js';
import { plainDecimal } from '../../support/decimal.js';
import type { Database } from '../database.js';
import { DatabaseError } from './errors.js';

/** Gives undefined for a value that is not of its type. */
type Decoder = (value: unknown) => SqlValue | undefined;
export type RowDecoder = (rows: unknown[][]) => Row[];

const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;

const PLAIN_TIMESTAMP = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d*[1-9])?$/;
const TEMPORAL = /^(-?\d{4,}-\d\d-\d\d)?[ T]?(?:(\d\d:\d\d:\d\d)(\.\d+)?)? ?(?:([+-]\d\d)((?::\d\d){0,2}))?( BC)?$/;
const BOOLEANS = new Map<unknown, boolean>([
  ...[true, 't', 'true', 1, '1'].map((value) => [value, true] as const),
  ...[false, 'f', 'false', 0, '0'].map((value) => [value, false] as const),
]);

function number(value: unknown): number | undefined {
  const result = Number(value);
  return Number.isNaN(result) && String(value) !== 'NaN' ? undefined : result;
}

function digits(value: unknown): string | undefined {
  const text = String(value).trim();
  return PLAIN_NUMBER.test(text) ? text : plainDecimal(text);
}

function text(value: unknown): string | undefined {
  return typeof value === 'object' ? undefined : String(value);
}

function bytes(value: unknown): Uint8Array | undefined {
  if (value instanceof Uint8Array) return new Uint8Array(value);
  const isHex = typeof value === 'string' && value.startsWith('\\x');
  return isHex ? new Uint8Array(Buffer.from(value.slice(2), 'hex')) : undefined;
}

/** A column may keep more or less than the mapping asks for, such as a date in a timestamp. */
function temporal(form: (parts: { date: string; time: string; offset: string }) => string): Decoder {
  return (value) => {
    if (typeof value !== 'string') return undefined;
    if (value.endsWith('infinity')) return value;
    const [found, date = '1970-01-01', time = '00:00:00', fraction = '', hours, minutes, era = ''] =
      TEMPORAL.exec(value.trim()) ?? [];
    if (!found) return undefined;
    const offset = hours ? hours + (minutes || ':00') : '';
    return form({ date, time: time + fraction.replace(/\.?0*$/, ''), offset }) + era;
  };
}

const timestamp = temporal(({ date, time }) => `${date} ${time}`);

const DECODERS: Readonly<Record<SqlType, Decoder>> = {
  boolean: (value) => BOOLEANS.get(value),
  smallint: number,
  integer: number,
  real: number,
  double: number,
  bigint: digits,
  decimal: digits,
  char: text,
  text,
  clob: text,
  xml: text,
  other: text,
  uuid: (value) => text(value)?.toLowerCase(),
  date: temporal(({ date }) => date),
  time: temporal(({ time }) => time),
  timestamp: (value) => (typeof value === 'string' && PLAIN_TIMESTAMP.test(value) ? value : timestamp(value)),
  timetz: temporal(({ time, offset }) => time + offset),
  timestamptz: temporal(({ date, time, offset }) => `${date} ${time}${offset}`),
  binary: bytes,
  blob: bytes,
  'large-object': bytes,
};

/** Turns a client library's rows, in place, into the forms that `SqlType` describes. */
export function rowDecoder(types: readonly SqlType[], { client, types: rules }: Database, sql: string): RowDecoder {
  // An offset that the database keeps need not be the JVM's, so the wall clock beside it means nothing alone.
  const decoderOf = (type: SqlType) => DECODERS[type === 'timestamp' && !rules.dropsOffset ? 'timestamptz' : type];
  const steps = types
    .map((type, index) => ({ type, index, decode: decoderOf(type) }))

    .filter(({ decode }) => !client?.givesExactText || (decode !== text && decode !== digits));
  return (rows) => {
    for (const { type, index, decode } of steps) {
      for (const row of rows) {
        const value = row[index];
        const decoded = value === null || value === undefined ? null : decode(value);
        if (decoded === undefined) throw mismatch(index, type, sql);
        row[index] = decoded;
      }
    }
    // Columns beyond those asked for served only to order a distinct result.
    if ((rows[0]?.length ?? 0) > types.length) for (const row of rows) row.length = types.length;
    return rows as Row[];
  };
}

function mismatch(index: number, type: SqlType, sql: string): DatabaseError {
  return new DatabaseError(
    'unexpected-column-type',
    `Column ${index + 1} of the result does not hold the ${type} that the mapping expects. "ormxml verify" compares the mapping with the database.`,
    { sql },
  );
}
