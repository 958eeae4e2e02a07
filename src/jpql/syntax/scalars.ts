import { fail } from '../error.js';
import { LIMITS } from '../limits.js';
import type { TokenCursor } from './cursor.js';
import { numberLiteral, parameter, temporalLiteral } from './literals.js';
import { asScalar, parenthesized, predicate } from './predicates.js';
import type { JpqlAggregateName, Name, Path, PathRoot, Predicate, ScalarNode } from './tree.js';

const AGGREGATES: readonly JpqlAggregateName[] = ['count', 'sum', 'avg', 'min', 'max'];
const CLOCKS = ['current_date', 'current_time', 'current_timestamp'];
const NEVER_A_VALUE = new Set(
  'select from where having and or not between like in is when then else as distinct join on by'.split(' '),
);

export function scalar(cursor: TokenCursor): ScalarNode {
  return asScalar(sum(cursor));
}

/** Gives a predicate only for one in parentheses, which cannot be told from arithmetic until they close. */
export function sum(cursor: TokenCursor): ScalarNode | Predicate {
  return chain(cursor, ['+', '-'], () => chain(cursor, ['*', '/'], () => signed(cursor)));
}

function chain(
  cursor: TokenCursor,
  operators: readonly ('+' | '-' | '*' | '/')[],
  operand: () => ScalarNode | Predicate,
) {
  const first = operand();
  if (!operators.some((operator) => cursor.sees(operator))) return first;
  return cursor.nested(() => {
    let left = asScalar(first);
    for (let operator = cursor.acceptOneOf(operators); operator; operator = cursor.acceptOneOf(operators)) {
      cursor.deepen();
      left = { kind: 'arithmetic', operator, left, right: asScalar(operand()), at: left.at };
    }
    return left;
  });
}

function signed(cursor: TokenCursor): ScalarNode | Predicate {
  const { at } = cursor.peek();
  const sign = cursor.acceptOneOf(['+', '-']);
  if (!sign) return primary(cursor);
  if (sign === '-' && cursor.peek().kind === 'number') return numberLiteral(cursor.next(), '-', at);
  const operand = cursor.nested(() => asScalar(signed(cursor)));
  return sign === '-' ? { kind: 'negate', operand, at } : operand;
}

function primary(cursor: TokenCursor): ScalarNode | Predicate {
  const token = cursor.peek();
  switch (token.kind) {
    case 'string':
      return { kind: 'string', value: cursor.next().text, at: token.at };
    case 'number':
      return numberLiteral(cursor.next(), '');
    case 'named':
    case 'positional':
      return parameter(cursor);
    case 'word':
      return startingWithWord(cursor);
    default:
      if (token.key === '(') return parenthesized(cursor);
      if (token.key === '{') return temporalLiteral(cursor);
      return cursor.unexpected('a value', token.key === '*' ? 'JPQL has no *: name a variable instead.' : undefined);
  }
}

function startingWithWord(cursor: TokenCursor): ScalarNode {
  const { key, at } = cursor.peek();
  if (cursor.peek(1).key === '.') return path(cursor);
  if (NEVER_A_VALUE.has(key) || (cursor.peek(1).key === 'by' && (key === 'order' || key === 'group'))) {
    cursor.unexpected('a value');
  }
  if (cursor.accept('case')) return cursor.nested(() => caseExpression(cursor, at));
  if (cursor.accept('null')) return { kind: 'null', at };
  if (cursor.acceptOneOf(['true', 'false'])) return { kind: 'boolean', value: key === 'true', at };
  if (cursor.acceptOneOf(CLOCKS)) {
    cursor.accept('(', ')');
    return { kind: 'call', name: key, arguments: [], at };
  }
  const local = ['date', 'time', 'datetime'].find((part) => cursor.accept('local', part));
  if (local) return { kind: 'call', name: `local ${local}`, arguments: [], at };
  if (cursor.peek(1).key !== '(' || ['key', 'value', 'treat'].includes(key)) return path(cursor);
  cursor.accept(key, '(');
  const call = cursor.nested(() => callOf(cursor, key, at));
  cursor.expect(')');
  return call;
}

