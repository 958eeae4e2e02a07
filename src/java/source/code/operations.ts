import {
  type CompareSign,
  type Instruction,
  intConstant,
  isPrimitive,
  operator,
  STRING,
  UNKNOWN_TYPE,
  unboxedType,
} from '../../code/instructions.js';
import { OBJECT } from '../../types.js';
import { binary, unary } from '../operators.js';
import { converted, isNumeric, opaque, promoted, type TypedCode } from './conversions.js';
import { branch, jump, label, type MethodScope } from './scope.js';

const UNKNOWN_OPERAND = 'it has an operand of unknown type';

export function either(
  scope: MethodScope,
  test: TypedCode,
  yes: readonly Instruction[],
  no: readonly Instruction[],
): Instruction[] {
  const [otherwise, end] = [scope.label(), scope.label()];
  return [
    ...converted(test, 'boolean'),
    branch(false, otherwise),
    ...yes,
    jump(end),
    label(otherwise),
    ...no,
    label(end),
  ];
}

const not = (scope: MethodScope, test: TypedCode): TypedCode => ({
  type: 'boolean',
  code: either(scope, test, [intConstant(0)], [intConstant(1)]),
});

export function unaryOperation(scope: MethodScope, sign: string, operand: TypedCode): TypedCode {
  if (sign === '!') return not(scope, operand);
  if (!isNumeric(operand.type)) return opaque(UNKNOWN_OPERAND, [operand]);
  const type = promoted(operand.type);
  const ones: Instruction = { op: 'constant', type, value: type === 'long' ? -1n : -1 };
  const work = { '-': [operator(type, '-', type)], '~': [ones, operator(type, '^', type, type)] }[sign] ?? [];
  const constant = operand.constant === undefined ? undefined : unary(sign, operand.constant);
  return { type, code: [...converted(operand, type), ...work], constant };
}

function comparison(scope: MethodScope, sign: string, left: TypedCode, right: TypedCode): TypedCode {
  if (sign === '!=') return not(scope, comparison(scope, '==', left, right));
  if (left.type === UNKNOWN_TYPE || right.type === UNKNOWN_TYPE)
    return opaque(UNKNOWN_OPERAND, [left, right], 'boolean');
  const byValue = sign !== '==' || isPrimitive(left.type) || isPrimitive(right.type);
  const isFlag = unboxedType(left.type) === 'boolean' && unboxedType(right.type) === 'boolean';
  if (byValue && !isFlag && !(isNumeric(left.type) && isNumeric(right.type)))
    return opaque(UNKNOWN_OPERAND, [left, right], 'boolean');
  const type = byValue ? (isFlag ? 'boolean' : promoted(left.type, right.type)) : OBJECT;
  return {
    type: 'boolean',
    code: [...converted(left, type), ...converted(right, type), { op: 'compare', test: sign as CompareSign }],
  };
}

export function binaryOperation(scope: MethodScope, sign: string, left: TypedCode, right: TypedCode): TypedCode {
  if (sign === '&&')
    return { type: 'boolean', code: either(scope, left, converted(right, 'boolean'), [intConstant(0)]) };
  if (sign === '||')
    return { type: 'boolean', code: either(scope, left, [intConstant(1)], converted(right, 'boolean')) };
  if (/^([=!]=|[<>]=?)$/.test(sign)) return comparison(scope, sign, left, right);
  if (sign === '+' && (left.type === STRING || right.type === STRING)) {
    // The left side becomes text before the right is evaluated, which matters if it is mutable.
    const text = ({ type, code }: TypedCode): Instruction[] => [...code, { op: 'concat', parts: [{ type }] }];
    return {
      type: STRING,
      code: [...text(left), ...right.code, { op: 'concat', parts: [{ type: STRING }, { type: right.type }] }],
    };
  }
  const isFlag = unboxedType(left.type) === 'boolean' && unboxedType(right.type) === 'boolean';
  if (!isFlag && !(isNumeric(left.type) && isNumeric(right.type))) return opaque(UNKNOWN_OPERAND, [left, right]);
  const isShift = /^(<<|>>)/.test(sign);
  const type = isShift ? promoted(left.type) : promoted(left.type, right.type);
  const second = isShift ? 'int' : type;
  const isConstant = left.constant !== undefined && right.constant !== undefined;
  return {
    type: isFlag ? 'boolean' : type,
    code: [...converted(left, type), ...converted(right, second), operator(type, sign, type, second)],
    constant: isConstant ? binary(sign, left.constant, right.constant) : undefined,
  };
}
