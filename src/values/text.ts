import type { ScalarType } from '../model/index.js';
import { didYouMean } from '../support/diagnostics/suggest.js';
import { RefusedError } from '../support/errors.js';
import { badValue, unreadable, wrongType } from '../support/value-errors.js';
import { FAMILY, mismatch, type Scalar, type ScalarSite } from './scalar.js';

const LONE_SURROGATE = /\p{Surrogate}/u;
const UUID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

function checkedString(value: unknown, label: string): string {
  if (typeof value !== 'string') throw wrongType(label, 'a string', value);
  if (LONE_SURROGATE.test(value)) throw badValue(label, 'the string holds half of a surrogate pair');
  return value;
}

export function stringScalar(site: ScalarSite): Scalar {
  const { label, sqlType, context } = site;
  const family = FAMILY[sqlType];
  if (family !== 'text' && family !== 'digits' && family !== 'number') return mismatch(site);
  const { title, types } = context.database;
  return {
    encode(value) {
      const text = checkedString(value, label);
      if (types.refusesNul && text.includes('\0'))
        throw badValue(label, `${title} text cannot hold the character U+0000`);
      if (family === 'text') return text;
      if (!text.trim() || !Number.isFinite(Number(text))) throw badValue(label, `its ${sqlType} column takes digits`);
      return family === 'number' ? Number(text) : text;
    },
    decode: sqlType === 'uuid' && types.upperCaseUuids ? (stored) => String(stored).toUpperCase() : String,
  };
}

const BOUND_AS_NUMBER = /INT|NUMERIC|DECIMAL/;

/** A `char` that the provider binds as a number is kept as its code unit, even in a text column. */
export function charScalar(site: ScalarSite): Scalar {
  const { label } = site;
  const family = FAMILY[site.sqlType];
  if (family !== 'text' && family !== 'digits' && family !== 'number') return mismatch(site);
  const text = stringScalar(site);
  const asText = family === 'text' && !BOUND_AS_NUMBER.test(site.jdbcType ?? '');
  return {
    encode(value) {
      if (typeof value !== 'string') throw wrongType(label, 'a string of one character', value);
      if (value.length !== 1) throw badValue(label, 'a char is exactly one UTF-16 code unit');
      if (asText) return text.encode(value);
      return family === 'number' ? value.charCodeAt(0) : String(value.charCodeAt(0));
    },
    decode(stored) {
      if (asText) return String(stored).charAt(0) || '\0';
      const code = String(stored).trim() === '' ? Number.NaN : Number(stored);
      if (Number.isInteger(code) && code >= 0 && code <= 0xffff) return String.fromCharCode(code);
      throw unreadable(label, "the column holds no character's code, which is how the provider stores a char");
    },
  };
}

export function enumScalar(site: ScalarSite, type: Extract<ScalarType, { kind: 'enum' }>): Scalar {
  const { label } = site;
  const { constants, java, storage } = type;
  const family = FAMILY[site.sqlType];
  if (family !== 'text' && family !== 'digits' && family !== 'number') return mismatch(site);
  const ordinalForm = family === 'number' ? Number : String;
  if (!constants) return storage === 'string' ? stringScalar(site) : unnamedOrdinal(label, java, ordinalForm);

  const ordinals = new Map(constants.map((constant, ordinal) => [constant, ordinal]));
  return {
    encode(value) {
      if (typeof value !== 'string') throw wrongType(label, `the name of a constant of ${java}`, value);
      const ordinal = ordinals.get(value);
      if (ordinal === undefined) {
        const hint = didYouMean(value, constants)?.slice(0, -1) ?? `It has ${constants.join(', ')}`;
        throw badValue(label, `${java} has no such constant. ${hint}`);
      }
      return storage === 'string' ? value : ordinalForm(ordinal);
    },
    decode(stored) {
      const ordinal = storage === 'string' ? ordinals.get(String(stored).trimEnd()) : Number(stored);
      const constant = ordinal === undefined ? undefined : constants[ordinal];
      if (constant === undefined) throw unreadable(label, `the column holds a value that is no constant of ${java}`);
      return constant;
    },
  };
}

/** With the enum's class missing there are no names to give, so the ordinal stands for itself. */
function unnamedOrdinal(label: string, java: string, form: (ordinal: number) => string | number): Scalar {
  return {
    encode(value) {
      if (typeof value === 'number' && Number.isInteger(value) && value >= 0) return form(value);
      throw wrongType(label, `an ordinal, as no path supplies the constants of ${java}`, value);
    },
    decode: Number,
  };
}

export function uuidScalar(site: ScalarSite): Scalar {
  const { label } = site;
  const family = FAMILY[site.sqlType];
  if (family !== 'text' && family !== 'binary') return mismatch(site);
  return {
    encode(value) {
      if (typeof value !== 'string') throw wrongType(label, 'a UUID as a string', value);
      if (!UUID.test(value)) throw badValue(label, 'it is not a UUID');
      return family === 'text' ? value.toLowerCase() : Buffer.from(value.replaceAll('-', ''), 'hex');
    },
    decode(stored) {
      const text =
        stored instanceof Uint8Array
          ? Buffer.from(stored)
              .toString('hex')
              .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
          : String(stored).trimEnd();
      if (!UUID.test(text)) throw unreadable(label, 'the column does not hold a UUID');
      return text.toLowerCase();
    },
  };
}

/** `nl_BE`, as `Locale.toString` gives it. OpenJPA always stores all three parts: `nl_BE_`. */
export function localeScalar(site: ScalarSite): Scalar {
  if (FAMILY[site.sqlType] !== 'text') return mismatch(site);
  return {
    encode(value) {
      const [language = '', country = '', ...variant] = checkedString(value, site.label).split(/[-_]/);
      return `${language.toLowerCase()}_${country.toUpperCase()}_${variant.join('_')}`;
    },
    decode: (stored) => (String(stored).split('_').length < 3 ? null : String(stored).replace(/_*\s*$/, '')),
  };
}

/** Both directions copy, so that an edit in place never reaches the snapshot that it is compared with. */
export function bytesScalar(site: ScalarSite): Scalar {
  if (FAMILY[site.sqlType] !== 'binary') return mismatch(site);
  return {
    encode(value) {
      if (!(value instanceof Uint8Array)) throw wrongType(site.label, 'a Uint8Array', value);
      return new Uint8Array(value);
    },
    decode: (stored) => new Uint8Array(stored as Uint8Array),
  };
}

export function xmlScalar(site: ScalarSite): Scalar {
  const { label, type, context } = site;
  if (FAMILY[site.sqlType] !== 'text') return mismatch(site);
  const binding = () => {
    const found = context.xml.get(type.java);
    if (found) return found;
    throw new RefusedError(
      'no-xml-binding',
      `${label} is an XML column, and no path supplies ${type.java} or its XSD.`,
    );
  };
  return {
    encode: (value) => binding().marshal(value, label),
    decode: (stored) => binding().unmarshal(String(stored), label),
  };
}
