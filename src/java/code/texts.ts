import { OBJECT } from '../types.js';
import { unlessNull } from './basics.js';
import { BOXES, type Instruction, isPrimitive, STRING } from './instructions.js';
import type { Machine } from './machine.js';
import { constant, retyped, type Term } from './terms.js';

export const text = (value: string): Term => constant(STRING, value);

/** What `String.valueOf` gives for a value that was declared with this type. */
export function textOf(machine: Machine, term: Term, declared: string): Term {
  const value = isPrimitive(declared) ? retyped(term, BOXES.get(declared) ?? declared) : term;
  if (value.type === STRING && value.kind === 'step' && value.exact) return value;
  if (value.type === STRING) return machine.step('concat', [value], STRING, { exact: true });
  const call = () =>
    machine.invoke({ how: 'virtual', owner: OBJECT, name: 'toString', parameters: [], returns: STRING }, [value]);
  return isPrimitive(declared) ? call() : unlessNull(machine, value, () => text('null'), call);
}

export function joined(machine: Machine, pieces: readonly Term[]): Term {
  const flat: Term[] = [];
  for (const piece of pieces.map((each) => machine.operand(each))) {
    const step = piece.kind === 'step' ? machine.trace.stepOf(piece) : undefined;
    for (const each of step?.op === 'concat' && step.args.length < 32 ? step.args : [piece]) {
      const last = flat.at(-1);
      if (each.kind === 'constant' && last?.kind === 'constant')
        flat[flat.length - 1] = text(`${last.value}${each.value}`);
      else if (each.kind !== 'constant' || each.value !== '') flat.push(each);
    }
  }
  return machine.step('concat', flat, STRING, { exact: true });
}

export function concatenate(
  machine: Machine,
  parts: Extract<Instruction, { op: 'concat' }>['parts'],
  values: Term[],
): Term {
  const pieces = parts.map((part) =>
    typeof part === 'string' ? text(part) : textOf(machine, values.shift() ?? text(''), part.type),
  );
  return joined(machine, pieces);
}

/** `String.format` with a fixed format of `%s`, `%d` and `%%`, which may have a width. Undefined for any other. */
export function formatted(machine: Machine, format: Term, values: Term[] | undefined): Term | undefined {
  if (format.kind !== 'constant' || typeof format.value !== 'string' || !values) return undefined;
  const pieces: Term[] = [];
  for (const [index, part] of format.value.split(/(%\d*.?)/s).entries()) {
    if (index % 2 === 0 || part === '%%') {
      pieces.push(text(index % 2 ? '%' : part));
      continue;
    }
    const [, zero, width, letter] = /^%(?:(0)?([1-9]\d?))?([sd])$/.exec(part) ?? [];
    const value = values.shift();
    const isWhole = /\.(Byte|Short|Integer|Long|BigInteger)$/.test(value?.type ?? '');
    if (!value || !letter || (letter === 'd' ? !isWhole : zero)) return undefined;
    const padded = (filler: string) => () =>
      machine.step('pad', [textOf(machine, value, OBJECT), constant('int', Number(width)), text(filler)], STRING);
    pieces.push(width ? unlessNull(machine, value, padded(' '), padded(zero ?? ' ')) : textOf(machine, value, OBJECT));
  }
  return joined(machine, pieces);
}
