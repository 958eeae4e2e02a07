import type { Attribute, EntityMapping, TableId } from '../../model/index.js';
import { columnId } from '../../model/walks.js';
import * as sql from '../../sql/build.js';
import type { SqlModel } from '../../sql/model.js';
import { familiesOf } from '../../sql/sources/family-source.js';
import type { Assignment, Condition, Delete, Select, Update } from '../../sql/tree.js';
import { required } from '../../support/required.js';
import { doubt } from '../error.js';
import type { BulkPlan } from '../plan.js';
import type { DeleteStatement, UpdateStatement } from '../syntax/tree.js';
import { assignmentsOf, type SetClause, settingsOf } from './assignments.js';
import { assemble } from './clauses.js';
import { declareRange, rangeEntity } from './from.js';
import { condition } from './predicates.js';
import { Projection } from './projection.js';
import { keyOf, keyTypes, rowOf } from './relations.js';
import { QueryScope } from './scope.js';
import { TargetRow } from './target-row.js';
import type { Translation } from './translation.js';

/** A statement on one table, less its WHERE clause. */
interface Write {
  readonly row: TargetRow;
  readonly statement: Update | Delete;
}

export function updatePlan(node: UpdateStatement, translation: Translation): BulkPlan {
  const { model } = translation;
  const scope = new QueryScope(translation);
  const entity = rangeEntity(node.range.source, scope);
  const settingsFor = (owner: EntityMapping) =>
    node.assignments.flatMap(({ target, value }) => settingsOf(target, value, node.range, owner, scope));
  translation.written = { entity, attributes: settingsFor(entity).map(({ outermost }) => outermost) };
  const writes = familiesOf(model, entity).flatMap((family) => {
    const top = required(family[0], 'an entity');
    const settings = settingsFor(top);
    const versions = settings.some(({ attribute }) => attribute.name === versionAttribute(top))
      ? []
      : versionColumns(top);
    const tables = new Set<TableId>([...settings.map(tableOf), ...versions.map(({ column }) => column.table)]);
    return [...tables].map((table): Write => {
      const row = new TargetRow(translation, node.range, family, table);
      const values = settings.filter((each) => tableOf(each) === table).flatMap((each) => assignmentsOf(each, row));
      const steps = versions.filter(({ column }) => column.table === table).map((each) => versionStep(each, row));
      return {
        row,
        statement: {
          kind: 'update',
          table: model.table(table),
          alias: row.alias,
          values: lastOfEach([...values, ...steps]),
        },
      };
    });
  });
  checkIndependent(writes, node);
  return planOf(writes, node, translation);
}

/** As in OpenJPA, a column that is set twice takes its last value. */
function lastOfEach(assignments: readonly Assignment[]): Assignment[] {
  return [...new Map(assignments.map((each) => [each.column, each])).values()];
}

function tableOf({ columns, label }: SetClause): TableId {
  return required(columns[0], `a column for ${label}`).table;
}

function versionAttribute({ version }: EntityMapping): string | undefined {
  return version?.kind === 'state-comparison' ? undefined : version?.attribute;
}

function versionColumns({ version }: EntityMapping) {
  return version && version.kind !== 'state-comparison'
    ? version.columns.map((each) => ({ ...each, kind: version.kind }))
    : [];
}

/** OpenJPA moves the version of each row that a bulk update touches, unless the statement sets it. */
function versionStep({ column, type, kind }: ReturnType<typeof versionColumns>[number], row: TargetRow): Assignment {
  const { translation, alias } = row;
  const sqlType = translation.model.sqlType(column);
  if (kind === 'timestamp') {
    const now = translation.bound({ kind: 'now', type, column }, sqlType);
    return { column: column.name, value: now };
  }
  const left = sql.column(alias, column.name);
  return { column: column.name, value: { kind: 'arithmetic', operator: '+', left, right: sql.constant(1) } };
}

