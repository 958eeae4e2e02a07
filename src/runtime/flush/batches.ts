import type { Connection, Result } from '../../databases/driver/driver.js';
import { DatabaseError } from '../../databases/driver/errors.js';
import type { SqlValue } from '../../sql/types.js';
import { required } from '../../support/required.js';
import type { EntityState } from '../context/state.js';
import { OptimisticLockError } from '../errors.js';
import { settle } from '../plans/keys.js';
import type { WriteStatement } from '../plans/table-plan.js';
import { type RowWrite, STAGE } from './row-write.js';

export interface Batch {
  readonly statement: WriteStatement;
  readonly writes: readonly RowWrite[];
}

/** The writes of one stage that share a statement. */
interface Group {
  readonly statement: WriteStatement;
  readonly stage: number;
  ready: RowWrite[];
  /** How many have not been scheduled. */
  left: number;
}

/** Puts writes, whose dependencies have no cycle, into as few batches as their order allows. */
export function schedule(writes: readonly RowWrite[]): Batch[] {
  const byStage: Map<WriteStatement, Group>[] = [];
  const groupOf = new Map<RowWrite, Group>();
  for (const write of writes) {
    const statement = write.table.statementFor(write);
    const ofStage = byStage[write.stage] ?? new Map<WriteStatement, Group>();
    const group = ofStage.get(statement) ?? { statement, stage: write.stage, ready: [], left: 0 };
    if (group.left++ === 0) byStage[write.stage] = ofStage.set(statement, group);
    write.waiting = write.waitsFor?.length ?? 0;
    if (write.waiting === 0) group.ready.push(write);
    else groupOf.set(write, group);
  }
  const position = groupOf.size > 0 ? new Map(Array.from(groupOf.keys(), (write, index) => [write, index])) : undefined;
  let groups = byStage.flatMap((ofStage) => [...ofStage.values()]);
  const batches: Batch[] = [];
  while (groups.length > 0) {
    // A group that can go whole goes first, since what it unblocks may let another go whole too.
    // The last stage updates rows that others insert, with no dependency to say so.
    const whole = groups.find((each) => each.ready.length === each.left && each.stage !== STAGE.order);
    const group = required(whole ?? groups.find((each) => each.ready.length > 0), 'an order for its writes');
    if (position) group.ready.sort((a, b) => (position.get(a) ?? -1) - (position.get(b) ?? -1));
    batches.push({ statement: group.statement, writes: take(group, groupOf) });
    if (group.left === 0) groups = groups.filter((each) => each !== group);
  }
  return batches;
}

function take(group: Group, groupOf: ReadonlyMap<RowWrite, Group>): RowWrite[] {
  const batch = group.ready;
  group.ready = [];
  // Rows of one table that point at each other can share a batch, which runs in order, unless one needs another's id.
  for (const write of batch) {
    if (!write.holdsUp) continue;
    for (const { to } of write.holdsUp) {
      if (--to.waiting > 0) continue;
      const target = groupOf.get(to);
      const chains = target === group && to.kind !== 'update' && !write.generated;
      (chains ? batch : target?.ready)?.push(to);
    }
  }
  group.left -= batch.length;
  return batch;
}

function parametersOf(write: RowWrite, { set, matched }: WriteStatement): SqlValue[] {
  const { table, values, where } = write;
  const parameters = new Array<SqlValue>(set.length + matched.length);
  let next = 0;
  for (const column of set) parameters[next++] = settle(values[column] ?? null, table.typeAt(column));
  for (const column of matched) parameters[next++] = settle(where[column] ?? null, table.typeAt(column));
  return parameters;
}

/** Checks each row count as the provider does: an insert and a write of an entity's row must touch exactly one row. */
export async function runBatch(connection: Connection, { statement, writes }: Batch): Promise<void> {
  const rows = writes.map((write) => parametersOf(write, statement));
  const results = await connection.batch(statement.statement, rows);
  writes.forEach((write, index) => {
    const result = results[index];
    if (write.kind === 'insert') checkInsert(write, result);
    else if (write.state && result?.count !== 1) throw wrongCount(write, write.state, result?.count ?? 0);
  });
}

function checkInsert({ table: { table }, generated }: RowWrite, result: Result | undefined): void {
  // A client may count nothing for an insert that it ran as a query.
  const count = result?.count || (result?.rows.length ?? 0);
  if (count !== 1) {
    throw new DatabaseError(
      'rows-not-inserted',
      `An insert into ${table.name} reported ${count} rows in place of one. Does a trigger or a rule send the row elsewhere?`,
    );
  }
  if (!generated) return;
  generated.pending.value = result?.rows[0]?.[0] ?? null;
  if (generated.pending.value !== null) return;
  const column = `${table.name}.${table.columns[generated.column]?.name}`;
  throw new DatabaseError(
    'no-generated-key',
    `The database gave no value for ${column}, which it is mapped to generate.`,
  );
}

/** With no row, the version check failed, which is part of the WHERE. */
function wrongCount({ kind, table }: RowWrite, { type, entity }: EntityState, count: number): Error {
  if (count === 0) return new OptimisticLockError(type.name, entity);
  return new DatabaseError(
    'several-rows-written',
    `The ${kind} of one ${type.name} touched ${count} rows of ${table.table.name}, so its id is not unique there.`,
  );
}
