import type { DialectName } from '../model/index.js';
import type { Dialect } from './dialect.js';
import type { SqlType } from './types.js';

/** What SQL and values need to know of a database. They ask it what it can do, and never what it is called. */
export interface SqlDatabase {
  readonly name: DialectName;
  /** As a message names it. */
  readonly title: string;
  readonly dialect: Dialect;
  readonly types: TypeRules;
  readonly can: Capabilities;
}

/** The first match wins. Each pattern sees the type in lower case, without its length or precision. */
export type TypeNames = readonly (readonly [RegExp, SqlType])[];

/** Where a database's column types depart from the standard's. */
export interface TypeRules {
  readonly ownNames: TypeNames;
  /** The digits of a NUMERIC that states none, if it then keeps no fraction. */
  readonly bareDecimalDigits?: number;
  /** The shortest step, in milliseconds, that a timestamp type keeps exactly. Each pattern sees it in upper case. */
  readonly clockSteps?: readonly (readonly [RegExp, number])[];
  /** The largest value of the column that a double gets, if that is less than a double's. */
  readonly largestDouble?: number;
  /** A decimal comes back without the zeros at its end. */
  readonly dropsTrailingZeros?: boolean;
  /** A time with a zone is kept without its offset, and JDBC gives it in UTC. */
  readonly dropsOffset?: boolean;
  /** Two texts are equal only if they are spelled alike, but in a CHAR or a column that the catalog calls collated. */
  readonly comparesTextExactly?: boolean;
  /** JDBC gives a UUID that is read as a string in upper case. */
  readonly upperCaseUuids?: boolean;
  /** Text cannot hold U+0000. */
  readonly refusesNul?: boolean;
  /** TINYINT is unsigned, and JDBC binds every byte as one: a negative byte is stored as 256 more. */
  readonly unsignedTinyint?: boolean;
}

export interface Capabilities {
  /** A CLOB or a BLOB may stand in DISTINCT and GROUP BY. */
  readonly compareLobs: boolean;
  /** One select may both page and lock. */
  readonly lockPages: boolean;
  /** SUM and AVG of whole numbers and decimals are worked out in a wider type than their operand's. */
  readonly widenTotals: boolean;
  /** A string that is bound without a type takes the one that its place in the statement asks for. */
  readonly inferParameterTypes: boolean;
  /** Several rows may hold null in a unique key. */
  readonly repeatNullInUniqueKey: boolean;
  /** An insert may give an identity column its value. */
  readonly writeIdentity: boolean;
  /** A trigger, which the catalog does not show, is a usual way to fill an identity column. */
  readonly fillIdentityByTrigger: boolean;
  /** A statement may name a table of another catalog. */
  readonly reachOtherCatalogs: boolean;
  /** A foreign key may have an ON UPDATE action. */
  readonly actOnUpdate: boolean;
  /** A foreign key may have ON DELETE SET DEFAULT. */
  readonly setDefaultOnDelete: boolean;
}
