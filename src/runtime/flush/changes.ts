import type { Entity } from '../api.js';
import { replacedContainers } from '../context/containers.js';
import { checkNames, fillStartingValues } from '../context/create.js';
import { currentValue } from '../context/relations.js';
import { type Baseline, type EntityState, type Entry, NO_ROW, type StoredRow, stateOf } from '../context/state.js';
import type { CollectionPlan, Item } from '../plans/collection-plan.js';
import {
  type CollectionField,
  type EmbeddedField,
  type Field,
  type ReferenceField,
  readsAsNull,
} from '../plans/fields.js';
import { hasValue, initialValue } from '../plans/properties.js';

/** The value of a field that is not a relation. What an embeddable leaves out, or lacks by being null, is initial. */
export function valueIn(holder: Entity | null, field: Field): unknown {
  if (field.within.length === 0) return holder?.[field.name];
  const value = holder && hasValue(holder, field.name) ? holder[field.name] : undefined;
  return value === undefined ? initialValue(field) : value;
}

/** An embeddable's value, checked. */
export function embeddedIn(holder: Entity | null, field: EmbeddedField): Entity | null {
  const value = valueIn(holder, field) ?? null;
  if (value === null) return null;
  checkNames(field.label, field.byName, value);
  if (field.start) fillStartingValues(field, value);
  return value;
}

/** Whether a field's own columns need writing. Relations are not looked at here. */
export function valueChanged(field: Field, holder: Entity | null, row: StoredRow): boolean {
  if (field.guard === 'ignore' || field.kind === 'reference' || field.kind === 'collection') return false;
  if (field.kind === 'refused') return holder !== null && hasValue(holder, field.name) && holder[field.name] !== null;
  if (field.lazy && holder) {
    if (!hasValue(holder, field.name)) return false;
    if (row[field.slots[0] ?? 0] === undefined) return true;
  }
  const current = field.kind === 'embedded' ? null : valueIn(holder, field);
  // The flush puts the stored value back.
  if (current === undefined) return true;
  switch (field.kind) {
    case 'basic':
      return !field.codec.matches(current, row[field.slot] ?? null);
    case 'handled':
      return !field.codec.matches(
        current,
        field.slots.map((slot) => row[slot] ?? null),
      );
    case 'embedded': {
      const value = embeddedIn(holder, field);
      const wasNull = readsAsNull(field, row);
      if (value === null && wasNull) return false;
      if (field.indicator?.synthetic && (value === null) !== wasNull) return true;
      return field.fields.some((each) => valueChanged(each, value, row));
    }
  }
}

/** A detached copy stands for the same row as the managed entity. */
function sameEntity(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  const [first, second] = [stateOf(a), stateOf(b)];
  if (!first || !second || first.type !== second.type || first.row === NO_ROW || second.row === NO_ROW) return false;
  return first.type.id.text(first.row) === second.type.id.text(second.row);
}

export function referenceChanged(field: ReferenceField, root: Entity, baseline: Baseline): boolean {
  const value = field.guard === 'ignore' ? undefined : currentValue(root, field);
  const stored = baseline.targets?.[field.index];
  if (stored !== undefined) return field.guard !== 'ignore' && !sameEntity(value ?? null, stored);
  if (value === undefined) return false;
  // It was assigned without being loaded, or its embeddable read as null.
  if (value === null) return field.within.length === 0 || field.slots.some((slot) => baseline.row[slot] !== null);
  return true;
}

export function entryChanged(plan: CollectionPlan, item: Item, entry: Entry): boolean {
  if (plan.elements && !sameEntity(item.element, entry.element)) return true;
  for (const field of plan.fields) if (valueChanged(field, item, entry.row)) return true;
  for (const field of plan.shape.references) if (referenceChanged(field, item, entry)) return true;
  return false;
}

/** True as well if only the order differs, which a collection that stores none will not write. */
export function collectionChanged(field: CollectionField, state: EntityState): boolean {
  const value = field.guard === 'ignore' ? undefined : currentValue(state.entity, field);
  const entries = state.entries?.[field.index];
  // One that was loaded is missing if its embeddable has been replaced by one that leaves it out.
  if (value === undefined) return field.guard !== 'ignore' && Boolean(entries?.some(({ element }) => element !== null));
  if (!entries) return value !== null || !withinNull(field, state);
  const plan = state.type.plans.collection(field);
  if (field.attribute.shape === 'single') return !sameEntity(value, entries[0]?.element ?? null);
  if (plan.isPlain) {
    const elements = plan.elementsOf(value);
    return (
      elements.length !== entries.length ||
      entries.some(({ element }, index) => !sameEntity(elements[index] ?? null, element))
    );
  }
  const items = plan.itemsOf(value);
  if (items.length !== entries.length) return true;
  return items.some((item, index) => {
    const entry = entries[index];
    return !entry || entryChanged(plan, item, entry);
  });
}

/** Whether an embeddable around the collection was read as null, so that the collection was never there to load. */
function withinNull({ within }: CollectionField, { type, row }: EntityState): boolean {
  return within.some((_, depth) => {
    const embedded = type.field(within.slice(0, depth + 1).join('.'));
    return embedded.kind === 'embedded' && readsAsNull(embedded, row);
  });
}

export function relationChanged(field: ReferenceField | CollectionField, state: EntityState): boolean {
  return field.kind === 'reference' ? referenceChanged(field, state.entity, state) : collectionChanged(field, state);
}

export function isDirty(state: EntityState): boolean {
  const { type, entity, row } = state;
  for (const field of type.fields) if (valueChanged(field, entity, row)) return true;
  for (const field of type.relations) if (relationChanged(field, state)) return true;
  return replacedContainers(state).length > 0;
}
