import * as sql from '../../sql/build.js';
import type { Expression } from '../../sql/tree.js';
import { fail } from '../error.js';
import type { Node, Of } from '../syntax/tree.js';
import { type Operand, type Typed, typed } from './operands.js';
import { pathOperand } from './paths.js';
import { elementsOf, keyOf, rowOf } from './relations.js';
import { mismatch, operand, settled, single } from './scalars.js';
import type { QueryScope } from './scope.js';
import { isIntegral, NUMBERS, numberTypeOf, promoted } from './value-types.js';

const SUMS = { int: 'long', float: 'double' } as const;

export function aggregate(node: Of<'aggregate'>, scope: QueryScope): Typed {
  const { name, distinct } = node;
  const { clause } = scope;
  if (clause !== 'SELECT' && clause !== 'HAVING' && clause !== 'ORDER BY') {
    const advice = 'Put the condition in HAVING, or the aggregate in a subquery.';
    fail('jpql-misplaced', node, `${name.toUpperCase()} cannot be used in ${clause}.`, advice);
  }
  if (scope.inAggregate) fail('jpql-misplaced', node, 'An aggregate cannot be used within another.');
  scope.aggregated = true;
  const inner = node.operand;
  if (!inner) {
    scope.useAllVariables();
    return { ...typed({ kind: 'aggregate', name }, NUMBERS.long), present: true };
  }
  scope.inAggregate = true;
  const found = inner.kind === 'path' ? pathOperand(inner, scope, 'function', true) : operand(inner, scope, 'function');
  scope.inAggregate = false;
  const value = found.kind === 'collection' ? elementsOf(found, inner, scope) : found;
  const over = (expression: Expression): Expression => ({ kind: 'aggregate', name, distinct, operand: expression });
  // OpenJPA counts a relation through an inner join, which drops the rows without one from every other aggregate.
  if (value.kind === 'entity') rowOf(value, inner, scope);
  if (name === 'count') return { ...typed(over(counted(value, distinct, inner, scope)), NUMBERS.long), present: true };
  const { sql: expression, type } = settled(single(value, inner));
  if (name === 'min' || name === 'max') return typed(over(expression), type);
  const number = numberTypeOf(type) ?? (type.guessed ? 'big-decimal' : mismatch(inner, 'a number', type));
  // As in OpenJPA, the average of decimals keeps its digits.
  const result =
    name === 'avg' && number !== 'big-decimal'
      ? NUMBERS.double
      : NUMBERS[number === 'int' || number === 'float' ? SUMS[number] : number];
  // Even a database that widens other totals may add floats as floats.
  const exact = scope.translation.model.database.can.widenTotals && number !== 'float';
  const widened = exact || result.sqlType === type.sqlType;
  const total = typed(over(widened ? expression : { kind: 'cast', operand: expression, type: result.sqlType }), result);
  const { truncatesAverages } = scope.translation.model.repository.provider.rules;
  if (name !== 'avg' || !isIntegral(type) || !truncatesAverages) return total;
  return { ...total, selectedAs: { ...promoted([type]), sqlType: exact ? 'decimal' : 'double', truncated: true } };
}

function counted(value: Operand, distinct: boolean, node: Node, scope: QueryScope): Expression {
  if (value.kind === 'composite' && !distinct) return value.holder.presence();
  if (value.kind !== 'entity') return settled(single(value, node)).sql;
  const key = keyOf(value, node, scope);
  const [first] = key;
  return first && (key.length === 1 || !distinct) ? first : asOneText(key);
}

/** COUNT(DISTINCT) takes one value. Each part's length goes before it, so that no two keys give the same text. */
function asOneText(key: readonly Expression[]): Expression {
  const text = (expression: Expression): Expression => ({ kind: 'cast', operand: expression, type: 'text' });
  const pieces = key.flatMap((part) => [text(sql.call('length', text(part))), sql.constant(':'), text(part)]);
  return {
    kind: 'case',
    branches: [{ when: sql.and(...key.map(sql.isNotNull)), result: sql.call('concat', ...pieces) }],
  };
}
