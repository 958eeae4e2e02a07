import { membersOf, valuesOf } from '../../model/walks.js';
import { memoize } from '../../support/memoize.js';
import type { EntityType } from '../plans/entity-type.js';
import type { RelationField } from '../plans/fields.js';
import type { Plans } from '../plans/plans.js';
import type { PersistenceContext } from './persistence-context.js';
import { currentValue, visitCurrent } from './relations.js';
import { type EntityState, stateOf } from './state.js';

// A new entity that a dependent relation gains and loses between two flushes is an orphan, and is never inserted. No
// comparison can show that, so it is noted as it happens.

interface Holding {
  readonly owner: EntityState;
  stillHolds(): boolean;
}

/** Searching every owner at each `persist` would take quadratic time. */
const RECENT_OWNERS = 100;

const owners = new WeakMap<object, EntityState>();
/** By entity that is not persisted yet, the dependent collection to which it was added last. */
const holdings = new WeakMap<object, Holding>();

function noteAddition(collection: object, element: unknown, stillHolds: () => boolean): void {
  const owner = owners.get(collection);
  if (!owner?.context || typeof element !== 'object' || element === null) return;
  const state = stateOf(element);
  if (state?.status === 'new' && state.context === owner.context) owner.context.adopted.set(state, owner);
  else if (!state || state.status === 'transient') holdings.set(element, { owner, stillHolds });
}

function hidden(methods: object): PropertyDescriptorMap {
  const entries = Object.entries(methods).map(([name, value]) => [name, { value, writable: true, configurable: true }]);
  return Object.fromEntries(entries);
}

function noting(method: (this: unknown[], ...values: never[]) => unknown) {
  return function (this: unknown[], ...values: never[]) {
    for (const value of values) noteAddition(this, value, () => this.lastIndexOf(value) >= 0);
    return method.apply(this, values);
  };
}

const { push, unshift, splice } = Array.prototype;
const ADDERS = {
  list: hidden({ push: noting(push), unshift: noting(unshift), splice: noting(splice) }),
  set: hidden({
    add(this: Set<unknown>, value: unknown) {
      noteAddition(this, value, () => this.has(value));
      return Set.prototype.add.call(this, value);
    },
  }),
  map: hidden({
    set(this: Map<unknown, unknown>, key: unknown, value: unknown) {
      noteAddition(this, value, () => this.get(key) === value);
      return Map.prototype.set.call(this, key, value);
    },
  }),
};
const PROTOTYPES = { list: Array.prototype, set: Set.prototype, map: Map.prototype };

const dependentFields = memoize(({ relations }: EntityType) =>
  relations.filter((field) =>
    field.kind === 'reference'
      ? field.dependent
      : field.attribute.element.kind === 'entity' && field.attribute.element.dependent,
  ),
);

/** Has an entity's dependent collections tell of what is added to them, through methods that are not enumerable. */
export function watchDependents(owner: EntityState): void {
  for (const field of dependentFields(owner.type)) {
    const shape = field.kind === 'collection' ? field.attribute.shape : 'single';
    const collection = currentValue(owner.entity, field);
    if (shape === 'single' || typeof collection !== 'object' || !collection || owners.has(collection)) continue;
    if (Object.getPrototypeOf(collection) !== PROTOTYPES[shape] || !Object.isExtensible(collection)) continue;
    owners.set(collection, owner);
    const recent = owner.context?.recentOwners;
    if (recent && recent.at(-1) !== owner && recent.push(owner) > RECENT_OWNERS) recent.shift();
    Object.defineProperties(collection, ADDERS[shape]);
  }
}

/** Notes the new entities that an entity's dependent relations hold now. */
export function adoptHeld(owner: EntityState, among = (_: RelationField) => true): void {
  for (const field of dependentFields(owner.type)) {
    if (!among(field)) continue;
    visitCurrent(owner, field, ({ dependent }, value) => {
      const state = stateOf(value);
      if (dependent && state?.status === 'new') state.context?.adopted.set(state, owner);
    });
  }
}

/** By entity, whether a dependent relation can hold it alone, and whether one can among others. */
const dependence = memoize(({ model }: Plans) => {
  const [alone, among] = [new Set<string>(), new Set<string>()];
  for (const { attribute } of model.repository.entities.flatMap(({ attributes }) => membersOf(attributes))) {
    const names = attribute.kind === 'inline' || attribute.shape === 'single' ? alone : among;
    for (const value of valuesOf(attribute)) {
      if (value.kind !== 'entity' || !value.dependent) continue;
      for (const { name } of model.subtypes(model.entity(value.target))) names.add(name);
    }
  }
  return { alone, among };
});

/** Notes the dependent relation that holds an entity which has just been persisted, if one does. */
export function findOwner(context: PersistenceContext, state: EntityState, search: boolean): void {
  const { type, entity } = state;
  const holding = holdings.get(entity);
  const isHeld = holding?.owner.context === context && holding.stillHolds();
  if (isHeld) context.adopted.set(state, holding.owner);
  if (!search) return;
  // An assignment tells nobody, so it takes a search. This also finds those that were assigned after they were persisted.
  const { alone, among } = dependence(type.plans);
  if (alone.has(type.name)) {
    for (const managed of [context.created, context.stored()]) for (const owner of managed) adoptHeld(owner, isToOne);
  }
  if (isHeld || !among.has(type.name)) return;
  const pointedAt = type.shape.references.flatMap((field) => stateOf(currentValue(entity, field)) ?? []);
  for (const owner of [...pointedAt, ...context.recentOwners]) {
    if (owner.context !== context || !dependentFields(owner.type).some((field) => isUnwatched(owner, field))) continue;
    adoptHeld(owner);
    watchDependents(owner);
  }
}

function isUnwatched({ entity }: EntityState, field: RelationField): boolean {
  const collection = isToOne(field) ? undefined : currentValue(entity, field);
  return typeof collection === 'object' && collection !== null && !owners.has(collection);
}

function isToOne(field: RelationField): boolean {
  return field.kind === 'reference' || field.attribute.shape === 'single';
}