/** Each table is written in turn, so a new value must not be worked out from one that an earlier statement wrote. */
function checkIndependent(writes: readonly Write[], node: UpdateStatement): void {
  const written = new Set<string>();
  for (const { row, statement } of writes) {
    if ([...row.readElsewhere].some((column) => written.has(column))) {
      const message = 'A new value reads an attribute that the same statement sets in another table.';
      doubt('jpql-unsupported', node, message, 'Set that attribute last, or use two statements.');
    }
    if (statement.kind !== 'update') continue;
    for (const { column } of statement.values) written.add(columnId({ table: row.table, name: column }));
  }
}

export function deletePlan(node: DeleteStatement, translation: Translation): BulkPlan {
  const { model } = translation;
  const entity = rangeEntity(node.range.source, new QueryScope(translation));
  const families = familiesOf(model, entity);
  translation.written = { entity, attributes: [] };
  if (families.some((family) => isRemovedOneByOne(family, model))) {
    const { scope, operand, where } = matchingRows(node, translation);
    const projection = new Projection(scope);
    const outputs = [projection.output(operand, 'entity', node)];
    return {
      kind: 'remove',
      entities: { kind: 'select', select: assemble(node, scope, projection.columns, { where }), outputs },
    };
  }
  const writes = families.map((family): Write => {
    const { table } = required(family[0]?.tables[0], 'a table');
    const row = new TargetRow(translation, node.range, family, table);
    return { row, statement: { kind: 'delete', table: model.table(table), alias: row.alias } };
  });
  return planOf(writes, node, translation);
}

/**
 * OpenJPA sends one DELETE, which leaves the rows of container tables behind, unless an instance spans tables or its
 * removal does more. Then it loads the entities and removes each, with cascades and callbacks.
 */
function isRemovedOneByOne(family: readonly EntityMapping[], model: SqlModel): boolean {
  const top = required(family[0], 'an entity');
  const relatives = model.subtypes(model.root(top)).filter((each) => each.tables[0]?.table === top.tables[0]?.table);
  return (
    relatives.some(({ tables }) => tables.some(({ role }) => role === 'joined')) ||
    top.callbacks.some(({ event }) => /remove/i.test(event)) ||
    family.some(({ tables, attributes }) => tables.length > 1 || attributes.some((each) => reachesFurther(each, top)))
  );
}

function reachesFurther(attribute: Attribute, top: EntityMapping): boolean {
  const value = attribute.kind === 'inline' ? attribute.value : attribute.element;
  if (value.kind !== 'entity' || (attribute.kind === 'collection' && attribute.shape !== 'single')) return false;
  if (value.dependent || value.cascade.includes('remove')) return true;
  return attribute.kind === 'collection' && attribute.table !== top.tables[0]?.table;
}

function matchingRows(node: UpdateStatement | DeleteStatement, translation: Translation) {
  const scope = new QueryScope(translation);
  const operand = declareRange(node.range, scope);
  scope.implied = operand;
  scope.clause = 'WHERE';
  return { scope, operand, where: node.where && condition(node.where, scope) };
}

function planOf(writes: readonly Write[], node: UpdateStatement | DeleteStatement, translation: Translation): BulkPlan {
  const [only, second] = writes;
  if (only && !second) return { kind: 'write', statement: { ...only.statement, where: only.row.filter(node.where) } };
  const { scope, operand, where } = matchingRows(node, translation);
  const types = keyTypes(operand.entity, translation);
  const columns = keyOf(operand, node, scope).map((each, index) => sql.selected(each, types[index] ?? 'other'));
  const aliases = rowOf(operand, node, scope).source().lockAliases;
  const keys: Select = { ...assemble(node, scope, columns, { where }), lock: { mode: 'write', aliases } };
  const found = (row: TargetRow): Condition => sql.inKeys(row.key(), types, translation.slot({ kind: 'keys' }));
  return {
    kind: 'write-by-key',
    keys,
    statements: writes.map(({ row, statement }) => ({ ...statement, where: found(row) })),
  };
}
