import type { Linker } from '../../code/classes.js';
import {
  BOXES,
  type Instruction,
  intConstant,
  isPrimitive,
  UNKNOWN_TYPE,
  unboxedType,
} from '../../code/instructions.js';
import { converted, type TypedCode, widens } from './conversions.js';

interface Overload {
  readonly parameters: readonly string[];
}

export function arrayOf(element: string, items: readonly TypedCode[]): TypedCode {
  const stores = items.flatMap((item, index): Instruction[] => [
    { op: 'duplicate', words: 1, under: 0 },
    intConstant(index),
    ...converted(item, element),
    { op: 'setElement', type: element },
  ]);
  return { type: `${element}[]`, code: [intConstant(items.length), { op: 'newArray', type: element }, ...stores] };
}

/** The overload that Java calls (JLS 15.12.2), with the instructions for its arguments. Undefined if that is in doubt. */
export function chooseOverload<T extends Overload>(
  candidates: readonly T[],
  args: readonly TypedCode[],
  linker: Linker,
) {
  const strictly = (type: string, to: string) =>
    isPrimitive(type) ? widens(type, to) : !isPrimitive(to) && linker.isAssignable(type, to);
  const loosely = (type: string, to: string) =>
    type === UNKNOWN_TYPE || strictly(type, to) || strictly(BOXES.get(type) ?? unboxedType(type), to);
  const perhaps = (type: string, to: string) =>
    loosely(type, to) || (!isPrimitive(type) && !isPrimitive(to) && linker.mayInherit(type, to));
  const fixed = ({ parameters }: T) => parameters;
  const spread = ({ parameters }: T) => {
    const last = parameters.at(-1);
    if (!last?.endsWith('[]') || args.length < parameters.length - 1) return undefined;
    return args.map((_, index) => (index < parameters.length - 1 ? (parameters[index] ?? '') : last.slice(0, -2)));
  };
  const isVague = args.some(({ type }) => type === UNKNOWN_TYPE);
  const phases = [
    [strictly, fixed],
    [loosely, fixed],
    [loosely, spread],
    [perhaps, fixed],
  ] as const;
  for (const [fits, typesOf] of isVague ? phases.slice(1) : phases) {
    const applicable = candidates.filter((each) => {
      const types = typesOf(each);
      return types?.length === args.length && types.every((type, index) => fits(args[index]?.type ?? '', type));
    });
    if (applicable.length === 0) continue;
    const beats = (one: T, other: T) =>
      one.parameters.every((type, index) => {
        const rival = other.parameters[index] ?? '';
        return isVague ? type === rival : strictly(type, rival);
      });
    const method = applicable.find((one) => applicable.every((other) => beats(one, other)));
    if (!method) return undefined;
    const count = method.parameters.length - 1;
    const given =
      typesOf === fixed
        ? args
        : [...args.slice(0, count), arrayOf(method.parameters[count]?.slice(0, -2) ?? '', args.slice(count))];
    return { method, code: given.flatMap((each, index) => converted(each, method.parameters[index] ?? '')) };
  }
  return undefined;
}
