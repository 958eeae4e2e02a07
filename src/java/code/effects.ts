import { isJdkClass } from './classes.js';
import type { Instruction, MethodBody } from './instructions.js';
import type { Machine } from './machine.js';
import { CONTENT, LENGTH } from './paths.js';
import { casesOf, type ObjectTerm, type Term } from './terms.js';

const MAX_METHODS = 300;

const objectsIn = (terms: Iterable<Term>): ObjectTerm[] =>
  [...terms].flatMap((term) => casesOf(term).flatMap(({ value }) => (value.kind === 'object' ? [value] : [])));

/** The fields that code names, with those of all that it may call. Undefined if that is too much to read. */
function fieldsNamed(machine: Machine, code: readonly Instruction[]) {
  const { linker } = machine;
  const [read, written] = [new Set<string>(), new Set<string>()];
  const seen = new Set<MethodBody>();
  const classes = new Set([...machine.state.heap.keys()].map(({ type }) => type));
  const pending = [code];
  for (const instruction of (function* () {
    for (const each of pending) yield* each;
  })()) {
    if (instruction.op === 'get') read.add(instruction.name);
    if (instruction.op === 'put') written.add(instruction.name);
    if (instruction.op === 'opaque' && instruction.code) pending.push(instruction.code);
    if (instruction.op !== 'invoke') continue;
    const receivers = [...classes].filter(
      (type) => instruction.how === 'virtual' && linker.isAssignable(type, instruction.owner),
    );
    for (const type of [instruction.owner, ...receivers]) {
      const method = linker.method(type, instruction);
      if (method && !seen.has(method)) pending.push(method.instructions());
      if (method && seen.add(method).size > MAX_METHODS) return undefined;
    }
  }
  return { read, written };
}

/** An array, a collection or a mutable value of the JDK can be changed by whatever gets hold of it. */
function forgetContents(machine: Machine, terms: Iterable<Term>, reason: string): void {
  for (const object of objectsIn(terms)) {
    const fields = machine.fieldsOf(object);
    if (fields.has(CONTENT) || fields.has(LENGTH)) machine.forget(object, reason);
  }
}

/** For code that is not followed. `held` are the values that it has at hand. */
export function forgetWhatMayChange(
  machine: Machine,
  code: readonly Instruction[],
  held: readonly Term[],
  reason: string,
): void {
  const named = fieldsNamed(machine, code);
  const among = (names: ReadonlySet<string> | undefined, key: string) =>
    key.includes('.') && (names?.has(key.slice(key.lastIndexOf('.') + 1)) ?? true);
  const reached = [...machine.state.heap.values()].flatMap((fields) =>
    [...fields].flatMap(([key, value]) => (among(named?.read, key) ? [value] : [])),
  );
  forgetContents(machine, [...held, ...reached], reason);
  for (const object of machine.state.heap.keys()) machine.forget(object, reason, (key) => among(named?.written, key));
}

/** For a method whose code is not at hand. One of the JDK is trusted to leave the application's fields alone. */
export function forgetArguments(machine: Machine, owner: string, args: readonly Term[], reason: string): void {
  if (isJdkClass(owner) && !owner.startsWith('java.lang.reflect.')) {
    forgetContents(machine, args, reason);
    return;
  }
  const reached = new Set(objectsIn(args));
  for (const object of reached) for (const inner of objectsIn(machine.fieldsOf(object).values())) reached.add(inner);
  for (const object of reached) if (!object.enumName) machine.forget(object, reason);
}