function callOf(cursor: TokenCursor, name: string, at: number): ScalarNode {
  const aggregate = AGGREGATES.find((candidate) => candidate === name);
  if (aggregate === 'count' && cursor.accept('*')) {
    return { kind: 'aggregate', name: aggregate, distinct: false, at };
  }
  if (aggregate) {
    return { kind: 'aggregate', name: aggregate, distinct: cursor.accept('distinct'), operand: scalar(cursor), at };
  }
  switch (name) {
    case 'object':
      return { kind: 'path', names: [cursor.name('a variable')], at };
    case 'trim':
      return trim(cursor, at);
    case 'extract': {
      const field = cursor.name('a field such as YEAR');
      cursor.expect('from');
      return { kind: 'extract', field, operand: scalar(cursor), at };
    }
    case 'function': {
      if (cursor.peek().kind !== 'string') cursor.unexpected('the name of a database function, in quotes');
      const functionName = cursor.next();
      const rest = cursor.accept(',') ? cursor.list(() => scalar(cursor)) : [];
      return { kind: 'native-call', name: functionName, arguments: rest, at };
    }
    default:
      return { kind: 'call', name, arguments: cursor.sees(')') ? [] : cursor.list(() => scalar(cursor)), at };
  }
}

function trim(cursor: TokenCursor, at: number): ScalarNode {
  const written = cursor.peek(1).key === '.' ? undefined : cursor.acceptOneOf(['leading', 'trailing', 'both']);
  const side = written ?? 'both';
  if (cursor.accept('from')) return { kind: 'trim', side, operand: scalar(cursor), at };
  const first = scalar(cursor);
  if (!written && !cursor.sees('from')) return { kind: 'trim', side, operand: first, at };
  cursor.expect('from');
  return { kind: 'trim', side, character: first, operand: scalar(cursor), at };
}

function caseExpression(cursor: TokenCursor, at: number): ScalarNode {
  const operand = cursor.sees('when') ? undefined : scalar(cursor);
  // The operand is translated once for each branch, so a CASE within it would grow exponentially.
  if (operand && !isPathOrType(operand)) {
    fail('jpql-syntax', operand, 'The operand of CASE must be a path or a TYPE.', 'Use CASE WHEN condition THEN ….');
  }
  const branches = [];
  do {
    cursor.expect('when');
    const when = operand ? equalTo(operand, scalar(cursor)) : predicate(cursor);
    cursor.expect('then');
    branches.push({ when, result: scalar(cursor) });
  } while (cursor.sees('when'));
  const otherwise = cursor.accept('else') ? scalar(cursor) : undefined;
  cursor.expect('end');
  return { kind: 'case', branches, otherwise, at };
}

function isPathOrType(operand: ScalarNode): boolean {
  const simple = ({ kind }: ScalarNode) => kind === 'path' || kind === 'parameter';
  return simple(operand) || (operand.kind === 'call' && operand.arguments.every(simple));
}

function equalTo(left: ScalarNode, right: ScalarNode): Predicate {
  return { kind: 'compare', operator: '=', left, right, at: right.at };
}

export function path(cursor: TokenCursor, what = 'a path'): Path {
  const { at } = cursor.peek();
  const root = pathRoot(cursor);
  const names: Name[] = root ? [] : [cursor.name(what)];
  while (cursor.accept('.')) {
    if (names.length >= LIMITS.pathSteps) fail('jpql-limit', { at }, `A path has at most ${LIMITS.pathSteps} steps.`);
    names.push(cursor.name('an attribute name'));
  }
  return { kind: 'path', root, names, at };
}

function pathRoot(cursor: TokenCursor): PathRoot | undefined {
  const kind = (['key', 'value', 'treat'] as const).find((word) => cursor.accept(word, '('));
  if (!kind) return undefined;
  const root = kind === 'treat' ? cursor.nested(() => treat(cursor)) : { kind, variable: cursor.name('a variable') };
  cursor.expect(')');
  return root;
}

function treat(cursor: TokenCursor): PathRoot {
  const treated = path(cursor);
  cursor.expect('as');
  const { names, at } = path(cursor, 'an entity name');
  return { kind: 'treat', path: treated, entity: { text: dotted(names), at } };
}

export function dotted(names: readonly Name[]): string {
  return names.map((name) => name.text).join('.');
}
