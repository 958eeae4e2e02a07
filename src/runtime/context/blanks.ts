import type { Entity } from '../api.js';
import { readValue } from '../load/read-fields.js';
import type { CollectionField, Field } from '../plans/fields.js';
import type { Plans } from '../plans/plans.js';
import { hasValue, initialValue, isDeferred, loadedValue, markUnloaded } from '../plans/properties.js';
import { accept, assign } from './create.js';
import { hasBaseline } from './relations.js';
import type { Baseline, EntityState } from './state.js';

/**
 * `undefined` on an attribute means "leave it as it is", so the attribute gets back what it was last read, written or
 * created with. Tells whether there was any.
 */
export function fillBlanks(state: EntityState): boolean {
  const { type, entity, given } = state;
  return state.status === 'new' || state.status === 'transient'
    ? fillNew(type.plans, entity, type.fields, given)
    : fillStored(state, entity, type.fields, state);
}

/** An attribute that a new embeddable leaves out is not blank, but null. */
export function isBlank(holder: Entity, field: Field): boolean {
  const mustHave = isDeferred(field) || field.within.length > 0;
  return (!mustHave || hasValue(holder, field.name)) && holder[field.name] === undefined;
}

function embeddableIn(holder: Entity, field: Field): Entity | undefined {
  const value = loadedValue(holder, field);
  return typeof value === 'object' && value !== null ? value : undefined;
}

function fillNew(plans: Plans, holder: Entity, fields: readonly Field[], given: Entity | undefined): boolean {
  let found = false;
  for (const field of fields) {
    if (field.kind === 'refused') continue;
    if (isBlank(holder, field)) {
      const value = given && hasValue(given, field.name) ? given[field.name] : undefined;
      assign(holder, field, value === undefined ? initialValue(field) : accept(plans, field, value));
      found = true;
    } else if (field.kind === 'embedded') {
      const inner = embeddableIn(holder, field);
      if (inner && fillNew(plans, inner, field.fields, given?.[field.name] ?? undefined)) found = true;
    }
  }
  return found;
}

function fillStored(state: EntityState, holder: Entity, fields: readonly Field[], baseline: Baseline): boolean {
  let found = false;
  for (const field of fields) {
    if (isBlank(holder, field) || wasDeleted(state, holder, field)) {
      restore(state, holder, field, baseline);
      found = true;
    } else if (field.kind === 'embedded' || field.kind === 'collection') {
      const inner = embeddableIn(holder, field);
      if (!inner) continue;
      if (field.kind === 'embedded' ? fillStored(state, inner, field.fields, baseline) : fillElements(state, field))
        found = true;
    }
  }
  return found;
}

/** `delete` leaves a relation looking as if it had never been loaded. */
function wasDeleted(state: EntityState, holder: Entity, field: Field): boolean {
  const isRelation = field.kind === 'reference' || field.kind === 'collection';
  return isRelation && holder === state.entity && !hasValue(holder, field.name) && hasBaseline(state, field);
}

function fillElements(state: EntityState, field: CollectionField): boolean {
  const { element } = state.type.plans.collection(field);
  if (element?.kind !== 'embedded') return false;
  const filled = (state.entries?.[field.index] ?? []).filter(
    (entry) => entry.element && fillStored(state, entry.element, element.fields, entry),
  );
  return filled.length > 0;
}

function restore(state: EntityState, holder: Entity, field: Field, baseline: Baseline): void {
  const value = storedValue(state, field, baseline);
  if (value === undefined) markUnloaded(holder, field);
  else assign(holder, field, value);
}

/** Undefined if it was never loaded. */
function storedValue(state: EntityState, field: Field, baseline: Baseline): unknown {
  const container = state.containers?.[state.type.containers.indexOf(field)];
  if (container !== undefined) return container;
  if (field.kind === 'refused') return undefined;
  if (field.kind === 'reference') return baseline.targets?.[field.index];
  if (field.kind === 'collection') {
    const entries = state.entries?.[field.index];
    return entries && state.type.plans.collection(field).collect(entries);
  }
  if (field.lazy && baseline.row[field.slots[0] ?? 0] === undefined) return undefined;
  return readValue(field, baseline, { relation: (inner, holder) => restore(state, holder, inner, baseline) });
}
