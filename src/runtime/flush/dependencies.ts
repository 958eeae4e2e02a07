import { groupBy } from '../../support/collections.js';
import type { KeyType } from '../plans/keys.js';
import { keyText, PendingValue } from '../plans/keys.js';
import type { Cells } from '../plans/table-plan.js';
import type { Constraints, KeyRule } from './constraints.js';
import type { Writes } from './entity-writes.js';
import { depend, type RowWrite } from './row-write.js';

/** The key that a write gives these columns, or the one that it takes from them. Undefined if it leaves them alone. */
type KeyReader = (write: RowWrite, columns: readonly number[], types: readonly KeyType[]) => string | undefined;

function touches(write: RowWrite, columns: readonly number[]): boolean {
  return write.kind !== 'update' || columns.some((column) => write.values[column] !== undefined);
}

const gives: KeyReader = (write, columns, types) => {
  if (write.kind === 'delete' || !touches(write, columns)) return undefined;
  if (write.kind === 'insert' && !write.generated) return keyText(write.values, columns, types);
  const after: Cells = [];
  for (const column of columns) after[column] = write.after(column);
  return keyText(after, columns, types);
};

const takes: KeyReader = (write, columns, types) =>
  write.kind !== 'insert' && touches(write, columns) ? keyText(write.before, columns, types) : undefined;

interface Side {
  readonly writes: readonly RowWrite[];
  readonly columns: readonly number[];
  readonly read: KeyReader;
}

type Found = (one: RowWrite, many: RowWrite) => void;

/** Calls `found` for each write of `many` whose key is that of another write, one of `one`. Gives the rest of `many`. */
function match(one: Side, many: Side, types: readonly KeyType[], found: Found): RowWrite[] {
  const byKey = new Map<string | undefined, RowWrite>();
  for (const write of one.writes) {
    const key = one.read(write, one.columns, types);
    if (key !== undefined) byKey.set(key, write);
  }
  if (byKey.size === 0) return [];
  return many.writes.filter((write) => {
    const other = byKey.get(many.read(write, many.columns, types));
    if (other && other !== write) found(other, write);
    return !other;
  });
}

/** Records which writes must precede which, from the values that they write and remove. */
export function findDependencies({ all, producers }: Writes, constraints: Constraints): void {
  const byTable = groupBy(all, (write) => write.table);
  for (const [table, writes] of byTable) {
    const { foreignKeys, uniques } = constraints.of(table);
    for (const rule of foreignKeys) followForeignKey(rule, writes, byTable.get(rule.target) ?? []);
    for (const columns of uniques) {
      const types = columns.map((column) => table.typeAt(column));
      match({ writes, columns, read: takes }, { writes, columns, read: gives }, types, (from, to) =>
        depend({ from, to, remedy: 'release', columns, force: 'enforced' }),
      );
    }
  }
  if (producers.size > 0) for (const write of all) followPendingValues(write, producers);
}

function followForeignKey(rule: KeyRule, writes: readonly RowWrite[], targets: readonly RowWrite[]): void {
  const { columns, target, targetColumns, force } = rule;
  const types = targetColumns.map((column) => target.typeAt(column));
  const mayDiffer = (column: number, part: number) =>
    target.isCollated(column) || (types[part] === 'text' && writes[0]?.table.typeAt(columns[part] ?? 0) === 'char');
  const folded = targetColumns.map((column, part) => (mayDiffer(column, part) ? 'folded' : target.typeAt(column)));
  const follow = (read: KeyReader, found: Found) => {
    const one = { writes: targets, columns: targetColumns, read };
    const rest = match(one, { writes, columns, read }, types, found);
    // A stored key may be spelled otherwise than what it points at. A wrong guess only orders two writes in vain.
    if (rest.length > 0 && folded.includes('folded')) match(one, { writes: rest, columns, read }, folded, found);
  };
  // A deferred key still orders deletes, because its ON DELETE action is not deferred.
  if (force !== 'deferred') follow(gives, (from, to) => depend({ from, to, remedy: 'defer', columns, force }));
  follow(takes, (to, from) => depend({ from, to, remedy: 'release', columns, force }));
}

function followPendingValues(to: RowWrite, producers: Writes['producers']): void {
  for (const cells of [to.values, to.where]) {
    cells.forEach((cell, column) => {
      const from = cell instanceof PendingValue ? producers.get(cell) : undefined;
      if (from) depend({ from, to, remedy: 'defer', columns: [column], force: 'needed' });
    });
  }
}
