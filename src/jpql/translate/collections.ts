import * as sql from '../../sql/build.js';
import type { Condition, Expression, Select } from '../../sql/tree.js';
import { doubt, fail } from '../error.js';
import type { Node, Of, ScalarNode } from '../syntax/tree.js';
import { compared } from './comparisons.js';
import { type CollectionOperand, describe, type Operand, type Typed, typed } from './operands.js';
import { joinEntries } from './relations.js';
import { operand } from './scalars.js';
import { allOf, QueryScope } from './scope.js';
import { SUPPLY_CLASSES } from './translation.js';
import { NUMBERS } from './value-types.js';

export function collectionAt(node: ScalarNode, operator: string, scope: QueryScope): CollectionOperand {
  const value = operand(node, scope, operator === 'SIZE' ? 'function' : 'other');
  if (value.kind === 'collection') return value;
  const message = `${operator} needs a collection, and this is ${describe(value)}.`;
  return value.kind === 'typed' && value.type.guessed
    ? doubt('jpql-type', node, message, SUPPLY_CLASSES)
    : fail('jpql-type', node, message);
}

/** A subquery over the entries of a collection. */
function overEntries(
  collection: CollectionOperand,
  node: Node,
  outer: QueryScope,
  selected: Expression,
  filter?: (element: Operand, scope: QueryScope) => Condition,
): Select {
  const scope = new QueryScope(outer.translation, outer);
  const { item, element } = joinEntries(collection, 'inner', node, scope, false);
  scope.add(item);
  const filtered = filter?.(element, scope);
  const { source, conditions } = scope.from(node);
  return {
    kind: 'select',
    columns: [sql.selected(selected, 'integer')],
    from: source,
    where: allOf(...conditions, filtered),
  };
}

export function hasEntry(
  collection: CollectionOperand,
  node: Node,
  scope: QueryScope,
  filter?: (element: Operand, scope: QueryScope) => Condition,
): Condition {
  return { kind: 'exists', query: overEntries(collection, node, scope, sql.constant(1), filter) };
}

export function size(collection: CollectionOperand, node: Node, scope: QueryScope): Typed {
  const query = overEntries(collection, node, scope, { kind: 'aggregate', name: 'count' });
  return { ...typed({ kind: 'subquery', query }, NUMBERS.int), present: true };
}

export function contains(collection: CollectionOperand, value: Operand, node: Node, scope: QueryScope): Condition {
  return hasEntry(collection, node, scope, (element, inner) => compared(element, '=', value, node, inner));
}

export function memberOf(node: Of<'member-of'>, scope: QueryScope): Condition {
  scope.inMemberOf = true;
  const collection = collectionAt(node.collection, 'MEMBER OF', scope);
  scope.inMemberOf = false;
  return contains(collection, operand(node.element, scope), node.element, scope);
}
