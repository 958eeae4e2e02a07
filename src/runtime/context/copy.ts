import type { Entity } from '../api.js';
import type { EmbeddedField, Field } from '../plans/fields.js';
import type { Plans } from '../plans/plans.js';
import { hasValue, initialValue, isDeferred, markUnloaded } from '../plans/properties.js';
import { replacedContainers, resetContainers } from './containers.js';
import { assign, checkNames } from './create.js';
import type { EntityState } from './state.js';

interface Copying {
  readonly plans: Plans;
  /** The entity that a relation of the copy is to hold. */
  counterpart(entity: unknown): unknown;
}

/**
 * Prepares to give `target` the loaded attributes of `source`, sharing no object that can be edited in place. A value
 * that does not fit throws now; the function that it returns only assigns.
 */
export function copyAttributes(
  source: EntityState,
  target: EntityState,
  counterpart: Copying['counterpart'],
): () => void {
  const { type, entity } = source;
  const copying = { plans: type.plans, counterpart };
  const values = type.fields.flatMap((field): [Field, unknown][] => {
    if (field.guard === 'version' || (field.guard === 'id' && target.status === 'stored')) return [];
    if (isDeferred(field) && !hasValue(entity, field.name)) return [];
    if (source !== target) return [[field, copyOf(copying, field, entity[field.name], held(target.entity, field))]];
    // A managed entity keeps its own values, unless a relation holds an entity that has been merged.
    return (field.kind === 'reference' || field.kind === 'collection') &&
      holdsOthers(copying, field, entity[field.name])
      ? [[field, copyOf(copying, field, entity[field.name], undefined)]]
      : [];
  });
  return () => {
    const replaced = replacedContainers(target).length > 0;
    for (const [field, value] of values) assign(target.entity, field, value);
    // A copy counts as a change only by what it holds.
    if (!replaced && target.status === 'stored') resetContainers(target);
  };
}

function holdsOthers({ plans, counterpart }: Copying, field: Field, value: unknown): boolean {
  if (field.kind !== 'collection') return value !== null && value !== undefined && counterpart(value) !== value;
  const plan = plans.collection(field);
  return (
    Boolean(plan.elements) && plan.itemsOf(value).some(({ element }) => element && counterpart(element) !== element)
  );
}

function held(holder: Entity | null | undefined, field: Field): unknown {
  return holder && (!isDeferred(field) || hasValue(holder, field.name)) ? holder[field.name] : undefined;
}

function copyOf(copying: Copying, field: Field, value: unknown, present: unknown): unknown {
  if (value === null || value === undefined) return field.kind === 'collection' ? initialValue(field) : null;
  switch (field.kind) {
    case 'basic':
      return field.codec.decode(field.codec.encode(value));
    case 'handled':
      return field.codec.decode(field.codec.encode(value));
    case 'embedded':
      return copyEmbedded(copying, field, value, present as Entity | null | undefined);
    case 'reference':
      return copying.counterpart(value);
    case 'collection': {
      const plan = copying.plans.collection(field);
      const entityOr = (element: unknown) => element && copying.counterpart(element);
      const items = plan.itemsOf(value).map(({ key, element }) => ({
        key: plan.key ? copyOf(copying, plan.key, key, undefined) : key,
        element: plan.element ? copyOf(copying, plan.element, element, undefined) : entityOr(element),
      }));
      return plan.collect(items);
    }
    case 'refused':
      throw field.refusal();
  }
}

/** What the source has not loaded stays as the target has it. */
function copyEmbedded(
  copying: Copying,
  embedded: EmbeddedField,
  value: unknown,
  present: Entity | null | undefined,
): Entity {
  checkNames(embedded.label, embedded.byName, value);
  const copy: Entity = {};
  for (const field of embedded.fields) {
    const kept = held(present, field);
    if (hasValue(value, field.name)) copy[field.name] = copyOf(copying, field, value[field.name], kept);
    else if (!present || !Object.hasOwn(value, field.name)) copy[field.name] = initialValue(field);
    else if (kept === undefined) markUnloaded(copy, field);
    else copy[field.name] = kept;
  }
  return copy;
}
