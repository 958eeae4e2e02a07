import type {
  ForeignKeyDeclaration,
  JoinColumnDeclaration,
  JoinedTableDeclaration,
  OverrideDeclaration,
  TableDeclaration,
} from '../../../declarations/index.js';
import { releaseHas } from '../releases.js';
import { applySkips, reportRefusal, reportSkip, type Skip, type SkipContext } from './skip.js';

export const CATALOG = { what: 'a catalog', instead: "it uses the connection's own" };

const TABLE: readonly Skip<TableDeclaration>[] = [
  { key: 'catalog', ...CATALOG },
  {
    key: 'schema',
    when: (_, { name }) => !name,
    what: 'the schema of a table that has no name',
    instead: 'the table is in the default schema',
    advice: 'With a name beside it, the schema counts.',
  },
  {
    key: 'indexes',
    when: ({ form }, table, { release }) =>
      form === 'annotation' && ('kind' in table || !releaseHas(release, 'tableIndexAnnotation')),
    what: "the table's JPA 2.1 indexes",
    instead: 'it does not create them (3.2 and 4.1 create those of @Table)',
    advice: "OpenJPA's own @Index on a field counts in every release.",
  },
];

export function keptTable<T extends TableDeclaration>(table: T, context: SkipContext): T {
  for (const { origin } of table.indexes ?? []) {
    if (origin.form === 'xml')
      reportRefusal("a table's <index>", 'Declare the index in an annotation.', origin, context);
  }
  return applySkips<T>(table, TABLE, table.origin, context);
}

export function keptJoinedTable(table: JoinedTableDeclaration, context: SkipContext): JoinedTableDeclaration {
  return {
    ...keptTable(table, context),
    joinColumns: keptJoinColumns(table.joinColumns, context),
    inverseJoinColumns: keptJoinColumns(table.inverseJoinColumns, context),
    joinForeignKey: keptForeignKey(table.joinForeignKey, context),
    inverseForeignKey: keptForeignKey(table.inverseForeignKey, context),
  };
}

export function keptJoinColumns(columns: readonly JoinColumnDeclaration[] | undefined, context: SkipContext) {
  return columns?.map((column) =>
    column.foreignKey ? { ...column, foreignKey: keptForeignKey(column.foreignKey, context) } : column,
  );
}

/** OpenJPA acts on its own foreign keys only, and on those of JPA 2.1 in no release. */
export function keptForeignKey(key: ForeignKeyDeclaration | undefined, context: SkipContext) {
  if (!key || key.origin.extension) return key;
  const skip = {
    what: "the standard's foreign key",
    instead: 'only openjpa.jdbc.MappingDefaults decides whether there is a constraint',
    advice: "OpenJPA's own @ForeignKey counts in every release.",
  };
  if (key.origin.form === 'xml') {
    reportRefusal("the standard's <foreign-key>", skip.advice, key.origin, context);
    return key;
  }
  return reportSkip(skip, key.origin, context) ? undefined : key;
}

export function keptOverrides(overrides: readonly OverrideDeclaration[] | undefined, context: SkipContext) {
  const skip = {
    what: '<mapping-override>',
    instead: 'the attribute keeps its own mapping',
    advice: '<attribute-override> and @MappingOverride count.',
  };
  return overrides
    ?.filter(({ kind, origin }) => !(kind === 'mapping' && origin.form === 'xml' && reportSkip(skip, origin, context)))
    .map((override) => ({
      ...override,
      joinColumns: keptJoinColumns(override.joinColumns, context),
      table: override.table && keptJoinedTable(override.table, context),
    }));
}
