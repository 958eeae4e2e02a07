import type { Expression, Lock, Select } from '../../sql/tree.js';
import { fail } from '../error.js';
import type { SelectPlan } from '../plan.js';
import type { OrderItem, SelectStatement } from '../syntax/tree.js';
import { assemble, filtersOf, isLob } from './clauses.js';
import { tupleOf } from './comparisons.js';
import { applyFetches } from './fetch.js';
import { declareAll, type Fetch } from './from.js';
import { checkGrouping } from './grouping.js';
import type { Holder, Operand } from './operands.js';
import { Projection } from './projection.js';
import { operand, settled, single } from './scalars.js';
import { allOf, QueryScope } from './scope.js';
import type { Translation } from './translation.js';

export function selectPlan(node: SelectStatement, translation: Translation): SelectPlan {
  const scope = new QueryScope(translation);
  const fetches = declareAll(node.from, scope);
  scope.clause = 'SELECT';
  const projection = new Projection(scope);
  const outputs = projection.items(node.items);
  const { conditions, fetchesCollection } = applyFetches(fetches, projection.entities, scope);
  const filters = filtersOf(node, scope);
  scope.clause = 'ORDER BY';
  const orderBy = node.orderBy.flatMap((item) => sortKeys(item, projection, scope));
  checkGrouping(node, projection, filters, scope);

  const oneEntity = outputs.length === 1 && outputs[0]?.kind === 'entity';
  // OpenJPA returns each owner of a fetched collection once, with or without DISTINCT.
  const wanted = node.distinct || (fetchesCollection && oneEntity);
  const distinct = wanted && !(oneEntity && isUnique(node, fetches, projection, scope));
  const { can } = translation.model.database;
  const inMemory = distinct && !can.compareLobs && projection.columns.some(isLob);
  const { offset, limit } = translation.variant;
  const unlockable = distinct || scope.aggregated || (!can.lockPages && (offset || limit));
  const lock = unlockable ? undefined : lockOf(projection, scope);
  // An entity that the select leaves unlocked is locked by its id afterwards. Nothing else can be.
  if (translation.variant.lock && !lock?.aliases.length && projection.entities.length === 0) {
    const message = 'The rows behind these values cannot be locked.';
    fail('jpql-unsupported', node, message, 'Select the entities.');
  }
  const where = allOf(filters.where, ...conditions);
  const select = assemble({ at: node.at, distinct: distinct && !inMemory }, scope, projection.columns, {
    ...filters,
    where,
  });
  if (inMemory) return { kind: 'select', select: { ...select, orderBy }, outputs, distinctBy: projection.identifying };
  return { kind: 'select', select: { ...select, orderBy, lock, ...paging(translation) }, outputs };
}

/** Whether no entity can come twice, which spares the database a DISTINCT. */
function isUnique(
  node: SelectStatement,
  fetches: readonly Fetch[],
  projection: Projection,
  scope: QueryScope,
): boolean {
  const declared = node.from.length - fetches.filter(({ joined }) => !joined).length;
  return declared === 1 && !scope.repeatsRows && projection.entities[0]?.holder.item?.type === 'range';
}

function paging(translation: Translation): Pick<Select, 'offset' | 'limit'> {
  const count = (kind: 'offset' | 'limit') =>
    translation.variant[kind] ? translation.bound({ kind }, 'integer') : undefined;
  return { offset: count('offset'), limit: count('limit') };
}

function sortKeys({ expression: node, descending, nulls }: OrderItem, projection: Projection, scope: QueryScope) {
  const name = node.kind === 'path' && !node.root && node.names.length === 1 ? node.names[0] : undefined;
  const value = projection.resultVariables.get(name?.text.toLowerCase() ?? '') ?? operand(node, scope);
  const columns: readonly Expression[] =
    value.kind === 'entity' || value.kind === 'composite'
      ? tupleOf(value, node, scope).columns
      : [settled(single(value, node)).sql];
  return columns.map((expression) => ({ expression, descending, nulls }));
}

/** Locks the rows of the selected entities, or if there are none, of the variables. An outer join cannot be locked. */
function lockOf({ entities }: Projection, scope: QueryScope): Lock | undefined {
  const mode = scope.translation.variant.lock;
  if (!mode) return undefined;
  const aliasesOf = (holder: Holder) => (holder.item && scope.isInner(holder.item) ? holder.source().lockAliases : []);
  const rowOf = (value: Operand) => (value.kind === 'entity' && value.via.kind === 'row' ? [value.via.holder] : []);
  const holders =
    entities.length > 0
      ? entities.map(({ holder }) => holder)
      : scope.variables().flatMap((each) => rowOf(each.operand));
  for (const { holder, output } of entities) output.locked = aliasesOf(holder).length > 0;
  return { mode, aliases: [...new Set(holders.flatMap(aliasesOf))] };
}
