import type { JoinedTableDeclaration } from '../../../declarations/index.js';
import type { Join } from '../../../model/index.js';
import { sameColumn } from '../../../model/walks.js';
import { placeOwnerJoin } from '../attributes/owner-join.js';
import { addForeignKey, addTableConstraints } from '../constraints.js';
import type { BuildContext } from '../context.js';
import type { TableDraft } from '../draft/table.js';
import { placeJoin } from '../joins.js';
import type { AttributeSlot, EntityPlan } from '../plans.js';
import { isNameOf, qualifiedName, tableOf } from '../table-names.js';
import { withBases } from './hierarchy.js';

/** Joins a subclass's table to its base's. The join's columns are its primary key. */
export function joinToBase(context: BuildContext, plan: EntityPlan, base: EntityPlan): void {
  const { source } = plan;
  const table = tableOf(context, plan);
  if (withBases(base).some((other) => other.table === table)) return;
  const join = placeJoin(context, {
    table,
    target: base,
    declared: source.primaryKeyJoinColumns,
    defaultName: (referenced) => context.naming.valueColumn(referenced.name, table.has),
    purpose: `${source.name} (join to ${base.source.name})`,
    origin: source.origin,
  });
  if (!join) return;
  plan.key = context.draft.columns(join.columns.map((pair) => pair.column));
  for (const column of plan.key) table.addToPrimaryKey(column);
  addForeignKey(context, join, source.primaryKeyForeignKey, context.defaults.joinForeignKeyAction);
  plan.tables.set(table.id, { table: table.id, role: 'joined', join });
}

/** The table with the row that holds an attribute's value: the entity's, a secondary one, or that of a collection. */
export function rowTableOf(context: BuildContext, slot: AttributeSlot): TableDraft {
  if (slot.entryTable) return slot.entryTable;
  const { columns = [], joinColumns = [] } = slot.declaration.value;
  const written = [...columns, ...joinColumns].find(({ table }) => table)?.table;
  if (written) return secondaryTable(context, slot.entity, written, slot);
  return slot.holder ? rowTableOf(context, slot.holder) : tableOf(context, slot.entity);
}

function declarationOf(context: BuildContext, plan: EntityPlan, written: string): JoinedTableDeclaration | undefined {
  const { naming } = context;
  const wanted = naming.qualified(written).name.toUpperCase();
  return withBases(plan)
    .flatMap(({ lineage }) => lineage.flatMap((source) => source.secondaryTables ?? []))
    .find(({ name = '' }) => naming.qualified(name).name.toUpperCase() === wanted);
}

/** The table that a column names. It is joined to the entity's own on first use; OpenJPA creates no unused one. */
export function secondaryTable(
  context: BuildContext,
  plan: EntityPlan,
  written: string,
  user?: AttributeSlot,
): TableDraft {
  const primary = tableOf(context, plan);
  const known = withBases(plan)
    .map((other) => tableOf(context, other))
    .find((table) => isNameOf(context, written, table));
  if (known) return known;
  const declared = declarationOf(context, plan, written);
  const origin = declared?.origin ?? user?.declaration.origin ?? plan.source.origin;
  const name = qualifiedName(context, declared ?? { name: written }, written, primary.identity);
  const table = context.draft.table(name, 'secondary', origin);
  const [key, ...otherKeys] = plan.key;
  // OpenJPA takes join columns only from the class that maps the attribute, and not from its superclasses.
  const own =
    (!user?.holder || context.provider.has('embeddableSeesSecondaryJoin')) &&
    plan.lineage.some((source) => declared && source.secondaryTables?.includes(declared));
  const joinColumns = (own ? declared?.joinColumns : undefined)?.map((column) =>
    column.name || otherKeys.length > 0 ? column : { ...column, name: key?.name },
  );
  const join = placeOwnerJoin(context, {
    table,
    entity: plan,
    user,
    declared: { ...declared, joinColumns },
    purpose: `${plan.source.name} (join to ${primary.id})`,
    origin,
  });
  const earlier = withBases(plan)
    .find(({ tables }) => tables.has(table.id))
    ?.tables.get(table.id)?.join;
  if (join) plan.tables.set(table.id, { table: table.id, role: 'secondary', join: withBoth(earlier, join) });
  return table;
}

/** Two attributes may join one table by different columns. They still share a row, in which OpenJPA fills both. */
function withBoth(earlier: Join | undefined, join: Join): Join {
  if (!earlier) return join;
  const added = join.columns.filter(({ column }) => !earlier.columns.some((pair) => sameColumn(column, pair.column)));
  return { ...earlier, columns: [...earlier.columns, ...added] };
}

/** Constraints by column name come last, when every column is there. */
export function addDeclaredConstraints(context: BuildContext, plan: EntityPlan): void {
  const { source } = plan;
  const primary = tableOf(context, plan);
  addTableConstraints(context, primary, source.table, source);
  for (const declared of source.secondaryTables ?? []) {
    const table = context.draft.find(qualifiedName(context, declared, '', primary.identity));
    if (table) addTableConstraints(context, table, declared, source);
  }
}
