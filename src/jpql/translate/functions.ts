import * as sql from '../../sql/build.js';
import type { Expression, FunctionName } from '../../sql/tree.js';
import { didYouMean } from '../../support/diagnostics/suggest.js';
import { fail } from '../error.js';
import type { ValueType } from '../plan.js';
import type { Name, Of, ScalarNode } from '../syntax/tree.js';
import { collectionAt, size } from './collections.js';
import { describe, type Operand, type Typed, typed } from './operands.js';
import { parameter } from './parameters-and-literals.js';
import { variableNamed } from './paths.js';
import { rowOf } from './relations.js';
import { mismatch, number, numberPair, oneOf, operand, settled, single, string } from './scalars.js';
import type { QueryScope } from './scope.js';
import { categoryOf, ENTITY_NAME, NUMBERS, promoted, STRING, storedType, TEMPORALS, UNKNOWN } from './value-types.js';

type Call = Of<'call'>;

interface Definition {
  readonly arity: readonly [least: number, most: number];
  translate(node: Call, scope: QueryScope): Operand;
}

const MANY = 1000;
const FUNCTION_NAME = /^[A-Za-z_][\w$]*(\.[A-Za-z_][\w$]*){0,2}$/;
const FIELDS = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second'] as const;

function argument(node: Call, index = 0): ScalarNode {
  return node.arguments[index] ?? fail('jpql-arguments', node, 'An argument is missing.');
}

/** A function whose first `strings` arguments are strings, and whose others are positions. */
function onStrings(name: FunctionName, arity: Definition['arity'], strings: number, result: ValueType): Definition {
  const translate = (node: Call, scope: QueryScope) => {
    const operands = node.arguments.map((each, index) =>
      index < strings ? string(each, scope) : number(each, scope, 'function', NUMBERS.int).sql,
    );
    return typed(sql.call(name, ...operands), result);
  };
  return { arity, translate };
}

/** With no `result`, it is of the type of the first argument. */
function onNumbers(name: FunctionName, count: number, result?: ValueType): Definition {
  const translate = (node: Call, scope: QueryScope) => {
    const operands = node.arguments.map((each, index) =>
      number(each, scope, 'function', name === 'round' && index > 0 ? NUMBERS.int : undefined),
    );
    const type = result ?? promoted(operands.slice(0, 1).map((each) => each.type));
    return typed(sql.call(name, ...operands.map((each) => each.sql)), type);
  };
  return { arity: [count, count], translate };
}

function repeats({ arity, translate }: Definition): Definition {
  return { arity, translate: (node, scope) => scope.translation.repeating(node, () => translate(node, scope)) };
}

function clock(name: FunctionName, type: ValueType): Definition {
  return { arity: [0, 0], translate: () => typed(sql.call(name), type) };
}

function choice(name: FunctionName, arity: Definition['arity']): Definition {
  const build = (values: readonly Expression[]) => sql.call(name, ...values);
  return { arity, translate: (node, scope) => oneOf(node.arguments, scope, 'function', build) };
}

const FUNCTIONS = new Map<string, Definition>([
  ['concat', onStrings('concat', [2, MANY], MANY, STRING)],
  ['substring', onStrings('substring', [2, 3], 1, STRING)],
  ['lower', onStrings('lower', [1, 1], 1, STRING)],
  ['upper', onStrings('upper', [1, 1], 1, STRING)],
  ['length', onStrings('length', [1, 1], 1, NUMBERS.int)],
  ['locate', repeats(onStrings('locate', [2, 3], 2, NUMBERS.int))],
  ['abs', onNumbers('abs', 1)],
  ['sqrt', onNumbers('sqrt', 1, NUMBERS.double)],
  ['ceiling', onNumbers('ceiling', 1)],
  ['floor', onNumbers('floor', 1)],
  ['round', onNumbers('round', 2)],
  ['exp', onNumbers('exp', 1, NUMBERS.double)],
  ['ln', onNumbers('ln', 1, NUMBERS.double)],
  ['power', onNumbers('power', 2, NUMBERS.double)],
  ['sign', onNumbers('sign', 1, NUMBERS.int)],
  ['mod', { arity: [2, 2], translate: mod }],
  ['coalesce', choice('coalesce', [2, MANY])],
  ['nullif', choice('nullif', [2, 2])],
  ['current_date', clock('current_date', TEMPORALS.date)],
  ['current_time', clock('current_time', TEMPORALS.time)],
  ['current_timestamp', clock('current_timestamp', TEMPORALS.timestamp)],
  ['local date', clock('current_date', TEMPORALS['local date'])],
  ['local time', clock('current_time', TEMPORALS['local time'])],
  ['local datetime', clock('current_timestamp', TEMPORALS['local datetime'])],
  [
    'size',
    { arity: [1, 1], translate: (node, scope) => size(collectionAt(argument(node), 'SIZE', scope), node, scope) },
  ],
  ['index', { arity: [1, 1], translate: index }],
  ['type', { arity: [1, 1], translate: typeOf }],
  ['entry', { arity: [1, 1], translate: (node) => fail('jpql-misplaced', node, 'ENTRY can only be selected.') }],
]);

