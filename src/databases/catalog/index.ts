import type { DialectName, QualifiedName } from '../../model/index.js';
import { native } from '../../sql/build.js';
import { RefusedError } from '../../support/errors.js';
import type { Driver, Executor } from '../driver/driver.js';
import { oracleQueries } from '../oracle/catalog.js';
import { postgresQueries } from '../postgres/catalog.js';
import { dialectFor } from '../registry.js';
import { sqlServerQueries } from '../sqlserver/catalog.js';
import { catalogName, catalogOf, type Scope } from './lookup.js';
import type { Catalog } from './model.js';
import type { CatalogQueries, SchemaFilter } from './queries.js';
import { sequenceFrom, tablesFrom } from './rows.js';

export { columnLookup } from './lookup.js';
export type * from './model.js';

const QUERIES: Readonly<Partial<Record<DialectName, CatalogQueries>>> = {
  postgres: postgresQueries,
  oracle: oracleQueries,
  sqlserver: sqlServerQueries,
};

/**
 * Reads the tables, views and sequences that the user can see, and changes nothing. With `names`, such as a repository's
 * tables and sequences, it reads only the schemas in which those could be.
 */
export async function readCatalog(
  database: Pick<Driver, 'dialect' | 'run'>,
  names?: readonly QualifiedName[],
): Promise<Catalog> {
  const dialect = dialectFor(database.dialect);
  const queries = QUERIES[dialect.name];
  if (!queries) throw new RefusedError('no-catalog', 'ormxml cannot read the catalog of a DB2 database.');
  const scope = await readScope(database, queries);
  const schemas = new Set([
    ...scope.searchPath,
    ...scope.synonyms.map(({ target }) => target.schema),
    ...(names ?? []).flatMap(({ schema }) => (schema ? [catalogName(schema, dialect)] : [])),
  ]);
  const list = [...schemas].map(dialect.literal).join(', ') || 'NULL';
  const inSchemas: SchemaFilter = (column) => (names ? `${column} IN (${list})` : '1 = 1');
  const columns = await rowsOf(database, queries.columns(inSchemas));
  const keys = await rowsOf(database, queries.keys(inSchemas));
  const sequences = await rowsOf(database, queries.sequences(inSchemas));
  return catalogOf(tablesFrom(columns, keys, dialect.name), sequences.map(sequenceFrom), scope, dialect);
}

async function rowsOf(executor: Executor, sql: string) {
  return (await executor.run(native(sql.trim()), [])).rows;
}

async function readScope(executor: Executor, queries: CatalogQueries): Promise<Scope> {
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
