import type { DialectName, JdbcType } from '../../../model/index.js';
import type { Behaviour } from '../releases.js';
import { releaseHas } from '../releases.js';
import { db2Dictionary } from './db2.js';
import type { DatabaseDictionary, OpenjpaDictionary } from './dictionary.js';
import { MILLISECONDS } from './dictionary.js';
import { oracleDictionary } from './oracle.js';
import { postgresDictionary } from './postgres.js';
import { sqlServerDictionary } from './sqlserver.js';
import { SQL_92, wordsIn } from './words.js';

const STANDARD_TYPES: Readonly<Record<JdbcType, string>> = {
  BIT: 'BIT',
  BOOLEAN: 'BOOLEAN',
  TINYINT: 'TINYINT',
  SMALLINT: 'SMALLINT',
  INTEGER: 'INTEGER',
  BIGINT: 'BIGINT',
  REAL: 'REAL',
  FLOAT: 'FLOAT',
  DOUBLE: 'DOUBLE',
  NUMERIC: 'NUMERIC',
  DECIMAL: 'DECIMAL',
  CHAR: 'CHAR',
  VARCHAR: 'VARCHAR',
  LONGVARCHAR: 'LONGVARCHAR',
  CLOB: 'CLOB',
  DATE: 'DATE',
  TIME: 'TIME',
  TIMESTAMP: 'TIMESTAMP',
  TIME_WITH_TIMEZONE: 'TIME WITH TIME ZONE',
  TIMESTAMP_WITH_TIMEZONE: 'TIMESTAMP WITH TIME ZONE',
  BINARY: 'BINARY',
  VARBINARY: 'VARBINARY',
  LONGVARBINARY: 'LONGVARBINARY',
  BLOB: 'BLOB',
  SQLXML: 'XML',
  UUID: 'VARCHAR(36)',
  OTHER: 'OTHER',
};

const UNSIZED = 'BIGINT BIT BLOB CLOB DATE DECIMAL DOUBLE FLOAT INTEGER NUMERIC REAL SMALLINT TIME TIMESTAMP TINYINT';

const UNSIZED_PHRASES = [
  'DOUBLE PRECISION',
  'LONG RAW',
  'LONG VARCHAR',
  'TIME WITH TIME ZONE',
  'TIMESTAMP WITH TIME ZONE',
];

const COMMON = {
  characterColumnSize: 255,
  charsAsNumbers: true,
  largeNumbersAsStrings: false,
  identityByTrigger: false,
  maxTableName: 128,
  maxColumnName: 128,
  maxIndexName: 128,
  maxConstraintName: 128,
  maxIdentitySequenceName: 31,
  delimitAll: false,
  snakeCaseColumns: false,
  useSchemaName: true,
  primaryKeys: true,
  foreignKeys: true,
  uniqueConstraints: true,
  deferredConstraints: true,
  deferrableUniques: true,
  nullsInUniqueColumns: true,
  setDefaultOnDelete: true,
  indexesEnforcedKeys: true,
  booleans: [1, 0],
  datePrecision: MILLISECONDS,
} satisfies Partial<OpenjpaDictionary>;

export const DICTIONARIES: Readonly<Record<DialectName, DatabaseDictionary>> = {
  postgres: postgresDictionary,
  oracle: oracleDictionary,
  sqlserver: sqlServerDictionary,
  db2: db2Dictionary,
};

export function dictionaryFor(dialect: DialectName, line: string | undefined): OpenjpaDictionary {
  const has = (behaviour: Behaviour) => releaseHas(line, behaviour);
  const { words, differences } = DICTIONARIES[dialect];
  const { types, unsized, ...others } = differences(has);
  const reserved = wordsIn(SQL_92, words.reserved, has('nameIsReserved') ? 'NAME' : '');
  const impossible = wordsIn(words.noColumn, has('ownWordsForColumns') ? words.noColumnLater : '');
  return {
    ...COMMON,
    typeNames: { ...STANDARD_TYPES, ...types },
    unsizedTypes: new Set([...wordsIn(UNSIZED, unsized), ...UNSIZED_PHRASES]),
    sizedFloatsAsNumeric: has('sizedFloatsAreNumeric'),
    reserved,
    reservedForColumns: has('ownWordsForColumns') ? impossible : reserved,
    impossibleColumnNames: impossible,
    ...others,
  };
}
