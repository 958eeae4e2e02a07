import type { JoinColumnDeclaration } from '../../declarations/index.js';
import type { Identifier, Join, JoinColumn } from '../../model/index.js';
import { columnsOf } from '../../model/walks.js';
import type { ColumnType } from '../../providers/column-type.js';
import type { Location } from '../../support/diagnostics/diagnostic.js';
import { didYouMean } from '../../support/diagnostics/suggest.js';
import { slotAt } from './attributes/slot.js';
import { pathToColumn } from './attributes/stored-columns.js';
import { placeColumn, referenceTo } from './columns.js';
import { reportUnknownColumn } from './constraints.js';
import { type BuildContext, severityOfMissingName } from './context.js';
import type { ColumnDraft, TableDraft } from './draft/table.js';
import { ownSlots, withBases } from './entities/hierarchy.js';
import { keyPartOf } from './entities/key-parts.js';
import type { EntityPlan } from './plans.js';
import { isNameOf, tableOf } from './table-names.js';

export interface JoinRequest {
  /** The table that gets the columns. */
  readonly table: TableDraft;
  readonly target: EntityPlan;
  readonly declared?: readonly JoinColumnDeclaration[];
  defaultName(referenced: ColumnDraft): Identifier;
  readonly purpose: string;
  readonly origin: Location;
}

type Constant = NonNullable<Join['constants']>[number];

/** Places the columns that point at an entity. Undefined, and reported, if what they point at cannot be found. */
export function placeJoin(context: BuildContext, request: JoinRequest): Join | undefined {
  const { declared = [] } = request;
  const { key } = request.target;
  if (declared.length === 0) {
    return key.length === 0 ? undefined : { columns: key.map((column) => placePair(context, request, column)) };
  }
  const columns: JoinColumn[] = [];
  const constants: Constant[] = [];
  const variable = declared.filter((column) => constantIn(column) === undefined);
  for (const column of declared) {
    const value = constantIn(column);
    if (value !== undefined) constants.push(placeConstant(context, request, column, value));
    else {
      const referenced = referencedColumn(context, request, column, variable.length);
      if (referenced) columns.push(placePair(context, request, referenced, column));
    }
  }
  if (columns.length < variable.length) return undefined;
  return constants.length > 0 ? { columns, constants } : { columns };
}

function placePair(
  context: BuildContext,
  request: JoinRequest,
  referenced: ColumnDraft,
  declared?: JoinColumnDeclaration,
): JoinColumn {
  const { table, target, purpose, origin } = request;
  const defaultName = request.defaultName(referenced);
  const column = placeColumn(context, table, { defaultName, defaultType: referenced.type, declared, purpose, origin });
  const keyPart = keyPartOf(target, referenceTo(referenced));
  const attribute = keyPart === undefined ? pathToColumn(context, target, referenceTo(referenced)) : undefined;
  return { column, referenced: referenceTo(referenced), keyPart, attribute };
}

/** A referenced column's name may be a constant: `'text'`, a number or `null`. */
function constantIn({ referencedColumnName: text = '' }: JoinColumnDeclaration): Constant['value'] | undefined {
  if (/^'.*'$/s.test(text)) return text.slice(1, -1);
  if (/^-?(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  return /^null$/i.test(text) ? null : undefined;
}

function placeConstant(
  context: BuildContext,
  { table, target, purpose, origin }: JoinRequest,
  declared: JoinColumnDeclaration,
  value: Constant['value'],
): Constant {
  const { qualifier, name } = context.naming.qualified(declared.name ?? 'constant');
  const far = qualifier !== undefined && !isNameOf(context, qualifier, table);
  const numeric = Number.isInteger(value) ? 'INTEGER' : 'DOUBLE';
  const defaultType: ColumnType = { jdbcType: typeof value === 'number' ? numeric : 'VARCHAR' };
  const request = { defaultName: name, defaultType, declared, purpose, origin };
  return { column: placeColumn(context, far ? tableOf(context, target) : table, request), value };
}

function referencedColumn(
  context: BuildContext,
  { target, purpose }: JoinRequest,
  declared: JoinColumnDeclaration,
  count: number,
): ColumnDraft | undefined {
  if (declared.referencedColumnName) return columnNamed(context, target, declared.referencedColumnName, declared);
  if (declared.referencedAttributeName)
    return columnOfAttribute(context, target, declared.referencedAttributeName, declared);
  const table = tableOf(context, target);
  const [first, ...others] = target.key;
  if (count === 1 && others.length === 0) return first;
  const namesake = declared.name ? table.find(context.naming.qualified(declared.name).name) : undefined;
  if (!namesake) {
    context.reporter.error(
      'ambiguous-join-column',
      declared.origin,
      `A join column of ${purpose} does not say which column of ${table.id} it references.`,
      `Give a join column, with its referenced column's name, for each of ${target.key.map(({ name }) => name).join(', ')}.`,
    );
  }
  return namesake;
}

function columnNamed(
  context: BuildContext,
  target: EntityPlan,
  written: string,
  { origin }: JoinColumnDeclaration,
): ColumnDraft | undefined {
  const { qualifier, name } = context.naming.qualified(written);
  const plans = withBases(target);
  const tables = plans.map((plan) => tableOf(context, plan));
  const find = () =>
    tables.find((table) => (!qualifier || isNameOf(context, qualifier, table)) && table.has(name))?.find(name);
  // The column may belong to an attribute whose turn has not come yet.
  for (const slot of find() ? [] : plans.flatMap(ownSlots)) {
    if (!find()) context.attributeOf(slot);
  }
  const column = find();
  if (!column) reportUnknownColumn(context, tableOf(context, target), written, origin, target.source);
  return column;
}

function columnOfAttribute(
  context: BuildContext,
  target: EntityPlan,
  written: string,
  { origin }: JoinColumnDeclaration,
): ColumnDraft | undefined {
  const path = written.split('.');
  // The name may have its class in front.
  const slot = slotAt(context, target, path) ?? slotAt(context, target, path.slice(-1));
  const attribute = slot && context.attributeOf(slot);
  const columns = attribute?.kind === 'inline' ? context.draft.columns(columnsOf(attribute.value)) : [];
  if (columns.length === 1) return columns[0];
  context.reporter.report(
    severityOfMissingName(target.source),
    'unknown-referenced-attribute',
    origin,
    `A join column references "${written}", which is not an attribute of ${target.source.name} with one column.`,
    didYouMean(written, target.slots.keys()),
  );
  return undefined;
}
