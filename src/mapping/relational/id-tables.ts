import type { QualifiedName } from '../../model/index.js';
import type { ColumnType } from '../../providers/column-type.js';
import { classEmbeddedBy } from './attributes/slot.js';
import { placeColumn } from './columns.js';
import { addUnique, namedColumns } from './constraints.js';
import type { BuildContext } from './context.js';
import type { IdTable } from './plans.js';
import { qualifiedName } from './table-names.js';

export function placeIdTable(context: BuildContext, name: QualifiedName, { source, origin, owner }: IdTable) {
  const { naming } = context;
  const table = context.draft.table(name, 'generator', origin);
  const place = (wanted: string, defaultType: ColumnType, purpose: string) => {
    const defaultName = naming.idTableColumn(wanted);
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
export function placeIdTablesInEverySchema(context: BuildContext): void {
  const stored = context.draft.tables.filter(({ identity }) => identity.role !== 'generator');
  const idTables = [...context.tablesInEverySchema.values(), ...unusedSystemTable(context)];
  for (const schema of new Set(stored.map(({ identity }) => identity.schema))) {
    for (const table of idTables) {
      placeIdTable(context, { schema, ...qualifiedName(context, table.source, table.source.name) }, table);
    }
  }
}

/** OpenJPA 1.2 takes an embedded value for an object with a datastore id. */
function unusedSystemTable(context: BuildContext): IdTable[] {
  const { unit, provider } = context;
  const { source } = context.ids.system;
  if (!source.kind.endsWith('table') || !provider.has('embeddableMakesIdTable')) return [];
  const owner = unit.classes.find(({ attributes }) =>
    attributes.some((attribute) => classEmbeddedBy(context, attribute)?.kind === 'embeddable'),
  );
  return owner ? [{ source, origin: owner.origin, owner }] : [];
}
