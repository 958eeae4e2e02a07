import { javaFloatText } from '../../support/float-text.js';
import { divisor, doubleToInt, doubleToLong, longToFloat, longToInt, toLong } from './arithmetic.js';
import { trim } from './strings.js';
import { beyond, compare, fail, forEach, type MethodTable, same } from './table.js';

export function notANumber(text: string | null): never {
  if (text !== null && /(?![0-9])\p{Nd}/u.test(text)) beyond('digits other than 0 to 9');
  return fail('NumberFormatException');
}

export function parseWhole(text: string | null, bits?: number): bigint {
  const value = text !== null && /^[+-]?\d+$/.test(text) ? BigInt(text) : notANumber(text);
  return bits === undefined || BigInt.asIntN(bits, value) === value ? value : notANumber(null);
}

function parseFloating(written: string): number {
  const text = trim(written);
  if (/^[+-]?0x/i.test(text)) beyond('a hexadecimal fraction');
  const valid = /^[+-]?(NaN|Infinity|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?[fFdD]?)$/.test(text);
  return valid ? Number.parseFloat(text) : fail('NumberFormatException');
}

/** NaN is the greatest and equal to itself, and -0.0 is less than 0.0. */
function compareFloating(a: number, b: number): number {
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  return compare(a, b) || compare(1 / a, 1 / b);
}

export function exact(value: bigint, bits: number): bigint {
  return BigInt.asIntN(bits, value) === value ? value : fail('ArithmeticException');
}

export function floorMod(a: bigint, b: bigint): bigint {
  return ((a % divisor(b)) + b) % b;
}

export function floorDiv(a: bigint, b: bigint): bigint {
  return (a - floorMod(a, b)) / b;
}

const WHOLE = [
  { box: 'Byte', type: 'byte', parse: 'parseByte', bits: 8 },
  { box: 'Short', type: 'short', parse: 'parseShort', bits: 16 },
  { box: 'Integer', type: 'int', parse: 'parseInt', bits: 32 },
  { box: 'Long', type: 'long', parse: 'parseLong', bits: 64 },
];

type Whole = number | bigint;

function wholeMethods({ box, type, parse, bits }: (typeof WHOLE)[number]): MethodTable {
  const own = (value: bigint) => (bits === 64 ? toLong(value) : longToInt(value));
  const parsed = (text: string | null) => own(parseWhole(text, bits));
  const compared = bits < 32 ? (a: number, b: number) => a - b : compare;
  const common = {
    [`static ${type} ${box}.${parse}(String?)`]: parsed,
    [`static ${box} ${box}.valueOf(String?)`]: parsed,
    [`static ${box} ${box}.new(String?)`]: parsed,
    [`static String ${box}.toString(${type})`]: (a: Whole) => String(a),
    [`String ${box}.toString()`]: (a: Whole) => String(a),
    [`static int ${box}.compare(${type},${type})`]: compared,
    [`int ${box}.compareTo(${box})`]: compared,
    [`byte ${box}.byteValue()`]: (a: Whole) => Number(BigInt.asIntN(8, BigInt(a))),
    [`short ${box}.shortValue()`]: (a: Whole) => Number(BigInt.asIntN(16, BigInt(a))),
    [`int ${box}.intValue()`]: (a: Whole) => longToInt(BigInt(a)),
    [`long ${box}.longValue()`]: (a: Whole) => BigInt(a),
    [`float ${box}.floatValue()`]: (a: Whole) => longToFloat(BigInt(a)),
    [`double ${box}.doubleValue()`]: (a: Whole) => Number(a),
  };
  if (bits < 32) return common;
  const binary = (work: (a: bigint, b: bigint) => bigint) => (a: Whole, b: Whole) => own(work(BigInt(a), BigInt(b)));
  const pair = `(${type},${type})`;
  return {
    ...common,
    ...forEach(['Math', box], (owner) => ({
      [`static ${type} ${owner}.max${pair}`]: binary((a, b) => (compare(a, b) > 0 ? a : b)),
      [`static ${type} ${owner}.min${pair}`]: binary((a, b) => (compare(a, b) < 0 ? a : b)),
    })),
    [`static String ${box}.toHexString(${type})`]: (a: Whole) => BigInt.asUintN(bits, BigInt(a)).toString(16),
    [`static String ${box}.toBinaryString(${type})`]: (a: Whole) => BigInt.asUintN(bits, BigInt(a)).toString(2),
    [`static String ${box}.toString(${type},int)`]: (a: Whole, radix: number) =>
      a.toString(radix >= 2 && radix <= 36 ? radix : 10),
    [`static int ${box}.signum(${type})`]: (a: Whole) => compare(BigInt(a), 0n),
    [`static ${type} Math.abs(${type})`]: (a: Whole) => own(a < 0 ? -BigInt(a) : BigInt(a)),
    [`static ${type} Math.floorDiv${pair}`]: binary(floorDiv),
    [`static ${type} Math.floorMod${pair}`]: binary(floorMod),
    [`static ${type} Math.addExact${pair}`]: binary((a, b) => exact(a + b, bits)),
    [`static ${type} Math.subtractExact${pair}`]: binary((a, b) => exact(a - b, bits)),
    [`static ${type} Math.multiplyExact${pair}`]: binary((a, b) => exact(a * b, bits)),
  };
}

