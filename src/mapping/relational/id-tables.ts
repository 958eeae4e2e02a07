import type { QualifiedName } from '../../model/index.js';
import type { ColumnType } from '../../providers/openjpa/dictionary/column-types.js';
import { releaseHas } from '../../providers/openjpa/releases.js';
import type { IdSource } from '../../providers/openjpa/settings/sequence-plugin.js';
import type { Location } from '../../support/diagnostics/diagnostic.js';
import type { ResolvedClass } from '../resolve/resolved.js';
import { classEmbeddedBy } from './attributes/slot.js';
import { placeColumn } from './columns.js';
import { addUnique, namedColumns } from './constraints.js';
import type { Context } from './context.js';
import { qualifiedName } from './table-names.js';

export interface IdTable {
  readonly source: IdSource;
  readonly origin: Location;
  /** A class that takes its ids from it. */
  readonly owner: ResolvedClass;
}

export function placeIdTable(context: Context, name: QualifiedName, { source, origin, owner }: IdTable) {
  const { naming } = context.draft;
  const table = context.draft.table(name, 'generator', origin);
  const place = (wanted: string, defaultType: ColumnType, purpose: string) => {
    const defaultName = naming.generatedColumn(naming.declared(wanted));
    const { table: id, name: column } = placeColumn(context, table, { defaultName, defaultType, purpose, origin });
    return { table: id, name: column };
  };
  const keyColumn = place(
    source.keyColumn,
    { jdbcType: source.kind === 'table' ? 'TINYINT' : 'VARCHAR' },
    'the key of a counter',
  );
  const valueColumn = place(source.valueColumn, { jdbcType: 'BIGINT' }, 'the last id that was handed out');
  for (const column of context.draft.columns([keyColumn])) table.addToPrimaryKey(column);
  table.closePrimaryKey();
  for (const unique of source.uniques ?? []) {
    const columns = namedColumns(context, table, unique, owner);
    addUnique(context, columns, { name: unique.name || naming.unique(table.identity.stem, 'UNQ') });
  }
  return { keyColumn, valueColumn };
}

/** OpenJPA creates an id table that names no schema in each schema that has tables. */
export function placeIdTablesInEverySchema(context: Context): void {
  const stored = context.draft.tables.filter(({ identity }) => identity.role !== 'generator');
  const idTables = [...context.tablesInEverySchema.values(), ...unusedSystemTable(context)];
  for (const schema of new Set(stored.map(({ identity }) => identity.schema))) {
    for (const table of idTables) {
      placeIdTable(context, { schema, ...qualifiedName(context, table.source, table.source.name) }, table);
    }
  }
}

/** OpenJPA 1.2 takes an embedded value for an object with a datastore id. */
function unusedSystemTable(context: Context): IdTable[] {
  const { unit, openjpa, systemSequence: source } = context;
  if (!source.kind.endsWith('table') || !releaseHas(openjpa, 'embeddableMakesIdTable')) return [];
  const owner = unit.classes.find(({ attributes }) =>
    attributes.some((attribute) => classEmbeddedBy(context, attribute)?.kind === 'embeddable'),
  );
  return owner ? [{ source, origin: owner.origin, owner }] : [];
}
