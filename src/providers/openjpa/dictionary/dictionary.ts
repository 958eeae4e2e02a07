import type { DialectName, JdbcType, Release, StorageSettings } from '../../../model/index.js';
import { type Behaviour, releaseHas } from '../releases.js';
import { impossibleColumnNames, reservedWords, wordsIn } from './words.js';

/** What OpenJPA knows of one database, as far as it decides names, types and stored values. */
export interface Dictionary extends StorageSettings {
  /** `{0}` marks the place of a size. */
  readonly typeNames: Readonly<Record<JdbcType, string>>;
  /** Type names that never get a size, in upper case. */
  readonly unsizedTypes: ReadonlySet<string>;
  readonly characterColumnSize: number;
  readonly charsAsNumbers: boolean;
  readonly largeNumbersAsStrings: boolean;
  readonly sizedFloatsAsNumeric: boolean;
  readonly identityType?: string;
  readonly identityClause?: string;
  readonly identityByTrigger: boolean;
  readonly maxTableName: number;
  readonly maxColumnName: number;
  readonly maxIndexName: number;
  readonly maxConstraintName: number;
  readonly maxIdentitySequenceName: number;
  /** Words that a generated name avoids. */
  readonly reserved: ReadonlySet<string>;
  readonly reservedForColumns: ReadonlySet<string>;
  /** Words that even a declared column's name avoids. */
  readonly impossibleColumnNames: ReadonlySet<string>;
  readonly delimitAll: boolean;
  readonly snakeCaseColumns: boolean;
  readonly useSchemaName: boolean;
  readonly primaryKeys: boolean;
  readonly foreignKeys: boolean;
  readonly uniqueConstraints: boolean;
  readonly deferredConstraints: boolean;
  readonly nullsInUniqueColumns: boolean;
  readonly setDefaultOnDelete: boolean;
  /** Whether an enforced key may get an index, because the database does not make one itself. */
  readonly indexesEnforcedKeys: boolean;
}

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

export const MILLISECONDS = 1_000_000;
const MICROSECONDS = 1000;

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
  nullsInUniqueColumns: true,
  setDefaultOnDelete: true,
  indexesEnforcedKeys: true,
  booleans: [1, 0],
  datePrecision: MILLISECONDS,
} satisfies Partial<Dictionary>;

type Differences = Partial<Dictionary> & {
  readonly types: Partial<Record<JdbcType, string>>;
  readonly unsized: string;
};

function allNamed(typeName: string, types: readonly JdbcType[]): Partial<Record<JdbcType, string>> {
  return Object.fromEntries(types.map((type) => [type, typeName]));
}

function namesUpTo(length: number): Partial<Dictionary> {
  return { maxTableName: length, maxColumnName: length, maxIndexName: length, maxConstraintName: length };
}

const DATABASES: Readonly<Record<DialectName, (has: (behaviour: Behaviour) => boolean) => Differences>> = {
  postgres: (has) => ({
    ...namesUpTo(63),
    types: {
      ...allNamed('BYTEA', ['BINARY', 'VARBINARY', 'LONGVARBINARY', 'BLOB']),
      ...allNamed('TEXT', ['CLOB', 'LONGVARCHAR']),
      BIT: 'BOOL',
      TINYINT: 'SMALLINT',
      REAL: has('postgresFloat4') ? 'FLOAT4' : 'FLOAT8',
      DOUBLE: 'DOUBLE PRECISION',
      UUID: 'UUID',
    },
    unsized: 'BIGSERIAL BOOL BYTEA FLOAT4 FLOAT8 INT2 INT4 INT8 MONEY NAME OID TEXT UUID XML',
    identityType: 'BIGSERIAL',
    datePrecision: has('postgresMicroseconds') ? MICROSECONDS : 10 * MILLISECONDS,
  }),
  oracle: (has) => ({
    ...namesUpTo(30),
    types: {
      ...allNamed('NUMBER{0}', ['BIT', 'TINYINT', 'SMALLINT', 'INTEGER', 'BIGINT', 'DOUBLE', 'NUMERIC', 'DECIMAL']),
      ...allNamed('BLOB', ['BINARY', 'VARBINARY', 'LONGVARBINARY']),
      ...allNamed('DATE', ['TIME', 'TIME_WITH_TIMEZONE']),
      VARCHAR: 'VARCHAR2{0}',
      LONGVARCHAR: 'LONG',
      SQLXML: 'XMLType',
      UUID: 'VARCHAR2(36)',
    },
    unsized: 'LONG RAW',
    ...(has('modernOracle') && { identityClause: 'GENERATED ALWAYS AS IDENTITY', datePrecision: MICROSECONDS }),
  }),
  sqlserver: (has) => ({
    types: {
      ...allNamed('IMAGE', ['BLOB', 'LONGVARBINARY']),
      ...allNamed('TEXT', ['CLOB', 'LONGVARCHAR']),
      ...allNamed(has('sqlServerDatetime2') ? 'DATETIME2' : 'DATETIME', ['DATE', 'TIME', 'TIMESTAMP']),
      ...(has('sqlServerDateAndTime') && { DATE: 'DATE', TIME: 'TIME' }),
      TIME_WITH_TIMEZONE: 'TIME',
      TIMESTAMP_WITH_TIMEZONE: 'DATETIMEOFFSET',
      INTEGER: 'INT',
      FLOAT: 'FLOAT(16)',
      DOUBLE: 'FLOAT(32)',
    },
    unsized: 'DATETIME DATETIME2 IMAGE INT MONEY NTEXT SMALLDATETIME SMALLMONEY SQL_VARIANT SYSNAME TEXT',
    identityClause: 'IDENTITY',
    deferredConstraints: false,
    datePrecision: has('sqlServerDatetime2') ? 100 : MILLISECONDS,
  }),
  db2: (has) => ({
    types: {
      ...allNamed('SMALLINT', ['BIT', 'TINYINT']),
      ...allNamed('BLOB(1M)', ['BINARY', 'VARBINARY', 'LONGVARBINARY']),
      NUMERIC: 'DOUBLE',
      CLOB: 'CLOB(1M)',
      LONGVARCHAR: 'LONG VARCHAR',
    },
    unsized: '',
    characterColumnSize: 254,
    charsAsNumbers: false,
    identityClause: 'GENERATED BY DEFAULT AS IDENTITY',
    maxColumnName: 30,
    maxConstraintName: 18,
    maxIndexName: has('longDb2IndexNames') ? 128 : 18,
    deferredConstraints: false,
    nullsInUniqueColumns: false,
    setDefaultOnDelete: false,
    indexesEnforcedKeys: false,
    datePrecision: MICROSECONDS,
  }),
};

export function dictionaryFor(dialect: DialectName, release: Release | undefined, version?: string): Dictionary {
  const has = (behaviour: Behaviour) => releaseHas(release, behaviour, version);
  const { types, unsized, ...differences } = DATABASES[dialect](has);
  const reserved = reservedWords(dialect, has('nameIsReserved'));
  const impossible = impossibleColumnNames(dialect, has('ownWordsForColumns'));
  return {
    ...COMMON,
    typeNames: { ...STANDARD_TYPES, ...types },
    unsizedTypes: new Set([...wordsIn(UNSIZED, unsized), ...UNSIZED_PHRASES]),
    sizedFloatsAsNumeric: has('sizedFloatsAreNumeric'),
    reserved,
    reservedForColumns: has('ownWordsForColumns') ? impossible : reserved,
    impossibleColumnNames: impossible,
    ...differences,
  };
}
