import { javaFloatText } from '../../support/float-text.js';
import { divisor, longToInt, toLong } from './arithmetic.js';
import { exact, notANumber, parseWhole } from './numbers.js';
import { beyond, compare, fail, forEach, type MethodTable } from './table.js';

/** A `BigDecimal`. A `BigInteger` is a bigint. */
export interface Scaled {
  readonly unscaled: bigint;
  readonly scale: number;
}

/** In the order of the `ROUND_` constants. */
export const ROUNDING_MODES = 'UP DOWN CEILING FLOOR HALF_UP HALF_DOWN HALF_EVEN UNNECESSARY'.split(' ');

const abs = (value: bigint) => (value < 0n ? -value : value);
const ten = (power: number) => (power > 100_000 ? beyond('a number so long') : 10n ** BigInt(power));
const whole = (value: number | bigint): Scaled => ({ unscaled: BigInt(value), scale: 0 });
const modeOf = (mode: string | number) =>
  typeof mode === 'string' ? mode : (ROUNDING_MODES[mode] ?? fail('IllegalArgumentException'));

export function parseScaled(text: string): Scaled {
  const [, sign, digits = '', fraction = '', exponent = '0'] =
    /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,9}))?$/.exec(text) ?? [];
  if (digits + fraction === '') notANumber(text);
  return { unscaled: BigInt(sign + digits + fraction), scale: fraction.length - Number(exponent) };
}

/** Every digit of the binary fraction, as `new BigDecimal(double)` keeps them. */
function fromDouble(value: number): Scaled {
  if (!Number.isFinite(value)) notANumber(null);
  let [doubled, scale] = [value, 0];
  for (; !Number.isInteger(doubled); scale++) doubled *= 2;
  return { unscaled: BigInt(doubled) * 5n ** BigInt(scale), scale };
}

function quotient(a: bigint, b: bigint, mode: string): bigint {
  const [cut, rest] = [a / divisor(b), a % b];
  if (rest === 0n) return cut;
  if (mode === 'UNNECESSARY') fail('ArithmeticException');
  const isNegative = a < 0n !== b < 0n;
  const half = compare(abs(rest) * 2n, abs(b));
  const away: Record<string, boolean> = {
    UP: true,
    CEILING: !isNegative,
    FLOOR: isNegative,
    HALF_UP: half >= 0,
    HALF_DOWN: half > 0,
    HALF_EVEN: half > 0 || (half === 0 && cut % 2n !== 0n),
  };
  return away[mode] ? cut + (isNegative ? -1n : 1n) : cut;
}

function divide(a: Scaled, b: Scaled, scale: number, mode: string | number): Scaled {
  const shift = scale - a.scale + b.scale;
  const [top, bottom] = shift >= 0 ? [a.unscaled * ten(shift), b.unscaled] : [a.unscaled, b.unscaled * ten(-shift)];
  return { unscaled: quotient(top, bottom, modeOf(mode)), scale };
}

const rescaled = (a: Scaled, scale: number, mode: string | number = 'UNNECESSARY') => divide(a, whole(1), scale, mode);

function stripped({ unscaled, scale }: Scaled, least: number): Scaled {
  if (unscaled === 0n) return { unscaled, scale: Number.isFinite(least) ? least : 0 };
  const zeros = Math.min(String(unscaled).length - String(unscaled).replace(/0+$/, '').length, scale - least);
  return { unscaled: unscaled / ten(zeros), scale: scale - zeros };
}

/** A quotient that ends needs no more further digits than the divisor has bits. */
function divideExactly(a: Scaled, b: Scaled): Scaled {
  const preferred = a.scale - b.scale;
  return stripped(divide(a, b, preferred + b.unscaled.toString(2).length, 'UNNECESSARY'), preferred);
}

function add(a: Scaled, b: Scaled): Scaled {
  const scale = Math.max(a.scale, b.scale);
  return { unscaled: rescaled(a, scale).unscaled + rescaled(b, scale).unscaled, scale };
}

const negate = ({ unscaled, scale }: Scaled) => ({ unscaled: -unscaled, scale });
const compareScaled = (a: Scaled, b: Scaled) => compare(add(a, negate(b)).unscaled, 0n);
const truncated = (a: Scaled) => rescaled(a, 0, 'DOWN').unscaled;
const movePoint = ({ unscaled, scale }: Scaled, left: number) =>
  rescaled({ unscaled, scale: scale + left }, Math.max(0, scale + left));

