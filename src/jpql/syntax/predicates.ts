import type { ComparisonOperator } from '../../sql/tree.js';
import { fail } from '../error.js';
import type { TokenCursor } from './cursor.js';
import { parameter } from './literals.js';
import { path, scalar, sum } from './scalars.js';
import { subquery } from './statements.js';
import type { Predicate, ScalarNode } from './tree.js';

const COMPARISONS = ['=', '<>', '!=', '<', '<=', '>', '>='] as const;
const PREDICATES = new Set<string>(
  'and or not compare quantified between like in in-query is-null is-empty member-of exists'.split(' '),
);

function isPredicate(node: ScalarNode | Predicate): node is Predicate {
  return PREDICATES.has(node.kind);
}

export function asScalar(node: ScalarNode | Predicate): ScalarNode {
  if (!isPredicate(node)) return node;
  return fail('jpql-syntax', node, 'A condition cannot be used as a value.', 'Use CASE WHEN … THEN … ELSE … END.');
}

export function predicate(cursor: TokenCursor): Predicate {
  return asPredicate(cursor, disjunction(cursor));
}

function asPredicate(cursor: TokenCursor, node: ScalarNode | Predicate): Predicate {
  if (isPredicate(node)) return node;
  // JPA 2.1 shows FUNCTION standing alone as a condition.
  if (node.kind !== 'native-call') return cursor.unexpected('a comparison such as =, LIKE, IN or IS NULL');
  const { at } = node;
  return { kind: 'compare', operator: '=', left: node, right: { kind: 'boolean', value: true, at }, at };
}

export function parenthesized(cursor: TokenCursor): ScalarNode | Predicate {
  const { at } = cursor.peek();
  if (cursor.sees('(', 'select')) return { kind: 'subquery', query: subquery(cursor), at };
  cursor.expect('(');
  const inner = cursor.nested(() => disjunction(cursor));
  cursor.expect(')');
  return inner;
}

function disjunction(cursor: TokenCursor): ScalarNode | Predicate {
  return junction(cursor, 'or', () => junction(cursor, 'and', () => negation(cursor)));
}

function junction(
  cursor: TokenCursor,
  kind: 'and' | 'or',
  operand: () => ScalarNode | Predicate,
): ScalarNode | Predicate {
  const first = operand();
  if (!cursor.sees(kind)) return first;
  const operands = [asPredicate(cursor, first)];
  while (cursor.accept(kind)) operands.push(asPredicate(cursor, operand()));
  return { kind, operands, at: first.at };
}

function negation(cursor: TokenCursor): ScalarNode | Predicate {
  const { at } = cursor.peek();
  if (cursor.accept('not'))
    return { kind: 'not', operand: cursor.nested(() => asPredicate(cursor, negation(cursor))), at };
  if (cursor.sees('exists', '(')) {
    cursor.next();
    return { kind: 'exists', query: subquery(cursor), at };
  }
  const left = sum(cursor);
  return isPredicate(left) ? left : (comparison(cursor, left) ?? isTest(cursor, left) ?? negatable(cursor, left));
}

function comparison(cursor: TokenCursor, left: ScalarNode): Predicate | undefined {
  const written = cursor.acceptOneOf(COMPARISONS);
  if (!written) return undefined;
  const operator: ComparisonOperator = written === '!=' ? '<>' : written;
  const quantifier = cursor.peek(1).key === '(' ? cursor.acceptOneOf(['all', 'any', 'some']) : undefined;
  const { at } = left;
  if (!quantifier) return { kind: 'compare', operator, left, right: scalar(cursor), at };
  const query = subquery(cursor);
  return { kind: 'quantified', operator, quantifier: quantifier === 'all' ? 'all' : 'any', left, query, at };
}

function isTest(cursor: TokenCursor, operand: ScalarNode): Predicate | undefined {
  if (!cursor.accept('is')) return undefined;
  const negated = cursor.accept('not');
  const { at } = operand;
  if (cursor.accept('null')) return negate(negated, { kind: 'is-null', operand, at });
  if (!cursor.accept('empty')) cursor.unexpected('NULL or EMPTY');
  if (operand.kind !== 'path') fail('jpql-syntax', operand, 'IS EMPTY needs the path of a collection.');
  return negate(negated, { kind: 'is-empty', collection: operand, at });
}

function negatable(cursor: TokenCursor, operand: ScalarNode): ScalarNode | Predicate {
  const negated = cursor.accept('not');
  const test = keywordTest(cursor, operand);
  if (test) return negate(negated, test);
  return negated ? cursor.unexpected('BETWEEN, LIKE, IN or MEMBER OF') : operand;
}

function keywordTest(cursor: TokenCursor, operand: ScalarNode): Predicate | undefined {
  const { at } = operand;
  switch (cursor.acceptOneOf(['between', 'like', 'in', 'member'])) {
    case 'between': {
      const low = scalar(cursor);
      cursor.expect('and');
      return { kind: 'between', operand, low, high: scalar(cursor), at };
    }
    case 'like': {
      const pattern = scalar(cursor);
      return { kind: 'like', operand, pattern, escape: cursor.accept('escape') ? scalar(cursor) : undefined, at };
    }
    case 'in':
      return inTest(cursor, operand);
    case 'member':
      cursor.accept('of');
      return { kind: 'member-of', element: operand, collection: path(cursor, 'the path of a collection'), at };
    case undefined:
      return undefined;
  }
}

function inTest(cursor: TokenCursor, operand: ScalarNode): Predicate {
  const { at } = operand;
  const { kind } = cursor.peek();
  if (kind === 'named' || kind === 'positional') return { kind: 'in', operand, list: [parameter(cursor)], at };
  if (cursor.sees('(', 'select')) return { kind: 'in-query', operand, query: subquery(cursor), at };
  // Hibernate's spelling of MEMBER OF, which descriptors written for it use.
  if (cursor.accept('elements', '(')) {
    const collection = path(cursor, 'the path of a collection');
    cursor.expect(')');
    return { kind: 'member-of', element: operand, collection, at };
  }
  if (!cursor.accept('(')) {
    const advice = kind === 'word' ? 'To look in a collection attribute, use MEMBER OF.' : undefined;
    cursor.unexpected('a list in parentheses, a subquery or a parameter', advice);
  }
  const list = cursor.nested(() => cursor.list(() => scalar(cursor)));
  cursor.expect(')');
  return { kind: 'in', operand, list, at };
}

function negate(negated: boolean, operand: Predicate): Predicate {
  return negated ? { kind: 'not', operand, infix: true, at: operand.at } : operand;
}
