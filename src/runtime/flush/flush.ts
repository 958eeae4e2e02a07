import { replacedContainers, resetContainers } from '../context/containers.js';
import { register } from '../context/lifecycle.js';
import { checkVersions } from '../context/locks.js';
import { currentValue } from '../context/relations.js';
import type { Session } from '../context/session.js';
import { type EntityState, NO_ROW, setEntries } from '../context/state.js';
import type { Transaction } from '../context/transaction.js';
import { OptimisticLockError } from '../errors.js';
import type { CollectionPlan } from '../plans/collection-plan.js';
import type { CollectionField, Field } from '../plans/fields.js';
import { type Batch, runBatch, schedule } from './batches.js';
import { collectionChanged, referenceChanged, valueChanged } from './changes.js';
import type { Constraints } from './constraints.js';
import { ContainerWriter } from './container-writes.js';
import { breakCycles } from './cycles.js';
import { findDependencies } from './dependencies.js';
import { permitsChange } from './draft.js';
import { ElementWriter } from './element-writes.js';
import { Writes } from './entity-writes.js';
import { diffEntries, entriesAfter, numberEntries } from './entry-diff.js';
import { assignKeys, draftOf, publishKeys } from './new-keys.js';
import { Reach } from './reach.js';
import { insertOrder } from './table-order.js';

/** Writes what changed. No snapshot moves until every statement has succeeded. */
export async function flush(session: Session, transaction: Transaction): Promise<void> {
  const { context } = session;
  const reach = new Reach(session);
  await reach.settle();
  if (announceUpdates(reach.dirty)) await reach.settle();
  if (reach.dirty.length + context.created.size + context.removed.size + context.locks.size === 0) return;
  const writes = new Writes();
  const created = [...context.created];
  try {
    for (const state of created) draftNew(writes, state);
    await assignKeys(session, transaction, created);
    for (const state of reach.dirty) draftChanges(session, writes, state, reach.reassigned.get(state));
    planWrites(session, writes, created, reach.dirty);
    for (const batch of batchesOf(writes, session.shared.constraints))
      await runBatch(await transaction.connection(), batch);
    const unchecked = [...context.locks.keys()].filter(
      (state) => state.status === 'stored' && !state.draft?.movesVersion,
    );
    if (unchecked.length > 0) await checkVersions(session, unchecked);
    settleSnapshots(session, transaction, writes.drafted);
  } finally {
    for (const state of writes.drafted) state.draft = undefined;
  }
}

function batchesOf(writes: Writes, constraints: Constraints): Batch[] {
  const tables = insertOrder(writes.all, constraints);
  if (tables)
    return schedule(writes.all).sort((a, b) => tables.indexOf(a.statement.table) - tables.indexOf(b.statement.table));
  findDependencies(writes, constraints);
  breakCycles(writes.all);
  return schedule(writes.all);
}

/** Calls `preUpdate` twins, and tells whether any ran: they may have changed more. */
function announceUpdates(dirty: readonly EntityState[]): boolean {
  let ran = false;
  for (const { type, entity } of dirty) {
    type.callbacks.require('Update');
    type.callbacks.fire('preUpdate', entity);
    ran ||= type.callbacks.has('preUpdate');
  }
  return ran;
}

function draftNew(writes: Writes, state: EntityState): void {
  const draft = writes.draft(state);
  for (const field of state.type.fields) if (field.guard !== 'version') draft.setValue(field, state.entity);
}

function draftChanges(session: Session, writes: Writes, state: EntityState, reassigned: readonly Field[] = []): void {
  const { type, entity, row } = state;
  const draft = writes.draft(state);
  for (const field of [...reassigned, ...replacedContainers(state)]) admit(session, state, field);
  for (const field of type.fields) {
    if (!valueChanged(field, entity, row)) continue;
    if (field.guard === 'version') throw new OptimisticLockError(type.name, entity, 'was given another version');
    admit(session, state, field);
    draft.setValue(field, entity);
  }
}

/** Notes that a field of a stored entity is to be written, or throws if it must not be. */
function admit(session: Session, state: EntityState, field: Field): void {
  permitsChange(field, true);
  session.permits.write(state.type, [field]);
  const draft = draftOf(state);
  draft.dirty = true;
  // OpenJPA leaves the version alone for the inverse side of a relation, unless an embeddable holds it.
  draft.movesVersion ||= field.kind !== 'collection' || !field.attribute.mappedBy || field.within.length > 0;
}