export function plainText(value: Scaled): string {
  const { unscaled, scale } = rescaled(value, Math.max(0, value.scale));
  const digits = String(abs(unscaled)).padStart(scale + 1, '0');
  return (unscaled < 0n ? '-' : '') + (scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`);
}

function scientificText(value: Scaled): string {
  const shown = String(abs(value.unscaled)).length - 1;
  const exponent = shown - value.scale;
  if (value.scale >= 0 && exponent >= -6) return plainText(value);
  return `${plainText({ unscaled: value.unscaled, scale: shown })}E${exponent > 0 ? '+' : ''}${exponent}`;
}

export const DECIMALS: MethodTable = {
  ...forEach(Object.entries({ ZERO: 0n, ONE: 1n, TEN: 10n }), ([name, value]) => ({
    [`static BigDecimal BigDecimal.${name}`]: () => whole(value),
    [`static BigInteger BigInteger.${name}`]: () => value,
  })),
  ...forEach(ROUNDING_MODES, (mode) => ({
    [`static int BigDecimal.ROUND_${mode}`]: () => ROUNDING_MODES.indexOf(mode),
  })),
  'static BigDecimal BigDecimal.new(String)': parseScaled,
  'static BigDecimal BigDecimal.new(int)': whole,
  'static BigDecimal BigDecimal.new(long)': whole,
  'static BigDecimal BigDecimal.new(BigInteger)': whole,
  'static BigDecimal BigDecimal.new(double)': fromDouble,
  'static BigDecimal BigDecimal.valueOf(long)': whole,
  'static BigDecimal BigDecimal.valueOf(long,int)': (unscaled: bigint, scale: number) => ({ unscaled, scale }),
  'static BigDecimal BigDecimal.valueOf(double)': (value: number) => parseScaled(javaFloatText(value, false)),
  'BigDecimal BigDecimal.add(BigDecimal)': add,
  'BigDecimal BigDecimal.subtract(BigDecimal)': (a: Scaled, b: Scaled) => add(a, negate(b)),
  'BigDecimal BigDecimal.multiply(BigDecimal)': (a: Scaled, b: Scaled) => ({
    unscaled: a.unscaled * b.unscaled,
    scale: a.scale + b.scale,
  }),
  'BigDecimal BigDecimal.divide(BigDecimal)': divideExactly,
  ...forEach(['RoundingMode', 'int'], (mode) => ({
    [`BigDecimal BigDecimal.divide(BigDecimal,int,${mode})`]: divide,
    [`BigDecimal BigDecimal.divide(BigDecimal,${mode})`]: (a: Scaled, b: Scaled, how: string) =>
      divide(a, b, a.scale, how),
    [`BigDecimal BigDecimal.setScale(int,${mode})`]: rescaled,
  })),
  'BigDecimal BigDecimal.setScale(int)': rescaled,
  'BigDecimal BigDecimal.negate()': negate,
  'BigDecimal BigDecimal.abs()': (a: Scaled) => (a.unscaled < 0n ? negate(a) : a),
  'BigDecimal BigDecimal.max(BigDecimal)': (a: Scaled, b: Scaled) => (compareScaled(a, b) >= 0 ? a : b),
  'BigDecimal BigDecimal.min(BigDecimal)': (a: Scaled, b: Scaled) => (compareScaled(a, b) <= 0 ? a : b),
  'BigDecimal BigDecimal.movePointLeft(int)': movePoint,
  'BigDecimal BigDecimal.movePointRight(int)': (a: Scaled, count: number) => movePoint(a, -count),
  'BigDecimal BigDecimal.stripTrailingZeros()': (a: Scaled) => stripped(a, Number.NEGATIVE_INFINITY),
  'int BigDecimal.compareTo(BigDecimal)': compareScaled,
  'int BigDecimal.signum()': (a: Scaled) => compare(a.unscaled, 0n),
  'int BigDecimal.scale()': (a: Scaled) => a.scale,
  'int BigDecimal.intValue()': (a: Scaled) => longToInt(truncated(a)),
  'long BigDecimal.longValue()': (a: Scaled) => toLong(truncated(a)),
  'int BigDecimal.intValueExact()': (a: Scaled) => Number(exact(rescaled(a, 0).unscaled, 32)),
  'long BigDecimal.longValueExact()': (a: Scaled) => exact(rescaled(a, 0).unscaled, 64),
  'double BigDecimal.doubleValue()': (a: Scaled) => Number(`${a.unscaled}e${-a.scale}`),
  'BigInteger BigDecimal.toBigInteger()': truncated,
  'BigInteger BigDecimal.unscaledValue()': (a: Scaled) => a.unscaled,
  'String BigDecimal.toString()': scientificText,
  'String BigDecimal.toPlainString()': plainText,

  'static BigInteger BigInteger.new(String)': (text: string) => parseWhole(text),
  'static BigInteger BigInteger.valueOf(long)': (a: bigint) => a,
  'BigInteger BigInteger.add(BigInteger)': (a: bigint, b: bigint) => a + b,
  'BigInteger BigInteger.subtract(BigInteger)': (a: bigint, b: bigint) => a - b,
  'BigInteger BigInteger.multiply(BigInteger)': (a: bigint, b: bigint) => a * b,
  'BigInteger BigInteger.divide(BigInteger)': (a: bigint, b: bigint) => a / divisor(b),
  'BigInteger BigInteger.negate()': (a: bigint) => -a,
  'int BigInteger.compareTo(BigInteger)': compare,
  'int BigInteger.signum()': (a: bigint) => compare(a, 0n),
  'int BigInteger.intValue()': longToInt,
  'long BigInteger.longValue()': toLong,
  'String BigInteger.toString()': (a: bigint) => String(a),
};
