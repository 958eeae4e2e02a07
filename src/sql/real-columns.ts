import type { Column, Identifier, Table } from '../model/index.js';
import type { SqlDatabase } from './database.js';
import type { SqlType } from './types.js';

/** What the database says of a column, which the mapping may never have been told. */
export interface RealColumn {
  /** As DDL would write it, with its size. A domain shows as its base type. */
  readonly typeName: string;
  /** Its type or its collation holds texts equal that are spelled differently. */
  readonly collated?: boolean;
  readonly hasDefault?: boolean;
}

/** Gives a table's columns by the names that the mapping has for them, or nothing if the database shows no such table. */
export type RealTables = (table: Table) => ((name: Identifier) => RealColumn | undefined) | undefined;

/** A column of the mapping, with what the database says of it once there is a connection. */
export interface TypedColumn extends Column {
  readonly real?: RealColumn;
}

export function withRealColumns(table: Table, real: RealTables): Table {
  const find = real(table);
  if (!find) return table;
  return { ...table, columns: table.columns.map((column): TypedColumn => ({ ...column, real: find(column.name) })) };
}

/** The column's type as DDL would write it: the database's word for it, or else the mapping's. */
export function typeNameOf({ real, sqlType }: Pick<TypedColumn, 'real' | 'sqlType'>): string {
  return real?.typeName ?? sqlType;
}

/** The numbers in a type's parentheses: a length, or a precision and a scale. */
export function sizeIn(typeName: string): readonly [first?: number, second?: number] {
  const [, first, second] = /^[\w\s]+\(\s*(\d+)[^,)]*(?:,\s*(-?\d+))?/.exec(typeName) ?? [];
  return [first === undefined ? undefined : Number(first), second === undefined ? undefined : Number(second)];
}

const TEXTS: ReadonlySet<SqlType> = new Set(['char', 'text', 'clob', 'uuid', 'xml', 'other']);
const POINTS_IN_TIME: ReadonlySet<SqlType> = new Set(['timestamp', 'timestamptz']);
const TEMPORALS: ReadonlySet<SqlType> = new Set(['date', 'time', 'timetz', ...POINTS_IN_TIME]);
/** Every number of this many digits fits in 64 bits. */
const BIGINT_DIGITS = 18;

/**
 * The form in which values cross, where the mapping has one type and the table another. JDBC binds by the mapping and
 * leaves the rest to the database, so the mapping's type stays, unless it would hide what the column holds.
 */
export function reconciled(mapped: SqlType, real: SqlType, typeName: string, { types }: SqlDatabase): SqlType {
  switch (mapped) {
    case 'clob':
      return TEXTS.has(real) && real !== 'text' ? real : mapped;
    case 'char':
    case 'text':
    case 'uuid':
    case 'other':
      return TEXTS.has(real) ? real : mapped;
    // Smaller whole numbers cross as JavaScript numbers, which have one spelling and room enough.
    case 'bigint': {
      if (real === 'real' || real === 'double' || real === 'text') return 'decimal';
      if (real !== 'decimal' || types.dropsTrailingZeros) return mapped;
      const [precision = Number.POSITIVE_INFINITY, scale = 0] = sizeIn(typeName);
      return scale === 0 && precision <= BIGINT_DIGITS ? mapped : 'decimal';
    }
    case 'date':
    case 'time':
    case 'timetz':
    case 'timestamp':
    case 'timestamptz': {
      if (real === 'char' || real === 'text') return real;
      const sharesNoPart =
        !POINTS_IN_TIME.has(mapped) && !POINTS_IN_TIME.has(real) && (mapped === 'date') !== (real === 'date');
      return TEMPORALS.has(real) && !sharesNoPart ? real : mapped;
    }
    case 'binary':
    case 'blob':
      return real === 'binary' || real === 'blob' || TEXTS.has(real) ? real : mapped;
    default:
      return mapped;
  }
}
