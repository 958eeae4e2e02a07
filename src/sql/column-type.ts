import type { Column, JdbcType } from '../model/index.js';
import type { SqlDatabase, TypeNames } from './database.js';
import { reconciled, type TypedColumn } from './real-columns.js';
import type { SqlType } from './types.js';

const BY_JDBC_TYPE: Readonly<Record<JdbcType, SqlType>> = {
  BIT: 'boolean',
  BOOLEAN: 'boolean',
  TINYINT: 'smallint',
  SMALLINT: 'smallint',
  INTEGER: 'integer',
  BIGINT: 'bigint',
  REAL: 'real',
  FLOAT: 'double',
  DOUBLE: 'double',
  NUMERIC: 'decimal',
  DECIMAL: 'decimal',
  CHAR: 'char',
  VARCHAR: 'text',
  LONGVARCHAR: 'text',
  CLOB: 'clob',
  DATE: 'date',
  TIME: 'time',
  TIMESTAMP: 'timestamp',
  TIME_WITH_TIMEZONE: 'timetz',
  TIMESTAMP_WITH_TIMEZONE: 'timestamptz',
  BINARY: 'binary',
  VARBINARY: 'binary',
  LONGVARBINARY: 'binary',
  BLOB: 'blob',
  SQLXML: 'xml',
  UUID: 'uuid',
  OTHER: 'other',
};

const COMMON_NAMES: TypeNames = [
  [/^bool(ean)?\b/, 'boolean'],
  [/^(tinyint|smallint|int2|smallserial)\b/, 'smallint'],
  [/^(int|integer|int4|serial)\b/, 'integer'],
  [/^(bigint|int8|bigserial)\b/, 'bigint'],
  [/^(numeric|decimal|dec|number)\b/, 'decimal'],
  [/^(real|float4)\b/, 'real'],
  [/^(double|float8?)\b/, 'double'],
  [/^(n?varchar2?|char(acter)? varying)\b/, 'text'],
  [/^(n?char|character|bpchar)\b/, 'char'],
  [/^n?clob\b/, 'clob'],
  [/^xml\b/, 'xml'],
  [/^uuid\b/, 'uuid'],
  [/^(timestamptz|timestamp with time zone)\b/, 'timestamptz'],
  [/^(timetz|time with time zone)\b/, 'timetz'],
  [/^timestamp\b/, 'timestamp'],
  [/^time\b/, 'time'],
  [/^date\b/, 'date'],
  [/^(var)?binary\b/, 'binary'],
  [/^blob\b/, 'blob'],
];

/** What a type, as DDL or a catalog writes it, holds. Undefined for a domain, an enum or another type of the user's. */
export function sqlTypeNamed(definition: string, database: SqlDatabase): SqlType | undefined {
  const name = definition
    .toLowerCase()
    .replace(/\([^()]*\)/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
  return [...database.types.ownNames, ...COMMON_NAMES].find(([pattern]) => pattern.test(name))?.[1];
}

/** The form in which a column's values cross to the database: by the real column if that is known, else by the mapping. */
export function sqlTypeOf(column: Pick<TypedColumn, 'jdbcType' | 'sqlType' | 'real'>, database: SqlDatabase): SqlType {
  const mapped = mappedType(column, database);
  if (!column.real) return mapped;
  const { typeName } = column.real;
  return reconciled(mapped, sqlTypeNamed(typeName, database) ?? mapped, typeName, database);
}

/** A column definition wins over the JDBC type. */
function mappedType(column: Pick<Column, 'jdbcType' | 'sqlType'>, database: SqlDatabase): SqlType {
  const bound = BY_JDBC_TYPE[column.jdbcType];
  const named = sqlTypeNamed(column.sqlType, database);
  switch (named) {
    case undefined:
      return bound === 'text' || bound === 'char' ? 'other' : bound;
    case 'decimal':
      return numberType(bound, column.sqlType);
    case 'timestamp':
      // Oracle's DATE and SQL Server's DATETIME also hold plain dates and times.
      return bound === 'date' || bound === 'time' ? bound : named;
    default:
      return named;
  }
}

/** Oracle has one type for every number, so the JDBC type says more, unless the column keeps a fraction. */
function numberType(bound: SqlType, definition: string): SqlType {
  if (bound === 'real' || bound === 'double') return bound;
  if (/,\s*0*[1-9]\d*\s*\)|money/i.test(definition)) return 'decimal';
  if (bound === 'boolean') return 'smallint';
  return bound === 'smallint' || bound === 'integer' || bound === 'bigint' ? bound : 'decimal';
}
