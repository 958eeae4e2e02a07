import type { JdbcType, ScalarKind, ScalarType } from '../../../model/index.js';
import type { Dictionary } from './dictionary.js';

export interface ColumnType {
  readonly jdbcType: JdbcType;
  /** A length or a precision. */
  readonly size?: number;
  readonly scale?: number;
  /** A `column-definition`. */
  readonly definition?: string;
}

const JDBC_TYPES: Readonly<Record<ScalarKind, JdbcType>> = {
  boolean: 'BIT',
  byte: 'TINYINT',
  short: 'SMALLINT',
  int: 'INTEGER',
  long: 'BIGINT',
  float: 'REAL',
  double: 'DOUBLE',
  char: 'INTEGER',
  string: 'VARCHAR',
  'big-integer': 'BIGINT',
  'big-decimal': 'NUMERIC',
  number: 'NUMERIC',
  date: 'TIMESTAMP',
  instant: 'TIMESTAMP',
  'local-date': 'DATE',
  'local-time': 'TIME',
  'local-date-time': 'TIMESTAMP',
  'offset-time': 'TIME_WITH_TIMEZONE',
  'offset-date-time': 'TIMESTAMP_WITH_TIMEZONE',
  uuid: 'UUID',
  locale: 'VARCHAR',
  bytes: 'BLOB',
  chars: 'VARCHAR',
  serialized: 'BLOB',
};

const SHORTEST_ENUM_COLUMN = 20;

/** The column that a Java type gets by default. `sized` says that a precision or a scale is declared. */
export function defaultColumnType(type: ScalarType, dictionary: Dictionary, sized = false): ColumnType {
  switch (type.kind) {
    case 'xml':
      return { jdbcType: 'SQLXML' };
    case 'enum': {
      if (type.storage === 'ordinal') return { jdbcType: 'SMALLINT' };
      const lengths = (type.constants ?? []).map((constant) => constant.length);
      return { jdbcType: 'VARCHAR', size: Math.max(SHORTEST_ENUM_COLUMN, ...lengths) };
    }
    case 'char':
      return { jdbcType: dictionary.charsAsNumbers ? 'INTEGER' : 'CHAR' };
    case 'float':
    case 'double':
      return { jdbcType: sized && dictionary.sizedFloatsAsNumeric ? 'NUMERIC' : JDBC_TYPES[type.kind] };
    case 'big-integer':
    case 'big-decimal':
    case 'number':
      return { jdbcType: dictionary.largeNumbersAsStrings ? 'VARCHAR' : JDBC_TYPES[type.kind] };
    case 'date':
      if (type.java === 'java.sql.Date') return { jdbcType: 'DATE' };
      return { jdbcType: type.java === 'java.sql.Time' ? 'TIME' : 'TIMESTAMP' };
    default:
      return { jdbcType: JDBC_TYPES[type.kind] };
  }
}

export function isCharacterType(jdbcType: JdbcType): boolean {
  return jdbcType === 'VARCHAR' || jdbcType === 'CHAR';
}

/** The type as the DDL writes it. A size is added to a `column-definition` too, unless it has one or takes none. */
export function sqlTypeName(type: ColumnType, identity: boolean, dictionary: Dictionary): string {
  const name =
    type.definition ?? (identity ? dictionary.identityType : undefined) ?? dictionary.typeNames[type.jdbcType];
  if (dictionary.unsizedTypes.has(name.toUpperCase()) || name.includes('(')) return name;
  const size = type.size ? `(${type.size}${type.scale ? `, ${type.scale}` : ''})` : '';
  return name.includes('{0}') ? name.replace('{0}', size) : name + size;
}

/** Whether a piece of SQL from a descriptor stays inside the column definition in which it is put. */
export function isContainedSql(sql: string): boolean {
  const bare = sql.replace(/'[^'\\]*'|"[^"]*"/g, ' ');
  // SQL Server's and Oracle's clients end a statement at a line that holds only GO or a slash.
  const endsBatch = sql.split(/[\r\n]/).some((line) => /^(go|\/)$/i.test(line.trim()));
  if (endsBatch || /['";\\`\0]|\$\w*\$|--|\/\*/.test(bare)) return false;
  let depth = 0;
  for (const [mark] of bare.matchAll(/[(),]/g)) {
    if (mark === '(') depth++;
    else if (depth === 0) return false;
    else if (mark === ')') depth--;
  }
  return depth === 0;
}
