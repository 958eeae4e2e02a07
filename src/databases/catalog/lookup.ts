import type { ColumnLookup } from '../../mapping/options.js';
import type { Identifier, QualifiedName } from '../../model/index.js';
import type { Dialect } from '../registry.js';
import type { Catalog, LiveName, LiveSequence, LiveTable } from './model.js';

/** How a database finds what a name stands for. */
export interface Scope {
  readonly searchPath: readonly string[];
  readonly ignoresCase: boolean;
  readonly synonyms: readonly (LiveName & { readonly target: LiveName })[];
}

const POSTGRES_NAME_BYTES = 63;

/** A mapping's name as the catalog spells it. PostgreSQL cuts a long one short, in DDL and in queries alike. */
export function catalogName(name: Identifier, dialect: Dialect): string {
  const stored = dialect.stored(name);
  if (dialect.name !== 'postgres') return stored;
  return stored.slice(0, new TextEncoder().encodeInto(stored, new Uint8Array(POSTGRES_NAME_BYTES)).read);
}

export function catalogOf(
  tables: readonly LiveTable[],
  sequences: readonly LiveSequence[],
  scope: Scope,
  dialect: Dialect,
): Catalog {
  const fold = (name: string) => (scope.ignoresCase ? name.toUpperCase() : name);
  const keyOf = ({ schema, name }: LiveName) => fold(`${schema}\0${name}`);
  const synonyms = new Map(scope.synonyms.map((synonym) => [keyOf(synonym), keyOf(synonym.target)]));

  function finder<T extends LiveName>(objects: readonly T[]) {
    const byKey = new Map(objects.map((object) => [keyOf(object), object]));
    return ({ schema, name }: QualifiedName) =>
      (schema ? [catalogName(schema, dialect)] : scope.searchPath)
        .map((each) => keyOf({ schema: each, name: catalogName(name, dialect) }))
        .map((key) => byKey.get(synonyms.get(key) ?? key))
        .find(Boolean);
  }

  return {
    tables,
    sequences,
    table: finder(tables),
    sequence: finder(sequences),
    column(table, name) {
      const wanted = fold(catalogName(name, dialect));
      return table.columns.find((column) => fold(column.name) === wanted);
    },
  };
}

export function columnLookup(catalog: Catalog): ColumnLookup {
  return (name, column) => {
    const table = catalog.table(name);
    return table && catalog.column(table, column);
  };
}
