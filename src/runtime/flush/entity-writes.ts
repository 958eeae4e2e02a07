import { required } from '../../support/required.js';
import type { EntityState } from '../context/state.js';
import { type Cell, coerce, isComparable, PendingValue } from '../plans/keys.js';
import { type RowPlan, storagePlan } from '../plans/storage-plan.js';
import { draftOf, generatedSlots } from './new-keys.js';
import { RowDraft } from './row-draft.js';
import { RowWrite, STAGE } from './row-write.js';

/** Collects the writes of a flush. An entity gets one for each of its tables at most, whoever contributes to it. */
export class Writes {
  readonly all: RowWrite[] = [];
  /** Every entity that has a draft. */
  readonly drafted: EntityState[] = [];
  /** What can be planned only once every other write is known. */
  readonly last: (() => void)[] = [];
  /** The insert that gives each pending value. */
  readonly producers = new Map<PendingValue, RowWrite>();

  draft(state: EntityState): RowDraft {
    if (!state.draft) {
      state.draft = new RowDraft(state.type.shape.uses.length, state.status === 'new' ? undefined : state);
      this.drafted.push(state);
    }
    return state.draft;
  }

  add(write: RowWrite): RowWrite {
    this.all.push(write);
    return write;
  }

  insert(state: EntityState): void {
    const { rows, versions } = storagePlan(state.type);
    const draft = draftOf(state);
    for (const { slot, next } of versions) draft.set(slot, next(null));
    for (let table = 0; table < rows.length; table++) this.rowOf(state, table);
  }

  /** Any change moves every column of the version, as in OpenJPA. */
  update(state: EntityState): void {
    const { rows, places, copies, versions } = storagePlan(state.type);
    const draft = draftOf(state);
    for (const { slot, next } of versions) draft.set(slot, next(state.row[slot] ?? null));
    const comparesState = state.type.mapping.version?.kind === 'state-comparison';
    for (const slot of draft.changed) {
      const place = places[slot];
      if (!place?.updatable) continue;
      const write = this.rowOf(state, place.table);
      write.set(place.column, draft.row[slot] ?? null);
      if (write.kind !== 'update') continue;
      for (const each of rows[place.table]?.checked ?? []) write.where[each.column] = state.row[each.slot];
      // OpenJPA compares only some types, and so loses an update to a decimal or a date that both sides changed.
      if (comparesState && isComparable(write.table.typeAt(place.column))) write.where[place.column] = state.row[slot];
    }
    for (const { slot, table, column, updatable } of copies) {
      if (updatable && draft.changed.includes(slot)) this.rowOf(state, table).set(column, draft.row[slot] ?? null);
    }
  }

  delete(state: EntityState): void {
    this.draft(state);
    for (const [table, plan] of storagePlan(state.type).rows.entries()) {
      if (isMissing(state, plan)) continue;
      const write = this.rowOf(state, table);
      for (const { column, slot } of plan.checked) write.where[column] = state.row[slot];
    }
  }

  /** The write of an entity's row in the table at this index. */
  rowOf(state: EntityState, table: number): RowWrite {
    const draft = this.draft(state);
    draft.writes ??= new Array(state.type.mapping.tables.length);
    let write = draft.writes[table];
    if (!write) {
      write = this.add(this.#begin(state, draft, required(storagePlan(state.type).rows[table], 'a table')));
      draft.writes[table] = write;
    }
    return write;
  }

  #begin(state: EntityState, draft: RowDraft, plan: RowPlan): RowWrite {
    const kind =
      state.status === 'removed' ? 'delete' : state.status === 'new' || isMissing(state, plan) ? 'insert' : 'update';
    const write = new RowWrite(kind, plan.table, STAGE[kind], state);
    write.key = plan.keyColumns;
    for (const { column, slot, insertable } of plan.places) {
      if (kind !== 'insert') write.before[column] ??= state.row[slot];
      else if (insertable) write.set(column, draft.row[slot] ?? null);
    }
    for (const { column, slot } of plan.key) {
      const cell: Cell = draft.row[slot] ?? null;
      write.identify(column, cell instanceof PendingValue ? cell : coerce(cell, plan.table.typeAt(column)));
    }
    for (const { column, value, identifies } of plan.constants) {
      if (identifies) write.identify(column, value);
      else if (kind === 'insert') write.values[column] = value;
    }
    if (kind === 'insert') this.#leaveToDatabase(state, draft, plan, write);
    if (kind === 'insert' && plan.presence !== undefined) draft.row[plan.presence] ??= draft.row[0];
    return write;
  }

  #leaveToDatabase(state: EntityState, draft: RowDraft, plan: RowPlan, write: RowWrite): void {
    for (const { slot } of generatedSlots(state.type)) {
      const pending = draft.row[slot];
      const place = storagePlan(state.type).places[slot];
      if (!(pending instanceof PendingValue) || !place || !plan.places.includes(place)) continue;
      write.values[place.column] = undefined;
      write.generated = { column: place.column, pending };
      this.producers.set(pending, write);
    }
  }
}

function isMissing(state: EntityState, { presence }: RowPlan): boolean {
  return presence !== undefined && state.row[presence] === null;
}
