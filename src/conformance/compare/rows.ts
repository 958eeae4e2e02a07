import type { ObservedRow, Rows } from '../observe/rows.js';

export interface RowMismatch {
  readonly table: string;
  /** Left out where one side lacks the whole row. */
  readonly column?: string;
  readonly expected: string;
  readonly actual: string;
}

function cell(row: ObservedRow, column: string): string {
  return Object.hasOwn(row, column) ? JSON.stringify(row[column]) : 'null';
}

function show(row: ObservedRow | undefined): string {
  return row
    ? `(${Object.keys(row)
        .map((column) => `${column}=${cell(row, column)}`)
        .join(', ')})`
    : 'no such row';
}

function differingColumns(left: ObservedRow, right: ObservedRow): string[] {
  return Object.keys({ ...left, ...right }).filter((column) => cell(left, column) !== cell(right, column));
}

function tableMismatches(table: string, theirs: readonly ObservedRow[], ours: readonly ObservedRow[]): RowMismatch[] {
  const [left, right] = [new Set(theirs), new Set(ours)];
  // The closest rows are paired first, since a table need not have a key.
  const pairs = theirs
    .flatMap((expected) => ours.map((actual) => ({ expected, actual, columns: differingColumns(expected, actual) })))
    .sort((first, second) => first.columns.length - second.columns.length)
    .filter(({ expected, actual }) => left.has(expected) && right.delete(actual) && left.delete(expected));
  return [
    ...pairs.flatMap(({ expected, actual, columns }) =>
      columns.map((column) => ({ table, column, expected: cell(expected, column), actual: cell(actual, column) })),
    ),
    ...[...left].map((row) => ({ table, expected: show(row), actual: show(undefined) })),
    ...[...right].map((row) => ({ table, expected: show(undefined), actual: show(row) })),
  ];
}

export function rowMismatches(theirs: Rows, ours: Rows): RowMismatch[] {
  const of = (rows: Rows, table: string) => (Object.hasOwn(rows, table) && rows[table]) || [];
  return Object.keys({ ...theirs, ...ours }).flatMap((table) => {
    const [left, right] = [of(theirs, table), of(ours, table)];
    return JSON.stringify(left) === JSON.stringify(right) ? [] : tableMismatches(table, left, right);
  });
}
