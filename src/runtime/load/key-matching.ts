import type { Executor } from '../../databases/driver/driver.js';
import * as sql from '../../sql/build.js';
import type { Condition, Select } from '../../sql/tree.js';
import type { Row } from '../../sql/types.js';
import { chunks, range } from '../../support/collections.js';
import { memoize } from '../../support/memoize.js';
import type { KeyedSelect } from './selects.js';

/** A key, and the rows that were found for it. */
export interface SoughtKey {
  /** The values of its parts, in each form in which a row may hold them. Every key of a select has as many. */
  readonly spellings: readonly Row[];
  rows: Row[];
}

/** The database compares each row with every key, and each value is a parameter. */
const MAX_TUPLES = 256;
const MAX_VALUES = 2048;

const formsOf = memoize((_: KeyedSelect) => new Map<number, Select>());

/** The select for this many tuples, with two more columns: the first and the last tuple that each row's key equals. */
function numbering(select: KeyedSelect, count: number): Select {
  const known = formsOf(select).get(count);
  if (known) return known;
  const { statement } = select;
  const { condition } = select.key;
  const { operands, types } = condition;
  const value = (tuple: number, part: number) => sql.parameter(tuple * types.length + part, types[part] ?? 'other');
  const branches = range(count).map((tuple) => ({
    when: sql.and(...operands.map((operand, part) => sql.equal(operand, value(tuple, part)))),
    result: sql.constant(tuple),
  }));
  const [only] = operands;
  const anyKey =
    only && operands.length === 1
      ? sql.inList(
          only,
          range(count).map((tuple) => value(tuple, 0)),
        )
      : sql.or(...branches.map(({ when }) => when));
  const conditions: readonly (Condition | undefined)[] =
    statement.where?.kind === 'and' ? statement.where.operands : [statement.where];
  const numbers = [branches, branches.toReversed()].map((each) =>
    sql.selected({ kind: 'case', branches: each }, 'integer'),
  );
  const form: Select = {
    ...statement,
    columns: [...statement.columns, ...numbers],
    where: sql.and(...conditions.map((each) => (each === condition ? anyKey : each))),
  };
  formsOf(select).set(count, form);
  return form;
}

/** Finds the rows of each key, and lets the database say which are whose, since no rule here knows its collation. */
export async function matchInDatabase(
  executor: Executor,
  select: KeyedSelect,
  keys: readonly SoughtKey[],
): Promise<void> {
  const perKey = keys[0]?.spellings.length ?? 1;
  const mostTuples = Math.min(MAX_TUPLES, 2 ** Math.floor(Math.log2(MAX_VALUES / select.key.types.length)));
  const width = select.statement.columns.length;
  for (const batch of chunks(keys, mostTuples / perKey)) {
    const tuples = batch.flatMap(({ spellings }) => spellings);
    // Filled up with the last tuple to a power of two, so that a few texts serve every length.
    const count = 2 ** Math.ceil(Math.log2(tuples.length));
    const values = range(count).flatMap((tuple) => tuples[tuple] ?? tuples.at(-1) ?? []);
    const { rows } = await executor.run(numbering(select, count), values);
    const keyAt = (tuple: unknown) => Math.min(Math.floor(Number(tuple) / perKey), batch.length - 1);
    let [low, high] = [batch.length, 0];
    for (const key of batch) key.rows = [];
    for (const row of rows) {
      const [first, last, own] = [keyAt(row[width]), keyAt(row[width + 1]), row.slice(0, width)];
      batch[first]?.rows.push(own);
      if (last === first) continue;
      batch[last]?.rows.push(own);
      [low, high] = [Math.min(low, first), Math.max(high, last)];
    }
    // Where two keys have a row in common, a third between them may equal both.
    const hidden = batch.slice(low, high).filter((key) => key.rows.length === 0);
    if (hidden.length > 0) await matchInDatabase(executor, select, hidden);
  }
}
