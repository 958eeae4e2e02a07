import { EntityStateError } from '../errors.js';
import { collectionChanged } from '../flush/changes.js';
import { generatedSlots } from '../flush/new-keys.js';
import { type EntityType, isAssigned } from '../plans/entity-type.js';
import type { RelationField } from '../plans/fields.js';
import { attributeName } from '../plans/fields.js';
import { adoptHeld, findOwner, watchDependents } from './adoption.js';
import { fillBlanks } from './blanks.js';
import { complete } from './create.js';
import type { PersistenceContext } from './persistence-context.js';
import { cascadeFrom, cascadingFields, currentValue, visitCurrent, visitStored } from './relations.js';
import { wake } from './sleepers.js';
import type { EntityState } from './state.js';
import { NO_ROW, stateOf } from './state.js';
import type { UnitOfWork } from './unit-of-work.js';

export function notManaged(state: EntityState, action: string): EntityStateError {
  const { name } = state.type;
  const why = {
    transient: 'it is not persisted',
    detached: 'it is detached. Merge it, or find it again',
    removed: 'it is removed',
    new: 'it is not stored yet',
    stored: 'another entity manager manages it',
  }[state.status];
  return new EntityStateError('not-managed', `Cannot ${action} this ${name}: ${why}.`);
}

/**
 * Either every entity that it reaches is persisted, or none is. Within a flush, ids are registered later, so that a new
 * entity can take that of an orphan.
 */
export function persist(unitOfWork: UnitOfWork, root: EntityState, flushing = false): void {
  const { context } = unitOfWork;
  const { removals } = context;
  const entered: EntityState[] = [];
  // Beyond a managed entity, only a removed one needs to be reached before the flush.
  const passed = context.removed.size > 0 || removals.any ? new Set<EntityState>() : undefined;
  const at = removals.any ? removals.now() : 0;
  try {
    cascadeFrom(root, 'persist', (state, through, from) => {
      if (passed?.has(state)) return false;
      passed?.add(state);
      if (at > 0) removals.notePersist(state, at);
      if (state.status === 'transient') {
        enter(unitOfWork, state, flushing);
        entered.push(state);
        if (through?.dependent && from) context.adopted.set(state, from);
        else if (!flushing) findOwner(context, state, !through);
        return true;
      }
      // Like OpenJPA, a cascade takes a detached entity as a reference to its row.
      if (state.context !== context && through && state.status !== 'new') return false;
      if (state.context !== context) throw elsewhere(state);
      if (state.status !== 'removed') return !through || passed !== undefined;
      register(context, state, state.type.id.text(state.row));
      state.status = 'stored';
      context.removed.delete(state);
      return true;
    });
  } catch (error) {
    for (const state of entered) context.evict(state);
    throw error;
  }
}

function elsewhere({ type, status }: EntityState): EntityStateError {
  const problem =
    status === 'detached' ? 'it is detached, and has a row already. Merge it' : 'another entity manager manages it';
  return new EntityStateError('entity-exists', `Cannot persist this ${type.name}: ${problem}.`);
}

function enter(unitOfWork: UnitOfWork, state: EntityState, flushing: boolean): void {
  const { type, entity } = state;
  unitOfWork.permits.insert(type);
  complete(state);
  // One that this transaction has deleted comes back with the values that it had. As in OpenJPA, it is not new again.
  if (state.writtenIn === undefined || state.writtenIn !== unitOfWork.context.undo) state.row = NO_ROW;
  const returns = unitOfWork.context.withdrawn.delete(state) || state.row !== NO_ROW;
  if (!returns) type.callbacks.fire('prePersist', entity, unitOfWork.transaction);
  if (state.row !== NO_ROW) checkReinsertion(unitOfWork, type);
  for (const { field } of state.row === NO_ROW ? type.generated : []) {
    if (!isAssigned(field, entity)) continue;
    throw new EntityStateError(
      'generated-value-set',
      `${field.label} is generated, but has a value. Leave it unset, or merge the entity if it has a row.`,
    );
  }
  // An id that is still zero may be about to be set. The flush registers it in any case.
  const key = flushing ? undefined : type.assignedKey(entity);
  if (key && !key.includes(0) && !key.includes('0')) register(unitOfWork.context, state, type.id.text(key));
  state.status = 'new';
  state.serial = unitOfWork.context.serial++;
  state.context = unitOfWork.context;
  unitOfWork.context.created.add(state);
  if (flushing) return;
  watchDependents(state);
  adoptHeld(state);
}

function checkReinsertion({ shared, plans }: UnitOfWork, type: EntityType): void {
  if (plans.model.database.can.writeIdentity) return;
  if (!generatedSlots(type).some(({ generator }) => shared.ids.isIdentity(generator))) return;
  throw new EntityStateError(
    'generated-value-set',
    `This ${type.name} has been deleted, and ${plans.model.database.title} cannot give a new row its identity again. Create another.`,
  );
}

/** A removed entity gives way to a new one with its id. */
export function register(context: PersistenceContext, state: EntityState, key: string | undefined): void {
  if (key === undefined || (key === state.key && state.status !== 'removed')) return;
  const other = context.get(state.type, key);
  if (other && other !== state && other.status !== 'removed') {
    throw new EntityStateError('entity-exists', `This entity manager has another ${other.type.name} with the same id.`);
  }
  context.register(state, key);
}

/** Cascades through what is loaded; `finishRemovals` does the rest. It spares what was persisted after the moment `at`. */
export function remove(unitOfWork: UnitOfWork, root: EntityState, at = unitOfWork.context.removals.now()): void {
  const { context } = unitOfWork;
  const { removals } = context;
  wake(root);
  if (root.status !== 'transient' && root.context !== context) throw notManaged(root, 'remove');
  const reached: EntityState[] = [];
  cascadeFrom(root, 'remove', (state, through) => {
    if (state.status === 'transient') return true;
    if (state.context !== context) throw notManaged(state, `cascade the removal through ${through?.label} to`);
    if (state.status === 'removed') return false;
    if (state.status === 'stored') unitOfWork.permits.remove(state.type);
    fillBlanks(state);
    reached.push(state);
    return true;
  });
  const doomed = reached.filter((state) => removals.persistedAt(state) < at);
  for (const { type, entity } of doomed) type.callbacks.fire('preRemove', entity, unitOfWork.transaction);
  for (const owner of reached) {
    for (const field of cascadingFields(owner.type).remove) {
      if (currentValue(owner.entity, field) !== undefined) noteNewcomers(context, owner, field);
      else if (owner.status === 'stored') removals.add({ owner, field, at });
    }
  }
  for (const state of doomed) {
    if (state.status === 'new') {
      context.evict(state);
      context.withdrawn.add(state);
    } else {
      state.status = 'removed';
      context.removed.add(state);
    }
  }
}

function noteNewcomers(context: PersistenceContext, owner: EntityState, field: RelationField): void {
  if (field.kind !== 'collection' || (owner.status !== 'new' && !collectionChanged(field, owner))) return;
  const known = new Set<unknown>();
  visitStored(owner, field, (_, value) => known.add(value));
  visitCurrent(owner, field, (_, value) => {
    const state = stateOf(value);
    if (state?.status === 'stored' && !known.has(value)) context.newcomers.set(state, attributeName(field));
  });
}

export function detach(context: PersistenceContext, root: EntityState): void {
  cascadeFrom(root, 'detach', (state) => {
    if (state.context !== context) return false;
    context.removals.drop(state);
    context.evict(state);
    return true;
  });
}
