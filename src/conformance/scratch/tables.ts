import { schemaStatements } from '../../databases/ddl/index.js';
import type { Driver } from '../../databases/driver/driver.js';
import { ConnectionError, ConstraintViolationError, DatabaseError } from '../../databases/driver/errors.js';
import { runStatements } from '../../databases/open.js';
import { databaseNamed } from '../../databases/registry.js';
import type { Scratch } from '../../databases/scratch.js';
import type { Repository, Table } from '../../model/index.js';
import { nullOf } from '../../sql/build.js';
import { sqlTypeOf } from '../../sql/column-type.js';
import { InputError } from '../../support/errors.js';
import { RowStore } from '../observe/rows.js';
import { isReferenceDatabase } from '../reference-database.js';

/** A unit's tables, as ormxml made them in scratch space. */
export interface Installed {
  readonly driver: Driver;
  /** With the names that the tables have there. */
  readonly repository: Repository;
  /** Only on PostgreSQL. */
  readonly store?: RowStore;
  /** Deletes every row. */
  empty(): Promise<void>;
}

export async function install(scratch: Scratch, given: Repository, timeZone: string): Promise<Installed> {
  const driver = await scratch.wipe(timeZone);
  const repository = scratch.place(given);
  try {
    if (!scratch.scripted) await runStatements(driver, schemaStatements(repository));
  } catch (error) {
    if (!(error instanceof DatabaseError) || error instanceof ConnectionError) throw error;
    throw new InputError(
      'schema-refused',
      `The tables cannot be made in ${scratch.description}: ${error.message}\n${error.sql ?? ''}`,
    );
  }
  const store = isReferenceDatabase(driver.dialect) ? await RowStore.open(driver, scratch.schemaPrefix) : undefined;
  return { driver, repository, store, empty: () => (store ? store.empty() : deleteRows(driver, repository)) };
}

/** Lets go of every optional reference, then deletes from each table once nothing points at its rows. */
async function deleteRows(driver: Driver, { tables, dialect }: Repository): Promise<void> {
  for (const table of tables) {
    const values = table.columns
      .filter(({ name, nullable }) => nullable && table.foreignKeys.some(({ columns }) => columns.includes(name)))
      .map((column) => ({ column: column.name, value: nullOf(sqlTypeOf(column, databaseNamed(dialect))) }));
    if (values.length > 0) await driver.run({ kind: 'update', table, values }, []).catch(unlessViolation);
  }
  for (let left = tables; left.length > 0; ) {
    const blocked: Table[] = [];
    for (const table of left) {
      await driver.run({ kind: 'delete', table }, []).catch((error) => {
        unlessViolation(error);
        if (blocked.push(table) === left.length) throw error;
      });
    }
    left = blocked;
  }
}

function unlessViolation(error: unknown): void {
  if (!(error instanceof ConstraintViolationError)) throw error;
}
