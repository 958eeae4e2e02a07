import { fail } from '../error.js';
import type { TokenCursor } from './cursor.js';
import { predicate } from './predicates.js';
import { dotted, path, scalar } from './scalars.js';
import type {
  Declaration,
  JoinDeclaration,
  JpqlStatement,
  Name,
  OrderItem,
  Predicate,
  RangeDeclaration,
  SelectItem,
  SelectStatement,
} from './tree.js';

/** The words that may follow where a variable is optional. JPQL reserves more, but those do no harm as names. */
const NEVER_A_VARIABLE = new Set(
  'select from where having join inner left right outer on set and or not in is like between union limit'.split(' '),
);

export function statement(cursor: TokenCursor): JpqlStatement {
  const { at } = cursor.peek();
  if (cursor.sees('select')) return select(cursor, true);
  if (cursor.accept('update')) {
    const target = range(cursor);
    cursor.expect('set');
    const assignments = cursor.list(() => assignment(cursor));
    return { kind: 'update', range: target, assignments, where: clause(cursor, 'where'), at };
  }
  if (cursor.accept('delete')) {
    cursor.accept('from');
    return { kind: 'delete', range: range(cursor), where: clause(cursor, 'where'), at };
  }
  const advice = cursor.sees('from') ? 'Say what to select, as in SELECT e FROM Entity e.' : undefined;
  return cursor.unexpected('SELECT, UPDATE or DELETE', advice);
}

export function subquery(cursor: TokenCursor): SelectStatement {
  cursor.expect('(');
  const query = cursor.nested(() => select(cursor, false));
  cursor.expect(')');
  return query;
}

function select(cursor: TokenCursor, outermost: boolean): SelectStatement {
  const { at } = cursor.peek();
  cursor.expect('select');
  const distinct = cursor.accept('distinct');
  const items = cursor.list(() => selectItem(cursor, outermost));
  cursor.expect('from');
  const from = cursor.list(() => declarations(cursor)).flat();
  const where = clause(cursor, 'where');
  const groupBy = byClause(cursor, 'group', () => scalar(cursor));
  const having = clause(cursor, 'having');
  if (!outermost && cursor.sees('order')) fail('jpql-syntax', cursor.peek(), 'A subquery cannot have ORDER BY.');
  const orderBy = byClause(cursor, 'order', () => orderItem(cursor));
  return { kind: 'select', distinct, items, from, where, groupBy, having, orderBy, at };
}

function clause(cursor: TokenCursor, keyword: string): Predicate | undefined {
  return cursor.accept(keyword) ? predicate(cursor) : undefined;
}

function byClause<T>(cursor: TokenCursor, keyword: string, item: () => T): T[] {
  if (!cursor.accept(keyword)) return [];
  cursor.expect('by');
  return cursor.list(item);
}

function selectItem(cursor: TokenCursor, mayConstruct: boolean): SelectItem {
  const { at } = cursor.peek();
  if (!mayConstruct || cursor.peek(1).kind !== 'word' || !cursor.accept('new')) {
    return { expression: scalar(cursor), resultVariable: variable(cursor) };
  }
  const className = dotted(path(cursor, 'a class name').names);
  cursor.expect('(');
  const items = cursor.list(() => selectItem(cursor, false));
  cursor.expect(')');
  return { expression: { kind: 'new', className, arguments: items, at }, resultVariable: variable(cursor) };
}

function variable(cursor: TokenCursor): Name | undefined {
  if (cursor.accept('as')) return cursor.name('a variable');
  const { kind, key } = cursor.peek();
  if (kind !== 'word' || NEVER_A_VARIABLE.has(key) || cursor.peek(1).key === 'by') return undefined;
  return cursor.name('a variable');
}

function declarations(cursor: TokenCursor): Declaration[] {
  const found = [cursor.accept('in', '(') ? member(cursor) : range(cursor)];
  for (let type = joinType(cursor); type; type = joinType(cursor)) {
    const fetch = cursor.peek(1).key !== '.' && cursor.accept('fetch');
    const source = path(cursor);
    const name = fetch ? variable(cursor) : requiredVariable(cursor);
    found.push({ kind: 'join', type, fetch, source, variable: name, on: clause(cursor, 'on') });
  }
  return found;
}

function joinType(cursor: TokenCursor): JoinDeclaration['type'] | undefined {
  if (cursor.accept('join')) return 'inner';
  const type = cursor.acceptOneOf(['inner', 'left']);
  if (type === 'left') cursor.accept('outer');
  if (type) cursor.expect('join');
  return type;
}

function requiredVariable(cursor: TokenCursor): Name {
  return variable(cursor) ?? cursor.unexpected('a variable for what is joined');
}

function member(cursor: TokenCursor): JoinDeclaration {
  const source = path(cursor, 'the path of a collection');
  cursor.expect(')');
  return { kind: 'join', type: 'inner', fetch: false, source, variable: requiredVariable(cursor) };
}

function range(cursor: TokenCursor): RangeDeclaration {
  return { kind: 'range', source: path(cursor, 'an entity name'), variable: variable(cursor) };
}

function assignment(cursor: TokenCursor) {
  const target = path(cursor, 'the attribute to set');
  cursor.expect('=');
  return { target, value: scalar(cursor) };
}

function orderItem(cursor: TokenCursor): OrderItem {
  const expression = scalar(cursor);
  const descending = cursor.acceptOneOf(['asc', 'desc']) === 'desc';
  if (!cursor.accept('nulls')) return { expression, descending };
  return { expression, descending, nulls: cursor.acceptOneOf(['first', 'last']) ?? cursor.unexpected('FIRST or LAST') };
}
