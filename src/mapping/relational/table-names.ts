import type { TableDeclaration } from '../../declarations/index.js';
import type { Identifier, QualifiedName } from '../../model/index.js';
import { keyOf } from '../../providers/openjpa/dictionary/identifiers.js';
import type { Context } from './context.js';
import type { TableDraft } from './draft/table.js';

type Placement = Pick<TableDeclaration, 'name' | 'schema' | 'catalog'>;

/** The full name of a table or a sequence. A schema in the name wins over `schema`, and that over the surroundings. */
export function qualifiedName(
  context: Context,
  declared: Placement | undefined,
  defaultName: Identifier,
  surroundings: Omit<Placement, 'name'> = {},
): QualifiedName {
  const { naming } = context.draft;
  const { qualifier, name } = declared?.name ? naming.qualified(declared.name) : { name: defaultName };
  const schema = qualifier || declared?.schema || surroundings.schema || context.schema;
  if (!schema || !context.dictionary.useSchemaName) return { name };
  // OpenJPA never writes a catalog, and only SQL Server could reach into another one.
  const writesCatalog = context.openjpa === undefined && context.dialect === 'sqlserver';
  const catalog = writesCatalog ? declared?.catalog || surroundings.catalog : undefined;
  return { name, schema: naming.qualified(schema).name, catalog: catalog && naming.declared(catalog) };
}

/** Whether a name in a declaration, with or without a schema, means this table. */
export function isNameOf(context: Context, written: string, table: TableDraft): boolean {
  const { naming } = context.draft;
  const { qualifier, name } = naming.qualified(written);
  const { schema } = table.identity;
  if (qualifier && (!schema || keyOf(naming.declared(qualifier)) !== keyOf(schema))) return false;
  return context.draft.find({ schema, name }) === table;
}
