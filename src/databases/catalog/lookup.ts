import type { Identifier, JdbcType, QualifiedName } from '../../model/index.js';
import type { Database } from '../database.js';
import type { Catalog, LiveName, LiveSequence, LiveTable } from './model.js';

/** How a database finds what a name stands for. */
export interface SearchRules {
  readonly searchPath: readonly string[];
  readonly ignoresCase: boolean;
  readonly synonyms: readonly (LiveName & { readonly target: LiveName })[];
}

/** A mapping's name as the catalog spells it. */
export function catalogName(name: Identifier, { dialect, cutsNamesTo }: Database): string {
  const stored = dialect.stored(name);
  if (cutsNamesTo === undefined || Buffer.byteLength(stored) <= cutsNamesTo) return stored;
  return stored.slice(0, new TextEncoder().encodeInto(stored, new Uint8Array(cutsNamesTo)).read);
}

export function catalogOf(
  tables: readonly LiveTable[],
  sequences: readonly LiveSequence[],
  scope: SearchRules,
  database: Database,
): Catalog {
  const fold = (name: string) => (scope.ignoresCase ? name.toUpperCase() : name);
  const keyOf = ({ schema, name }: LiveName) => fold(`${schema}\0${name}`);
  const synonyms = new Map(scope.synonyms.map((synonym) => [keyOf(synonym), keyOf(synonym.target)]));

  /** A synonym may name another, and they may form a circle. */
  const resolved = (key: string, left = synonyms.size): string => {
    const target = left > 0 ? synonyms.get(key) : undefined;
    return target === undefined ? key : resolved(target, left - 1);
  };

  function finder<T extends LiveName>(objects: readonly T[]) {
    const byKey = new Map(objects.map((object) => [keyOf(object), object]));
    return ({ schema, name }: QualifiedName) =>
      (schema ? [catalogName(schema, database)] : scope.searchPath)
        .map((each) => keyOf({ schema: each, name: catalogName(name, database) }))
        .map((key) => byKey.get(resolved(key)))
        .find(Boolean);
  }

  return {
    tables,
    sequences,
    table: finder(tables),
    sequence: finder(sequences),
    column(table, name) {
      const wanted = fold(catalogName(name, database));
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

/** The columns of a live database, from which a type that no Java file supplies can be learnt. */
export type ColumnLookup = (
  table: QualifiedName,
  column: string,
) => { readonly jdbcType: JdbcType; readonly precision?: number; readonly scale?: number } | undefined;
