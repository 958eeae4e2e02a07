import type { Datum } from '../plan/plan.js';

/** A column type, with values that other programs may have left in it, as SQL. */
export type MatrixColumn = readonly [type: string, ...stored: string[]];

/** The types of an id's column and of the column that points at it, and two ids if the row's own samples will not do. */
export type MatrixKey = readonly [id: string, reference?: string, samples?: readonly [Datum, Datum]];

/** A Java type, and the column types that it plausibly meets in a table that was made by hand. */
export interface MatrixRow {
  readonly name: string;
  /** What stands before the field's name. */
  readonly declaration: string;
  /** Two everyday values, which also serve as keys, and then awkward ones. */
  readonly samples: readonly [Datum, Datum, ...Datum[]];
  readonly values: readonly MatrixColumn[];
  readonly keys?: readonly MatrixKey[];
  /** Each with a version that is stored already. */
  readonly versions?: readonly MatrixColumn[];
  /** The column types from which OpenJPA reads another value than it wrote. ormxml reads the one that was written. */
  readonly misread?: { readonly columns: RegExp; readonly how: string };
  /** Only OpenJPA 3 and later give it a column of its kind. */
  readonly javaTime?: boolean;
}

/** The one type of the user's own. It has a schema to itself, which goes when the scratch space is wiped. */
export const ENUM_TYPE = 'matrix.tier';
export const ENUM_DDL = `CREATE SCHEMA matrix; CREATE TYPE ${ENUM_TYPE} AS ENUM ('LOW', 'HIGH')`;

const WHOLE: readonly MatrixColumn[] = [
  ['smallint', '200'],
  ['integer', '70000'],
  ['bigint', '5000000000'],
  ['numeric', '1.0', '1.5'],
  ['numeric(12,2)', '1'],
  ['numeric(40)', '1e25'],
  ['float8', '2'],
  ['varchar(40)', "'12'"],
];
const WHOLE_KEYS: MatrixRow['keys'] = [
  ['integer', 'bigint'],
  ['bigint', 'numeric(12,2)'],
  ['numeric(12,2)', 'integer'],
  ['numeric(12,2)', 'numeric'],
];
const COUNTERS: readonly MatrixColumn[] = [
  ['smallint', '5'],
  ['bigint', '5'],
  ['numeric(12,2)', '5'],
];
const FRACTIONS: readonly MatrixColumn[] = [
  ['integer', '3'],
  ['numeric', '0.10'],
  ['numeric(12,2)', '1.5'],
  ['float4', '0.1'],
  ['float8', '0.1'],
];

/** In the suite's zone, 02:30 occurred twice on this day, first at 00:30 UTC. */
const REPEATED = "'2020-10-25 00:30:00.123456+00'";
const DAYS: readonly MatrixColumn[] = [
  ['date', "'2020-10-25'"],
  ['timestamp', "'2020-05-05 13:14:15.123456'", "'2020-10-25 02:30:00'"],
  ['timestamp(0)', "'2020-05-05 23:59:59'"],
  ['timestamptz', REPEATED, "'2020-05-05 23:30:00+00'"],
];
const DAY_KEYS: MatrixRow['keys'] = [
  ['date'],
  ['timestamp'],
  ['timestamptz'],
  ['date', 'timestamp', ['2020-05-04T22:00:00.000Z', '2020-10-24T22:00:00.000Z']],
];
const CLOCKS: readonly MatrixColumn[] = [
  ['time', "'13:14:15'"],
  ['timetz', "'13:14:15+05'"],
];
const STAMPS: readonly MatrixColumn[] = [
  ['date', "'2020-10-25'"],
  ['timestamp', "'2020-05-05 13:14:15.123'"],
  ['timestamp(0)', "'2020-05-05 13:14:15'"],
  ['timestamptz', "'2020-10-25 00:30:00.123+00'"],
];
const INSTANTS = ['2020-05-05T10:00:00.000Z', '2020-10-25T00:30:00.000Z', '2020-05-05T22:30:00.678Z'] as const;
const TIMES = ['1970-01-01T11:00:00.000Z', '1970-01-01T22:30:15.000Z'] as const;
const TEXT_DATE: MatrixColumn = ['varchar(40)', "'2020-05-05 13:14:15+02'"];

