import type { Column, ScalarType } from '../../model/index.js';
import { sqlTypeOf } from '../../sql/column-type.js';
import type { SqlDatabase, TypeRules } from '../../sql/database.js';
import type { SqlType } from '../../sql/types.js';
import type { TimeZone } from '../../values/time-zone.js';
import type { Datum } from './plan.js';
import { NoSampleError } from './sample-model.js';

/** What a column has room for. */
export interface Room {
  readonly sqlType: SqlType;
  /** Characters, bytes, or digits in all; undefined if there is no limit. */
  readonly size?: number;
  readonly scale?: number;
  readonly zone: TimeZone;
  readonly types: TypeRules;
}

/** OpenJPA makes a NUMERIC with no precision, which on some databases has no fraction. */
export function roundsToWhole({ sqlType }: Column, { types }: SqlDatabase): boolean {
  return types.bareDecimalDigits !== undefined && /^(numeric|decimal)$/i.test(sqlType.trim());
}

export function roomOf(column: Column, database: SqlDatabase, zone: TimeZone): Room {
  const { types } = database;
  const sqlType = sqlTypeOf(column, database);
  if (roundsToWhole(column, database)) return { sqlType, size: types.bareDecimalDigits, scale: 0, zone, types };
  const [, size, scale] = /^[\w ]+\(\s*(\d+)(?:\s*,\s*(\d+))?/.exec(column.sqlType) ?? [];
  if (size === undefined) {
    return sqlType === 'char'
      ? { sqlType, size: 1, zone, types }
      : { sqlType, scale: column.scale || undefined, zone, types };
  }
  return { sqlType, size: Number(size), scale: Number(scale ?? 0), zone, types };
}

const JAVA_BITS = new Map([
  ['byte', 8n],
  ['short', 16n],
  ['int', 32n],
  ['long', 64n],
]);
const COLUMN_BITS = new Map([
  ['smallint', 16n],
  ['integer', 32n],
  ['bigint', 64n],
  ['real', 24n],
  ['double', 53n],
]);
const LOCALES = ['nl_BE', 'en_US', 'ja_JP', 'fr', 'pt_BR', 'de_CH', 'es'];
/** Stand for the constants of an enum that no path supplies. */
export const MADE_UP_CONSTANTS = ['A', 'B', 'C'];
const HOLDS_ANY_OBJECT = new Set(['java.lang.Object', 'java.io.Serializable']);
const DAY = 86_400_000;

/** The largest whole number that both the Java type and the column hold. */
export function largestWhole(kind: string, { sqlType, size, scale = 0 }: Room): bigint {
  const limits = [JAVA_BITS.get(kind), COLUMN_BITS.get(sqlType)].flatMap((bits) =>
    bits ? [2n ** (bits - 1n) - 1n] : [],
  );
  const digits = size === undefined || COLUMN_BITS.has(sqlType) ? 30 : size - scale;
  return [...limits, 10n ** BigInt(digits) - 1n].reduce((least, limit) => (limit < least ? limit : least));
}

export function whole(kind: string, value: bigint): Datum {
  return kind === 'long' || kind === 'big-integer' ? String(value) : Number(value);
}

/** The digits after the point that a decimal is given. */
export function scaleOf({ sqlType, scale }: Room): number {
  return sqlType === 'decimal' ? (scale ?? 2) : Number(sqlType === 'double' || sqlType === 'real');
}

/** A time of the JVM's wall clock, as the type's datum, cut to what the column keeps. */
export function temporal(kind: string, wallClock: number, { sqlType, zone }: Room): Datum {
  const timeOfDay = ((wallClock % DAY) + DAY) % DAY;
  const seconds = timeOfDay - (timeOfDay % 1000);
  const kept = sqlType === 'date' ? wallClock - timeOfDay : sqlType === 'time' ? seconds : wallClock;
  if (kind === 'date' || kind === 'instant') return new Date(zone.instantOf(kept)).toISOString();
  const [date, time = ''] = new Date(wallClock)
    .toISOString()
    .replace(/(\.000)?Z$/, '')
    .split('T');
  if (kind === 'local-date') return date ?? null;
  const offset = kind.startsWith('offset') ? '+02:00' : '';
  return kind.endsWith('date-time') ? `${date}T${time}${offset}` : `${time.slice(0, 8)}${offset}`;
}

/** A `String` as `ObjectOutputStream` writes it. */
function serializedString(text: string): string {
  return `aced000574${text.length.toString(16).padStart(4, '0')}${Buffer.from(text).toString('hex')}`;
}

function text(n: number, hint: string, { sqlType, size = 24 }: Room): string {
  if (sqlType === 'xml') return `<value>${n}</value>`;
  if (!['text', 'char', 'clob', 'other'].includes(sqlType)) return String(n % 100);
  const full = `${hint.replace(/\W/g, '').slice(0, 8)}-${n}`;
  const fitting = full.length <= size ? full : n.toString(36).slice(-size);
  return sqlType === 'char' ? fitting.padEnd(size, 'x') : fitting;
}

function pick<T>(choices: readonly T[], n: number): T | null {
  return choices[n % choices.length] ?? null;
}

/** The `n`th everyday value of a type. Consecutive ones differ for as long as the type and the column allow. */
export function everydayValue(type: ScalarType, n: number, room: Room, hint: string): Datum {
  const { kind } = type;
  const counted = () => (BigInt(n) % (largestWhole(kind, room) || 1n)) + 1n;
  switch (kind) {
    case 'boolean':
      return n % 2 === 0;
    case 'byte':
    case 'short':
    case 'int':
    case 'long':
    case 'big-integer':
      return whole(kind, counted());
    case 'float':
    case 'double':
      return Number(counted()) + (scaleOf(room) > 0 ? 0.5 : 0);
    case 'big-decimal':
    case 'number': {
      const scale = scaleOf(room);
      const integer = largestWhole(kind, room) === 0n ? 0n : counted();
      return scale === 0 ? String(integer) : `${integer}.${`${n % 10}5`.slice(-scale).padEnd(scale, '5')}`;
    }
    case 'char':
      return String.fromCharCode(97 + (n % 26));
    case 'string':
    case 'chars':
    case 'xml':
      return text(n, hint, room);
    case 'enum':
      return type.constants || type.storage === 'string' ? pick(type.constants ?? MADE_UP_CONSTANTS, n) : n % 2;
    case 'uuid':
      return `00000000-0000-4000-8000-${n.toString(16).padStart(12, '0')}`;
    case 'locale':
      return pick(LOCALES, n);
    case 'bytes':
      return Buffer.from([n % 256, 0, 255, (n >> 8) % 256].slice(0, room.size)).toString('hex');
    case 'serialized':
      if (HOLDS_ANY_OBJECT.has(type.java)) return serializedString(`${n}`);
      throw new NoSampleError(`only Java can make a serialized ${type.java}`);
    default:
      // Daytime, so that no zone skips the hour, and years away from any clock value.
      return temporal(kind, Date.UTC(2003, 0, 1 + (n % 5000), 8 + (n % 9), n % 60, 1 + (n % 58)), room);
  }
}
