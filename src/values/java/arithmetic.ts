import { fail, forEach, type MethodTable, same } from './table.js';

export const toLong = (value: bigint): bigint => BigInt.asIntN(64, value);
export const longToInt = (value: bigint): number => Number(BigInt.asIntN(32, value));
export const divisor = <T extends number | bigint>(value: T): T => value || fail('ArithmeticException');

export function doubleToInt(value: number): number {
  return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value)) | 0;
}

export function doubleToLong(value: number): bigint {
  if (value >= 2 ** 63) return 2n ** 63n - 1n;
  return BigInt(Math.trunc(Math.max(value, -(2 ** 63))) || 0);
}

/** Going through a double would round twice, so the bits that a double drops are kept as one sticky bit. */
export function longToFloat(value: bigint): number {
  const size = value < 0n ? -value : value;
  const sticky = size >= 2n ** 53n && size & 0x7ffn ? (size & ~0x7ffn) | 0x800n : size;
  return Math.fround(Number(value < 0n ? -sticky : sticky));
}

/** The operators, as methods of the type that they work in. A cast is called after the type that it gives. */
export const ARITHMETIC: MethodTable = {
  'static int int.+(int,int)': (a: number, b: number) => (a + b) | 0,
  'static int int.-(int,int)': (a: number, b: number) => (a - b) | 0,
  'static int int.*(int,int)': Math.imul,
  'static int int./(int,int)': (a: number, b: number) => (a / divisor(b)) | 0,
  'static int int.%(int,int)': (a: number, b: number) => (a % divisor(b)) | 0,
  'static int int.-(int)': (a: number) => -a | 0,
  'static int int.&(int,int)': (a: number, b: number) => a & b,
  'static int int.|(int,int)': (a: number, b: number) => a | b,
  'static int int.^(int,int)': (a: number, b: number) => a ^ b,
  'static int int.<<(int,int)': (a: number, b: number) => a << b,
  'static int int.>>(int,int)': (a: number, b: number) => a >> b,
  'static int int.>>>(int,int)': (a: number, b: number) => (a >>> b) | 0,
  'static long long.+(long,long)': (a: bigint, b: bigint) => toLong(a + b),
  'static long long.-(long,long)': (a: bigint, b: bigint) => toLong(a - b),
  'static long long.*(long,long)': (a: bigint, b: bigint) => toLong(a * b),
  'static long long./(long,long)': (a: bigint, b: bigint) => toLong(a / divisor(b)),
  'static long long.%(long,long)': (a: bigint, b: bigint) => a % divisor(b),
  'static long long.-(long)': (a: bigint) => toLong(-a),
  'static long long.&(long,long)': (a: bigint, b: bigint) => a & b,
  'static long long.|(long,long)': (a: bigint, b: bigint) => a | b,
  'static long long.^(long,long)': (a: bigint, b: bigint) => a ^ b,
  'static long long.<<(long,int)': (a: bigint, b: number) => toLong(a << BigInt(b & 63)),
  'static long long.>>(long,int)': (a: bigint, b: number) => a >> BigInt(b & 63),
  'static long long.>>>(long,int)': (a: bigint, b: number) => toLong(BigInt.asUintN(64, a) >> BigInt(b & 63)),
  ...forEach(['float', 'double'], (type) => {
    const round = type === 'float' ? Math.fround : same<number>;
    return {
      [`static ${type} ${type}.+(${type},${type})`]: (a: number, b: number) => round(a + b),
      [`static ${type} ${type}.-(${type},${type})`]: (a: number, b: number) => round(a - b),
      [`static ${type} ${type}.*(${type},${type})`]: (a: number, b: number) => round(a * b),
      [`static ${type} ${type}./(${type},${type})`]: (a: number, b: number) => round(a / b),
      [`static ${type} ${type}.%(${type},${type})`]: (a: number, b: number) => a % b,
      [`static ${type} ${type}.-(${type})`]: (a: number) => -a,
      [`static int int.cast(${type})`]: doubleToInt,
      [`static long long.cast(${type})`]: doubleToLong,
    };
  }),
  'static byte byte.cast(int)': (a: number) => (a << 24) >> 24,
  'static short short.cast(int)': (a: number) => (a << 16) >> 16,
  'static char char.cast(int)': (a: number) => a & 0xffff,
  'static int int.cast(long)': longToInt,
  'static long long.cast(int)': (a: number) => BigInt(a),
  'static float float.cast(int)': Math.fround,
  'static float float.cast(long)': longToFloat,
  'static float float.cast(double)': Math.fround,
  'static double double.cast(int)': same,
  'static double double.cast(long)': (a: bigint) => Number(a),
  'static double double.cast(float)': same,
};
