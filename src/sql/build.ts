import type { Identifier, QualifiedName } from '../model/index.js';
import type { ComparisonOperator, Condition, Expression, FunctionName, Native, Selected, Source } from './tree.js';
import type { SqlType } from './types.js';

export function column(alias: string | undefined, name: Identifier): Expression {
  return { kind: 'column', alias, name };
}

export function parameter(slot: number, type: SqlType): Extract<Expression, { kind: 'parameter' }> {
  return { kind: 'parameter', slot, type };
}

export function constant(value: string | number): Expression {
  return { kind: 'constant', value };
}

export function nullOf(type: SqlType): Expression {
  return { kind: 'null', type };
}

export function call(name: FunctionName, ...operands: Expression[]): Expression {
  return { kind: 'function', name, arguments: operands };
}

export function selected(expression: Expression, type: SqlType, as?: Identifier): Selected {
  return { expression, type, as };
}

export function compare(left: Expression, operator: ComparisonOperator, right: Expression): Condition {
  return { kind: 'compare', operator, left, right };
}

export function equal(left: Expression, right: Expression): Condition {
  return compare(left, '=', right);
}

export function isNull(operand: Expression): Condition {
  return { kind: 'is-null', operand };
}

export function isNotNull(operand: Expression): Condition {
  return not(isNull(operand));
}

export function not(operand: Condition): Condition {
  return operand.kind === 'not' ? operand.operand : { kind: 'not', operand };
}

export function inList(operand: Expression, list: readonly Expression[]): Condition {
  return { kind: 'in', operand, list };
}

export function inKeys(operands: readonly Expression[], types: readonly SqlType[], slot: number): Condition {
  return { kind: 'in-keys', operands, types, slot };
}

/** Leaves out what is undefined, and flattens. */
export function and(...operands: (Condition | undefined)[]): Condition {
  return junction('and', operands);
}

/** Leaves out what is undefined, and flattens. */
export function or(...operands: (Condition | undefined)[]): Condition {
  return junction('or', operands);
}

function junction(kind: 'and' | 'or', given: readonly (Condition | undefined)[]): Condition {
  const operands = given.flatMap((each) => (each?.kind === kind ? each.operands : (each ?? [])));
  const [first] = operands;
  return first && operands.length === 1 ? first : { kind, operands };
}

export function table(name: QualifiedName, alias: string): Source {
  return { kind: 'table', table: name, alias };
}

export function join(type: 'inner' | 'left', left: Source, right: Source, on: Condition): Source {
  return { kind: 'join', type, left, right, on };
}

/** SQL as it stands. Strings are SQL: a user's value goes in a `parameter`. */
export function native(...parts: Native['parts']): Native {
  return { kind: 'native', parts };
}
