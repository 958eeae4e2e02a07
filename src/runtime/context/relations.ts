import type { Cascade } from '../../mapping/model/index.js';
import type { Entity } from '../api.js';
import type { CollectionPlan, Item } from '../plans/collection-plan.js';
import { holderOf, type ReferenceField, type RelationField } from '../plans/fields.js';
import { memoize } from '../plans/memoize.js';
import type { Plans } from '../plans/plans.js';
import { hasValue } from '../plans/properties.js';
import type { EntityState, Snapshot } from './state.js';

/** A way from an entity to others: a reference, a collection's elements, or a reference within its keys or elements. */
export interface Relation {
  readonly label: string;
  readonly target: string;
  readonly cascade: readonly Cascade[];
  readonly dependent: boolean;
}

export type Visitor = (relation: Relation, target: unknown) => void;

const relationsOf = memoize((field: RelationField, plans: Plans): readonly Relation[] => {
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
  } else if (relationsOf(field, type.plans).length > 0) {
    const plan = type.plans.collection(field);
    visitItems(plan, plan.itemsOf(value), visit);
  }
}

/** Visits the entities that a field held when it was last read or written. */
export function visitStored(state: EntityState, field: RelationField, visit: Visitor): void {
  const visitTarget = (snapshot: Snapshot, each: ReferenceField) => visitReference(each, snapshot.targets?.[each.index], visit);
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

/**
 * Calls `enter` for an entity, then, if it returns true, for those that an operation cascades to through what is loaded.
 * The order is that of recursion, without its limit on depth.
 */
export function cascadeFrom(
  root: EntityState,
  operation: Cascade,
  enter: (state: EntityState, through: Relation | undefined) => boolean,
): void {
  const { plans } = root.type;
  const follows = (relation: Relation) => cascades(relation, operation);
  const seen = new Set<EntityState>();
  const stack: { state: EntityState; through: Relation | undefined }[] = [{ state: root, through: undefined }];
  const next: typeof stack = [];
  const collect: Visitor = (through, target) => {
    if (follows(through)) next.push({ state: plans.state(target, through.label, through.target), through });
  };
  for (let step = stack.pop(); step; step = stack.pop()) {
    const { state, through } = step;
    if (seen.has(state)) continue;
    seen.add(state);
    if (!enter(state, through)) continue;
    for (const field of state.type.relations) if (someRelation(field, plans, follows)) visitCurrent(state, field, collect);
    for (let reached = next.pop(); reached; reached = next.pop()) stack.push(reached);
  }
}
