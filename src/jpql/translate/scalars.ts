import * as sql from '../../sql/build.js';
import type { Expression } from '../../sql/tree.js';
import { FAMILY } from '../../values/scalar.js';
import { doubt, fail } from '../error.js';
import type { ValueType } from '../plan.js';
import type { Node, Of, ScalarNode } from '../syntax/tree.js';
import { aggregate } from './aggregates.js';
import { call, extract, nativeCall, trim } from './functions.js';
import { describe, type Open, type Operand, type Typed, typed } from './operands.js';
import { literal, parameter } from './parameters-and-literals.js';
import { pathOperand } from './paths.js';
import { condition } from './predicates.js';
import type { QueryScope } from './scope.js';
import { subqueryOperand } from './subqueries.js';
import { SUPPLY_CLASSES } from './translation.js';
import {
  categoryOf,
  describeType,
  isIntegral,
  NUMBERS,
  numberTypeOf,
  promoted,
  STRING,
  storedType,
  WIDE_INT,
} from './value-types.js';
import type { XmlPathUse } from './xml.js';

export function operand(node: ScalarNode, scope: QueryScope, use: XmlPathUse = 'other'): Operand {
  switch (node.kind) {
    case 'path':
      return pathOperand(node, scope, use);
    case 'parameter':
      return parameter(node, scope);
    case 'string':
    case 'number':
    case 'boolean':
    case 'temporal':
    case 'null':
      return literal(node, scope);
    case 'arithmetic':
      return arithmetic(node, scope);
    case 'negate': {
      const value = number(node.operand, scope, 'arithmetic');
      return typed({ kind: 'negate', operand: value.sql }, promoted([value.type]));
    }
    case 'call':
      return call(node, scope);
    case 'native-call':
      return nativeCall(node, scope);
    case 'trim':
      return trim(node, scope);
    case 'extract':
      return extract(node, scope);
    case 'aggregate':
      return aggregate(node, scope);
    case 'case':
      return caseExpression(node, scope);
    case 'subquery':
      return subqueryOperand(node, scope);
  }
}

/** An operand that is one column wide. */
export function single(value: Operand, node: Node): Typed | Open {
  if (value.kind === 'typed' || value.kind === 'open') return value;
  const advice =
    value.kind === 'collection' ? 'Join it, or use SIZE, IS EMPTY or MEMBER OF.' : 'Name an attribute of it.';
  return fail('jpql-type', node, `A single value is expected, but this is ${describe(value)}.`, advice);
}

export function settled(value: Typed | Open, type?: ValueType): Typed {
  return value.kind === 'open' ? value.as(type) : value;
}

export function mismatch(node: Node, expected: string, ...types: [ValueType, ...ValueType[]]): never {
  const message = `This is ${describeType(types[0])}, but ${expected} is expected.`;
  return types.some((type) => type.guessed)
    ? doubt('jpql-type', node, message, SUPPLY_CLASSES)
    : fail('jpql-type', node, message);
}

export function string(node: ScalarNode, scope: QueryScope, use: XmlPathUse = 'function'): Expression {
  const value = settled(single(operand(node, scope, use), node), STRING);
  const { sqlType, label, guessed, java } = value.type;
  // Databases take a number as text unasked, at least in CONCAT, and applications rely on that.
  const isNumber = numberTypeOf(value.type) && !value.type.conversion && FAMILY[sqlType] !== 'text';
  if (isNumber || sqlType === 'uuid' || sqlType === 'other') return { kind: 'cast', operand: value.sql, type: 'text' };
  if (FAMILY[sqlType] === 'text' || guessed) return value.sql;
  if (categoryOf(java) !== 'string') return mismatch(node, 'a string', value.type);
  return fail('jpql-type', node, `${label} is stored as ${sqlType}, so it cannot be used as text.`);
}

export function number(
  node: ScalarNode,
  scope: QueryScope,
  use: XmlPathUse = 'function',
  fallback = NUMBERS.double,
): Typed {
  return asNumber(single(operand(node, scope, use), node), node, fallback);
}

