import { plainDecimal } from '../support/decimal.js';
import { badValue, unreadable, wrongType } from '../support/value-errors.js';
import { FAMILY, mismatch, type Scalar, type ScalarSite, type Stored } from './scalar.js';

const WHOLE = /^\s*([+-]?\d+)(?:\.0*)?\s*$/;

const holdsNumbers = ({ sqlType }: ScalarSite) =>
  FAMILY[sqlType] !== 'temporal' && FAMILY[sqlType] !== 'binary' && sqlType !== 'boolean';

/** The value of up to 15 plain digits, which a double holds exactly, or else NaN. `BigInt` parses text far slower. */
function shortWhole(text: string): number {
  let value = text.length > 0 && text.length <= 15 ? 0 : Number.NaN;
  for (let index = 0; index < text.length && value >= 0; index++) {
    const digit = text.charCodeAt(index) - 48;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : Number.NaN;
  }
  return value;
}

function storedWhole(stored: Stored, label: string): bigint {
  const short = typeof stored === 'string' ? shortWhole(stored) : Number.NaN;
  if (short >= 0) return BigInt(short);
  const digits = (WHOLE.exec(String(stored)) ?? WHOLE.exec(plainDecimal(String(stored)) ?? ''))?.[1];
  if (digits === undefined) throw unreadable(label, 'the column holds something other than a whole number');
  return BigInt(digits);
}

/** `byte`, `short` and `int`. */
export function integerScalar(site: ScalarSite, bits: 8 | 16 | 32): Scalar {
  if (!holdsNumbers(site)) return mismatch(site);
  const { label, type } = site;
  const limit = 2 ** (bits - 1);
  const wraps = bits === 8 && site.context.database.types.unsignedTinyint;
  const asNumber = FAMILY[site.sqlType] === 'number';
  return {
    encode(value) {
      const number = typeof value === 'bigint' ? Number(value) : value;
      if (typeof number !== 'number') throw wrongType(label, 'a number', value);
      if (!Number.isInteger(number) || number < -limit || number >= limit) {
        throw badValue(label, `a ${type.java} is a whole number from ${-limit} to ${limit - 1}`);
      }
      if (wraps && number < 0) return number + 256;
      return asNumber ? number + 0 : String(number);
    },
    decode(stored) {
      const number = Number.isInteger(stored) ? (stored as number) : Number(storedWhole(stored, label));
      if (number >= -limit && number < limit) return number;

      if (wraps && number > 0 && number < 256) return number - 256;
      throw unreadable(label, `the column holds a number that is too large for a ${type.java}`);
    },
  };
}

/** `long` and `BigInteger`. */
export function bigintScalar(site: ScalarSite): Scalar {
  if (!holdsNumbers(site)) return mismatch(site);
  const { label, sqlType } = site;
  const isLong = site.type.kind === 'long';
  // A computed value, such as a sum, has no column, and may be as large as it comes.
  const mayOverflow = isLong && site.jdbcType !== undefined && sqlType !== 'bigint';
  const asNumber = FAMILY[sqlType] === 'number';
  return {
    encode(value) {
      if (typeof value === 'number') {
        if (!Number.isSafeInteger(value)) throw badValue(label, 'the number is not a safe integer; pass a bigint');
      } else if (typeof value !== 'bigint') {
        throw wrongType(label, 'a bigint or a safe integer', value);
      } else if (isLong && BigInt.asIntN(64, value) !== value) {
        throw badValue(label, 'the value does not fit in 64 bits');
      }
      const number = Number(value);
      if (Number.isSafeInteger(number)) return asNumber ? number : String(number);
      if (asNumber) throw badValue(label, `its ${sqlType} column would lose digits`);
      return String(value);
    },
    decode: mayOverflow
      ? (stored) => {
          const value = storedWhole(stored, label);
          if (BigInt.asIntN(64, value) === value) return value;
          throw unreadable(label, `the column holds a number that is too large for a ${site.type.java}`);
        }
      : (stored) => storedWhole(stored, label),
  };
}

/** The shortest decimal that reads back as the same 32-bit float, which is how Java prints one. */
function shortestFloat(value: number): number {
  const float = Math.fround(value);
  for (let digits = 1; digits <= 9 && Number.isFinite(float); digits++) {
    const candidate = Number(float.toPrecision(digits));
    if (Math.fround(candidate) === float) return float === 0 ? float : candidate;
  }
  return float;
}

/** `float` and `double`. */
export function floatingScalar(site: ScalarSite): Scalar {
  if (!holdsNumbers(site)) return mismatch(site);
  const { label, sqlType } = site;
  const isFloat = site.type.kind === 'float';
  const asNumber = FAMILY[sqlType] === 'number';
  return {
    encode(value) {
      if (typeof value !== 'number') throw wrongType(label, 'a number', value);
      const number = isFloat ? shortestFloat(value) : value;
      if (Number.isFinite(value) && !Number.isFinite(number)) throw badValue(label, 'it is too large for a float');
      if (asNumber) return number;
      const text = plainDecimal(String(number));
      if (text === undefined) throw badValue(label, `a ${sqlType} column holds neither NaN nor infinity`);
      return text;
    },
    decode(stored) {
      const number = Number(stored);
      if (Number.isNaN(number) && String(stored) !== 'NaN')
        throw unreadable(label, 'the column does not hold a number');
      return isFloat ? shortestFloat(number) : number;
    },
  };
}

/** `BigDecimal` and `Number`. */
export function decimalScalar(site: ScalarSite): Scalar {
  if (!holdsNumbers(site)) return mismatch(site);
  const { label, sqlType } = site;
  const asNumber = FAMILY[sqlType] === 'number';
  return {
    encode(value) {
      if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint') {
        throw wrongType(label, "a decimal string such as '12.50'", value);
      }
      const text = plainDecimal(String(value));
      if (text === undefined) throw badValue(label, "it is not a decimal number such as '12.50'");
      return asNumber ? Number(text) : text;
    },
    decode(stored) {
      const text = plainDecimal(String(stored).trim());
      if (text === undefined) throw unreadable(label, 'the column does not hold a decimal number');
      return text;
    },
  };
}

export function booleanScalar(site: ScalarSite): Scalar {
  const { label, sqlType } = site;
  const family = FAMILY[sqlType];
  if (family === 'temporal' || family === 'binary') return mismatch(site);
  const [yes, no] = site.context.storage.booleans;
  const form = (truth: boolean, setting: string | number): Stored => {
    if (family === 'boolean') return truth;
    if (family === 'text') return String(setting);
    const number = typeof setting === 'number' ? setting : Number(truth);
    return family === 'number' ? number : String(number);
  };
  const [storedTrue, storedFalse] = [form(true, yes), form(false, no)];
  return {
    encode(value) {
      if (typeof value !== 'boolean') throw wrongType(label, 'a boolean', value);
      return value ? storedTrue : storedFalse;
    },
    decode(stored) {
      if (typeof stored === 'boolean') return stored;
      if (family === 'text' && typeof yes === 'string') return String(stored).trimEnd() === yes;
      return storedWhole(stored, label) !== 0n;
    },
  };
}
