import type { Compiled } from '../../sql/compile.js';
import type { Row, SqlValue } from '../../sql/types.js';
import type { Executions, RawResult } from '../driver/adapter.js';
import { DatabaseError } from '../driver/errors.js';
import { compileSetWrite, type SetWrite } from './set-write.js';

/** Below this, planning the joined statement costs more than it saves. */
const MIN_ROWS = 16;
/** An array crosses as one string, which must stay well within what Node and the server take. */
const MAX_LENGTH = 32 * 1024 * 1024;

/** Shared, as it is the result of nearly every row. */
const ONE_ROW: RawResult = { rows: [], count: 1 };

const forms = new WeakMap<Compiled, SetWrite | undefined>();

/** The batch as one statement with its arrays, if that does the same. */
export function asOneStatement(query: Compiled, rows: Executions): { sql: string; arrays: Row[] } | undefined {
  if (rows.length < MIN_ROWS) return undefined;
  if (!forms.has(query)) forms.set(query, compileSetWrite(query.statement));
  const form = forms.get(query);
  if (!form) return undefined;
  const valuesOf = (slot: number): Row => {
    const index = query.bindings.findIndex((binding) => binding.slot === slot);
    // A set write has no list parameters.
    return rows.map((row) => row[index] as SqlValue);
  };
  if (form.keySlots.length > 0 && repeatsKey(form.keySlots.map(valuesOf), rows.length)) return undefined;
  const arrays = form.slots.map(valuesOf);
  return lengthOf(arrays) > MAX_LENGTH ? undefined : { sql: form.sql, arrays };
}

function repeatsKey(parts: readonly Row[], count: number): boolean {
  const keys = new Set<string>();
  for (let row = 0; row < count; row++) keys.add(parts.map((part) => part[row]).join());
  return keys.size < count;
}

function lengthOf(arrays: readonly Row[]): number {
  let length = 0;
  for (const values of arrays) {
    for (const value of values) if (typeof value === 'string' || value instanceof Uint8Array) length += value.length;
  }
  return length;
}

/** Shares out the result of the one statement among the rows of the batch. */
export function resultsPerRow(query: Compiled, size: number, { rows, count }: RawResult): RawResult[] {
  if (query.statement.kind !== 'insert') {
    const counts = new Array<number>(size).fill(0);
    for (const [number] of rows) counts[Number(number) - 1] = (counts[Number(number) - 1] ?? 0) + 1;
    return counts.map((each) => (each === 1 ? ONE_ROW : { rows: [], count: each }));
  }
  if (count !== size && count !== 0) {
    const message = `A trigger kept ${size - count} of ${size} new rows out of their table.`;
    throw new DatabaseError('rows-not-inserted', message, { sql: query.sql });
  }
  if (count === size && rows.length === 0) return new Array<RawResult>(size).fill(ONE_ROW);
  return Array.from({ length: size }, (_, index) => ({ rows: rows.slice(index, index + 1), count: count / size }));
}
