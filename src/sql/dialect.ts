import type { QualifiedName } from '../model/index.js';
import type { Names } from './identifiers.js';
import type { AggregateName, DateField, FunctionName, Lock, XmlStep } from './tree.js';
import type { SqlType, SqlValue } from './types.js';

export interface ParameterUse {
  readonly type: SqlType;
  /** Assigned to a column, compared with one, or where nothing tells the database its type. */
  readonly place: 'assigned' | 'compared' | 'free';
  /**
   * Lets the SQL depend on a property of the value, such as a decimal's scale: the greatest, if the parameter stands
   * for many keys. Each measure gets a text of its own.
   */
  measure(property: (value: SqlValue) => number): number;
}

export interface Paging {
  readonly offset?: string;
  readonly limit?: string;
  readonly ordered: boolean;
  readonly distinct: boolean;
}

export interface Locking extends Lock {
  /** A selected column of each locked table, where there is one. */
  readonly columns: readonly string[];
  readonly paged: boolean;
}

/** How one database spells SQL. Each string that a method takes or gives is SQL, but for `literal`'s text. */
export interface Dialect extends Names {
  /** The most tuples that one `in-keys` condition may hold. */
  readonly maxKeys: number;
  readonly maxParameters: number;
  readonly maxListLength: number;
  /** The database stores an empty string as NULL. */
  readonly emptyStringIsNull: boolean;
  /** Whether a placeholder has a number, and so may stand in a statement twice. */
  readonly numberedPlaceholders: boolean;
  /** Whether ORDER BY takes NULLS FIRST and NULLS LAST. */
  readonly ordersNulls: boolean;
  /** Whether UPDATE and DELETE name an alias first, and its table in a FROM clause. */
  readonly aliasNeedsFrom: boolean;
  /** Whether it pages through a view, whose columns need names that differ. */
  readonly pagesThroughView?: boolean;
  /** Whether text for a national column must be bound as such, or pass through the database's own character set. */
  readonly bindsNationalText?: boolean;
  /** Its own forms of quoted text, in which a question mark or a colon is no parameter. */
  readonly quotedText?: readonly RegExp[];
  /** Its own numbered placeholder, which a native query may use in place of `?1`. The group `own` is the number. */
  readonly ownMarker?: RegExp;
  /** The names that CAST takes. */
  readonly typeNames: Readonly<Record<SqlType, string>>;
  /** The functions that are not spelled `NAME(arguments)`. */
  readonly functions: Readonly<Partial<Record<FunctionName | AggregateName, (...operands: string[]) => string>>>;

  /** The placeholder at a position, counted from 1. */
  placeholder(position: number): string;
  literal(text: string): string;
  /** A null that is not a CAST to the type's name. */
  typedNull?(type: SqlType): string | undefined;
  /** Turns a placeholder, bound to what `encode` gave, into a value of its type. */
  parameter(placeholder: string, use: ParameterUse): string;
  encode(value: NonNullable<SqlValue>, type: SqlType): SqlValue;
  /** Turns a selected value into a form that the driver hands over whole. */
  result(sql: string, type: SqlType, distinct: boolean): string;
  /** Turns a placeholder into an array, where the database has them: many keys are then one parameter. */
  arrayParameter?(placeholder: string, type: SqlType, place: ParameterUse['place']): string;
  /** Compares a large column with a parameter, where the operator would not take it. */
  compareLob?(column: string, operator: '=' | '<>', parameter: string, type: 'clob' | 'blob'): string;
  integerDivision?(left: string, right: string): string;
  trim(side: 'leading' | 'trailing' | 'both', operand: string, character?: string): string;
  extract(field: DateField, operand: string): string;
  xmlValue(operand: string, path: readonly XmlStep[], type: SqlType): string;
  /** What goes before the columns, and what goes after ORDER BY. */
  paging(paging: Paging): { readonly top?: string; readonly tail?: string };
  /** What goes after each locked table, and what goes last. */
  locking(lock: Locking): { readonly hint?: string; readonly tail?: string };
  /** What follows the table's name in an insert with no values. */
  defaultValues(generatedColumn?: string): string;
  /** Makes an insert give the value of a generated column. Without it, the adapter asks for the value. */
  returning?(insert: string, column: string): string;
  nextValue(sequence: QualifiedName): string;
}
