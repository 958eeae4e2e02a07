import type { QualifiedName } from '../../model/index.js';
import { native } from '../../sql/build.js';
import { RefusedError } from '../../support/errors.js';
import type { Driver, Executor } from '../driver/driver.js';
import { databaseNamed } from '../registry.js';
import { catalogName, catalogOf, type SearchRules } from './lookup.js';
import type { Catalog } from './model.js';
import type { CatalogQueries, SchemaFilter } from './queries.js';
import { sequenceFrom, tablesFrom } from './rows.js';

export { columnLookup } from './lookup.js';
export type * from './model.js';

/**
 * Reads the tables, views and sequences that the user can see, and changes nothing. With `names`, such as a repository's
 * tables and sequences, it reads only the schemas in which those could be.
 */
export async function readCatalog(
  executor: Pick<Driver, 'dialect' | 'run'>,
  names?: readonly QualifiedName[],
): Promise<Catalog> {
  const database = databaseNamed(executor.dialect);
  const queries = await database.catalog?.();
  if (!queries) throw new RefusedError('no-catalog', `ormxml cannot read the catalog of a ${database.title} database.`);
  const scope = await readScope(executor, queries);
  const schemas = new Set([
    ...scope.searchPath,
    ...scope.synonyms.map(({ target }) => target.schema),
    ...(names ?? []).flatMap(({ schema }) => (schema ? [catalogName(schema, database)] : [])),
  ]);
  const list = [...schemas].map(database.dialect.literal).join(', ') || 'NULL';
  const inSchemas: SchemaFilter = (column) => (names ? `${column} IN (${list})` : '1 = 1');
  const columns = await rowsOf(executor, queries.columns(inSchemas));
  const keys = await rowsOf(executor, queries.keys(inSchemas));
  const sequences = await rowsOf(executor, queries.sequences(inSchemas));
  return catalogOf(tablesFrom(columns, keys, database), sequences.map(sequenceFrom), scope, database);
}

async function rowsOf(executor: Executor, sql: string) {
  return (await executor.run(native(sql.trim()), [])).rows;
}

async function readScope(executor: Executor, queries: CatalogQueries): Promise<SearchRules> {
  const path = await rowsOf(executor, queries.searchPath);
  const synonyms = queries.synonyms ? await rowsOf(executor, queries.synonyms) : [];
  return {
    searchPath: path.map(([schema]) => String(schema)),
    ignoresCase: Number(path[0]?.[1]) === 1,
    synonyms: synonyms.map(([schema, name, targetSchema, targetName]) => ({
      schema: String(schema),
      name: String(name),
      target: { schema: String(targetSchema), name: String(targetName) },
    })),
  };
}
