import type { Catalog } from '../databases/catalog/index.js';
import { ConnectionError, DatabaseError, StatementTimeoutError } from '../databases/driver/errors.js';
import type { ColumnRef, QualifiedName } from '../model/index.js';
import type { SqlModel } from '../sql/model.js';
import type { Location } from '../support/diagnostics/diagnostic.js';
import type { Reporter } from '../support/diagnostics/reporter.js';
import type { ValueContext } from '../values/codec.js';
import type { ReadOnlyDatabase } from './reader.js';
import type { ColumnUsers } from './uses.js';

/** What the checks of one run share. */
export interface Audit {
  readonly model: SqlModel;
  readonly uses: ColumnUsers;
  readonly catalog: Catalog;
  readonly reader: ReadOnlyDatabase;
  readonly values: ValueContext;
  readonly reporter: Reporter;
  /** The most rows to read from one table. */
  readonly sample: number;
  /** The ids of the columns that exist with a type that can be read. Later checks look at no others. */
  readonly readable: Set<string>;
  /** The columns that are shorter than a default length, each with the warning that it would get alone. */
  readonly shortColumns: { name: string; origin: Location; message: string; cure: string }[];
}

export function nameOf({ schema, name }: QualifiedName): string {
  return schema ? `${schema}.${name}` : name;
}

export function columnName({ model }: Audit, column: ColumnRef): string {
  return `${nameOf(model.table(column.table))}.${column.name}`;
}

/** A check that the database cuts short or forbids is reported as not made, and the others go on. */
export async function attempt(audit: Audit, what: string, at: Location, check: () => Promise<void>): Promise<void> {
  try {
    await check();
  } catch (error) {
    if (!(error instanceof DatabaseError) || error instanceof ConnectionError) throw error;
    const cure = error instanceof StatementTimeoutError ? 'Raise --timeout, or lower --sample.' : undefined;
    audit.reporter.warning('check-skipped', at, `${what} could not be checked: ${error.message}`, cure);
  }
}
