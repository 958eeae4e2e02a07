// Java's conversions between types (JLS 5), as instructions.
import type { Linker } from '../../code/classes.js';
import {
  BOXES,
  type Instruction,
  isPrimitive,
  NULL_TYPE,
  operator,
  UNKNOWN_TYPE,
  unboxedType,
} from '../../code/instructions.js';
import type { Constant } from '../../shapes.js';
import { OBJECT } from '../../types.js';

/** An expression: its type, and the instructions that leave its value on the stack. */
export interface TypedCode {
  readonly type: string;
  readonly code: readonly Instruction[];
  readonly constant?: Constant;
}

const WIDENING = ['byte', 'short', 'int', 'long', 'float', 'double'];
const NARROW_RANGES = new Map([
  ['byte', [-128, 127]],
  ['short', [-32768, 32767]],
  ['char', [0, 65535]],
]);

export const isNumeric = (type: string): boolean => isPrimitive(unboxedType(type)) && unboxedType(type) !== 'boolean';
const boxed = (type: string) => BOXES.get(type) ?? type;

/** A value that is not known, from operands that are evaluated all the same. */
export function opaque(reason: string, operands: readonly TypedCode[] = [], type = UNKNOWN_TYPE): TypedCode {
  const takes = operands.filter((each) => each.type !== 'void').length;
  return { type, code: [...operands.flatMap(({ code }) => code), { op: 'opaque', takes, type, reason }] };
}

export function promoted(...types: string[]): string {
  return ['double', 'float', 'long'].find((wide) => types.map(unboxedType).includes(wide)) ?? 'int';
}

export function widens(from: string, to: string): boolean {
  const rank = (type: string) => WIDENING.indexOf(type);
  return from === to || (from === 'char' ? rank(to) >= rank('int') : rank(from) >= 0 && rank(from) < rank(to));
}

function betweenPrimitives(from: string, to: string): Instruction[] {
  if (from === to || from === 'boolean' || to === 'boolean') return [];
  const [source, target] = [promoted(from), promoted(to)];
  const narrowing = target === to || widens(from, to) ? [] : [operator(to, 'cast', 'int')];
  return [...(source === target ? [] : [operator(target, 'cast', source)]), ...narrowing];
}

/** The instructions that give the value as this type, by whatever conversion Java would apply. */
export function converted(value: TypedCode, to: string): readonly Instruction[] {
  const { type, code } = value;
  if (type === UNKNOWN_TYPE || type === 'void') return opaque('it has a value of unknown type', [value], to).code;
  if (isPrimitive(type)) {
    if (isPrimitive(to)) return [...code, ...betweenPrimitives(type, to)];
    const own = isPrimitive(unboxedType(to)) ? unboxedType(to) : type;
    const box = {
      op: 'invoke',
      how: 'static',
      owner: boxed(own),
      name: 'valueOf',
      parameters: [own],
      returns: boxed(own),
    } as const;
    return [...code, ...betweenPrimitives(type, own), box];
  }
  if (!isPrimitive(to)) return code;
  const own = isPrimitive(unboxedType(type)) ? unboxedType(type) : to;
  const unbox = {
    op: 'invoke',
    how: 'virtual',
    owner: boxed(own),
    name: `${own}Value`,
    parameters: [],
    returns: own,
  } as const;
  return [...code, unbox, ...betweenPrimitives(own, to)];
}

/** The type of a conditional or a switch with these results (JLS 15.25). */
export function unified(values: readonly TypedCode[], linker: Linker): string {
  const types = [...new Set(values.map(({ type }) => type))];
  const plain = [...new Set(types.map(unboxedType))];
  if (types.includes(UNKNOWN_TYPE)) return UNKNOWN_TYPE;
  if (types.length === 1) return types[0] ?? OBJECT;
  if (plain.length === 1) return plain[0] ?? OBJECT;
  if (types.every(isNumeric)) {
    const holds = ([narrow, [least = 0, most = 0]]: [string, number[]]) =>
      plain.includes(narrow) &&
      values.every(({ type, constant }) => {
        const fits =
          type === 'int' && typeof constant === 'object' && constant.value >= least && constant.value <= most;
        return fits || widens(unboxedType(type), narrow);
      });
    return [...NARROW_RANGES].find(holds)?.[0] ?? promoted(...types);
  }
  const references = types.filter((type) => type !== NULL_TYPE).map(boxed);
  const isCommon = (candidate: string) => references.every((type) => linker.isAssignable(type, candidate));
  return linker.lineage(references[0] ?? OBJECT).find(isCommon) ?? OBJECT;
}