/** `beside` is the type of the other operand. A literal or parameter keeps its own unless that one holds it whole. */
function asNumber(value: Typed | Open, node: Node, beside: ValueType): Typed {
  if (value.kind === 'typed') {
    if (numberTypeOf(value.type) || value.type.guessed) return value;
    return mismatch(node, 'a number', value.type);
  }
  const own = value.natural && numberTypeOf(value.natural);
  if (!own) return asNumber(value.as(value.natural === STRING ? NUMBERS['big-decimal'] : beside), node, beside);
  // A JavaScript number does not say whether it is exact, so beside a decimal it is one.
  return value.as(value.parameter && own === 'double' && numberTypeOf(beside) === 'big-decimal' ? beside : undefined);
}

/** Both operands of a binary operation on numbers, and the type of its result. */
export function numberPair(
  left: ScalarNode,
  right: ScalarNode,
  scope: QueryScope,
  use: XmlPathUse,
): [Typed, Typed, ValueType] {
  const [a, b] = [single(operand(left, scope, use), left), single(operand(right, scope, use), right)];
  const typeOf = (value: Typed | Open) => {
    const type = value.kind === 'typed' ? value.type : value.natural;
    return NUMBERS[(type && numberTypeOf(type)) ?? 'double'];
  };
  const [x, y] = [asNumber(a, left, typeOf(b)), asNumber(b, right, typeOf(a))];
  return [x, y, promoted([x.type, y.type])];
}

function arithmetic(node: Of<'arithmetic'>, scope: QueryScope): Typed {
  const { operator } = node;
  const [left, right, type] = numberPair(node.left, node.right, scope, 'arithmetic');
  // OpenJPA binds whole literals as longs, so that `seconds * 1000` does not overflow in the database.
  const widens = operator !== '/' && type.sqlType === 'integer';
  const first: Expression = widens ? { kind: 'cast', operand: left.sql, type: 'bigint' } : left.sql;
  return typed(
    { kind: 'arithmetic', operator, left: first, right: right.sql, integral: isIntegral(type) },
    widens ? WIDE_INT : type,
  );
}

function caseExpression(node: Of<'case'>, scope: QueryScope): Operand {
  const conditions = node.branches.map(({ when }) => condition(when, scope));
  const results = [...node.branches.map(({ result }) => result), ...(node.otherwise ? [node.otherwise] : [])];
  return oneOf(results, scope, 'other', (values) => ({
    kind: 'case',
    branches: conditions.map((when, index) => ({ when, result: values[index] ?? sql.nullOf('other') })),
    otherwise: values[conditions.length],
  }));
}

/** An expression whose value is that of one of its operands. If all are open, so is the whole. */
export function oneOf(
  nodes: readonly ScalarNode[],
  scope: QueryScope,
  use: XmlPathUse,
  build: (values: readonly Expression[]) => Expression,
): Typed | Open {
  // A TREAT among the alternatives gives null for another class, and does not drop the row.
  const { result: values } = scope.guarding(() =>
    nodes.map((node) => ({ node, value: single(operand(node, scope, use), node) })),
  );
  const fixed = values.flatMap(({ value }) => (value.kind === 'typed' ? [value.type] : []));
  const naturals = values.flatMap(({ value }) => (value.kind === 'open' && value.natural) || []);
  const as = (met: ValueType | undefined): Typed => {
    const lead = fixed[0] ?? met ?? naturals[0];
    const parts = values.map(({ node, value }) => {
      const part = settled(value, lead);
      if (lead) checkComparable(lead, part.type, node);
      return part;
    });
    return typed(build(parts.map((part) => part.sql)), commonType(parts.map((part) => part.type)));
  };
  return fixed.length > 0
    ? as(undefined)
    : { kind: 'open', natural: naturals.length > 0 ? commonType(naturals) : undefined, as };
}

function commonType(types: readonly ValueType[]): ValueType {
  const [first = STRING] = types;
  if (types.every((type) => !type.conversion && numberTypeOf(type))) return promoted(types);
  if (first.java.kind === 'char' && types.some((type) => type.java.kind === 'string')) return STRING;
  return types.find((type) => type.sqlType === 'timestamp') ?? first;
}

export function checkComparable(expected: ValueType, actual: ValueType, node: Node): void {
  if (expected.guessed || actual.guessed) return;
  const kinds = (type: ValueType) => {
    const family = FAMILY[type.sqlType];
    return [categoryOf(type.java), categoryOf(storedType(type).java), family === 'digits' ? 'number' : family];
  };
  const alike = kinds(expected).some((kind) => kinds(actual).includes(kind));
  if (!alike) mismatch(node, describeType(expected), actual, expected);
}
