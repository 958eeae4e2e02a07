import type { Repository } from '../../../model/index.js';
import { native } from '../../../sql/build.js';
import { schemaStatements } from '../../ddl/index.js';
import type { Driver } from '../../driver/driver.js';
import { runStatements } from '../../open.js';

const HAS_TABLES = native(
  "SELECT 1 FROM information_schema.tables WHERE table_schema NOT IN ('pg_catalog', 'information_schema') LIMIT 1",
);

/** Gives the embedded database its schema, unless its folder has one from an earlier run. */
export async function createSchemaIfEmpty(driver: Driver, repository: Repository): Promise<void> {
  const { rows } = await driver.run(HAS_TABLES, []);
  if (rows.length === 0) await runStatements(driver, schemaStatements(repository));
}