/** References and collections come after every id and value, since they copy those of other entities. */
function planWrites(
  session: Session,
  writes: Writes,
  created: readonly EntityState[],
  dirty: readonly EntityState[],
): void {
  const { context, plans } = session;
  for (const state of created) {
    for (const field of state.type.shape.references) draftOf(state).setReference(field, state.entity, plans);
    writes.insert(state);
  }
  for (const state of context.removed) writes.delete(state);
  for (const state of dirty) {
    for (const field of state.type.shape.references) {
      if (!referenceChanged(field, state.entity, state)) continue;
      admit(session, state, field);
      draftOf(state).setReference(field, state.entity, plans);
    }
  }
  for (const state of [...created, ...dirty]) {
    for (const field of state.type.shape.collections) planCollection(session, writes, state, field);
  }
  const updated = new Set(dirty.filter((state) => state.draft?.movesVersion));
  for (const [state, request] of context.locks)
    if (request === 'increment' && state.status === 'stored') updated.add(state);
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
}

function writerFor(writes: Writes, plan: CollectionPlan, owner: EntityState): ContainerWriter | ElementWriter {
  return plan.attribute.storage === 'container'
    ? new ContainerWriter(writes, plan, owner)
    : new ElementWriter(writes, plan, owner);
}

function planCollection(session: Session, writes: Writes, state: EntityState, field: CollectionField): void {
  const isNew = state.status === 'new';
  if (!isNew && !collectionChanged(field, state)) return;
  const plan = session.plans.collection(field);
  const value = currentValue(state.entity, field);
  const draft = draftOf(state);
  if (isNew && plan.isPlain && field.attribute.mappedBy && !plan.order) {
    // It writes nothing, and a new entity has no snapshot to keep should the flush fail.
    const elements = plan.elementsOf(value);
    setEntries(
      state,
      field.index,
      elements.map((element) => ({ row: NO_ROW, targets: undefined, key: undefined, element: element ?? null })),
    );
    return;
  }
  const items = plan.itemsOf(value);
  const diff = diffEntries(session.plans, plan, items, (isNew ? undefined : state.entries?.[field.index]) ?? []);
  if (diff.added.length + diff.removed.length > 0 || (plan.order && !diff.appendsOnly)) {
    if (!isNew) admit(session, state, field);
    numberEntries(plan, diff);
    writerFor(writes, plan, state).apply(diff);
  }
  draft.entries ??= [];
  draft.entries.push({ index: field.index, make: () => entriesAfter(diff.next) });
}

function settleSnapshots(session: Session, transaction: Transaction, drafted: readonly EntityState[]): void {
  const { context } = session;
  const events: [EntityState, 'postPersist' | 'postUpdate' | 'postRemove'][] = [];
  for (const state of drafted) {
    if (state.context !== context) continue;
    const { type, status } = state;
    const event = status === 'new' ? 'postPersist' : status === 'removed' ? 'postRemove' : 'postUpdate';
    if (type.callbacks.has(event) && (event !== 'postUpdate' || state.draft?.dirty)) events.push([state, event]);
    transaction.undo.remember(state);
    if (status !== 'removed') takeDraft(session, state);
  }
  for (const each of [context.created, context.locks]) each.clear();
  const deleted = [...context.removed];
  for (const state of deleted) context.evict(state);
  try {
    for (const [{ type, entity }, event] of events) type.callbacks.fire(event, entity);
  } finally {
    deleted.forEach(forget);
  }
}

function takeDraft(session: Session, state: EntityState): void {
  const { type, entity } = state;
  const draft = draftOf(state);
  const row = draft.settled();
  state.row = row;
  state.targets = draft.targets;
  resetContainers(state);
  if (draft.entries) for (const { index, make } of draft.entries) setEntries(state, index, make());
  if (type.versionField)
    entity[type.versionField.name] = type.versionField.codec.decode(row[type.versionField.slot] ?? null);
  if (state.status !== 'new') return;
  state.status = 'stored';
  publishKeys(state);
  register(session.context, state, type.id.text(row));
}

/** A deleted entity can be persisted again, as a new one. */
function forget(state: EntityState): void {
  state.status = 'transient';
}
