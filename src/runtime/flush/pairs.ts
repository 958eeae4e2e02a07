import type { ColumnUse } from '../../model/index.js';
import type { CollectionPlan } from '../plans/collection-plan.js';
import { type Cell, coerce, PendingValue } from '../plans/keys.js';
import type { Cells } from '../plans/table-plan.js';
import type { RowWrite } from './row-write.js';

/** A column of a collection's entry, and what it holds. */
export type Pair = readonly [ColumnUse, Cell];

export function pair(columns: readonly ColumnUse[], cells: readonly Cell[]): Pair[] {
  return columns.map((column, index) => [column, cells[index] ?? null]);
}

export function slotPairs(plan: CollectionPlan, slots: readonly number[], row: Readonly<Cells>): Pair[] {
  return slots.flatMap((slot): Pair[] => {
    const column = plan.shape.uses[slot];
    return column ? [[column, row[slot] ?? null]] : [];
  });
}

/** Sets those of the columns that this kind of write may set. */
export function setPairs(write: RowWrite, pairs: readonly Pair[]): void {
  if (write.kind === 'delete') return;
  for (const [column, cell] of pairs) {
    if (!(write.kind === 'insert' ? column.insertable : column.updatable)) continue;
    const position = write.table.position(column.name);
    write.set(position, cell instanceof PendingValue ? cell : coerce(cell, write.table.typeAt(position)));
  }
}
