import type { Entity } from '../api.js';
import type { CollectionField, EmbeddedField, Field } from '../plans/fields.js';
import type { Plans } from '../plans/plans.js';
import { hasValue, initialValue, isDeferred, loadedValue, markUnloaded } from '../plans/properties.js';
import { watchDependents } from './adoption.js';
import { replacedContainers, resetContainers } from './containers.js';
import { assign, checkNames, fillStartingValues } from './create.js';
import { MergeChoice } from './merge-choice.js';
import { isMutable, own } from './ownership.js';
import type { EntityState } from './state.js';

interface Copying {
  readonly plans: Plans;
  /** Left out within a collection, whose keys and elements are copied whole. */
  readonly choice?: MergeChoice;
  /** The entity that a relation of the copy is to hold. */
  counterpart(entity: unknown): unknown;
}

/**
 * Prepares to give `target` the attributes of `source` that a merge copies, sharing no object that can be edited in
 * place. A value that does not fit throws now; the function that it returns only assigns.
 */
export function copyAttributes(
  source: EntityState,
  target: EntityState,
  counterpart: Copying['counterpart'],
): () => void {
  const { type, entity } = source;
  const choice = source === target ? undefined : new MergeChoice(source, target);
  const copying = { plans: type.plans, counterpart, choice };
  const values = type.fields.flatMap((field): [Field, unknown][] => {
    if (field.guard === 'version' || (field.guard === 'id' && target.status === 'stored')) return [];
    if (isDeferred(field) && !hasValue(entity, field.name)) return [];
    if (choice) {
      if (!choice.copies(field, entity)) return [];
      return [[field, copyOf(copying, field, entity[field.name], loadedValue(target.entity, field))]];
    }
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
    watchDependents(target);
  };
}

function holdsOthers({ plans, counterpart }: Copying, field: Field, value: unknown): boolean {
  if (field.kind !== 'collection') return value !== null && value !== undefined && counterpart(value) !== value;
  const plan = plans.collection(field);
  return (
    Boolean(plan.elements) && plan.itemsOf(value).some(({ element }) => element && counterpart(element) !== element)
  );
}

function copyOf(copying: Copying, field: Field, value: unknown, present: unknown): unknown {
  copying.choice?.noteCopy(field);
  if (field.kind === 'collection') return copyCollection(copying, field, value, present);
  if (value === null || value === undefined) return null;
  switch (field.kind) {
    case 'basic':
      return field.codec.decode(field.codec.encode(value));
    case 'handled':
      return field.codec.decode(field.codec.encode(value));
    case 'embedded':
      return copyEmbedded(copying, field, value, present as Entity | null | undefined);
    case 'reference':
      return copying.counterpart(value);

    case 'refused':
      throw field.refusal();
  }
}

/** An entity that has joined the target's collection since the source was read stays in it. */
function copyCollection(
  { choice, ...whole }: Copying,
  field: CollectionField,
  value: unknown,
  present: unknown,
): unknown {
  const plan = whole.plans.collection(field);
  const items = plan.itemsOf(value).map(({ key, element }) => ({
    key: plan.key ? copyOf(whole, plan.key, key, undefined) : key,
    element: plan.element ? copyOf(whole, plan.element, element, undefined) : element && whole.counterpart(element),
  }));
  if (!choice || !plan.elements || field.attribute.shape === 'single') return plan.collect(items);
  const [elements, keys] = [new Set(items.map(({ element }) => element)), new Set(items.map(({ key }) => key))];
  const knew = choice.knew(field);
  const joined = plan
    .itemsOf(present)
    .filter(
      ({ key, element }) => element && !knew(element) && !elements.has(element) && (plan.isPlain || !keys.has(key)),
    );
  choice.noteCopy(field, [...elements]);
  return plan.collect([...items, ...joined]);
}

/** What the source has not loaded, or does not give, stays as the target has it. */
function copyEmbedded(
  copying: Copying,
  embedded: EmbeddedField,
  value: unknown,
  present: Entity | null | undefined,
): Entity {
  checkNames(embedded.label, embedded.byName, value);
  fillStartingValues(embedded, value);
  const copy: Entity = {};
  for (const field of embedded.fields) {
    const kept = loadedValue(present, field);
    const stays =
      present &&
      Object.hasOwn(value, field.name) &&
      (!hasValue(value, field.name) || copying.choice?.copies(field, value) === false);
    if (stays && kept === undefined) markUnloaded(copy, field);
    else if (stays) copy[field.name] = kept;
    else if (hasValue(value, field.name) && value[field.name] !== undefined)
      copy[field.name] = copyOf(copying, field, value[field.name], kept);
    else copy[field.name] = initialValue(field);
    if (isMutable(field)) own(loadedValue(copy, field), copy, field);
  }
  return copy;
}