function floatingMethods([box, type]: readonly [string, string]): MethodTable {
  const text = (a: number) => javaFloatText(a, type === 'float');
  const parsed = (written: string) => (type === 'float' ? Math.fround(parseFloating(written)) : parseFloating(written));
  return {
    [`static ${type} ${box}.parse${box}(String)`]: parsed,
    [`static ${box} ${box}.valueOf(String)`]: parsed,
    [`static ${box} ${box}.new(String)`]: parsed,
    [`static String ${box}.toString(${type})`]: text,
    [`String ${box}.toString()`]: text,
    [`static int ${box}.compare(${type},${type})`]: compareFloating,
    [`int ${box}.compareTo(${box})`]: compareFloating,
    [`static boolean ${box}.isNaN(${type})`]: Number.isNaN,
    [`boolean ${box}.isNaN()`]: Number.isNaN,
    [`int ${box}.intValue()`]: doubleToInt,
    [`long ${box}.longValue()`]: doubleToLong,
    [`float ${box}.floatValue()`]: Math.fround,
    [`double ${box}.doubleValue()`]: same,
    [`static ${type} ${box}.NaN`]: () => Number.NaN,
    [`static ${type} ${box}.POSITIVE_INFINITY`]: () => Number.POSITIVE_INFINITY,
    [`static ${type} ${box}.NEGATIVE_INFINITY`]: () => Number.NEGATIVE_INFINITY,
    [`static ${type} ${box}.MAX_VALUE`]: () => (type === 'float' ? Math.fround(3.4028235e38) : Number.MAX_VALUE),
    [`static ${type} ${box}.MIN_VALUE`]: () => (type === 'float' ? 2 ** -149 : Number.MIN_VALUE),
    [`static ${type} Math.abs(${type})`]: Math.abs,
    [`static ${type} Math.signum(${type})`]: Math.sign,
    [`static ${type} Math.max(${type},${type})`]: Math.max,
    [`static ${type} Math.min(${type},${type})`]: Math.min,
  };
}

const parseBoolean = (text: string | null) => text?.toLowerCase() === 'true';

export const NUMBERS: MethodTable = {
  ...forEach(WHOLE, wholeMethods),
  ...forEach([['Float', 'float'] as const, ['Double', 'double'] as const], floatingMethods),
  'static int Math.toIntExact(long)': (a: bigint) => Number(exact(a, 32)),
  'static long Math.floorDiv(long,int)': (a: bigint, b: number) => toLong(floorDiv(a, BigInt(b))),
  'static int Math.floorMod(long,int)': (a: bigint, b: number) => Number(floorMod(a, BigInt(b))),
  'static long Math.multiplyExact(long,int)': (a: bigint, b: number) => exact(a * BigInt(b), 64),
  'static int Math.round(float)': (a: number) => doubleToInt(Math.round(a)),
  'static long Math.round(double)': (a: number) => doubleToLong(Math.round(a)),
  'static double Math.floor(double)': Math.floor,
  'static double Math.ceil(double)': Math.ceil,
  'static double Math.sqrt(double)': Math.sqrt,
  'static double Math.PI': () => Math.PI,
  'static double Math.E': () => Math.E,
  'static Boolean Boolean.TRUE': () => true,
  'static Boolean Boolean.FALSE': () => false,
  'static boolean Boolean.parseBoolean(String?)': parseBoolean,
  'static Boolean Boolean.valueOf(String?)': parseBoolean,
  'static Boolean Boolean.new(String?)': parseBoolean,
  'static String Boolean.toString(boolean)': (a: number) => String(a !== 0),
  'String Boolean.toString()': (a: number) => String(a !== 0),
  'boolean Boolean.booleanValue()': same,
  'static int Boolean.compare(boolean,boolean)': compare,
};
