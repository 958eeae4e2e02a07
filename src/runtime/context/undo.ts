import { holderOf } from '../plans/fields.js';
import { type EntityState, NO_ROW, type StoredRow } from './state.js';

/**
 * After a rollback, takes back the versions and generated values that entities were given. Otherwise a later merge
 * could match another transaction's version, and overwrite its work.
 */
export class UndoLog {
  rolledBack = false;
  /** The row of each entity before the transaction first wrote it. */
  readonly #before = new Map<EntityState, StoredRow>();

  /** Call it before an entity's snapshot takes what was written. */
  remember(state: EntityState): void {
    if (!this.#before.has(state)) this.#before.set(state, state.status === 'new' ? NO_ROW : state.row);
  }

  /** Lets go of an entity that the user detached, so that a long transaction runs in constant memory. */
  forget(state: EntityState): void {
    if (this.#before.delete(state)) state.writtenIn = this;
  }

  forgetAll(): void {
    for (const state of this.#before.keys()) state.writtenIn = this;
    this.#before.clear();
  }

  /** The entities must be detached already. */
  settle(committed: boolean): void {
    this.rolledBack = !committed;
    if (!committed) for (const [state, row] of this.#before) restore(state, row);
    this.#before.clear();
  }
}

function restore(state: EntityState, row: StoredRow): void {
  const { versionField, generated } = state.type;
  const wasNew = row === NO_ROW;
  state.row = row;
  state.status = wasNew ? 'transient' : 'detached';
  if (versionField) state.entity[versionField.name] = versionField.codec.decode(row[versionField.slot] ?? null);
  for (const { field } of wasNew ? generated : []) {
    const holder = holderOf(state.entity, field);
    if (holder) holder[field.name] = field.codec.initial;
  }
}
