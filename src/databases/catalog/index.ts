import type { QualifiedName } from '../../model/index.js';
import { native } from '../../sql/build.js';
import type { RealTables } from '../../sql/real-columns.js';
import { chunks, groupBy } from '../../support/collections.js';
import { RefusedError } from '../../support/errors.js';
import type { Database } from '../database.js';
import type { Driver, Executor } from '../driver/driver.js';
import { databaseNamed } from '../registry.js';
import { catalogName, catalogOf, type SearchRules } from './lookup.js';
import type { Catalog, LiveColumn } from './model.js';
import type { CatalogQueries, SchemaFilter } from './queries.js';
import { sequenceFrom, tablesFrom } from './rows.js';

export { columnLookup } from './lookup.js';
export type * from './model.js';

type CatalogReader = Pick<Driver, 'dialect' | 'run'>;

const ANY: SchemaFilter = () => '1 = 1';

/**
 * Reads the tables, views and sequences that the user can see, and changes nothing. With `names`, such as a repository's
 * tables and sequences, it reads only the schemas in which those could be.
 */
export async function readCatalog(executor: CatalogReader, names?: readonly QualifiedName[]): Promise<Catalog> {
  const { database, queries, scope, inSchemas } = await survey(executor, names);
  const columns = await rowsOf(executor, queries.columns(inSchemas, ANY));
  const keys = await rowsOf(executor, queries.keys(inSchemas));
  const sequences = await rowsOf(executor, queries.sequences(inSchemas));
  return catalogOf(tablesFrom(columns, keys, database), sequences.map(sequenceFrom), scope, database);
}

/** The types of the columns of these tables, and of no others. */
export async function readColumnTypes(executor: CatalogReader, tables: readonly QualifiedName[]): Promise<RealTables> {
  const { database, queries, scope, inSchemas } = await survey(executor, tables);
  const names = new Set(tables.map(({ name }) => catalogName(name, database)));
  const synonyms = groupBy(scope.synonyms, ({ name }) => name.toUpperCase());
  // The loop also visits what it adds, since a synonym may name another.
  for (const name of names) for (const { target } of synonyms.get(name.toUpperCase()) ?? []) names.add(target.name);
  const columns = await rowsOf(executor, queries.columns(inSchemas, among(names, database)));
  return realTablesIn(catalogOf(tablesFrom(columns, [], database), [], scope, database));
}

export function realTablesIn(catalog: Catalog): RealTables {
  return (table) => {
    const live = catalog.table(table);
    return (
      live &&
      ((name) => {
        const column = catalog.column(live, name);
        return column && { typeName: sizedTypeName(column), hasDefault: column.default !== undefined };
      })
    );
  };
}

/** Some catalogs give the digits of a time's fraction apart from its type. */
function sizedTypeName({ typeName, type, scale }: LiveColumn): string {
  return type.startsWith('time') && scale !== undefined && !typeName.includes('(') ? `${typeName}(${scale})` : typeName;
}

async function survey(executor: CatalogReader, names: readonly QualifiedName[] | undefined) {
  const database = databaseNamed(executor.dialect);
  const queries = await database.catalog?.();
  if (!queries) throw new RefusedError('no-catalog', `ormxml cannot read the catalog of a ${database.title} database.`);
  const scope = await readScope(executor, queries);
  const schemas = new Set([
    ...scope.searchPath,
    ...scope.synonyms.map(({ target }) => target.schema),
    ...(names ?? []).flatMap(({ schema }) => (schema ? [catalogName(schema, database)] : [])),
  ]);
  return { database, queries, scope, inSchemas: names ? among(schemas, database) : ANY };
}

function among(names: ReadonlySet<string>, { dialect }: Database): SchemaFilter {
  const lists = chunks([...names].map(dialect.literal), dialect.maxListLength);
  return (column) => `(${lists.map((list) => `${column} IN (${list.join(', ')})`).join(' OR ') || '1 = 0'})`;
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
