import type { Column, ForeignKey, Table, UniqueConstraint } from '../../../model/index.js';
import { isCharacterType } from '../../../providers/column-type.js';
import { locationOf } from '../../../support/diagnostics/diagnostic.js';
import type { BuildContext } from '../context.js';
import type { ColumnDraft, KeyDraft, TableDraft } from './table.js';

const namesOf = (columns: Iterable<ColumnDraft>) => [...columns].map(({ name }) => name);

export function finishTable(context: BuildContext, table: TableDraft): Table {
  const { id, name, schema, catalog, role, origin } = table.identity;
  const { primaryKeys, nullsInUniqueColumns } = context.dictionary;
  const uniques = [...table.uniques.values()];
  const required = new Set([...table.primaryKey, ...(nullsInUniqueColumns ? [] : uniques.flatMap((u) => u.columns))]);
  return {
    id,
    name,
    schema,
    catalog,
    role,
    columns: table.columns.map((column) => finishColumn(context, column, column.notNull || required.has(column))),
    primaryKey: primaryKeys && table.primaryKey.size > 0 ? { columns: namesOf(table.primaryKey) } : undefined,
    foreignKeys: [...table.keys.values()].flatMap((key) => finishKey(context, key)),
    uniques: uniques.map(
      (unique): UniqueConstraint => ({
        name: context.naming.declared(unique.name),
        columns: namesOf(unique.columns),
        deferrable: unique.deferred || (context.dictionary.deferredConstraints && context.dictionary.deferrableUniques),
        deferred: unique.deferred,
      }),
    ),
    indexes: [...table.indexes.values()].map((index) => ({
      name: context.naming.declared(index.name),
      columns: namesOf(index.columns),
      unique: index.unique,
    })),
    origin: locationOf(origin),
  };
}

function finishColumn(context: BuildContext, column: ColumnDraft, notNull: boolean): Column {
  const { name, type, identity, purpose, named, origin } = column;
  return {
    name,
    jdbcType: type.jdbcType,
    sqlType: context.types.sql(type, identity),
    [isCharacterType(type.jdbcType) || /LOB|BINARY/.test(type.jdbcType) ? 'length' : 'precision']: type.size,
    scale: type.scale,
    nullable: !notNull,
    autoIncrement: identity || undefined,
    identity: identity ? context.types.identity(column.table.identity.stem, name) : undefined,
    purpose,
    named,
    origin: locationOf(origin),
  };
}

/** OpenJPA writes these clauses all the same, and so does the DDL. */
function checkActions({ database, reporter }: BuildContext, { columns: [first], onDelete, onUpdate }: KeyDraft): void {
  const onUpdateRefused = !database.can.actOnUpdate && onUpdate !== 'restrict' && onUpdate !== 'none';
  if (!first || !(onUpdateRefused || (!database.can.setDefaultOnDelete && onDelete === 'default'))) return;
  reporter.warning(
    'unsupported-key-action',
    first.origin,
    `The foreign key of ${first.purpose} has ${onUpdateRefused ? 'an ON UPDATE action' : 'ON DELETE SET DEFAULT'}, which ${database.name} does not take.`,
    'Take that clause out of the DDL before running it.',
  );
}

function finishKey(context: BuildContext, key: KeyDraft): ForeignKey[] {
  const target = key.referenced[0]?.table;
  if (key.onDelete === 'none' || !target) return [];
  checkActions(context, key);
  const cannotBeNulled = key.columns.some((column) => column.notNull || column.table.primaryKey.has(column));
  return [
    {
      name: key.name,
      columns: namesOf(key.columns),
      target: target.id,
      targetColumns: namesOf(key.referenced),
      onDelete: key.onDelete === 'null' && cannotBeNulled ? 'restrict' : key.onDelete,
      onUpdate: key.onUpdate === 'none' ? 'restrict' : key.onUpdate,
      deferrable: context.dictionary.deferredConstraints,
      deferred: key.deferred,
    },
  ];
}
