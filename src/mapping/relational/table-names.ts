import type { TableDeclaration } from '../../declarations/index.js';
import { nameKey } from '../../model/identifiers.js';
import type { Identifier, QualifiedName } from '../../model/index.js';
import type { BuildContext } from './context.js';
import type { TableDraft } from './draft/table.js';
import type { EntityPlan } from './plans.js';

type Placement = Pick<TableDeclaration, 'name' | 'schema' | 'catalog'>;

/** The full name of a table or a sequence. A schema in the name wins over `schema`, and that over the surroundings. */
export function qualifiedName(
  context: BuildContext,
  declared: Placement | undefined,
  defaultName: Identifier,
  surroundings: Omit<Placement, 'name'> = {},
): QualifiedName {
  const { naming } = context;
  const { qualifier, name } = declared?.name ? naming.qualified(declared.name) : { name: defaultName };
  const schema = qualifier || declared?.schema || surroundings.schema || context.schema;
  if (!schema || !context.dictionary.useSchemaName) return { name };
  // OpenJPA never writes a catalog.
  const writesCatalog = !context.provider.named && context.database.can.reachOtherCatalogs;
  const catalog = writesCatalog ? declared?.catalog || surroundings.catalog : undefined;
  return { name, schema: naming.qualified(schema).name, catalog: catalog && naming.declared(catalog) };
}

/** Whether a name in a declaration, with or without a schema, means this table. */
export function isNameOf(context: BuildContext, written: string, table: TableDraft): boolean {
  const { naming } = context;
  const { qualifier, name } = naming.qualified(written);
  const { schema } = table.identity;
  if (qualifier && (!schema || nameKey(naming.declared(qualifier)) !== nameKey(schema))) return false;
  return context.draft.find({ schema, name }) === table;
}

/** The table that an entity's own attributes go to. */
export function tableOf(context: BuildContext, plan: EntityPlan): TableDraft {
  if (plan.table) return plan.table;
  const { source, base } = plan;
  if (base && plan.layout === 'shared') plan.table = tableOf(context, base);
  else {
    const name = qualifiedName(
      context,
      source.table,
      context.naming.entityTable(source.name),
      surroundingsOf(context, plan),
    );
    plan.table = context.draft.table(name, 'entity', source.table?.origin ?? source.origin);
    if (!base) plan.tables.set(plan.table.id, { table: plan.table.id, role: 'primary' });
  }
  return plan.table;
}

function surroundingsOf({ unit }: BuildContext, { source }: EntityPlan) {
  return { schema: source.schema ?? unit.schema, catalog: source.catalog ?? unit.catalog };
}
