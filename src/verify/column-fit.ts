import type { LiveColumn } from '../databases/catalog/index.js';
import type { Column } from '../model/index.js';
import { sqlTypeNamed, sqlTypeOf } from '../sql/column-type.js';
import type { SqlDatabase } from '../sql/database.js';
import type { TypedColumn } from '../sql/real-columns.js';
import { sizeIn } from '../sql/real-columns.js';
import type { SqlType } from '../sql/types.js';

/** `unusable`: reads or writes fail, or give wrong data. `narrower`: only some values do not fit. */
export interface Misfit {
  readonly kind: 'unusable' | 'narrower';
  readonly effect: string;
  /** The column is only shorter than a text is by default, so the mapping may never have said a length. */
  readonly belowDefaultLength?: boolean;
}

interface Shape {
  readonly type: SqlType;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
}

/** Types of one group can stand in for one another, size apart. */
const GROUP: Readonly<Record<SqlType, string>> = {
  boolean: 'boolean',
  smallint: 'number',
  integer: 'number',
  bigint: 'number',
  decimal: 'number',
  real: 'number',
  double: 'number',
  char: 'text',
  text: 'text',
  clob: 'text',
  xml: 'xml',
  uuid: 'uuid',
  date: 'date',
  timestamp: 'date',
  timestamptz: 'date',
  time: 'time',
  timetz: 'time',
  binary: 'binary',
  blob: 'binary',
  'large-object': 'large-object',
  other: 'other',
};

/** The digits of the largest value. */
const DIGITS: Partial<Record<SqlType, number>> = { smallint: 5, integer: 10, bigint: 19 };

const DEFAULT_LENGTH = 255;
const UNUSABLE: Misfit = { kind: 'unusable', effect: 'reads or writes would fail, or give wrong values' };

const narrower = (effect: string): Misfit => ({ kind: 'narrower', effect });

/** The column that the mapping's own DDL would make. */
function shapeOf(column: Column, database: SqlDatabase): Shape {
  const type = sqlTypeNamed(column.sqlType, database) ?? sqlTypeOf(column, database);
  const [first, second] = sizeIn(column.sqlType);
  if (type === 'decimal') {
    if (first !== undefined) return { type, precision: first, scale: second ?? 0 };
    const { bareDecimalDigits } = database.types;
    if (bareDecimalDigits) return { type, precision: bareDecimalDigits, scale: 0 };
    // OpenJPA leaves a declared precision out of a bare NUMERIC, but it still says which values to expect.
    return column.precision ? { type, precision: column.precision, scale: column.scale ?? 0 } : { type };
  }
  if (GROUP[type] === 'date' || GROUP[type] === 'time')
    return { type, scale: first ?? (/^\s*date\b/i.test(column.sqlType) ? 0 : undefined) };
  return { type, length: first ?? (type === 'char' ? 1 : undefined) };
}

/**
 * How the database's column falls short of the one that the mapping describes, if it does. `anyText` says that its values
 * are the application's own strings, and not the names of an enum.
 */
export function misfit(mapped: Column, live: LiveColumn, database: SqlDatabase, anyText = true): Misfit | undefined {
  const column: TypedColumn = { ...mapped, real: undefined };
  // A type of the user's own, such as a domain or an enum, says nothing that can be compared.
  if (sqlTypeNamed(column.sqlType, database) === undefined && sqlTypeOf(column, database) === 'other') return undefined;
  const wanted = shapeOf(column, database);
  if (GROUP[wanted.type] !== GROUP[live.type]) return acrossGroups(wanted.type, live, database, anyText);
  switch (GROUP[wanted.type]) {
    case 'number':
      if (column.jdbcType === 'BIT' || column.jdbcType === 'BOOLEAN') return undefined;
      return numberMisfit(wanted, sqlTypeOf(column, database), live);
    case 'date':
    case 'time':
      if (live.type === 'date' && wanted.type !== 'date') return narrower('the time of day would be lost');
      return wanted.type !== 'date' && (live.scale ?? 3) < Math.min(wanted.scale ?? 3, 3)
        ? narrower('fractions of a second would be lost')
        : undefined;
    case 'text':
    case 'binary':
      return live.length !== undefined && live.length < (wanted.length ?? Number.POSITIVE_INFINITY)
        ? {
            ...narrower(`a value longer than ${live.length} would be refused`),
            belowDefaultLength: wanted.length === DEFAULT_LENGTH,
          }
        : undefined;
    default:
      return undefined;
  }
}

/** A string is converted to the column's type, and a timestamp has both a date and a time. */
function acrossGroups(wanted: SqlType, live: LiveColumn, { can }: SqlDatabase, anyText: boolean): Misfit | undefined {
  if (GROUP[wanted] === 'text') {
    if (live.type === 'other') return can.inferParameterTypes ? undefined : UNUSABLE;
    if (!anyText) return UNUSABLE;
    if (live.type === 'uuid' || live.type === 'xml') return undefined;
    return GROUP[live.type] === 'number'
      ? narrower('only a number would be taken, and read back as the database spells it')
      : UNUSABLE;
  }
  if (wanted.startsWith('timestamp') && GROUP[live.type] === 'time') return narrower('the date would be lost');
  return GROUP[wanted] === 'time' && live.type.startsWith('timestamp') ? undefined : UNUSABLE;
}

/** `bound` is the type of the values, which on Oracle says more than NUMBER does. */
function numberMisfit(wanted: Shape, bound: SqlType, live: Shape): Misfit | undefined {
  const isFloating = (type: SqlType) => type === 'real' || type === 'double';
  if (isFloating(live.type)) {
    const fits =
      wanted.type === live.type ||
      bound === 'real' ||
      bound === 'smallint' ||
      (live.type === 'double' && (bound === 'integer' || bound === 'double'));
    return fits ? undefined : narrower('digits would be lost');
  }
  const scaleOf = ({ type, scale }: Shape) => (DIGITS[type] ? 0 : (scale ?? Number.POSITIVE_INFINITY));
  const wholeDigits = ({ type, precision, scale = 0 }: Shape) =>
    DIGITS[type] ?? (precision ?? Number.POSITIVE_INFINITY) - scale;
  const isWhole = DIGITS[bound] !== undefined;
  if (!isWhole && scaleOf(live) < scaleOf(wanted)) {
    return narrower(
      scaleOf(live) === 0 ? 'a fraction would be rounded off' : `a value would be rounded to ${scaleOf(live)} places`,
    );
  }
  const needed = Math.min(wholeDigits(wanted), DIGITS[bound] ?? Number.POSITIVE_INFINITY);
  return wholeDigits(live) < needed ? narrower('a large value would be refused') : undefined;
}
