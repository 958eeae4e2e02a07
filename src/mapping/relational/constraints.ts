import type {
  Declared,
  ForeignKeyAction,
  ForeignKeyDeclaration,
  IndexDeclaration,
  TableDeclaration,
  UniqueDeclaration,
} from '../../declarations/index.js';
import type { ColumnRef, Identifier, Join } from '../../model/index.js';
import type { KeyAction } from '../../providers/conventions.js';
import { didYouMean } from '../../support/diagnostics/suggest.js';
import type { ResolvedClass } from '../resolve/resolved.js';
import { type BuildContext, severityOfMissingName } from './context.js';
import { type ColumnDraft, columnSetKey, type KeyDraft, type TableDraft } from './draft/table.js';

const ACTIONS: Readonly<Record<ForeignKeyAction, KeyAction>> = {
  RESTRICT: 'restrict',
  CASCADE: 'cascade',
  NULL: 'null',
  DEFAULT: 'default',
};

type KeyRules = Omit<KeyDraft, 'columns' | 'referenced'>;

const UNENFORCED: KeyRules = { onDelete: 'none', onUpdate: 'none', deferred: false };

/** Records the key behind a join, and says whether it gets an index by default. The first mapping of a key decides. */
export function addForeignKey(
  context: BuildContext,
  join: Join,
  declared: ForeignKeyDeclaration | undefined,
  defaultAction: KeyAction,
): boolean {
  const columns = context.draft.columns(join.columns.map(({ column }) => column));
  const referenced = context.draft.columns(join.columns.map((pair) => pair.referenced));
  const table = columns[0]?.table;
  if (!table) return false;
  const id = columnSetKey(columns) + columnSetKey(referenced);
  const key = table.keys.get(id) ?? { columns, referenced, ...keyRules(context, declared, defaultAction) };
  table.keys.set(id, key);
  if (key.name) context.naming.take(key.name);
  if (columns.every((column) => table.primaryKey.has(column))) return false;
  const { indexLogicalKeys, indexEnforcedKeys } = context.defaults;
  return key.onDelete === 'none' ? indexLogicalKeys : indexEnforcedKeys && context.dictionary.indexesEnforcedKeys;
}

function keyRules(
  context: BuildContext,
  declared: ForeignKeyDeclaration | undefined,
  defaultAction: KeyAction,
): KeyRules {
  const { dictionary, defaults } = context;
  if (declared?.enabled === false || declared?.constraintMode === 'NO_CONSTRAINT') return UNENFORCED;
  const byDefault =
    !declared || declared.implicit || declared.specified === false || declared.constraintMode === 'PROVIDER_DEFAULT';
  const rules: KeyRules = byDefault
    ? { onDelete: defaultAction, onUpdate: 'restrict', deferred: defaults.deferConstraints }
    : {
        name: declared.name ? context.naming.declared(declared.name) : undefined,
        onDelete: ACTIONS[declared.deleteAction ?? actionIn(declared.definition, 'DELETE')],
        onUpdate: ACTIONS[declared.updateAction ?? actionIn(declared.definition, 'UPDATE')],
        deferred: declared.deferred ?? false,
      };
  if (!dictionary.foreignKeys || (rules.onDelete === 'default' && !dictionary.setDefaultOnDelete)) return UNENFORCED;
  return { ...rules, deferred: rules.deferred && dictionary.deferredConstraints };
}

/** The action in the SQL of a standard `foreign-key-definition`. */
function actionIn(definition: string | undefined, event: 'DELETE' | 'UPDATE'): ForeignKeyAction {
  const written = new RegExp(`\\bON\\s+${event}\\s+(?:SET\\s+)?(\\w+)`, 'i').exec(definition ?? '')?.[1]?.toUpperCase();
  return written === 'CASCADE' || written === 'NULL' || written === 'DEFAULT' ? written : 'RESTRICT';
}

export interface IndexRequest {
  readonly declared?: IndexDeclaration;
  /** Whether there is an index if none is declared. */
  readonly byDefault: boolean;
  /** What a default index is named after; otherwise its first column. */
  readonly subject?: Identifier;
}

export function addIndex(context: BuildContext, references: readonly ColumnRef[], request: IndexRequest): void {
  const { naming } = context;
  const declared = request.declared?.specified === false ? undefined : request.declared;
  const columns = context.draft.columns(references);
  const [first] = columns;
  if (!first || declared?.enabled === false || !(declared || request.byDefault)) return;
  const { table } = first;
  if (table.indexes.has(columnSetKey(columns))) return;
  const [{ stem }, names] = [table.identity, columns.map(({ name }) => name)];
  const generated = () =>
    request.byDefault ? naming.defaultIndex(stem, names, request.subject) : naming.index(stem, names);
  const name = declared?.name ? naming.declared(declared.name) : generated();
  table.indexes.set(columnSetKey(columns), { name: naming.take(name), columns, unique: declared?.unique ?? false });
}

export function addUnique(
  context: BuildContext,
  references: readonly ColumnRef[],
  declared: Omit<UniqueDeclaration, 'origin'>,
): void {
  const { dictionary, draft } = context;
  const columns = draft.columns(references);
  const [first] = columns;
  if (!first || declared.enabled === false || !dictionary.uniqueConstraints) return;
  const { table } = first;
  if (table.uniques.has(columnSetKey(columns))) return;
  const name = declared.name
    ? context.naming.declared(declared.name)
    : context.naming.unique(table.identity.stem, first.name, declared.columnNames ?? []);
  const deferred = Boolean(declared.deferred) && dictionary.deferredConstraints;
  table.uniques.set(columnSetKey(columns), { name: context.naming.take(name), columns, deferred });
}

/** The unique constraints and indexes that a table declares by column name. */
export function addTableConstraints(
  context: BuildContext,
  table: TableDraft,
  declared: Pick<TableDeclaration, 'uniqueConstraints' | 'indexes'> | undefined,
  owner: ResolvedClass,
): void {
  for (const unique of declared?.uniqueConstraints ?? []) {
    addUnique(context, namedColumns(context, table, unique, owner), unique);
  }
  for (const index of declared?.indexes ?? []) {
    const columnNames = index.columnNames?.map((item) => item.trim().replace(/\s+(asc|desc)$/i, ''));
    const columns = namedColumns(context, table, { ...index, columnNames }, owner);
    addIndex(context, columns, { declared: index, byDefault: false });
  }
}

/** None, if any of them is missing. */
export function namedColumns(
  context: BuildContext,
  table: TableDraft,
  { columnNames = [], origin }: Declared & { readonly columnNames?: readonly string[] },
  owner: ResolvedClass,
): ColumnRef[] {
  const found = new Set<ColumnDraft>();
  let complete = true;
  for (const name of columnNames) {
    const column = table.find(context.naming.declared(name));
    if (column) found.add(column);
    else {
      complete = false;
      // Without its class, an entity has columns that we cannot see.
      if (severityOfMissingName(owner) === 'error') reportUnknownColumn(context, table, name, origin, owner);
    }
  }
  return complete ? [...found].map(({ name }) => ({ table: table.id, name })) : [];
}

export function reportUnknownColumn(
  context: BuildContext,
  table: TableDraft,
  name: string,
  at: Declared['origin'],
  owner: ResolvedClass,
): void {
  const known = table.columns.map((column) => column.name);
  context.reporter.report(
    severityOfMissingName(owner),
    'unknown-column',
    at,
    `No mapping puts a column named ${name} in the table ${table.id}.`,
    didYouMean(name, known) ?? `Its columns are ${known.join(', ')}.`,
  );
}
