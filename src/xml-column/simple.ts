// Simple values to text and back. Each conversion gives nothing for what does not fit; the caller knows where it stood.

import type { XmlIntegerKind, XmlName, XmlSimpleType, XmlValueOptions, XmlValueType } from '../model/xml-binding.js';
import { plainDecimal } from '../support/decimal.js';
import { javaFloatText } from '../support/float-text.js';
import { calendarExample, isCalendarText } from './calendar.js';
import { parseDate, printDate } from './dates.js';
import { nameText, parseNameText } from './names.js';
import { isXmlText } from './tree.js';
import { isSimple } from './types.js';

export interface PrintContext extends XmlValueOptions {
  prefixed(name: XmlName): string | undefined;
}

export interface ParseContext extends XmlValueOptions {
  resolved(written: string): XmlName | undefined;
}

interface Conversion {
  /** Completes "takes …". */
  readonly expected: string;
  print(value: unknown, context: PrintContext): string | undefined;
  parse(text: string, context: ParseContext): unknown;
}

const BOOLEANS = new Map(Object.entries({ true: true, false: false, 1: true, 0: false }));
const SPECIAL_FLOATS = new Map(Object.entries({ NaN: Number.NaN, INF: 1 / 0, '-INF': -1 / 0 }));
const FLOAT = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;
const DURATION = /^-?P(?=.)(\d+Y)?(\d+M)?(\d+D)?(T(?=.)(\d+H)?(\d+M)?(\d+(\.\d+)?S)?)?$/;

function patterned(expected: string, pattern: Pick<RegExp, 'test'>): Conversion {
  const check = (value: unknown) => (typeof value === 'string' && pattern.test(value) ? value : undefined);
  return { expected, print: check, parse: check };
}

function integer(kind: XmlIntegerKind, bits?: number): Conversion {
  const isBig = kind === 'long' || kind === 'big-integer';
  const fitting = (value: bigint) => (bits === undefined || BigInt.asIntN(bits, value) === value ? value : undefined);
  return {
    expected: `${isBig ? 'a bigint' : 'a whole number'}${bits ? ` of ${bits} bits` : ''}`,
    print: (value) =>
      typeof value === 'bigint' || (typeof value === 'number' && Number.isSafeInteger(value))
        ? fitting(BigInt(value))?.toString()
        : undefined,
    parse(text) {
      const value = /^[+-]?\d+$/.test(text) ? fitting(BigInt(text)) : undefined;
      return isBig || value === undefined ? value : Number(value);
    },
  };
}

function floating(single: boolean): Conversion {
  return {
    expected: single ? 'a number that fits a float' : 'a number',
    print: (value) =>
      typeof value === 'number' && (!single || Number.isFinite(Math.fround(value)) === Number.isFinite(value))
        ? javaFloatText(single ? Math.fround(value) : value, single).replace('Infinity', 'INF')
        : undefined,
    parse(text) {
      if (!FLOAT.test(text)) return SPECIAL_FLOATS.get(text);
      return single ? Number(javaFloatText(Math.fround(Number(text)), true)) : Number(text);
    },
  };
}

function bytes(encoding: 'base64' | 'hex', pattern: RegExp): Conversion {
  const cased = (text: string) => (encoding === 'hex' ? text.toUpperCase() : text);
  return {
    expected: 'a Uint8Array',
    print: (value) => (value instanceof Uint8Array ? cased(Buffer.from(value).toString(encoding)) : undefined),
    parse: (text) => (pattern.test(text) ? new Uint8Array(Buffer.from(text, encoding)) : undefined),
  };
}

function date(withTime: boolean): Conversion {
  return {
    expected: 'a Date in the years 1 to 9999',
    print: (value, { timeZone }) => (value instanceof Date ? printDate(value, withTime, timeZone) : undefined),
    parse: (text, { timeZone }) => parseDate(text, timeZone),
  };
}

