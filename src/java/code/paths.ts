import type { PathCondition } from './conditions.js';
import { isPrimitive, STRING } from './instructions.js';
import {
  type Alternative,
  casesOf,
  commonType,
  constant,
  isNull,
  NULL,
  type ObjectTerm,
  type PlainTerm,
  type SingleTerm,
  sameTerm,
  type Term,
} from './terms.js';
import { StepTrace, type StepTraits } from './trace.js';

export type FieldValues = ReadonlyMap<string, Term>;

/** The paths through the code that have reached one point, taken together. */
export interface PathState {
  readonly guard: PathCondition;
  readonly heap: ReadonlyMap<ObjectTerm, FieldValues>;
}

/** The field in which an object of the JDK, such as a `Date` or a `StringBuilder`, has its present value. */
export const CONTENT = 'content';
/** In an array or a collection, beside a field for each place. */
export const LENGTH = 'length';
/** What an object that the code made has become, once it was stored in one that exists at run time. */
export const STORED_AS = 'stored as';

/** Follows all paths through the code at once: it splits them at a choice, and joins them where they meet. */
export class Paths {
  readonly trace = new StepTrace();
  readonly conditions = this.trace.conditions;
  state: PathState = { guard: true, heap: new Map() };
  /** The objects that static initializers made. */
  readonly frozen = new Map<ObjectTerm, FieldValues>();

  get isDead(): boolean {
    return this.state.guard === false;
  }

  step(op: string, args: readonly Term[], type: string, traits?: StepTraits): PlainTerm {
    return this.trace.add(
      op,
      args.map((each) => this.operand(each)),
      type,
      this.state.guard,
      traits,
    );
  }

  unknown(type: string, reason: string): PlainTerm {
    return this.trace.unknown(type, reason, this.state.guard);
  }

  /** Ends these paths with an exception. */
  raise(javaClass: string, message: Term = NULL): Term {
    this.step('throw', [constant(STRING, javaClass), message], 'void', { live: true, acts: true });
    const { trace, conditions } = this;
    if (!trace.initializing) trace.alive = conditions.and(trace.alive, conditions.not(this.state.guard));
    this.state = { ...this.state, guard: false };
    return NULL;
  }

  /** The value as the argument of a step. */
  operand(term: Term): PlainTerm {
    if (term.kind === 'constant' || term.kind === 'step') return term;
    if (term.kind === 'choice') {
      const cases = this.possible(term).map(({ when, value }) => ({
        when,
        value: this.#within(when, () => this.operand(value)),
      }));
      return this.trace.select(cases, this.state.guard);
    }
    const content = this.fieldsOf(term).get(CONTENT);
    if (!content) return this.unknown(term.type, `it uses a ${term.type} as a plain value`);
    return { ...this.operand(content), type: term.type };
  }

  truth(term: Term): PathCondition {
    const { conditions } = this;
    return casesOf(term).reduce<PathCondition>((sum, { when, value }) => {
      const operand = this.operand(value);
      const holds = operand.kind === 'constant' ? Boolean(operand.value) : conditions.of(operand.index);
      return conditions.or(sum, conditions.and(when, holds));
    }, false);
  }

  flag(holds: PathCondition): Term {
    return this.choice([
      { when: holds, value: constant('boolean', 1) },
      { when: this.conditions.not(holds), value: constant('boolean', 0) },
    ]);
  }

  choice(alternatives: readonly Alternative<Term>[]): Term {
    const { conditions } = this;
    const cases: Alternative[] = [];
    for (const { when: outer, value: term } of alternatives) {
      for (const { when: inner, value } of casesOf(term)) {
        const when = conditions.and(outer, inner);
        const index = cases.findIndex((each) => sameTerm(each.value, value));
        const twin = cases[index];
        if (twin) cases[index] = { when: conditions.or(twin.when, when), value };
        else if (when !== false) cases.push({ when, value });
      }
    }
    if (cases.length < 2) return cases[0]?.value ?? NULL;
    return { kind: 'choice', type: commonType(cases.map(({ value }) => value)), cases };
  }

  /** The alternatives of a value that these paths can meet. */
  possible(term: Term): readonly Alternative[] {
    return casesOf(term).filter(({ when }) => this.conditions.and(this.state.guard, when) !== false);
  }

  /** Does the work apart for each alternative of a value. */
  each(term: Term, work: (value: SingleTerm) => Term): Term {
    if (term.kind !== 'choice') return work(term);
    const before = this.state;
    const outcomes = this.possible(term).flatMap(({ when, value }) => {
      this.state = { ...before, guard: this.conditions.and(before.guard, when) };
      const result = work(value);
      return this.isDead ? [] : [{ state: this.state, values: [result] }];
    });
    return this.join(outcomes)[0] ?? NULL;
  }

