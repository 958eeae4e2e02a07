import { UsageError } from '../../support/errors.js';
import { wrongType } from '../../support/value-errors.js';
import type { Entity } from '../api.js';
import { unknownAttribute } from '../errors.js';
import type { EntityType } from '../plans/entity-type.js';
import type { CollectionField, EmbeddedField, Field } from '../plans/fields.js';
import type { Plans } from '../plans/plans.js';
import { hasValue, initialValue, isDeferred, refuseUnloaded } from '../plans/properties.js';
import { fillBlanks } from './blanks.js';
import { own } from './ownership.js';
import { EntityState, NO_ROW } from './state.js';

export function create(type: EntityType, values: Entity = {}): Entity {
  const { name, mapping, plans } = type;
  if (mapping.abstract || mapping.tables.length === 0) {
    const subclasses =
      mapping.children.length > 0 ? ` Create one of its subclasses: ${mapping.children.join(', ')}.` : '';
    throw new UsageError('abstract-entity', `${name} is abstract.${subclasses}`);
  }
  checkNames(name, type.byName, values);
  const entity = type.instantiate();
  const start = type.start?.();
  const stated = { ...values };
  for (const field of type.fields) {
    const given = Object.hasOwn(values, field.name) ? values[field.name] : undefined;
    if (given !== undefined) assign(entity, field, accept(plans, field, given));
    else if (field.kind !== 'refused' && !(type.isBound && isSet(entity, field))) {
      const first = start?.(field);
      if (first !== undefined) stated[field.name] = first;
      begin(type, entity, field, first);
    }
  }
  const state = new EntityState(type, entity);
  state.given = stated;
  if (plans.model.repository.javaCode) noteUnstated(state, type.fields, values, entity);
  for (const field of type.containers) if (field.within.length === 0) own(entity[field.name], entity, field);
  return entity;
}

/** The starting values of the attributes that `create` was given as undefined. A merge does not copy them over a row. */
export const unstated = new WeakMap<EntityState, Map<Field, unknown>>();

function noteUnstated(state: EntityState, fields: readonly Field[], values: Entity, holder: Entity): void {
  for (const field of fields) {
    if (field.kind === 'refused' || !hasValue(values, field.name)) continue;
    const [given, value] = [values[field.name], holder[field.name]];
    if (given === undefined) unstated.set(state, (unstated.get(state) ?? new Map()).set(field, value));
    else if (field.kind === 'embedded' && given !== null) noteUnstated(state, field.fields, given, value);
  }
}

/** Readies an entity for an insert. An instance of a user's class gets Java's initial values for what it leaves undefined. */
export function complete(state: EntityState): void {
  const { type, entity } = state;
  checkFullyLoaded(state);
  if (state.given) fillBlanks(state);
  if (!type.isBound) return;
  const start = type.start?.();
  for (const field of type.fields) {
    if (field.kind !== 'refused' && !isSet(entity, field)) begin(type, entity, field, start?.(field));
  }
}

/** Gives an attribute that the caller has left out its starting value. */
function begin({ plans, accessors }: EntityType, entity: Entity, field: Field, start: unknown): void {
  if (start !== undefined) assign(entity, field, accept(plans, field, start));
  else if (!accessors.hasStarted(entity, field.name)) assign(entity, field, initialValue(field));
}

/** An entity that was deleted must have been loaded whole, or its new row would lose what was not. */
export function checkFullyLoaded({ type, entity, row }: EntityState): void {
  const lost = row !== NO_ROW && type.fields.find((field) => isDeferred(field) && !hasValue(entity, field.name));
  if (lost) refuseUnloaded(lost);
}

function isSet(holder: Entity, field: Field): boolean {
  if (isDeferred(field) && !hasValue(holder, field.name)) return false;
  const value = holder[field.name];
  return value !== undefined && typeof value !== 'function';
}

export function assign(holder: Entity, field: Field, value: unknown): void {
  if (isDeferred(field)) field.put(holder, value);
  else holder[field.name] = value;
}

/** Throws unless the value is an object with none but these attributes. */
export function checkNames(label: string, known: ReadonlyMap<string, Field>, value: unknown): asserts value is Entity {
  const isObject = typeof value === 'object' && value !== null;
  if (!isObject || Symbol.iterator in value || value instanceof Date || value instanceof Promise) {
    throw wrongType(label, 'an object of attributes', value);
  }
  for (const name in value)
    if (!known.has(name) && Object.hasOwn(value, name)) throw unknownAttribute(label, name, known.keys());
}

/** Checks a value now, while the stack still shows who gave it, and puts it in the form in which it would be read. */
export function accept(plans: Plans, field: Field, value: unknown): unknown {
  switch (field.kind) {
    case 'basic': {
      if (value === null && field.attribute?.kind === 'inline' && field.attribute.generator) return field.codec.initial;
      const stored = field.codec.encode(value);
      // A safe integer given for a long, or a number for a decimal, takes its attribute's own type.
      const loose = typeof value === 'number' || typeof value === 'bigint';
      return loose && !field.value.conversion && field.value.type.kind !== 'float' ? field.codec.decode(stored) : value;
    }
    case 'handled':
      return value;
    case 'embedded':
      return value === null ? null : acceptEmbedded(plans, field, value);
    case 'reference':
      return value === null ? null : plans.state(value, field.label, field.target).entity;
    case 'collection':
      return acceptCollection(plans, field, value);
    case 'refused':
      if (value !== null) throw field.refusal();
      return null;
  }
}

/** A copy, in which the attributes that were left out are as in a new object of its class. */
function acceptEmbedded(plans: Plans, embedded: EmbeddedField, value: unknown): Entity {
  checkNames(embedded.label, embedded.byName, value);
  const copy: Entity = {};
  const start = embedded.start?.();
  for (const field of embedded.fields) {
    const stated = hasValue(value, field.name) ? value[field.name] : undefined;
    const given = stated === undefined ? start?.(field) : stated;
    copy[field.name] = given === undefined ? initialValue(field) : accept(plans, field, given);
  }
  return copy;
}

/** An embeddable that was assigned as an object literal gets the starting values that it leaves out. */
export function fillStartingValues({ start, fields }: EmbeddedField, value: Entity): void {
  let first: ReturnType<NonNullable<typeof start>> | undefined;
  for (const field of start ? fields : []) {
    if (field.name in value) continue;
    first ??= start?.();
    const given = first?.(field);
    if (given !== undefined) value[field.name] = given;
  }
}

function acceptCollection(plans: Plans, field: CollectionField, value: unknown): unknown {
  const plan = plans.collection(field);
  const { elements } = plan;
  const items = plan.itemsOf(field.attribute.shape === 'set' && Array.isArray(value) ? new Set(value) : value);
  const accepted = items.map(({ key, element }) => {
    if (elements && element !== null) plans.state(element, elements.label, elements.target);
    return {
      key: plan.key ? accept(plans, plan.key, key) : key,
      element: plan.element ? accept(plans, plan.element, element) : element,
    };
  });
  return plan.collect(accepted);
}
