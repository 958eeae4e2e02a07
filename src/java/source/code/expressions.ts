import type { Node } from 'web-tree-sitter';
import {
  BOXES,
  type Instruction,
  intConstant,
  isPrimitive,
  NULL_TYPE,
  STRING,
  unboxedType,
} from '../../code/instructions.js';
import { primitiveOf } from '../../code/statics.js';
import { literalValue } from '../literals.js';
import { part, parts } from '../nodes.js';
import { cast } from '../operators.js';
import { argumentsOf, creation, invocation } from './calls.js';
import { converted, opaque, type TypedCode, unified } from './conversions.js';
import { binaryOperation, either, unaryOperation } from './operations.js';
import { arrayOf } from './overloads.js';
import { load, type MethodScope, store } from './scope.js';
import { unfollowed } from './statements.js';
import { switchExpression } from './switches.js';
import { valueIn, variable } from './variables.js';

const ONE: TypedCode = { type: 'int', code: [intConstant(1)] };

/** `expected` gives an array initializer its type. */
export function expression(scope: MethodScope, node: Node | null | undefined, expected = ''): TypedCode {
  if (!node) return opaque('it is not valid Java');
  const field = (name: string) => expression(scope, node.childForFieldName(name));
  const sign = () => node.childForFieldName('operator')?.type ?? '';
  switch (node.type) {
    case 'parenthesized_expression':
      return expression(scope, parts(node)[0]);
    case 'null_literal':
      return { type: NULL_TYPE, code: [{ op: 'constant', type: NULL_TYPE, value: null }] };
    case 'this':
      return scope.self();
    case 'identifier':
    case 'field_access':
    case 'array_access':
      return valueIn(variable(scope, node));
    case 'unary_expression':
      return unaryOperation(scope, sign(), field('operand'));
    case 'binary_expression':
      return binaryOperation(scope, sign(), field('left'), field('right'));
    case 'ternary_expression': {
      const [test, yes, no] = [field('condition'), field('consequence'), field('alternative')];
      const type = unified([yes, no], scope.linker);
      return { type, code: either(scope, test, converted(yes, type), converted(no, type)) };
    }
    case 'assignment_expression':
      return assignment(scope, node.childForFieldName('left'), sign().slice(0, -1), () => field('right'));
    case 'update_expression': {
      const isPrefix = /^(\+\+|--)$/.test(node.firstChild?.type ?? '');
      const step = (isPrefix ? node.firstChild : node.lastChild)?.type.charAt(0) ?? '';
      return assignment(scope, parts(node)[0] ?? null, step, () => ONE, !isPrefix);
    }
    case 'cast_expression':
      return castTo(scope.type(node.childForFieldName('type')), field('value'));
    case 'instanceof_expression':
      return typeTest(scope, node, field('left'));
    case 'method_invocation':
      return invocation(scope, node);
    case 'object_creation_expression':
      if (part(node, 'class_body')) return later(scope, node, 'it has an anonymous class');
      return creation(scope, scope.type(node.childForFieldName('type')), argumentsOf(scope, node));
    case 'array_creation_expression':
      return newArray(scope, node);
    case 'array_initializer': {
      const element = expected.slice(0, -2);
      return arrayOf(
        element,
        parts(node).map((each) => expression(scope, each, element)),
      );
    }
    case 'switch_expression':
      return switchExpression(scope, node);
    case 'lambda_expression':
    case 'method_reference':
      return later(scope, node, 'it has a lambda or a method reference');
    case 'class_literal':
      return opaque(`it uses ${scope.type(parts(node)[0])}.class`);
    default:
      return literal(node);
  }
}

function literal({ type: kind, text }: Node): TypedCode {
  const constant = literalValue(kind, text);
  if (constant === undefined) return opaque(`it has a ${kind.replaceAll('_', ' ')}`);
  const type = typeof constant === 'object' ? constant.kind : typeof constant === 'string' ? STRING : 'boolean';
  return { type, code: [{ op: 'constant', type, value: primitiveOf(constant) }], constant };
}

/** Code that is handed to other code, to be run at any time. */
function later(scope: MethodScope, node: Node, reason: string): TypedCode {
  const { type } = opaque(reason);
  return { type, code: [{ op: 'opaque', takes: 0, type, reason, code: unfollowed(scope, node) }] };
}

function assignment(
  scope: MethodScope,
  left: Node | null,
  sign: string,
  right: () => TypedCode,
  givesOld = false,
): TypedCode {
  const target = variable(scope, left);
  const { type } = target.value;
  const [old, fresh] = [scope.declare(type), scope.declare(type)];
  const value = sign ? binaryOperation(scope, sign, load(old), right()) : right();
  const code = [
    ...target.setup,
    ...(sign ? [...target.value.code, store(old)] : []),
    ...converted(value, type),
    store(fresh),
    ...target.write(load(fresh).code),
    ...load(givesOld ? old : fresh).code,
  ];
  return { type, code };
}

function castTo(type: string, value: TypedCode): TypedCode {
  const constant = value.constant === undefined ? undefined : cast(type, value.constant);
  if (isPrimitive(value.type) || (isPrimitive(type) && unboxedType(value.type) !== value.type))
    return { type, code: converted(value, type), constant };
  const checked = BOXES.get(type) ?? type;
  return { type, code: converted({ type: checked, code: [...value.code, { op: 'cast', type: checked }] }, type) };
}

function typeTest(scope: MethodScope, node: Node, value: TypedCode): TypedCode {
  const [right, name] = [node.childForFieldName('right'), node.childForFieldName('name')?.text];
  // Where a pattern's variable is in scope depends on the flow, so it must hide no field.
  if (!right || (name && scope.linker.field({ owner: scope.owner, name })))
    return { type: 'boolean', code: [{ op: 'stop', reason: 'has a pattern' }] };
  const type = scope.type(right);
  const binding: Instruction[] = name
    ? [{ op: 'duplicate', words: 1, under: 0 }, store(scope.declare(type, name))]
    : [];
  return { type: 'boolean', code: [...value.code, ...binding, { op: 'instanceof', type }] };
}

function newArray(scope: MethodScope, node: Node): TypedCode {
  const dimensions = node.childrenForFieldName('dimensions');
  const depth = dimensions.flatMap((each) => each.children).filter(({ type }) => type === '[').length;
  const type = scope.type(node.childForFieldName('type')) + '[]'.repeat(depth);
  const items = node.childForFieldName('value');
  if (items) return expression(scope, items, type);
  const [length, ...more] = dimensions
    .filter((each) => each.type === 'dimensions_expr')
    .map((each) => expression(scope, parts(each).at(-1)));
  if (!length || more.length > 0) return opaque('it makes an array of arrays');
  return { type, code: [...converted(length, 'int'), { op: 'newArray', type: type.slice(0, -2) }] };
}
