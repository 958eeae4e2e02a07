import type { Column, ForeignKey, Table, UniqueConstraint } from '../../../model/index.js';
import { isCharacterType, sqlTypeName } from '../../../providers/openjpa/dictionary/column-types.js';
import { combine, rewritten, undelimited } from '../../../providers/openjpa/dictionary/identifiers.js';
import { type Context, locationOf } from '../context.js';
import type { ColumnDraft, KeyDraft, TableDraft } from './table.js';

const namesOf = (columns: Iterable<ColumnDraft>) => [...columns].map(({ name }) => name);

export function finishTable(context: Context, table: TableDraft): Table {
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
        name: context.draft.naming.declared(unique.name),
        columns: namesOf(unique.columns),
        deferrable: unique.deferred || (context.dictionary.deferredConstraints && context.dialect !== 'postgres'),
        deferred: unique.deferred,
      }),
    ),
    indexes: [...table.indexes.values()].map((index) => ({
      name: context.draft.naming.declared(index.name),
      columns: namesOf(index.columns),
      unique: index.unique,
    })),
    origin: locationOf(origin),
  };
}

function finishColumn(context: Context, column: ColumnDraft, notNull: boolean): Column {
  const { name, type, identity, purpose, named, origin } = column;
  return {
    name,
    jdbcType: type.jdbcType,
    sqlType: sqlTypeName(type, identity, context.dictionary),
    [isCharacterType(type.jdbcType) || /LOB|BINARY/.test(type.jdbcType) ? 'length' : 'precision']: type.size,
    scale: type.scale,
    nullable: !notNull,
    autoIncrement: identity || undefined,
    identity: identity ? identityOf(context, column) : undefined,
    purpose,
    named,
    origin: locationOf(origin),
  };
}

function identityOf({ dictionary, dialect }: Context, column: ColumnDraft): Column['identity'] {
  if (dialect === 'oracle' && dictionary.identityByTrigger) {
    const room = dictionary.maxIdentitySequenceName - undelimited(column.name).length - '__SEQ'.length;
    const table = rewritten(column.table.identity.stem, (text) => text.slice(0, Math.max(1, room)));
    const sequence = dictionary.autoAssignSequence ?? combine(table, column.name, 'SEQ');
    return { kind: 'trigger', trigger: combine(table, column.name, 'TRG'), sequence };
  }
  return dictionary.identityClause === undefined ? undefined : { kind: 'clause', clause: dictionary.identityClause };
}

/** OpenJPA writes these clauses all the same, and so does the DDL. */
function checkActions({ dialect, reporter }: Context, { columns: [first], onDelete, onUpdate }: KeyDraft): void {
  const onUpdateRefused = (dialect === 'oracle' || dialect === 'db2') && onUpdate !== 'restrict' && onUpdate !== 'none';
  if (!first || !(onUpdateRefused || (dialect === 'oracle' && onDelete === 'default'))) return;
  reporter.warning(
    'unsupported-key-action',
    first.origin,
    `The foreign key of ${first.purpose} has ${onUpdateRefused ? 'an ON UPDATE action' : 'ON DELETE SET DEFAULT'}, which ${dialect} does not take.`,
    'Take that clause out of the DDL before running it.',
  );
}

function finishKey(context: Context, key: KeyDraft): ForeignKey[] {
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
