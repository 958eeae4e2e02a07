import { undelimited } from '../../../model/identifiers.js';
import type { Column, Identifier, JdbcType, ScalarKind, ScalarType } from '../../../model/index.js';
import type { SqlDatabase } from '../../../sql/database.js';
import type { ColumnType } from '../../column-type.js';
import type { ColumnTypes } from '../../conventions.js';
import type { OpenjpaDictionary } from './dictionary.js';
import { combine, rewritten } from './identifiers.js';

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

export function columnTypes(dictionary: OpenjpaDictionary, { can }: SqlDatabase): ColumnTypes {
  return {
    of: (type, sized) => defaultColumnType(type, dictionary, sized),
    sql: (type, identity) => sqlTypeName(type, identity, dictionary),
    identity(table, column) {
      if (can.fillIdentityByTrigger && dictionary.identityByTrigger) return identityTrigger(table, column, dictionary);
      return dictionary.identityClause === undefined
        ? undefined
        : { kind: 'clause', clause: dictionary.identityClause };
    },
  };
}

function identityTrigger(table: Identifier, column: Identifier, dictionary: OpenjpaDictionary): Column['identity'] {
  const room = dictionary.maxIdentitySequenceName - undelimited(column).length - '__SEQ'.length;
  const stem = rewritten(table, (text) => text.slice(0, Math.max(1, room)));
  const sequence = dictionary.autoAssignSequence ?? combine(stem, column, 'SEQ');
  return { kind: 'trigger', trigger: combine(stem, column, 'TRG'), sequence };
}

function defaultColumnType(type: ScalarType, dictionary: OpenjpaDictionary, sized = false): ColumnType {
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

/** The type as the DDL writes it. A size is added to a `column-definition` too, unless it has one or takes none. */
function sqlTypeName(type: ColumnType, identity: boolean, dictionary: OpenjpaDictionary): string {
  const name =
    type.definition ?? (identity ? dictionary.identityType : undefined) ?? dictionary.typeNames[type.jdbcType];
  if (dictionary.unsizedTypes.has(name.toUpperCase()) || name.includes('(')) return name;
  const size = type.size ? `(${type.size}${type.scale ? `, ${type.scale}` : ''})` : '';
  return name.includes('{0}') ? name.replace('{0}', size) : name + size;
}
