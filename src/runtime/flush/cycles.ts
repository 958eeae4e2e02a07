import { RefusedError } from '../../support/errors.js';
import { type Dependency, depend, RowWrite, STAGE } from './row-write.js';

/**
 * Makes the dependencies acyclic, adding to `writes` the updates that this takes. A cycle is cut where the database
 * defers its check, else where a column can be null for a while, else anywhere, for the database to judge.
 */
export function breakCycles(writes: RowWrite[]): void {
  const done = new Set<RowWrite>();
  const blocker = (write: RowWrite) => write.waitsFor?.find(({ from }) => from.waitsFor && !done.has(from));
  // Depth first, with the path as the stack. This also visits the writes that it adds.
  for (const start of writes) {
    if (!start.waitsFor || done.has(start) || !blocker(start)) continue;
    const path: Dependency[] = [];
    const depth = new Map([[start, 0]]);
    const retreatTo = (length: number) => {
      for (const left of path.splice(length)) depth.delete(left.from);
    };
    for (let write = start; !done.has(start); write = path.at(-1)?.from ?? start) {
      const next = blocker(write);
      const repeated = next && depth.get(next.from);
      if (!next) {
        done.add(write);
        retreatTo(Math.max(0, path.length - 1));
      } else if (repeated === undefined) {
        depth.set(next.from, path.push(next));
      } else {
        const cycle = [...path.slice(repeated), next];
        // A cut moves other dependencies of the writes on either side, so the step into the cycle is retraced too.
        retreatTo(Math.max(0, repeated - 1));
        cut(cycle, writes);
      }
    }
  }
}

/** The columns that the remedy would set to null. */
function nullable({ from, to, remedy, columns }: Dependency): number[] {
  const write = remedy === 'defer' ? to : from;
  if (!write.state) return [];
  return columns.filter(
    (column) =>
      write.table.table.columns[column]?.nullable &&
      !write.key.includes(column) &&
      (write.kind === 'delete' || write.values[column] !== undefined),
  );
}

function cost(dependency: Dependency): number {
  if (dependency.force === 'deferred') return 0;
  if (nullable(dependency).length > 0) return 1;
  return { assumed: 2, enforced: 3, needed: 4 }[dependency.force];
}

/** Cycles of one shape are all cut at the same place, so that their writes stay in the same batches. */
function place({ from, to, remedy, columns }: Dependency): string {
  return `${(remedy === 'defer' ? to : from).table.table.id} ${columns}`;
}

function cut(cycle: readonly Dependency[], writes: RowWrite[]): void {
  const chosen = cycle.reduce((best, each) =>
    cost(each) < cost(best) || (cost(each) === cost(best) && place(each) < place(best)) ? each : best,
  );
  if (cost(chosen) === 1) {
    writes.push(
      chosen.remedy === 'defer' ? defer(chosen.to, nullable(chosen)) : release(chosen.from, nullable(chosen)),
    );
  } else if (chosen.force !== 'needed') {
    chosen.to.waitsFor = chosen.to.waitsFor?.filter((each) => each !== chosen);
    chosen.from.holdsUp = chosen.from.holdsUp?.filter((each) => each !== chosen);
  } else {
    const tables = [...new Set(cycle.map((each) => each.to.table.table.name))].join(' and ');
    throw new RefusedError(
      'unbreakable-cycle',
      `New rows of ${tables} need each other's generated ids, in columns that cannot be null. No order can insert them.`,
    );
  }
}

function updateOf(write: RowWrite, stage: number): RowWrite {
  const update = new RowWrite('update', write.table, stage, write.state);
  update.key = write.key;
  for (const column of write.key)
    update.identify(column, (write.kind === 'insert' ? write.after(column) : write.where[column]) ?? null);
  return update;
}

function concerns(dependency: Dependency, columns: readonly number[]): boolean {
  return dependency.columns.some((column) => columns.includes(column));
}

/** Leaves the columns null, and gives the update that sets them afterwards. */
function defer(write: RowWrite, columns: readonly number[]): RowWrite {
  const later = updateOf(write, STAGE.update);
  for (const column of columns) {
    later.values[column] = write.values[column];
    write.values[column] = null;
  }
  const moves = (each: Dependency) => each.remedy === 'defer' && concerns(each, columns);
  later.waitsFor = write.waitsFor?.filter(moves);
  write.waitsFor = write.waitsFor?.filter((each) => !moves(each));
  for (const each of later.waitsFor ?? []) each.to = later;
  depend({ from: write, to: later, remedy: 'defer', columns: [], force: 'needed' });
  return later;
}

/** Gives the update that nulls the columns beforehand. */
function release(write: RowWrite, columns: readonly number[]): RowWrite {
  const earlier = updateOf(write, STAGE.unlink);
  for (const [column, cell] of write.where.entries()) earlier.where[column] = cell;
  for (const column of columns) {
    earlier.values[column] = null;
    if (write.where[column] !== undefined) write.where[column] = null;
  }
  const moves = (each: Dependency) => each.remedy === 'release' && concerns(each, columns);
  earlier.holdsUp = write.holdsUp?.filter(moves);
  write.holdsUp = write.holdsUp?.filter((each) => !moves(each));
  for (const each of earlier.holdsUp ?? []) each.from = earlier;
  depend({ from: earlier, to: write, remedy: 'release', columns: [], force: 'needed' });
  return earlier;
}
