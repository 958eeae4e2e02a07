import { holderOf } from '../plans/fields.js';
import { type EntityState, NO_ROW } from './state.js';

/**
 * After a rollback, takes back the versions and generated values that entities were given. Otherwise a later merge
 * could match another transaction's version, and overwrite its work. It holds no entity that the user has detached, so
 * that a long transaction runs in constant memory: such an entity keeps its mark, and `merge` refuses it.
 */
export class UndoLog {
  rolledBack = false;
  /** The entities that were deleted, which the persistence context no longer has. */
  readonly deleted: EntityState[] = [];

  /** Call it before an entity's baseline takes what was written. */
  remember(state: EntityState): void {
    if (state.status === 'removed') this.deleted.push(state);
    if (state.writtenIn === this) return;
    state.writtenIn = this;
    state.rowBefore = state.status === 'new' ? NO_ROW : state.row;
  }

  /** `managed` are the entities that were managed until now. */
  rollBack(managed: readonly EntityState[]): void {
    this.rolledBack = true;
    for (const state of [...managed, ...this.deleted.splice(0)]) if (state.writtenIn === this) restore(state);
  }
}

function restore(state: EntityState): void {
  const { type, entity, rowBefore: row } = state;
  const { versionField, generated } = type;
  state.writtenIn = undefined;
  state.row = row;
  state.status = row === NO_ROW ? 'transient' : 'detached';
  if (versionField) entity[versionField.name] = versionField.codec.decode(row[versionField.slot] ?? null);
  for (const { field } of row === NO_ROW ? generated : []) {
    const holder = holderOf(entity, field);
    if (holder) holder[field.name] = field.codec.initial;
  }
}
