import type { ResultColumns } from '../../../databases/driver/driver.js';
import type { ValueType } from '../../../jpql/plan.js';
import { BOOLEAN, BYTES, NUMBERS, STRING, TEMPORALS } from '../../../jpql/translate/value-types.js';
import type { SqlType } from '../../../sql/types.js';
import { UsageError } from '../../../support/errors.js';
import type { ValueContext } from '../../../values/context.js';
import { codecOf } from '../codec.js';
import type { Read } from '../results.js';

const BY_SQL_TYPE: Partial<Record<SqlType, ValueType>> = {
  boolean: BOOLEAN,
  smallint: NUMBERS.int,
  integer: NUMBERS.int,
  bigint: NUMBERS.long,
  decimal: NUMBERS['big-decimal'],
  real: NUMBERS.float,
  double: NUMBERS.double,
  date: TEMPORALS.date,
  time: TEMPORALS.time,
  timetz: TEMPORALS.time,
  timestamp: TEMPORALS.timestamp,
  timestamptz: TEMPORALS.timestamp,
  binary: BYTES,
  blob: BYTES,
};

const BY_CLASS = new Map<string, ValueType>([
  ...[STRING, BOOLEAN, ...Object.values(NUMBERS), ...Object.values(TEMPORALS)].map(
    (type) => [type.java.java, type] as const,
  ),
  ...(['int', 'long', 'float', 'double'] as const).map((name) => [name, NUMBERS[name]] as const),
  ['boolean', BOOLEAN],
  ['java.lang.Short', NUMBERS.int],
  ['java.util.Date', TEMPORALS.timestamp],
]);

export function isScalarClass(className: string): boolean {
  return BY_CLASS.has(className);
}

/** Reads a column as the class, if one is given, or else as JDBC's `getObject` would. */
export function columnRead(columns: ResultColumns, index: number, context: ValueContext, className = ''): Read {
  const { name = '', type: sqlType = 'other' } = columns[index] ?? {};
  const type = BY_CLASS.get(className) ?? BY_SQL_TYPE[sqlType] ?? STRING;
  const { decode } = codecOf({ ...type, sqlType, label: `The column ${name}` }, context);
  return (row) => decode(row[index] ?? null);
}

/** As in JDBC, a name matches whatever its case. */
export function positionsOf(columns: ResultColumns, name: string): number[] {
  const wanted = name.replace(/^"(.*)"$/s, '$1');
  const where = (same: (actual: string) => boolean) =>
    columns.flatMap((each, index) => (same(each.name) ? [index] : []));
  const exact = wanted === name ? [] : where((actual) => actual === wanted);
  return exact.length > 0 ? exact : where((actual) => actual.toLowerCase() === wanted.toLowerCase());
}

export function missingColumn(columns: ResultColumns, name: string, purpose: string): UsageError {
  const present = columns.map((each) => each.name).join(', ');
  return new UsageError('missing-result-column', `The result has no column ${name}, ${purpose}. It has ${present}.`);
}