const CONVERSIONS: Readonly<Record<Exclude<XmlSimpleType['kind'], 'enum' | 'list' | 'calendar'>, Conversion>> = {
  string: {
    expected: 'a string of characters that XML can hold',
    print: (value) => (typeof value === 'string' && isXmlText(value) ? value : undefined),
    parse: (text) => text,
  },
  boolean: {
    expected: 'a boolean',
    print: (value) => (typeof value === 'boolean' ? String(value) : undefined),
    parse: (text) => BOOLEANS.get(text),
  },
  char: {
    expected: 'a string of one character',
    print: (value) => (typeof value === 'string' && value.length === 1 ? String(value.charCodeAt(0)) : undefined),
    parse: (text) => (/^\d+$/.test(text) && Number(text) <= 0xffff ? String.fromCharCode(Number(text)) : undefined),
  },
  byte: integer('byte', 8),
  short: integer('short', 16),
  int: integer('int', 32),
  long: integer('long', 64),
  'big-integer': integer('big-integer'),
  'big-decimal': {
    expected: 'a decimal number in a string',
    print: (value) => (['string', 'number', 'bigint'].includes(typeof value) ? plainDecimal(String(value)) : undefined),
    parse: plainDecimal,
  },
  float: floating(true),
  double: floating(false),
  base64: bytes('base64', /^[\w+/=\s]*$/),
  hex: bytes('hex', /^([\da-f]{2})*$/i),
  'date-time': date(true),
  date: date(false),
  duration: patterned('a duration in a string, such as P1DT2H', DURATION),
  uuid: patterned('a UUID in a string', /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i),
  qname: {
    expected: 'a qualified name in a string, such as {urn:shop}item',
    print(value, context) {
      const name = typeof value === 'string' && isXmlText(value) ? parseNameText(value) : undefined;
      return name && context.prefixed(name);
    },
    parse(text, context) {
      const name = context.resolved(text);
      return name && nameText(name);
    },
  },
};

/** Java reads what is not a URI as null. */
const URI = patterned('a URI in a string', {
  test: (text) => isXmlText(text) && !/[\s"<>\\^`{|}]|%(?![\da-f]{2})/i.test(text),
});

function conversionOf(type: Exclude<XmlSimpleType, { kind: 'enum' | 'list' }>): Conversion {
  if (type.kind === 'string' && type.uri) return URI;
  if (type.kind !== 'calendar') return CONVERSIONS[type.kind];
  const expected = `an XML ${type.form ?? 'date or time'} in a string, such as ${calendarExample(type.form)}`;
  return patterned(expected, { test: (text) => isCalendarText(text, type.form) });
}

export function expectedFor(type: XmlSimpleType): string {
  if (type.kind === 'list') return `an array, each item being ${expectedFor(type.item)}, without white space`;
  return type.kind === 'enum'
    ? `one of ${type.constants.map(({ name }) => name).join(', ')}`
    : conversionOf(type).expected;
}

export function printSimple(type: XmlSimpleType, value: unknown, context: PrintContext): string | undefined {
  if (type.kind === 'enum') return type.constants.find(({ name }) => name === value)?.text;
  if (type.kind !== 'list') return conversionOf(type).print(value, context);
  const items = Array.isArray(value) ? Array.from(value, (item) => printSimple(type.item, item, context)) : undefined;
  return items?.every((item) => item && !/[ \t\n\r]/.test(item)) ? items.join(' ') : undefined;
}

export function parseSimple(type: XmlSimpleType, text: string, context: ParseContext): unknown {
  if (type.kind === 'string' && !type.uri) {
    if (type.whiteSpace === 'collapse') return wordsOf(text).join(' ');
    return type.whiteSpace ? text.replace(/[\t\n\r]/g, ' ') : text;
  }
  if (type.kind === 'enum') {
    const { constants } = type;
    return (constants.find((each) => each.text === text) ?? constants.find((each) => each.text === text.trim()))?.name;
  }
  if (type.kind !== 'list') return conversionOf(type).parse(text.trim(), context);
  const items = wordsOf(text).map((item) => parseSimple(type.item, item, context));
  return items.includes(undefined) ? undefined : items;
}

function wordsOf(text: string): string[] {
  return text.match(/[^ \t\n\r]+/g) ?? [];
}

/** Whether a choice would take this element for the value. */
export function fits(type: XmlValueType, value: unknown): boolean {
  return isSimple(type) && printSimple(type, value, { prefixed: nameText }) !== undefined;
}

/** What a Java field of a primitive type holds before it is set. */
export function zeroOf(type: XmlValueType | undefined): unknown {
  if (type?.kind === 'boolean') return false;
  if (type?.kind === 'char') return '\0';
  return type?.kind === 'long' ? 0n : 0;
}
