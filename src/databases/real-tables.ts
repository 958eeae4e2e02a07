import type { Table } from '../model/index.js';
import type { RealTables } from '../sql/real-columns.js';
import type { Driver } from './driver/driver.js';
import { databaseNamed } from './registry.js';

/** What the database says of these tables' columns. Nothing, if ormxml cannot read that database's catalog. */
export async function realTablesOf(
  executor: Pick<Driver, 'dialect' | 'run'>,
  tables: readonly Table[],
): Promise<RealTables | undefined> {
  const database = databaseNamed(executor.dialect);
  if (tables.length === 0) return undefined;
  if (database.realTables) return database.realTables(executor, tables);
  return database.catalog && (await import('./catalog/index.js')).readColumnTypes(executor, tables);
}
