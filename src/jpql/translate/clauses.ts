import * as sql from '../../sql/build.js';
import type { Condition, Expression, Select, Selected } from '../../sql/tree.js';
import type { SqlType } from '../../sql/types.js';
import type { Node, ScalarNode, SelectStatement } from '../syntax/tree.js';
import { tupleOf } from './comparisons.js';
import type { Holder, Operand } from './operands.js';
import { pathOperand } from './paths.js';
import { condition } from './predicates.js';
import { keyOf, rowOf } from './relations.js';
import { operand, settled, single } from './scalars.js';
import { allOf, type QueryScope } from './scope.js';

export interface Filters {
  readonly where?: Condition;
  readonly groupBy?: readonly Expression[];
  readonly having?: Condition;
}

const LOBS: readonly SqlType[] = ['clob', 'blob', 'xml'];

export function isLob({ type }: Selected): boolean {
  return LOBS.includes(type);
}

export function selectedOperand(node: ScalarNode, scope: QueryScope): Operand {
  return node.kind === 'path' ? pathOperand(node, scope, 'other', true) : operand(node, scope);
}

/** 1 if an outer join found the row, else null. The row's own key would defeat DISTINCT. */
export function presenceOf(holder: Holder): Expression {
  return { kind: 'case', branches: [{ when: sql.isNotNull(holder.presence()), result: sql.constant(1) }] };
}

export function filtersOf(node: SelectStatement, scope: QueryScope): Filters {
  scope.clause = 'WHERE';
  const where = node.where && condition(node.where, scope);
  scope.clause = 'GROUP BY';
  const grouped = node.groupBy.flatMap((each) => groupedBy(each, scope));
  const groupBy = [...new Map(grouped.map((each) => [JSON.stringify(each), each])).values()];
  scope.clause = 'HAVING';
  const having = node.having && condition(node.having, scope);
  if (groupBy.length > 0 || having) scope.aggregated = true;
  // SQL reads a constant in GROUP BY as a position, and it would tell no rows apart.
  return { where, groupBy: groupBy.filter((each) => each.kind !== 'constant' && each.kind !== 'null'), having };
}

function groupedBy(node: ScalarNode, scope: QueryScope): readonly Expression[] {
  const value = selectedOperand(node, scope);
  if (value.kind === 'composite') {
    return [...tupleOf(value, node, scope).columns, ...(value.holder.optional ? [presenceOf(value.holder)] : [])];
  }
  if (value.kind !== 'entity') return [settled(single(value, node)).sql];
  const { columns } = rowOf(value, node, scope).source().select();
  const { compareLobs } = scope.translation.model.database.can;
  const comparable = columns.filter((each) => (compareLobs ? each.type !== 'xml' : !isLob(each)));
  return [...keyOf(value, node, scope), ...comparable.map((each) => each.expression)];
}

/** Puts a select together. Nothing more may be translated in the scope afterwards. */
export function assemble(
  node: Node & { readonly distinct?: boolean },
  scope: QueryScope,
  columns: readonly Selected[],
  { where, groupBy, having }: Filters,
): Select {
  const { source, conditions } = scope.from(node);
  const filter = allOf(...conditions, ...scope.guards, where);
  return { kind: 'select', distinct: node.distinct, columns, from: source, where: filter, groupBy, having };
}
