import { WeakValues } from '../../support/weak-values.js';
import { holderOf } from '../plans/fields.js';
import { type EntityState, NO_ROW, standsForRow } from './state.js';

/**
 * After a rollback, takes back the baselines, versions and generated values that entities were given. Otherwise one
 * could pass for a row that was never stored, or match another transaction's version and overwrite its work.
 */
export class UndoLog {
  rolledBack = false;
  /** Held weakly, so that a long transaction runs in constant memory. */
  readonly #released = new WeakValues<number, EntityState>();
  /** The families with a written entity that was let go of, and the serial from which its row may have been read anew. */
  readonly #rereadFrom = new Map<string, number>();

  /** Call it before an entity's baseline takes what was written. */
  remember(state: EntityState): void {
    const { row, targets, entries, before } = state;
    if (state.writtenIn !== this) {
      state.writtenIn = this;
      state.before = state.status === 'new' ? undefined : { row, targets, entries: entries?.slice() };
    } else if (before) {
      // What has been loaded since the first write.
      before.targets = overlaid(targets, before.targets);
      before.entries = overlaid(entries, before.entries);
    }
  }

  /** Call it when the persistence context, which has counted up to `serial`, lets go of an entity. */
  release(state: EntityState, serial: number): void {
    const { family } = state.type;
    if (state.writtenIn === this && !this.#rereadFrom.has(family)) this.#rereadFrom.set(family, serial);
    if (state.writtenIn === this || this.#mayBeReread(state)) this.#released.set(state.serial, state);
  }

  /** `managed` are the entities that were managed until now. */
  rollBack(managed: readonly EntityState[]): void {
    this.rolledBack = true;
    for (const state of new Set([...managed, ...this.#released.values()])) {
      const doubtful = this.#mayBeReread(state);
      if (state.writtenIn === this) restore(state);
      // What it was read from may be gone. With this mark, `merge` refuses it and a flush looks for its row.
      if (doubtful && standsForRow(state)) state.writtenIn = this;
    }
    this.#released.clear();
  }

  #mayBeReread({ type, serial }: EntityState): boolean {
    return serial >= (this.#rereadFrom.get(type.family) ?? Number.POSITIVE_INFINITY);
  }
}

function overlaid<T>(base: readonly T[] | undefined, over: T[] | undefined): T[] | undefined {
  return base ? Array.from(base, (each, index) => (over?.[index] === undefined ? each : (over[index] as T))) : over;
}

function restore(state: EntityState): void {
  const { type, entity, before } = state;
  const { versionField, generated } = type;
  state.writtenIn = undefined;
  state.status = before ? 'detached' : 'transient';
  state.row = before?.row ?? NO_ROW;
  state.targets = before && overlaid(state.targets, before.targets);
  state.entries = before && overlaid(state.entries, before.entries);
  if (versionField) entity[versionField.name] = versionField.codec.decode(state.row[versionField.slot] ?? null);
  for (const { field } of before ? [] : generated) {
    const holder = holderOf(entity, field);
    if (holder) holder[field.name] = field.codec.initial;
  }
}
