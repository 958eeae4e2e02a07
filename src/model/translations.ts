import { memoize } from '../support/memoize.js';
import type { Attribute } from './attributes.js';
import type { ClassCode, Code, CodeLiteral, CodeOperand, ConversionCode, JavaCode } from './code.js';
import type { BasicValue } from './values.js';

export function isStepOperand(operand: CodeOperand): operand is { readonly step: number } {
  return typeof operand === 'object' && operand !== null && 'step' in operand;
}

export function literalOf(value: null | string | number | boolean | bigint): CodeLiteral {
  if (typeof value === 'bigint') return { long: String(value) };
  if (Object.is(value, -0)) return { double: '-0' };
  return typeof value === 'number' && !Number.isFinite(value) ? { double: String(value) } : value;
}

export function valueOfLiteral(literal: CodeLiteral): null | string | number | boolean | bigint {
  if (typeof literal !== 'object' || literal === null) return literal;
  return 'long' in literal ? BigInt(literal.long) : Number(literal.double);
}

/** The steps that an operand's value is made from. */
export function stepsBehind({ steps }: Code, operand: CodeOperand): Set<number> {
  const found = new Set(isStepOperand(operand) ? [operand.step] : []);
  for (const index of found) for (const each of steps[index]?.args ?? []) if (isStepOperand(each)) found.add(each.step);
  return found;
}

/** By attribute. The last step of a class's `start` makes an object of names and values in turn. */
export function startOperands(code: ClassCode | undefined): Map<string, CodeOperand> {
  const members = code?.start?.code.steps.at(-1)?.args ?? [];
  return new Map(code?.start?.attributes.map((name, index) => [name, members[index * 2 + 1] ?? null]));
}

const byClass = memoize(({ classes }: JavaCode) => new Map(classes.map((each) => [each.className, each])));

export function classCodeOf(code: JavaCode | undefined, className: string): ClassCode | undefined {
  return code && byClass(code).get(className);
}

export function conversionCodeOf(
  code: Pick<JavaCode, 'conversions'> | undefined,
  { type, conversion }: Pick<BasicValue, 'type' | 'conversion'>,
): ConversionCode | undefined {
  if (!conversion || conversion.kind === 'external-values') return undefined;
  const [name, factory] =
    conversion.kind === 'converter' ? [conversion.className] : [conversion.externalizer, conversion.factory];
  return code?.conversions.find((each) => each.name === name && each.factory === factory && each.java === type.java);
}

/** The attributes to which Java's `new` gives a value that Node gives too. */
export function attributesWithDefault(code: ClassCode | undefined): string[] {
  const computed = code?.start?.attributes ?? [];
  const behindAccessors = (code?.accessors ?? []).filter(({ start }) => start.result !== null);
  return [...Object.keys(code?.constants ?? {}), ...computed, ...behindAccessors.map((each) => each.attribute)];
}

/** Constants are used as they are. */
export function needsInterpreter({ classes, conversions }: JavaCode): boolean {
  return conversions.length > 0 || classes.some(({ start, callbacks, accessors }) => start || callbacks || accessors);
}

/** The key of an initializer's twin. No Java member is called `new`, so it cannot be taken for a method's. */
export function initializerName({ declaredBy, name }: Pick<Attribute, 'declaredBy' | 'name'>): string {
  return `${declaredBy}.new.${name}`;
}

export function setterName({ declaredBy, name }: Pick<Attribute, 'declaredBy' | 'name'>): string {
  return `${declaredBy}.set${name.charAt(0).toUpperCase()}${name.slice(1)}`;
}
