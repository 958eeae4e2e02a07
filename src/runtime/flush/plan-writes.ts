import { replacedContainers } from '../context/containers.js';
import { currentValue } from '../context/relations.js';
import { type EntityState, type Entry, NO_ROW, setEntries } from '../context/state.js';
import type { UnitOfWork } from '../context/unit-of-work.js';
import { OptimisticLockError } from '../errors.js';
import type { CollectionPlan } from '../plans/collection-plan.js';
import type { CollectionField, Field } from '../plans/fields.js';
import { collectionChanged, referenceChanged, valueChanged } from './changes.js';
import { ContainerWriter } from './container-writes.js';
import { ElementWriter } from './element-writes.js';
import type { Writes } from './entity-writes.js';
import { diffEntries, entriesAfter, numberEntries } from './entry-diff.js';
import { draftOf } from './new-keys.js';
import { permitsChange } from './row-draft.js';

export function draftNew(writes: Writes, state: EntityState): void {
  const draft = writes.draft(state);
  for (const field of state.type.fields) if (field.guard !== 'version') draft.setValue(field, state.entity);
}

export function draftChanges(
  unitOfWork: UnitOfWork,
  writes: Writes,
  state: EntityState,
  reassigned: readonly Field[] = [],
): void {
  const { type, entity, row } = state;
  const draft = writes.draft(state);
  for (const field of [...reassigned, ...replacedContainers(state)]) admit(unitOfWork, state, field);
  for (const field of type.fields) {
    if (!valueChanged(field, entity, row)) continue;
    if (field.guard === 'version') throw new OptimisticLockError(type.name, entity, 'was given another version');
    admit(unitOfWork, state, field);
    draft.setValue(field, entity);
  }
}

/** Notes that a field of a stored entity is to be written, or throws if it must not be. */
function admit(unitOfWork: UnitOfWork, state: EntityState, field: Field): void {
  permitsChange(field, true);
  unitOfWork.permits.write(state.type, [field]);
  const draft = draftOf(state);
  draft.dirty = true;
  // OpenJPA leaves the version alone for the inverse side of a relation, unless an embeddable holds it.
  draft.movesVersion ||= field.kind !== 'collection' || !field.attribute.mappedBy || field.within.length > 0;
}

/** References and collections come after every id and value, since they copy those of other entities. */
export function planWrites(
  unitOfWork: UnitOfWork,
  writes: Writes,
  created: readonly EntityState[],
  dirty: readonly EntityState[],
): void {
  const { context, plans } = unitOfWork;
  for (const state of created) {
    for (const field of state.type.shape.references) draftOf(state).setReference(field, state.entity, plans);
    writes.insert(state);
  }
  for (const state of context.removed) writes.delete(state);
  for (const state of dirty) {
    for (const field of state.type.shape.references) {
      if (!referenceChanged(field, state.entity, state)) continue;
      admit(unitOfWork, state, field);
      draftOf(state).setReference(field, state.entity, plans);
    }
  }
  for (const state of [...created, ...dirty]) {
    for (const field of state.type.shape.collections) planCollection(unitOfWork, writes, state, field);
  }
  const updated = new Set(dirty.filter((state) => state.draft?.movesVersion));
  for (const [state, request] of context.locks) {
    if (request === 'increment' && state.status === 'stored') updated.add(state);
  }
  for (const state of updated) {
    writes.draft(state).movesVersion = true;
    writes.update(state);
  }
  for (const state of context.removed) {
    for (const field of state.type.shape.collections) {
      const elements = state.entries?.[field.index]?.map((entry) => entry.element) ?? [];
      writerFor(writes, plans.collection(field), state).clear(elements);
    }
  }
  for (const plan of writes.last) plan();
}

function writerFor(writes: Writes, plan: CollectionPlan, owner: EntityState): ContainerWriter | ElementWriter {
  return plan.attribute.storage === 'container'
    ? new ContainerWriter(writes, plan, owner)
    : new ElementWriter(writes, plan, owner);
}

function planCollection(unitOfWork: UnitOfWork, writes: Writes, state: EntityState, field: CollectionField): void {
  const isNew = state.status === 'new';
  if (!isNew && !collectionChanged(field, state)) return;
  const plan = unitOfWork.plans.collection(field);
  const value = currentValue(state.entity, field);
  const draft = draftOf(state);
  if (isNew && plan.isPlain && field.attribute.mappedBy && !plan.order) {
    // It writes nothing, and a new entity has no baseline to keep should the flush fail.
    setEntries(state, field.index, plan.elementsOf(value).map(bareEntry));
    return;
  }
  const items = plan.itemsOf(value);
  const diff = diffEntries(unitOfWork.plans, plan, items, (isNew ? undefined : state.entries?.[field.index]) ?? []);
  if (diff.added.length + diff.removed.length > 0 || (plan.order && !diff.appendsOnly)) {
    if (!isNew) admit(unitOfWork, state, field);
    numberEntries(plan, diff);
    writerFor(writes, plan, state).apply(diff);
  }
  draft.entries ??= [];
  draft.entries.push({ index: field.index, make: () => entriesAfter(diff.next) });
}

function bareEntry(element: unknown): Entry {
  return { row: NO_ROW, targets: undefined, key: undefined, element: element ?? null };
}
