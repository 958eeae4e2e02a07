import type { ScalarType } from '../model/index.js';
import type { SqlType, SqlValue } from '../sql/types.js';
import { wrongType } from '../support/value-errors.js';
import { bigintScalar, booleanScalar, decimalScalar, floatingScalar, integerScalar } from './numbers.js';
import type { Scalar, ScalarSite } from './scalar.js';
import { dateScalar, isoScalar } from './temporal.js';
import { bytesScalar, charScalar, enumScalar, localeScalar, stringScalar, uuidScalar, xmlScalar } from './text.js';

/** Converts between an attribute's JavaScript value and its column's value. */
export interface Codec {
  readonly sqlType: SqlType;
  /** What Java puts in a new object's field: zero or false for a primitive, else null. */
  readonly initial: unknown;
  /** The value is an object that can be edited in place, so that it may have changed while still `===`. */
  readonly mutable: boolean;
  /** Set if a twin that it needs is missing. The attribute can then be neither read nor written. */
  readonly missingTwin?: string;
  /** Throws a ValueError for a value that does not fit. Undefined counts as null. */
  encode(value: unknown): SqlValue;
  decode(stored: SqlValue): unknown;
  /** Whether the value is still what `stored` reads as, so that writing it would tell Java nothing new. */
  matches(value: unknown, stored: SqlValue): boolean;
}

export function sameStored(a: SqlValue, b: SqlValue): boolean {
  if (a instanceof Uint8Array && b instanceof Uint8Array) return Buffer.compare(a, b) === 0;
  return a === b || Object.is(a, b);
}

function scalarFor(site: ScalarSite): Scalar {
  const { type } = site;
  switch (type.kind) {
    case 'boolean':
      return booleanScalar(site);
    case 'byte':
      return integerScalar(site, 8);
    case 'short':
      return integerScalar(site, 16);
    case 'int':
      return integerScalar(site, 32);
    case 'long':
    case 'big-integer':
      return bigintScalar(site);
    case 'float':
    case 'double':
      return floatingScalar(site);
    case 'big-decimal':
    case 'number':
      return decimalScalar(site);
    case 'char':
      return charScalar(site);
    case 'string':
    case 'chars':
      return stringScalar(site);
    case 'enum':
      return enumScalar(site, type);
    case 'uuid':
      return uuidScalar(site);
    case 'locale':
      return localeScalar(site);
    case 'date':
    case 'instant':
      return dateScalar(site);
    case 'local-date':
    case 'local-time':
    case 'local-date-time':
    case 'offset-time':
    case 'offset-date-time':
      return isoScalar(site, type.kind);
    case 'bytes':
    case 'serialized':
      return bytesScalar(site);
    case 'xml':
      return xmlScalar(site);
  }
}

const MUTABLE: ReadonlySet<ScalarType['kind']> = new Set(['date', 'instant', 'bytes', 'serialized', 'xml']);

export function initialValue(type: ScalarType): unknown {
  if (!('primitive' in type && type.primitive)) return null;
  if (type.kind === 'boolean') return false;
  if (type.kind === 'char') return '\0';
  return type.kind === 'long' ? 0n : 0;
}

/** A codec for a value of a known Java type with no conversion, such as a query's parameter or result. */
export function scalarCodec(site: ScalarSite): Codec {
  const { encode: encodePresent, decode: decodePresent } = scalarFor(site);
  const initial = initialValue(site.type);
  const encode = (value: unknown): SqlValue => {
    if (value !== null && value !== undefined) return encodePresent(value);
    if (initial !== null) throw wrongType(site.label, `a value, being a Java ${site.type.java}`, value);
    return null;
  };
  // JDBC reads NULL into a primitive as zero.
  const decode = (stored: SqlValue) => (stored === null ? initial : decodePresent(stored));
  return {
    sqlType: site.sqlType,
    initial,
    mutable: MUTABLE.has(site.type.kind),
    encode,
    decode,
    matches(value, stored) {
      const read = decode(stored);
      if (read instanceof Date && value instanceof Date && read.getTime() === value.getTime()) return true;
      return value === read || sameStored(encode(value), encode(read));
    },
  };
}
