// Comparisons, type tests and arrays.
import { formOf } from '../../values/java/forms.js';
import { OBJECT } from '../types.js';
import { type CompareSign, isPrimitive, STRING, UNKNOWN_TYPE, Untranslatable } from './instructions.js';
import type { Machine } from './machine.js';
import { LENGTH } from './paths.js';
import { casesOf, constant, isNull, NULL, type Term, zeroOf } from './terms.js';

const LONGEST_ARRAY = 1024;
const TEXTS = `${STRING}[]`;
const [YES, NO] = [constant('boolean', 1), constant('boolean', 0)];
const OUT_OF_BOUNDS = 'java.lang.ArrayIndexOutOfBoundsException';

const isFixed = (term: Term) => casesOf(term).every(({ value }) => value.kind === 'constant');

export function isNullTest(machine: Machine, term: Term): Term {
  return machine.each(term, (value) => {
    if (value.kind === 'constant') return value.value === null ? YES : NO;
    if (value.kind === 'object' || value.exact) return NO;
    return machine.step('==', [value, NULL], 'boolean');
  });
}

/** `yes` where the value is null, and else what `no` gives. */
export function unlessNull(machine: Machine, term: Term, yes: () => Term, no: () => Term): Term {
  const test = machine.flag(machine.truth(isNullTest(machine, term)));
  return machine.each(test, (holds) => (holds.kind === 'constant' && holds.value ? yes() : no()));
}

export function compared(machine: Machine, test: CompareSign, left: Term, right: Term): Term {
  if (isPrimitive(left.type)) {
    const compare = (a: Term, b: Term) => machine.step(test, [a, b], 'boolean');
    if (isFixed(left) && right.kind === 'constant') return machine.each(left, (each) => compare(each, right));
    return compare(left, right);
  }
  if (isNull(left) || isNull(right)) return isNullTest(machine, isNull(left) ? right : left);
  return machine.each(left, (one) =>
    machine.each(right, (other) => {
      const [a, b] = [machine.named(one), machine.named(other)];
      if (isNull(a) || isNull(b)) return compared(machine, test, a, b);
      if (a === b || (a.kind === 'object' && b.kind === 'object')) return a === b ? YES : NO;
      if (a.type === b.type && machine.linker.constantsOf(a.type)) return machine.step('==', [a, b], 'boolean');
      return machine.unknown('boolean', 'it compares two objects with ==');
    }),
  );
}

/** Undefined if that depends on the object. */
export function isInstance(machine: Machine, term: Term, type: string): boolean | undefined {
  const { linker } = machine;
  if (linker.isAssignable(term.type, type)) return true;
  const isLeaf = (formOf(term.type) && !/Date|Calendar/.test(term.type)) || linker.constantsOf(term.type);
  const isExact = term.kind === 'object' || (term.kind === 'step' && term.exact) || isLeaf;
  const isApart = formOf(type) !== undefined || !linker.mayInherit(term.type, type);
  return isExact && isApart && term.type !== UNKNOWN_TYPE && term.type !== OBJECT ? false : undefined;
}

export function instanceOf(machine: Machine, term: Term, type: string): Term {
  return machine.each(term, (value) => {
    const answer = isInstance(machine, value, type);
    if (answer === undefined) return machine.unknown('boolean', `it asks whether a ${value.type} is a ${type}`);
    return answer ? machine.flag(machine.conditions.not(machine.truth(isNullTest(machine, value)))) : NO;
  });
}

export function newArray(machine: Machine, type: string, length: Term): Term {
  const size = length.kind === 'constant' ? Number(length.value) : -1;
  if (!(size >= 0 && size <= LONGEST_ARRAY))
    return machine.unknown(`${type}[]`, 'it makes an array that is not small and of fixed length');
  return machine.allocateItems(`${type}[]`, new Array(size).fill(zeroOf(type)));
}

function unknownArray(machine: Machine, array: Term, type: string): Term {
  if (isNull(array)) return machine.raise('java.lang.NullPointerException');
  const lost = machine.operand((array.kind === 'object' && machine.fieldsOf(array).get(LENGTH)) || array);
  return machine.unknown(type, (lost.kind === 'step' && lost.obstacle) || `it uses a ${array.type}`);
}

export function arrayLength(machine: Machine, term: Term): Term {
  return machine.each(term, (array) => {
    const items = machine.itemsOf(array);
    if (items) return constant('int', items.length);
    if (array.kind !== 'step' || array.type !== TEXTS) return unknownArray(machine, array, 'int');
    return machine.step('String[].length(String[])', [array], 'int', { acts: true });
  });
}

export function arrayElement(machine: Machine, term: Term, index: Term, type: string): Term {
  return machine.each(term, (array) => {
    if (array.kind === 'step' && array.type === TEXTS)
      return machine.step('String[].at(String[],int)', [array, index], STRING, { acts: true });
    const items = machine.itemsOf(array);
    if (!items) return unknownArray(machine, array, type);
    const places = items.map((_, place) => constant('int', place));
    return machine.each(
      isFixed(index) ? index : machine.among(index, places, constant('int', -1)),
      (place) => (place.kind === 'constant' && items[Number(place.value)]) || machine.raise(OUT_OF_BOUNDS),
    );
  });
}

export function setArrayElement(machine: Machine, term: Term, index: Term, value: Term): void {
  machine.each(term, (array) => {
    const items = machine.itemsOf(array);
    if (!items || array.kind !== 'object') return unknownArray(machine, array, 'void');
    if (machine.frozen.has(array)) throw new Untranslatable('it changes an array that a static field holds');
    if (index.kind === 'constant') {
      if (!items[Number(index.value)]) return machine.raise(OUT_OF_BOUNDS);
      machine.setField(array, String(index.value), value);
      return NULL;
    }
    const reason = 'it changes an array at a place that is not fixed';
    machine.forget(array, reason);
    return machine.unknown('void', reason);
  });
}
