import { memoize } from '../../support/memoize.js';
import { required } from '../../support/required.js';
import { WeakValues } from '../../support/weak-values.js';
import type { Entity } from '../api.js';
import { isDirty } from '../flush/changes.js';
import type { EntityType } from '../plans/entity-type.js';
import { hasValue, isDeferred, markUnloaded, refuseUnloaded } from '../plans/properties.js';
import type { PersistenceContext } from './persistence-context.js';
import { type EntityState, stateOf } from './state.js';

/** What an entity's attributes held when it was put to sleep. */
export interface Slumber {
  readonly sleepers: Sleepers;
  readonly key: string;
  readonly values: readonly unknown[];
}

const NOT_LOADED = Symbol('not loaded');
/** The attribute is an accessor: the object's `own`, or else one of the user's class. */
class Computed {
  constructor(readonly own: PropertyDescriptor | undefined) {}

  valueIn(entity: Entity, name: string): unknown {
    return this.own ? this.own.get?.call(entity) : Reflect.get(Object.getPrototypeOf(entity), name, entity);
  }
}

let peeking = false;

/**
 * The entities that a stream has let go of. They take no memory unless the user holds them. Their attributes are
 * accessors meanwhile, which make the entity managed again before it can be changed, so that no change is lost.
 */
export class Sleepers {
  readonly #context: PersistenceContext;
  readonly #families = new Map<string, WeakValues<string, EntityState>>();

  constructor(context: PersistenceContext) {
    this.#context = context;
  }

  add(state: EntityState): void {
    const { type, entity, key = '' } = state;
    this.#context.evict(state);
    const values = trapsOf(type).map(({ field, trap, hiddenTrap, mayBeComputed }) => {
      const own = hasValue(entity, field.name);
      const descriptor = own && mayBeComputed ? Object.getOwnPropertyDescriptor(entity, field.name) : undefined;
      const isPlain = own && !descriptor?.get;
      const value = isPlain ? entity[field.name] : isDeferred(field) && !own ? NOT_LOADED : new Computed(descriptor);
      Reflect.defineProperty(entity, field.name, own ? trap : hiddenTrap);
      return value;
    });
    state.slumber = { sleepers: this, key, values };
    const states = this.#families.get(type.family) ?? new WeakValues();
    this.#families.set(type.family, states);
    states.set(key, state);
  }

  /** Wakes the one with this id, if the user still holds it. */
  take(family: string, key: string): EntityState | undefined {
    const state = this.#families.size === 0 ? undefined : this.#families.get(family)?.get(key);
    if (state) this.wake(state);
    return state;
  }

  wake(state: EntityState): void {
    const key = unset(state);
    this.#families.get(state.type.family)?.delete(key);
    state.status = 'stored';
    this.#context.register(state, key);
    this.#context.passing?.add(state);
  }

  /** An embeddable or a collection can be edited through a reference that was taken while its entity was awake. */
  wakeChanged(): void {
    if (this.#families.size === 0) return;
    let changed: EntityState[];
    peeking = true;
    try {
      changed = this.#held().filter(isDirty);
    } finally {
      peeking = false;
    }
    for (const state of changed) this.wake(state);
  }

  /** Leaves them all detached, as plain objects. */
  clear(): void {
    if (this.#families.size === 0) return;
    for (const state of this.#held()) unset(state);
    this.#families.clear();
  }

  #held(): EntityState[] {
    return [...this.#families.values()].flatMap((states) => states.values());
  }
}

export function wake(state: EntityState | undefined): void {
  state?.slumber?.sleepers.wake(state);
}

const trapsOf = memoize(({ fields, isBound, accessors }: EntityType) =>
  fields.map((field, index) => {
    const isRelation = field.kind === 'reference';
    const trap = {
      configurable: true,
      enumerable: true,
      get(this: Entity) {
        const state = stateOf(this);
        const kept = state?.slumber?.values[index];
        if (kept === NOT_LOADED) return refuseUnloaded(field);
        const value = kept instanceof Computed ? kept.valueIn(this, field.name) : kept;
        // The caller could edit it in place.
        if (typeof value === 'object' && value !== null && !isRelation && !peeking) wake(state);
        return value;
      },
      set(this: Entity, value: unknown) {
        wake(stateOf(this));
        this[field.name] = value;
      },
    };
    return {
      field,
      trap,
      hiddenTrap: { ...trap, enumerable: false },
      mayBeComputed: isBound || accessors.has(field.name),
    };
  }),
);

/** Gives an entity its ordinary properties back. Returns its key. */
function unset(state: EntityState): string {
  const { type, entity } = state;
  const { key, values } = required(state.slumber, 'a sleeping entity');
  state.slumber = undefined;
  if (!Object.isExtensible(entity)) return key;
  for (const [index, field] of type.fields.entries()) {
    const value = values[index];
    if (value === NOT_LOADED) markUnloaded(entity, field);
    else if (!(value instanceof Computed)) field.put(entity, value);
    else if (value.own) Object.defineProperty(entity, field.name, value.own);
    else delete entity[field.name];
  }
  return key;
}
