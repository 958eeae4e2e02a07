import { watchDependents } from '../context/adoption.js';
import { resetContainers } from '../context/containers.js';
import { register } from '../context/lifecycle.js';
import { type EntityState, setEntries } from '../context/state.js';
import type { Transaction } from '../context/transaction.js';
import type { UnitOfWork } from '../context/unit-of-work.js';
import { draftOf, publishKeys } from './new-keys.js';

/** Makes what was written the state that later changes are found against, and calls the twins that follow a write. */
export function settleBaselines(
  unitOfWork: UnitOfWork,
  transaction: Transaction,
  drafted: readonly EntityState[],
): void {
  const { context } = unitOfWork;
  const flush = ++context.flushes;
  const events: [EntityState, 'postPersist' | 'postUpdate' | 'postRemove'][] = [];
  for (const state of drafted) {
    if (state.context !== context) continue;
    const { type, status } = state;
    const event = status === 'new' ? 'postPersist' : status === 'removed' ? 'postRemove' : 'postUpdate';
    if (type.callbacks.has(event) && (event !== 'postUpdate' || state.draft?.dirty)) events.push([state, event]);
    transaction.undo.remember(state);
    context.lastWrite.set(type.family, flush);
    if (status === 'removed') context.lastDelete.set(type.family, flush);
    if (status !== 'removed') takeDraft(unitOfWork, state);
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

function takeDraft(unitOfWork: UnitOfWork, state: EntityState): void {
  const { type, entity } = state;
  const draft = draftOf(state);
  const row = draft.settled();
  state.row = row;
  state.targets = draft.targets;
  resetContainers(state);
  state.given = undefined;
  watchDependents(state);
  if (draft.entries) for (const { index, make } of draft.entries) setEntries(state, index, make());
  const { versionField } = type;
  if (versionField) entity[versionField.name] = versionField.codec.decode(row[versionField.slot] ?? null);
  if (state.status !== 'new') return;
  state.status = 'stored';
  publishKeys(state);
  register(unitOfWork.context, state, type.id.text(row));
}

/** A deleted entity can be persisted again, as a new one. */
function forget(state: EntityState): void {
  state.status = 'transient';
}
