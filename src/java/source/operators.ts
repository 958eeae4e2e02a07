// Java's arithmetic on constants. Each function gives nothing where Java has no such constant.
import { javaFloatText } from '../../support/float-text.js';
import type { Constant } from '../shapes.js';

type Numeric = Exclude<Constant, string | boolean>;
type NumericKind = Numeric['kind'];

const WIDEST_FIRST = ['double', 'float', 'long', 'int'] as const;
const NARROW_BITS = new Map([
  ['byte', 8],
  ['short', 16],
]);

function numeric(kind: NumericKind, value: bigint | number): Numeric {
  if (kind === 'double') return { kind, value: Number(value) };
  if (kind === 'float') return { kind, value: Math.fround(Number(value)) };
  const bits = kind === 'long' ? 64 : 32;
  const whole = typeof value === 'bigint' ? value : saturated(value, bits);
  return { kind, value: kind === 'char' ? BigInt.asUintN(16, whole) : BigInt.asIntN(bits, whole) };
}

function saturated(value: number, bits: number): bigint {
  const limit = 2n ** BigInt(bits - 1);
  if (value >= limit) return limit - 1n;
  return value <= -limit ? -limit : BigInt(Math.trunc(value) || 0);
}

function promoted(...operands: Numeric[]): NumericKind {
  return WIDEST_FIRST.find((kind) => operands.some((operand) => operand.kind === kind)) ?? 'int';
}

export function cast(type: string, operand: Constant): Constant | undefined {
  if (typeof operand === 'string') return type === 'String' || type === 'java.lang.String' ? operand : undefined;
  if (typeof operand === 'boolean') return type === 'boolean' ? operand : undefined;
  const bits = NARROW_BITS.get(type);
  if (bits) return numeric('int', BigInt.asIntN(bits, BigInt(numeric('int', operand.value).value)));
  const kind = [...WIDEST_FIRST, 'char' as const].find((each) => each === type);
  return kind && numeric(kind, operand.value);
}

export function unary(operator: string, operand: Constant): Constant | undefined {
  if (typeof operand !== 'object') return operator === '!' ? !operand : undefined;
  if (operator === '~')
    return typeof operand.value === 'bigint' ? numeric(promoted(operand), ~operand.value) : undefined;
  return numeric(promoted(operand), operator === '-' ? -operand.value : operand.value);
}

export function binary(operator: string, left: Constant, right: Constant): Constant | undefined {
  if (operator === '+' && (typeof left === 'string' || typeof right === 'string')) return asText(left) + asText(right);
  if (typeof left !== 'object' || typeof right !== 'object') return logical(operator, left, right);
  const kind = operator.startsWith('<<') || operator.startsWith('>>') ? promoted(left) : promoted(left, right);
  const [a, b] = [numeric(kind, left.value).value, numeric(kind, right.value).value];
  const result =
    compare(operator, a, b) ??
    (typeof a === 'bigint' && typeof b === 'bigint'
      ? whole(operator, a, b, kind === 'long' ? 64 : 32)
      : fractional(operator, Number(a), Number(b)));
  return result === undefined || typeof result === 'boolean' ? result : numeric(kind, result);
}

function logical(operator: string, a: Constant, b: Constant): boolean | undefined {
  if (operator === '==') return a === b;
  if (operator === '!=' || operator === '^') return a !== b;
  if (operator === '&&' || operator === '&') return a === true && b === true;
  return operator === '||' || operator === '|' ? a === true || b === true : undefined;
}

function compare(operator: string, a: bigint | number, b: bigint | number): boolean | undefined {
  const results = { '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b, '==': a === b, '!=': a !== b };
  return new Map(Object.entries(results)).get(operator);
}

function whole(operator: string, a: bigint, b: bigint, bits: number): bigint | undefined {
  const shift = b & BigInt(bits - 1);
  const results = {
    '+': a + b,
    '-': a - b,
    '*': a * b,
    '/': b === 0n ? undefined : a / b,
    '%': b === 0n ? undefined : a % b,
    '&': a & b,
    '|': a | b,
    '^': a ^ b,
    '<<': a << shift,
    '>>': a >> shift,
    '>>>': BigInt.asUintN(bits, a) >> shift,
  };
  return new Map(Object.entries(results)).get(operator);
}

function fractional(operator: string, a: number, b: number): number | undefined {
  return new Map(Object.entries({ '+': a + b, '-': a - b, '*': a * b, '/': a / b, '%': a % b })).get(operator);
}

function asText(constant: Constant): string {
  if (typeof constant !== 'object') return String(constant);
  if (constant.kind === 'char') return String.fromCharCode(Number(constant.value));
  if (typeof constant.value === 'bigint') return String(constant.value);
  return javaFloatText(constant.value, constant.kind === 'float');
}
