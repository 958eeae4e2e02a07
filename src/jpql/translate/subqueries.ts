import * as sql from '../../sql/build.js';
import type { ComparisonOperator, Condition, Expression, Select } from '../../sql/tree.js';
import { fail } from '../error.js';
import type { ValueType } from '../plan.js';
import type { Of, ScalarNode, SelectStatement } from '../syntax/tree.js';
import { assemble, filtersOf, selectedOperand } from './clauses.js';
import { isSingle, matching, pair, tupleOf } from './comparisons.js';
import { declareAll } from './from.js';
import { describe, type Operand, typed } from './operands.js';
import { keyOf, sameKey } from './relations.js';
import { settled, single } from './scalars.js';
import { allOf, QueryScope } from './scope.js';

/** A subquery whose clauses are translated, and whose columns are yet to be chosen. */
interface Subquery {
  readonly scope: QueryScope;
  readonly item: ScalarNode;
  readonly value: Operand;
  select(columns: readonly Expression[], further?: Condition): Select;
}

function subquery(node: SelectStatement, outer: QueryScope): Subquery {
  const scope = new QueryScope(outer.translation, outer);
  const [fetch] = declareAll(node.from, scope);
  if (fetch) fail('jpql-misplaced', fetch.declaration.source, 'A subquery cannot have a fetch join.');
  const [first, second] = node.items.map((each) => each.expression);
  if (!first || first.kind === 'new' || second) {
    return fail('jpql-syntax', second ?? node, 'A subquery selects one value.');
  }
  scope.clause = 'SELECT';
  const value = selectedOperand(first, scope);
  const filters = filtersOf(node, scope);
  const select = (columns: readonly Expression[], further?: Condition): Select => {
    const clause = scope.aggregated ? 'having' : 'where';
    const selected = columns.map((each) => sql.selected(each, 'other'));
    return assemble(node, scope, selected, { ...filters, [clause]: allOf(filters[clause], further) });
  };
  return { scope, item: first, value, select };
}

export function exists(node: SelectStatement, outer: QueryScope): Condition {
  const { value, select, scope } = subquery(node, outer);
  return { kind: 'exists', query: select([scope.aggregated && value.kind === 'typed' ? value.sql : sql.constant(1)]) };
}

export function subqueryOperand(node: Of<'subquery'>, outer: QueryScope): Operand {
  // The SQL holds the subquery once for each column of an entity's id.
  const { value, item, scope, select } = outer.translation.repeating(node, () => subquery(node.query, outer));
  const of = (column: Expression): Expression => ({ kind: 'subquery', query: select([column]) });
  if (value.kind !== 'entity') {
    const selected = single(value, item);
    const as = (met: ValueType | undefined) => {
      const { sql: column, type } = settled(selected, met);
      return typed(of(column), type);
    };
    // A selected constant takes its stored form from what the subquery is compared with.
    return selected.kind === 'open' ? { kind: 'open', natural: selected.natural, as } : as(undefined);
  }
  return { kind: 'entity', entity: value.entity, via: { kind: 'key', key: keyOf(value, item, scope).map(of) } };
}

export function quantified(
  left: Operand,
  operator: ComparisonOperator,
  quantifier: 'all' | 'any',
  node: SelectStatement,
  outer: QueryScope,
): Condition {
  const { value, item, scope, select } = subquery(node, outer);
  const test = (operand: Expression, column: Expression): Condition => {
    const query = select([column]);
    if (operator === '=' && quantifier === 'any') return { kind: 'in-query', operand, query };
    return { kind: 'quantified', operator, quantifier, left: operand, query };
  };
  if (isSingle(left) && isSingle(value)) {
    const [a, b] = pair(left, value, item);
    return test(a.sql, b.sql);
  }
  if (value.kind !== 'entity' && value.kind !== 'composite') {
    return fail('jpql-type', item, `Cannot compare ${describe(left)} with ${describe(value)}.`);
  }
  if (operator !== '=' && operator !== '<>') fail('jpql-type', item, `Only = and <> apply to ${describe(value)}.`);
  const tuple = tupleOf(value, item, scope);
  const columns = matching(value, tuple, left, item, outer);
  const [[inner, more], [operand]] = [tuple.columns, columns];
  if (inner && operand && !more) return test(operand, inner);
  // Not every database compares rows, so a key of several columns asks whether a match, or an exception, exists.
  const same = sameKey(tuple.columns, columns);
  const sought = (operator === '=') === (quantifier === 'any') ? same : sql.not(same);
  const found: Condition = { kind: 'exists', query: select([sql.constant(1)], sought) };
  return quantifier === 'any' ? found : sql.not(found);
}
