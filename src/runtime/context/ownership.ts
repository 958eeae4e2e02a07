import { memoize } from '../../support/memoize.js';
import { copyDate } from '../../values/temporal.js';
import type { Entity } from '../api.js';
import type { CollectionPlan } from '../plans/collection-plan.js';
import type { CollectionField, Field } from '../plans/fields.js';
import { Passthrough } from '../plans/passthrough.js';
import type { Plans } from '../plans/plans.js';
import { hasValue, loadedValue } from '../plans/properties.js';
import type { EntityState } from './state.js';

// An embeddable, a collection, a date, an XML value or an array of bytes belongs to one attribute of one object. As in
// OpenJPA, a second one that is given it gets a copy at the flush, so that a later edit in place changes only one row.

/** Keeps the owner in private fields of the value itself. */
class Owned extends Passthrough {
  #holder: object;
  #field: Field;

  constructor(value: object, holder: object, field: Field) {
    super(value);
    this.#holder = holder;
    this.#field = field;
  }

  /** `holder` has the value as a property, or is the collection that has it as a key or an element. */
  static own(value: unknown, holder: object, field: Field): void {
    if (typeof value !== 'object' || value === null) return;
    if (#holder in value) [value.#holder, value.#field] = [holder, field];
    else if (Object.isExtensible(value)) new Owned(value, holder, field);
  }

  static isOwnedBy(value: unknown, holder: object): boolean {
    return typeof value === 'object' && value !== null && #holder in value && value.#holder === holder;
  }

  static isTaken(value: object, holder: object, field: Field): boolean {
    if (!(#holder in value) || (value.#holder === holder && value.#field === field)) return false;
    return holds(value.#holder, value.#field, value);
  }
}

export const { own, isOwnedBy } = Owned;

function holds(holder: Entity, { name }: Field, value: object): boolean {
  if (holder instanceof Map) return holder.has(value) || [...holder.values()].includes(value);
  if (holder instanceof Set) return holder.has(value);
  return Array.isArray(holder) ? holder.includes(value) : hasValue(holder, name) && holder[name] === value;
}

/** Gives a collection that was just made to its holder, and its keys and elements to it. */
export function ownCollection(collection: object, holder: Entity, field: CollectionField, plan: CollectionPlan): void {
  if (field.attribute.shape === 'single') return;
  own(collection, holder, field);
  for (const each of plan.fields) {
    if (isMutable(each))
      for (const item of plan.itemsOf(collection)) own((item as Entity)[each.name], collection, each);
  }
}

export function isMutable(field: Field): boolean {
  if (field.kind === 'collection') return field.attribute.shape !== 'single';
  return (
    field.kind === 'embedded' ||
    (field.kind === 'basic' && ['date', 'instant', 'xml', 'bytes'].includes(field.value.type.kind))
  );
}

const mutableAmong = memoize((fields: readonly Field[]) => fields.filter(isMutable));

/** Gives an entity a copy of each value that another attribute has too. */
export function separate({ type, entity }: EntityState): void {
  separateFields(type.plans, entity, type.fields);
}

function separateFields(plans: Plans, holder: Entity, fields: readonly Field[]): void {
  for (const field of mutableAmong(fields)) {
    const value = loadedValue(holder, field);
    const result = separated(plans, value, holder, field, false);
    if (result !== value) Reflect.set(holder, field.name, result);
  }
}

function separated(plans: Plans, given: unknown, holder: object, field: Field, repeated: boolean): unknown {
  if (typeof given !== 'object' || given === null || !isMutable(field)) return given;
  const value = repeated || Owned.isTaken(given, holder, field) ? shallowCopy(given, field) : given;
  own(value, holder, field);
  if (field.kind === 'embedded') separateFields(plans, value, field.fields);
  if (field.kind === 'collection') separateItems(plans, value, plans.collection(field));
  return value;
}

function separateItems(plans: Plans, collection: object, plan: CollectionPlan): void {
  if (mutableAmong(plan.fields).length === 0) return;
  const seen = new Set<unknown>();
  let copied = false;
  const each = (value: unknown, field: Field | undefined) => {
    const result = field ? separated(plans, value, collection, field, seen.has(value)) : value;
    seen.add(result);
    copied ||= result !== value;
    return result;
  };
  const items = plan.itemsOf(collection).map(({ key, element }) => [each(key, plan.key), each(element, plan.element)]);
  if (!copied) return;
  if (collection instanceof Map || collection instanceof Set) collection.clear();
  for (const [index, [key, element]] of items.entries()) {
    if (collection instanceof Map) collection.set(key, element);
    else if (collection instanceof Set) collection.add(element);
    else Reflect.set(collection, index, element);
  }
}

function shallowCopy(value: object, field: Field): object {
  if (value instanceof Date) return copyDate(value);
  if (field.kind === 'basic') return field.codec.decode(field.codec.encode(value)) as object;
  if (value instanceof Map) return new Map(value);
  if (value instanceof Set) return new Set(value);
  if (Array.isArray(value)) return [...value];
  return Object.create(Object.getPrototypeOf(value), Object.getOwnPropertyDescriptors(value));
}