  /** Goes on with these paths together, and gives what each has in `values` as one. */
  join(outcomes: readonly { state: PathState; values: readonly (Term | undefined)[] }[]): (Term | undefined)[] {
    const [first] = outcomes;
    const guard = outcomes.reduce<PathCondition>((sum, { state }) => this.conditions.or(sum, state.guard), false);
    this.state = { guard, heap: first?.state.heap ?? this.state.heap };
    if (!first || outcomes.length === 1) return [...(first?.values ?? [])];
    const merged = (terms: readonly (Term | undefined)[]) => {
      const present = outcomes.flatMap(({ state }, index) => {
        const value = terms[index];
        return value ? [{ when: state.guard, value }] : [];
      });
      return present.every(({ value }) => value === present[0]?.value) ? present[0]?.value : this.choice(present);
    };
    if (outcomes.some(({ state }) => state.heap !== first.state.heap)) {
      const heap = new Map<ObjectTerm, FieldValues>();
      for (const object of new Set(outcomes.flatMap(({ state }) => [...state.heap.keys()]))) {
        const versions = outcomes.map(({ state }) => state.heap.get(object));
        const [one = new Map(), ...others] = new Set(versions.filter((each) => each !== undefined));
        const names = others.length > 0 ? new Set([one, ...others].flatMap((each) => [...each.keys()])) : [];
        const fields = [...names].map(
          (name) => [name, merged(versions.map((each) => each?.get(name))) ?? NULL] as const,
        );
        heap.set(object, others.length > 0 ? new Map(fields) : one);
      }
      this.state = { guard, heap };
    }
    const count = Math.max(...outcomes.map(({ values }) => values.length));
    return Array.from({ length: count }, (_, index) => merged(outcomes.map(({ values }) => values[index])));
  }

  allocate(type: string, fields: Iterable<readonly [string, Term]>): ObjectTerm {
    const object: ObjectTerm = { kind: 'object', type };
    this.#replace(object, new Map(fields).set(STORED_AS, NULL));
    return object;
  }

  /** An array or a collection. A map has each key before its value. */
  allocateItems(type: string, items: readonly Term[]): ObjectTerm {
    const places = items.map((item, index) => [String(index), item] as const);
    return this.allocate(type, [[LENGTH, constant('int', items.length)], ...places]);
  }

  /** Undefined unless their number is known. */
  itemsOf(term: Term): Term[] | undefined {
    const fields = term.kind === 'object' ? this.fieldsOf(term) : undefined;
    const [length, another] = this.possible(fields?.get(LENGTH) ?? NULL);
    if (another || length?.value.kind !== 'constant' || length.value.value === null) return undefined;
    return Array.from({ length: Number(length.value.value) }, (_, index) => fields?.get(String(index)) ?? NULL);
  }

  fieldsOf(object: ObjectTerm): FieldValues {
    return this.state.heap.get(object) ?? this.frozen.get(object) ?? new Map();
  }

  setField(object: ObjectTerm, name: string, value: Term): void {
    const isShared = !this.state.heap.has(object);
    const isHandedOver =
      name !== STORED_AS &&
      this.possible(this.fieldsOf(object).get(STORED_AS) ?? NULL).some((each) => !isNull(each.value));
    const reason = `it changes a ${object.type} that ${isShared ? 'a static field' : 'an attribute'} holds`;
    const stored = isShared || isHandedOver ? this.unknown(value.type, reason) : value;
    const fields = new Map(this.fieldsOf(object)).set(name, stored);
    if (isShared) this.frozen.set(object, fields);
    else this.#replace(object, fields);
  }

  /** From here on, nothing is known of these fields of the object. */
  forget(object: ObjectTerm, reason: string, which: (field: string) => boolean = () => true): void {
    const lost = (value: Term) => this.trace.unknown(isPrimitive(value.type) ? value.type : '?', reason, false);
    const fields = [...this.fieldsOf(object)].map(
      ([name, value]) => [name, name !== STORED_AS && which(name) ? lost(value) : value] as const,
    );
    if (this.state.heap.has(object)) this.#replace(object, new Map(fields));
    else if (this.fieldsOf(object).has(CONTENT) || this.fieldsOf(object).has(LENGTH))
      this.frozen.set(object, new Map(fields));
  }

  #replace(object: ObjectTerm, fields: FieldValues): void {
    this.state = { ...this.state, heap: new Map(this.state.heap).set(object, fields) };
  }

  #within<T>(when: PathCondition, work: () => T): T {
    const before = this.state;
    this.state = { ...before, guard: this.conditions.and(before.guard, when) };
    const result = work();
    this.state = before;
    return result;
  }
}
