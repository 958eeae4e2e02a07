import * as sql from '../../sql/build.js';
import type { Condition } from '../../sql/tree.js';
import { fail } from '../error.js';
import type { JpqlParameter, Of, Predicate, ScalarNode } from '../syntax/tree.js';
import { collectionAt, hasEntry, memberOf } from './collections.js';
import {
  checkSearchable,
  compared,
  FALSE,
  isNull,
  isSingle,
  pair,
  TRUE,
  type Tuple,
  tupleOf,
  typeTest,
} from './comparisons.js';
import type { Operand } from './operands.js';
import { operand, settled, single, string } from './scalars.js';
import type { QueryScope } from './scope.js';
import { exists, quantified } from './subqueries.js';

type Simple = Exclude<Predicate, { kind: 'and' | 'or' | 'not' }>;

interface Negation {
  readonly underNot: boolean;
  readonly negated: boolean;
  /** It is the negated form, such as IS NOT NULL. */
  readonly infix: boolean;
}

/** `underNot` says that a NOT stands somewhere around it, and `negated` that the NOTs right before it are odd. */
export function condition(node: Predicate, scope: QueryScope, underNot = false, negated = false): Condition {
  const signed = (result: Condition) => (negated ? sql.not(result) : result);
  const operandOf = (each: Predicate) => condition(each, scope, underNot);
  switch (node.kind) {
    case 'and':
      return signed(sql.and(...node.operands.map(operandOf)));
    case 'or':
      return signed(sql.or(...scope.alternatives(node.operands.map((each) => () => operandOf(each)))));
    case 'not': {
      const inner = node.operand;
      if (node.infix && (inner.kind === 'is-null' || isWrittenList(inner))) {
        return test(inner, scope, { underNot, negated, infix: true });
      }
      // As in OpenJPA, a path under any other NOT drops no row by itself.
      return scope.optionally(() => condition(inner, scope, true, !negated));
    }
    default:
      return test(node, scope, { underNot, negated, infix: false });
  }
}

function isWrittenList(node: Predicate): node is Of<'in'> {
  return node.kind === 'in' && (node.list.length > 1 || node.list[0]?.kind !== 'parameter');
}

function test(node: Simple, scope: QueryScope, { underNot, negated, infix }: Negation): Condition {
  const { result, guards } = scope.guarding(() => {
    const plain = () => (infix ? sql.not(simple(node, scope)) : simple(node, scope));
    // Only a NOT around them shows that IN and NOT IN are false for a null, and not unknown.
    const { nullInListIsFalse } = scope.translation.model.repository.provider.rules;
    if (!underNot || !isWrittenList(node) || !nullInListIsFalse) return plain();
    return scope.translation.repeating(node, () =>
      sql.and(plain(), sql.not(simple({ ...node, kind: 'is-null' }, scope))),
    );
  });
  // A test on a TREAT of another class is false, whether or not it is negated.
  return sql.and(...guards, negated ? sql.not(result) : result);
}

function simple(node: Simple, scope: QueryScope): Condition {
  switch (node.kind) {
    case 'compare': {
      const [left, right] = [operand(node.left, scope, 'comparison'), operand(node.right, scope, 'comparison')];
      return compared(left, node.operator, right, node.right, scope);
    }
    case 'quantified':
      return quantified(operand(node.left, scope, 'comparison'), node.operator, node.quantifier, node.query, scope);
    case 'in-query':
      return quantified(operand(node.operand, scope, 'IN'), '=', 'any', node.query, scope);
    case 'between':
      return between(node, scope);
    case 'like':
      return like(node, scope);
    case 'in':
      return inList(node, scope);
    case 'is-null':
      if (node.operand.kind === 'parameter')
        return scope.translation.shapeOf(node.operand.key) === 'null' ? TRUE : FALSE;
      return isNull(operand(node.operand, scope, 'IS NULL'), node, scope);
    case 'is-empty':
      return sql.not(hasEntry(collectionAt(node.collection, 'IS EMPTY', scope), node, scope));
    case 'member-of':
      return memberOf(node, scope);
    case 'exists':
      return exists(node.query, scope);
  }
}

function between(node: Of<'between'>, scope: QueryScope): Condition {
  const part = (each: Of<'between'>['low']) => single(operand(each, scope, 'BETWEEN'), each);
  const [value, low] = pair(part(node.operand), part(node.low), node.low);
  const [, high] = pair(value, part(node.high), node.high);
  return { kind: 'between', operand: value.sql, low: low.sql, high: high.sql };
}

function like(node: Of<'like'>, scope: QueryScope): Condition {
  if (node.escape?.kind === 'string' && [...node.escape.value].length !== 1) {
    fail('jpql-arguments', node.escape, 'ESCAPE takes one character.');
  }
  return {
    kind: 'like',
    operand: string(node.operand, scope, 'LIKE'),
    pattern: string(node.pattern, scope, 'LIKE'),
    escape: node.escape && string(node.escape, scope, 'LIKE'),
  };
}

function inList(node: Of<'in'>, scope: QueryScope): Condition {
  const { translation } = scope;
  const value = operand(node.operand, scope, 'IN');
  const collections: Condition[] = [];
  const items = node.list.flatMap((item): { item: ScalarNode; value: Operand }[] => {
    if (item.kind !== 'parameter') return [{ item, value: operand(item, scope, 'IN') }];
    if (node.list.length === 1) translation.use(item.key, undefined, true);
    const shape = translation.shapeOf(item.key);
    // A null in the list matches nothing, unlike one after =.
    if (typeof shape !== 'number') return shape === 'null' ? [] : [{ item, value: operand(item, scope, 'IN') }];
    collections.push(inCollection(value, item, shape, node, scope));
    return [];
  });
  if (items.length === 0) return sql.or(...collections);
  if (!isSingle(value)) {
    return sql.or(...collections, ...items.map((each) => compared(value, '=', each.value, each.item, scope)));
  }
  const byType = typeTest(
    value,
    items.map((each) => each.value),
  );
  if (byType) return sql.or(...collections, byType);
  const pairs = items.map((each) => pair(value, single(each.value, each.item), each.item));
  const left = pairs[0]?.[0] ?? settled(value);
  return sql.or(
    ...collections,
    sql.inList(
      left.sql,
      pairs.map(([, right]) => right.sql),
    ),
  );
}

function inCollection(
  value: Operand,
  parameter: JpqlParameter,
  chunks: number,
  node: Of<'in'>,
  scope: QueryScope,
): Condition {
  const { columns, types, encoding } = searched(value, node, scope);
  const { key } = parameter;
  const slots = Array.from({ length: chunks }, (_, chunk) =>
    scope.translation.slot({ kind: 'items', key, encoding, chunk }),
  );
  return sql.or(...slots.map((slot) => sql.inKeys(columns, types, slot)));
}

function searched(value: Operand, node: Of<'in'>, scope: QueryScope): Tuple {
  if (value.kind === 'entity' || value.kind === 'composite') return tupleOf(value, node, scope);
  const { sql: column, type } = settled(single(value, node.operand));
  checkSearchable(type, node);
  return { columns: [column], types: [type.sqlType], encoding: { kind: 'scalar', type } };
}
