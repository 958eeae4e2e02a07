import type { Native } from '../../sql/tree.js';

/** Makes the condition that a column names one of the schemas, or of the tables, that are read. */
export type SchemaFilter = (column: string) => string;

/** Flags are 1 or 0, and numbers that may be large are text. */
export interface CatalogQueries {
  /** Rows of: a schema in which a bare name is looked for, in order; whether names ignore case. */
  readonly searchPath: string;
  /** Rows of: schema, name, target schema, target name. */
  readonly synonyms?: string;
  /**
   * Rows, in each table's column order, of: schema, table, is a view, column, type, length, precision, scale, nullable,
   * default, identity, computed.
   */
  columns(inSchemas: SchemaFilter, ofTables: SchemaFilter): string;
  /**
   * Rows, in each key's column order, of: schema, table, key, P or U or F, column, deferrable, deferred, target schema,
   * target table, target column, delete action, update action.
   */
  keys(inSchemas: SchemaFilter): string;
  /** Rows of: schema, name, increment, next value. */
  sequences(inSchemas: SchemaFilter): string;
  /** Gives the schema and name of the sequence behind an identity column. Its slots hold the table and the column. */
  readonly identitySequence?: Native;
}