export function call(node: Call, scope: QueryScope): Operand {
  const name = node.name.toUpperCase();
  const definition = FUNCTIONS.get(node.name);
  if (!definition) {
    const known = [...FUNCTIONS.keys(), 'count', 'sum', 'avg', 'min', 'max', 'trim'].map((each) => each.toUpperCase());
    const hint = didYouMean(name, known);
    const advice = `Call a function of the database with FUNCTION('${node.name}', …).`;
    return fail('jpql-unknown-function', node, `JPQL has no function ${name}.`, hint ? `${hint} ${advice}` : advice);
  }
  const [least, most] = definition.arity;
  if (node.arguments.length < least || node.arguments.length > most) {
    const count = least === most ? least : `${least} to ${most}`;
    fail('jpql-arguments', node, `${name} takes ${count} ${most === 1 ? 'argument' : 'arguments'}.`);
  }
  return definition.translate(node, scope);
}

function mod(node: Call, scope: QueryScope): Typed {
  const [left, right, type] = numberPair(argument(node), argument(node, 1), scope, 'function');
  return typed(sql.call('mod', left.sql, right.sql), type);
}

/** The variable that is the one argument of INDEX or ENTRY. */
export function variableArgument(node: Call): Name {
  const [path, extra] = node.arguments;
  const [name, more] = path?.kind === 'path' && !path.root ? path.names : [];
  if (name && !more && !extra) return name;
  return fail('jpql-arguments', node, `${node.name.toUpperCase()} takes the variable of a join.`);
}

function index(node: Call, scope: QueryScope): Typed {
  const name = variableArgument(node);
  const { entries } = variableNamed(name, scope);
  const order = entries?.collection.attribute.order;
  if (!entries || order?.kind !== 'column') {
    return fail('jpql-type', name, 'INDEX needs a variable that is joined to a list with an order column.');
  }
  const sqlType = scope.translation.model.sqlType(order.column);
  return typed(entries.holder.column(order.column), { ...NUMBERS.int, sqlType });
}

function typeOf(node: Call, scope: QueryScope): Typed {
  const inner = argument(node);
  if (inner.kind === 'parameter') return parameter(inner, scope).as(ENTITY_NAME);
  const value = operand(inner, scope, 'function');
  if (value.kind !== 'entity') return fail('jpql-type', inner, `TYPE needs an entity, and this is ${describe(value)}.`);
  const holder = rowOf(value, inner, scope);
  const name = holder.source().type();
  if (value.via.kind === 'row' && !holder.optional) return { ...typed(name, ENTITY_NAME), typeOf: holder };
  return typed({ kind: 'case', branches: [{ when: sql.isNotNull(holder.presence()), result: name }] }, ENTITY_NAME);
}

export function trim(node: Of<'trim'>, scope: QueryScope): Typed {
  const { side, character } = node;
  if (character?.kind === 'string' && [...character.value].length !== 1) {
    fail('jpql-arguments', character, 'TRIM removes one character, however often it occurs.');
  }
  if (!character) return typed({ kind: 'trim', side, operand: string(node.operand, scope) }, STRING);
  return scope.translation.repeating(node, () =>
    typed({ kind: 'trim', side, character: string(character, scope), operand: string(node.operand, scope) }, STRING),
  );
}

export function extract(node: Of<'extract'>, scope: QueryScope): Typed {
  const found = single(operand(node.operand, scope, 'function'), node.operand);
  const value = settled(found, found.kind === 'open' && found.natural ? undefined : TEMPORALS.timestamp);
  if (categoryOf(storedType(value.type).java) !== 'date or time') mismatch(node.operand, 'a date or time', value.type);
  const written = node.field.text.toLowerCase();
  if (written === 'date' || written === 'time') {
    return typed({ kind: 'cast', operand: value.sql, type: written }, TEMPORALS[`local ${written}`]);
  }
  const field = FIELDS.find((each) => each === written);
  if (!field) {
    const advice = `It takes ${FIELDS.join(', ').toUpperCase()}, DATE or TIME.`;
    return fail('jpql-arguments', node.field, `EXTRACT has no field "${node.field.text}".`, advice);
  }
  return typed({ kind: 'extract', field, operand: value.sql }, field === 'second' ? NUMBERS.double : NUMBERS.int);
}

export function nativeCall(node: Of<'native-call'>, scope: QueryScope): Typed {
  if (!FUNCTION_NAME.test(node.name.text)) {
    fail('jpql-arguments', node.name, 'FUNCTION takes the plain, possibly qualified, name of a database function.');
  }
  const operands = node.arguments.map((each) => settled(single(operand(each, scope, 'function'), each)).sql);
  return typed({ kind: 'native-function', name: node.name.text, arguments: operands }, UNKNOWN);
}
