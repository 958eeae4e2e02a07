import type { Constant } from '../shapes.js';
import { erasedName } from '../types.js';
import type { FieldRef, Primitive } from './instructions.js';
import type { Machine } from './machine.js';
import { type ConstantTerm, constant, NULL, type ObjectTerm, type Term, zeroOf } from './terms.js';

export function primitiveOf(value: Constant): Primitive {
  if (typeof value !== 'object') return typeof value === 'boolean' ? Number(value) : value;
  return value.kind === 'long' ? value.value : Number(value.value);
}

/** The static fields that one translation reads. A class's initializer runs when the first is wanted. */
export class Statics {
  readonly #machine: Machine;
  readonly #holders = new Map<string, ObjectTerm>();
  readonly #enumObjects = new Map<string, ObjectTerm>();

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  read(ref: FieldRef): Term {
    const machine = this.#machine;
    const { linker } = machine;
    const { owner = ref.owner, field } = linker.field(ref) ?? {};
    const unknown = (why: string) => machine.unknown(ref.type, `it uses ${owner}.${ref.name}, which ${why}`);
    if (field?.final && field.constant !== undefined) return constant(ref.type, primitiveOf(field.constant));
    // A JVM runs without assertions unless it is told otherwise.
    if (ref.name === '$assertionsDisabled') return constant('boolean', 1);
    if (!linker.shape(owner)) return unknown('no path supplies');
    const holder = this.#holder(owner);
    const isRunning = machine.state.heap.has(holder);
    if (field && !isRunning && !linker.isSettled(owner, field)) return unknown('can change');
    return machine.fieldsOf(holder).get(`${owner}.${ref.name}`) ?? unknown('is not set by simple code');
  }

  write(ref: FieldRef, value: Term): void {
    const machine = this.#machine;
    const owner = machine.linker.field(ref)?.owner ?? ref.owner;
    const holder = this.#holders.get(owner);
    if (holder && machine.state.heap.has(holder)) machine.setField(holder, `${owner}.${ref.name}`, value);
    else machine.unknown('void', `it sets the static field ${owner}.${ref.name}`);
  }

  /** Notes an enum constant whose construction has begun. */
  enter(object: ObjectTerm): Term {
    const named = this.#machine.named(object);
    if (named.kind === 'constant') this.#enumObjects.set(`${named.type}.${named.value}`, object);
    return NULL;
  }

  /** With `forClass`, only its class is wanted, which is the enum itself unless some constant has a body. */
  enumObject({ type, value }: ConstantTerm, forClass: boolean): ObjectTerm | undefined {
    const { linker } = this.#machine;
    if (linker.shape(type)?.kind !== 'enum') return undefined;
    const hasBodies = () =>
      linker
        .methodsOf(type)
        .some(
          ({ name, instructions }) =>
            name === '<clinit>' &&
            instructions().some(
              (each) => each.op === 'new' && each.type !== type && linker.isAssignable(each.type, type),
            ),
        );
    if (!forClass || hasBodies()) this.#holder(type);
    return this.#enumObjects.get(`${type}.${value}`);
  }

  #holder(owner: string): ObjectTerm {
    const known = this.#holders.get(owner);
    if (known) return known;
    const machine = this.#machine;
    const { state, linker, trace } = machine;
    const { initializing } = trace;
    machine.state = { guard: true, heap: new Map() };
    trace.initializing = true;
    const fields = (linker.shape(owner)?.fields ?? []).filter((field) => field.static);
    const holder = machine.allocate(
      owner,
      fields.map(({ name, type }) => [`${owner}.${name}`, zeroOf(erasedName(type))]),
    );
    this.#holders.set(owner, holder);
    const initializer = linker.methodsOf(owner).find(({ name }) => name === '<clinit>');
    if (initializer) machine.run(initializer, []);
    if (!machine.isDead) for (const [object, values] of machine.state.heap) machine.frozen.set(object, values);
    machine.state = state;
    trace.initializing = initializing;
    return holder;
  }
}
