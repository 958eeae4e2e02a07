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

/** The entities that a dependent to-one relation can hold. */
const heldAlone = memoize(({ model }: Plans): ReadonlySet<string> => {
  const values = model.repository.entities
    .flatMap(({ attributes }) => membersOf(attributes))
    .flatMap(({ attribute }) =>
      attribute.kind === 'inline' || attribute.shape === 'single' ? valuesOf(attribute) : [],
    );
  const targets = values.flatMap((value) => (value.kind === 'entity' && value.dependent ? value.target : []));
  return new Set(targets.flatMap((name) => model.subtypes(model.entity(name)).map((each) => each.name)));
});

/** Notes the dependent relation that holds an entity which has just been persisted, if one does. */
export function findOwner(context: PersistenceContext, state: EntityState, search: boolean): void {
  const holding = holdings.get(state.entity);
  if (holding?.owner.context === context && holding.stillHolds()) context.adopted.set(state, holding.owner);
  // An assignment tells nobody, so it takes a search. This also finds those that were assigned after they were persisted.
  if (!search || !heldAlone(state.type.plans).has(state.type.name)) return;
  for (const owners of [context.created, context.stored()]) for (const owner of owners) adoptHeld(owner, isToOne);
}

function isToOne(field: RelationField): boolean {
  return field.kind === 'reference' || field.attribute.shape === 'single';
}
