import type { Release } from '../../model/index.js';
import { UsageError } from '../../support/errors.js';

export const RELEASES: readonly Release[] = ['1.2', '2.4', '3.2', '4.1'];

/** The release whose defaults hold when none is named. */
export const DEFAULT_RELEASE: Release = '2.4';

/** The recorded release that stands for a full version, such as `2.2.2` or `3.0.0-SNAPSHOT`. */
export function nearestRelease(version: string): Release {
  const major = /^(\d+)(?:\.\d+)*(?:[-.][\w.-]+)?$/.exec(version.trim())?.[1];
  if (major === undefined) {
    throw new UsageError(
      'unknown-release',
      `"${version}" is not an OpenJPA version. Give one such as ${RELEASES.join(', ')} or 2.2.2.`,
    );
  }
  return RELEASES.find((release) => Number.parseInt(release, 10) >= Number(major)) ?? '4.1';
}

/** The releases that store the same, each named by the last of them. */
const LINES = ['1.2', '2.1', '2.2', '2.4', '3.2', '4.1'] as const;
type Line = (typeof LINES)[number];

export function lineOf(version: string): Line {
  if (/^2\.[01]\b/.test(version)) return '2.1';
  return /^2\.2\b/.test(version) ? '2.2' : nearestRelease(version);
}

/** Each row gives the first and the last line in which a behaviour holds. docs/differences.md explains them. */
const DIFFERENCES = {
  // Names
  /** A default order column is `<attribute>_ORDER`, and not `ordr`. */
  orderColumnNamedAfterAttribute: ['2.1', '4.1'],
  /** A table or column name that is too long, or that the database cannot take, is changed. */
  renamesImpossibleNames: ['2.1', '4.1'],
  /** A column's name is judged by a longer list of impossible names alone, and no longer by the SQL-92 words. */
  ownWordsForColumns: ['3.2', '4.1'],
  /** `NAME` is a reserved word. */
  nameIsReserved: ['1.2', '1.2'],
  /** A name with a dollar or a hash is delimited, which fixes its letter case. */
  delimitsUnusualNames: ['2.1', '4.1'],
  /** A join column's long prefix, and a full name that is numbered, lose more characters than they must. */
  cutsNamesShort: ['2.1', '4.1'],
  /** In a map from entities to entities, the key's columns avoid the reserved word `KEY`. */
  entityKeyAvoidsReservedWord: ['2.1', '4.1'],
  /** An embeddable's attribute joins a secondary table by the columns that its entity declares. */
  embeddableSeesSecondaryJoin: ['2.1', '4.1'],
  /** A unique constraint is named `U_<table>_<column>`, and not `UNQ_<columns>`. */
  uniqueNamedAfterTable: ['2.1', '4.1'],
  /** A table's index without a name is named after all its columns. */
  indexNamedAfterAllColumns: ['4.1', '4.1'],
  /** On DB2, an index name may have 128 characters and not 18. */
  longDb2IndexNames: ['2.1', '4.1'],

  // Types
  /** A declared column without a size has that of the key that it references, or of its enum. */
  declaredColumnKeepsSize: ['2.1', '4.1'],
  /** A version column has its attribute's type, and is not always an integer. */
  versionColumnFollowsAttribute: ['2.4', '4.1'],
  /** A float or double with a precision or a scale is a NUMERIC. */
  sizedFloatsAreNumeric: ['2.1', '4.1'],
  /** An XML value with a declared column has the database's XML type, and is not a CLOB. */
  declaredXmlColumnIsNative: ['2.1', '4.1'],
  /** The local and offset types of `java.time` have columns of their own kind, and are not serialized. */
  javaTimeTypes: ['3.2', '4.1'],
  /** A `java.util.UUID` is stored as one, and is not serialized. */
  uuidType: ['4.1', '4.1'],
  /** On PostgreSQL, timestamps keep microseconds and not hundredths. */
  postgresMicroseconds: ['2.4', '4.1'],
  /** On PostgreSQL, a float is a FLOAT4 and not a FLOAT8. */
  postgresFloat4: ['2.1', '4.1'],
  /** On SQL Server, dates and times are DATETIME2 and not DATETIME. */
  sqlServerDatetime2: ['2.1', '4.1'],
  /** On SQL Server, a date is a DATE and a time is a TIME. */
  sqlServerDateAndTime: ['3.2', '4.1'],
  /** On Oracle, an identity column is one in the DDL too, and timestamps keep microseconds. */
  modernOracle: ['3.2', '4.1'],

  // Ids
  /** A sequence steps by its allocation size, and Java hands out the values between. */
  sequenceStepsByAllocation: ['2.2', '4.1'],
  /** A sequence that does not step by its allocation size has that as its increment all the same, or else none. */
  allocationAsIncrement: ['1.2', '1.2'],
  /** A sequence generator must name its sequence. */
  sequenceNeedsName: ['2.1', '4.1'],
  /** A unit with an embedded attribute has the system's id table, used or not. */
  embeddableMakesIdTable: ['1.2', '1.2'],

  // What is read
  /** Mapping files of version 2.0 are read. */
  readsOrm2: ['2.1', '4.1'],
  /** Mapping files of versions 3.0 and 3.1 are read. */
  readsOrm3: ['4.1', '4.1'],
  /** A private getter and setter make a persistent property. */
  privatePropertiesPersist: ['1.2', '1.2'],
  /** `@Convert` on an attribute is applied. */
  convertAnnotation: ['3.2', '4.1'],
  /** The `indexes` of `@Table` are made. */
  tableIndexAnnotation: ['3.2', '4.1'],
} as const satisfies Record<string, readonly [Line, Line]>;

export type Behaviour = keyof typeof DIFFERENCES;

/** `line` is one that `lineOf` gives. */
export function releaseHas(line: string | undefined, behaviour: Behaviour): boolean {
  const [first, last] = DIFFERENCES[behaviour];
  const position = (LINES as readonly string[]).indexOf(line ?? DEFAULT_RELEASE);
  return position >= LINES.indexOf(first) && position <= LINES.indexOf(last);
}