export const MATRIX: readonly MatrixRow[] = [
  {
    name: 'boolean',
    declaration: 'boolean',
    samples: [true, false],
    values: [
      ['boolean', 'true'],
      ['smallint', '1', '2'],
      ['char(1)', "'Y'", "'0'"],
      ['varchar(5)', "'true'"],
    ],
  },
  { name: 'byte', declaration: 'byte', samples: [7, 8, -128], values: WHOLE.slice(0, 5) },
  { name: 'short', declaration: 'short', samples: [7, 8, -32_768], values: WHOLE.slice(0, 5), versions: COUNTERS },
  {
    name: 'int',
    declaration: 'int',
    samples: [7, 8, 2_147_483_647],
    values: WHOLE,
    keys: WHOLE_KEYS,
    versions: COUNTERS,
  },
  {
    name: 'long',
    declaration: 'long',
    samples: ['7', '8', '9223372036854775807'],
    values: WHOLE,
    keys: WHOLE_KEYS,
    versions: COUNTERS,
  },
  {
    name: 'big-integer',
    declaration: 'java.math.BigInteger',
    samples: ['7', '8', '18446744073709551615'],
    values: WHOLE.filter(([type]) => type !== 'bigint'),
    keys: [['numeric(40)', 'bigint'], ['numeric(12,2)']],
  },
  { name: 'float', declaration: 'float', samples: [7, 0.5, Math.fround(0.1)], values: FRACTIONS },
  { name: 'double', declaration: 'double', samples: [7, 0.5, 0.1 + 0.2], values: FRACTIONS },
  {
    name: 'big-decimal',
    declaration: 'java.math.BigDecimal',
    samples: ['7', '8.00', '12345678901234567.895'],
    values: [...FRACTIONS, ['varchar(40)', "'1.50'"]],
    keys: [
      ['numeric(12,2)', 'numeric(8,1)'],
      ['numeric', 'bigint'],
    ],
  },
  {
    name: 'char',
    declaration: 'char',
    samples: ['N', 'Y', '€'],
    values: [
      ['smallint', '78'],
      ['numeric(12,2)', '78'],
      ['char(1)', "'N'", "'7'"],
      ['varchar(5)', "'78'"],
    ],
    keys: [['integer', 'numeric(12,2)']],
  },
  {
    name: 'string',
    declaration: 'String',
    samples: ['AB', 'C', 'a b ', 'more than six'],
    values: [
      ['char(6)', "'AB'"],
      ['varchar(6)', "'AB '"],
      ['text', "''"],
    ],
    keys: [['char(6)'], ['char(6)', 'varchar(6)'], ['varchar(6)', 'char(6)'], ['char(6)', 'text']],
  },
  {
    name: 'string-of-digits',
    declaration: 'String',
    samples: ['12', '13', '007', 'x'],
    values: [
      ['integer', '12'],
      ['numeric(12,2)', '1.5'],
    ],
    keys: [['integer'], ['integer', 'bigint']],
  },
  {
    name: 'string-of-uuid',
    declaration: 'String',
    samples: [
      '00000000-0000-4000-8000-00000000000a',
      '00000000-0000-4000-8000-00000000000b',
      '00000000-0000-4000-8000-00000000000C',
    ],
    values: [['uuid', "'00000000-0000-4000-8000-00000000000D'"], ['char(36)']],
    keys: [['uuid']],
  },
  {
    name: 'string-of-json',
    declaration: 'String',
    samples: ['[1]', '{"a":  "é"}'],
    values: [
      ['jsonb', '\'{"b":1, "a":2}\''],
      ['json', "'[ 1 ]'"],
    ],
  },
  {
    name: 'enum-name',
    declaration: '@Enumerated(EnumType.STRING) Tier',
    samples: ['LOW', 'HIGH'],
    values: [
      ['char(6)', "'LOW'"],
      ['text', "'NONE'"],
      [ENUM_TYPE, "'HIGH'"],
      ['integer', '1'],
    ],
  },
  {
    name: 'enum-ordinal',
    declaration: 'Tier',
    samples: ['LOW', 'HIGH'],
    values: [
      ['bigint', '1', '2'],
      ['numeric(12,2)', '1'],
      ['varchar(6)', "'1'"],
      [ENUM_TYPE, "'HIGH'"],
    ],
  },
  {
    name: 'bytes',
    declaration: 'byte[]',
    samples: ['00ff', '41'],
    values: [['bytea', "'\\x5c'"], ['text', "'AB'"], ['oid']],
  },
  {
    name: 'date',
    misread: { columns: /^time(tz)?$/, how: 'a Date before 1970 that has a fraction a second late' },
    declaration: 'java.util.Date',
    samples: INSTANTS,
    values: [...DAYS, ...CLOCKS, TEXT_DATE],
    keys: DAY_KEYS,
    versions: STAMPS,
  },
  {
    name: 'date-as-day',
    declaration: '@Temporal(TemporalType.DATE) java.util.Date',
    samples: INSTANTS,
    values: DAYS,
    keys: DAY_KEYS,
  },
  { name: 'date-as-time', declaration: '@Temporal(TemporalType.TIME) java.util.Date', samples: TIMES, values: CLOCKS },
  { name: 'calendar', declaration: 'java.util.Calendar', samples: INSTANTS, values: DAYS },
  { name: 'sql-date', declaration: 'java.sql.Date', samples: INSTANTS, values: DAYS, keys: DAY_KEYS },
  { name: 'sql-time', declaration: 'java.sql.Time', samples: TIMES, values: CLOCKS },
  {
    name: 'sql-timestamp',
    declaration: 'java.sql.Timestamp',
    samples: INSTANTS,
    values: DAYS,
    keys: DAY_KEYS,
    versions: STAMPS,
  },
  {
    name: 'local-date',
    declaration: 'java.time.LocalDate',
    javaTime: true,
    samples: ['2020-05-05', '2020-10-25'],
    values: DAYS,
  },
  {
    name: 'local-time',
    declaration: 'java.time.LocalTime',
    javaTime: true,
    samples: ['12:00:00', '23:30:15'],
    values: CLOCKS,
  },
  {
    name: 'local-date-time',
    declaration: 'java.time.LocalDateTime',
    javaTime: true,
    samples: ['2020-05-05T12:00:00', '2020-10-25T02:30:00', '2020-05-06T00:30:00.678'],
    values: DAYS,
  },
  {
    name: 'offset-date-time',
    misread: {
      columns: /^timestamp(\(0\))?$/,
      how: "the JVM's wall clock, which it wrote, as UTC, and does not find it in the repeated hour",
    },
    declaration: 'java.time.OffsetDateTime',
    javaTime: true,
    samples: ['2020-05-05T12:00:00+05:00', '2020-10-25T00:30:00Z'],
    values: DAYS,
  },
];
