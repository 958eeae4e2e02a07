import type { Cascade } from '../../model/index.js';
import { memoize } from '../../support/memoize.js';
import type { Entity } from '../api.js';
import type { CollectionPlan, Item } from '../plans/collection-plan.js';
import type { EntityType } from '../plans/entity-type.js';
import { holderOf, type ReferenceField, type RelationField } from '../plans/fields.js';
import type { Plans } from '../plans/plans.js';
import { hasValue } from '../plans/properties.js';
import { wake } from './sleepers.js';
import type { Baseline, EntityState } from './state.js';

/** A way from an entity to others: a reference, a collection's elements, or a reference within its keys or elements. */
export interface Relation {
  readonly label: string;
  readonly target: string;
  readonly cascade: readonly Cascade[];
  readonly dependent: boolean;
}

export type Visitor = (relation: Relation, target: unknown) => void;

export const relationsOf = memoize((field: RelationField, plans: Plans): readonly Relation[] => {
  if (field.kind === 'reference') return [field];
  const { elements, shape } = plans.collection(field);
  return elements ? [elements, ...shape.references] : shape.references;
});

export function someRelation(field: RelationField, plans: Plans, test: (relation: Relation) => boolean): boolean {
  return relationsOf(field, plans).some(test);
}

export function cascades(relation: Relation, operation: Cascade): boolean {
  return relation.cascade.includes(operation) || (operation === 'remove' && relation.dependent);
}

/** What a relation holds now: undefined if it is not loaded, and null if the embeddable that has it is null. */
export function currentValue(root: Entity, field: RelationField): unknown {
  const holder = holderOf(root, field);
  if (!holder) return null;
  return hasValue(holder, field.name) ? (holder[field.name] ?? null) : undefined;
}

function visitReference(field: ReferenceField, target: unknown, visit: Visitor): void {
  if (target !== null && target !== undefined) visit(field, target);
}

function visitItems(plan: CollectionPlan, items: readonly Item[], visit: Visitor): void {
  for (const item of items) {
    if (plan.elements && item.element !== null) visit(plan.elements, item.element);
    for (const field of plan.shape.references) visitReference(field, currentValue(item, field), visit);
  }
}

/** Visits the entities that a field holds now. */
export function visitCurrent({ entity, type }: EntityState, field: RelationField, visit: Visitor): void {
  const value = currentValue(entity, field);
  if (field.kind === 'reference') {
    visitReference(field, value, visit);
    return;
  }
  const plan = type.plans.collection(field);
  if (plan.isPlain && plan.elements) {
    for (const element of plan.elementsOf(value))
      if (element !== null && element !== undefined) visit(plan.elements, element);
  } else if (plan.elements || plan.shape.references.length > 0) {
    visitItems(plan, plan.itemsOf(value), visit);
  }
}

/** Visits the entities that a field held when it was last read or written. */
export function visitStored(state: EntityState, field: RelationField, visit: Visitor): void {
  const visitTarget = (baseline: Baseline, each: ReferenceField) =>
    visitReference(each, baseline.targets?.[each.index], visit);
  if (field.kind === 'reference') {
    visitTarget(state, field);
    return;
  }
  const plan = state.type.plans.collection(field);
  for (const entry of state.entries?.[field.index] ?? []) {
    if (plan.elements && entry.element !== null) visit(plan.elements, entry.element);
    for (const each of plan.shape.references) visitTarget(entry, each);
  }
}

export const cascadingFields = memoize(({ relations, plans }: EntityType) => {
  const fields = (operation: Cascade) =>
    relations.filter((field) => someRelation(field, plans, (relation) => cascades(relation, operation)));
  return {
    persist: fields('persist'),
    merge: fields('merge'),
    remove: fields('remove'),
    refresh: fields('refresh'),
    detach: fields('detach'),
  };
});

/**
 * Calls `enter` for an entity, then, if it returns true, for those that an operation cascades to through what is loaded.
 * The order is that of recursion, without its limit on depth. An entity is entered again until it has been followed.
 */
export function cascadeFrom(
  root: EntityState,
  operation: Cascade,
  enter: (state: EntityState, through: Relation | undefined, from: EntityState | undefined) => boolean,
): void {
  const { plans } = root.type;
  // For these two, `enter` itself knows an entity again.
  const followed = operation === 'persist' || operation === 'detach' ? undefined : new Set<EntityState>();
  const stack: { state: EntityState; through?: Relation; from?: EntityState }[] = [{ state: root }];
  let owner = root;
  const collect: Visitor = (through, target) => {
    if (cascades(through, operation))
      stack.push({ state: plans.state(target, through.label, through.target), through, from: owner });
  };
  for (let step = stack.pop(); step; step = stack.pop()) {
    const { state, through, from } = step;
    wake(state);
    if (followed?.has(state) || !enter(state, through, from)) continue;
    owner = state;
    followed?.add(state);
    const start = stack.length;
    for (const field of cascadingFields(state.type)[operation]) visitCurrent(state, field, collect);
    if (stack.length > start + 1) for (const reached of stack.splice(start).reverse()) stack.push(reached);
  }
}

export function hasBaseline(state: EntityState, field: RelationField): boolean {
  return (field.kind === 'reference' ? state.targets : state.entries)?.[field.index] !== undefined;
}
