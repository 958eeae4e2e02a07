import { RefusedError } from '../../support/errors.js';
import { callTo, words } from '../standard.js';
import type { AggregateName, Expression, FunctionName } from '../tree.js';
import { conditionSql } from './conditions.js';
import { FREE, type ParameterSite, type SqlContext } from './context.js';
import { selectSql } from './select.js';

const FUNCTION_NAME = /^[A-Za-z_][\w$]*(\.[A-Za-z_][\w$]*){0,2}$/;

export function expressionSql(node: Expression, context: SqlContext, setting: ParameterSite = FREE): string {
  const { dialect } = context;
  const sql = (operand: Expression) => expressionSql(operand, context);
  switch (node.kind) {
    case 'column':
      return node.alias ? `${dialect.quote(node.alias)}.${dialect.quote(node.name)}` : dialect.quote(node.name);
    case 'parameter':
      return context.parameter(node, setting);
    case 'constant':
      return constantSql(node.value, context);
    case 'null':
      if (setting.place !== 'free' || node.type === 'other') return 'NULL';
      return dialect.typedNull?.(node.type) ?? `CAST(NULL AS ${dialect.typeNames[node.type]})`;
    case 'arithmetic':
      return node.operator === '/' && node.integral && dialect.integerDivision
        ? dialect.integerDivision(sql(node.left), sql(node.right))
        : `(${sql(node.left)} ${node.operator} ${sql(node.right)})`;
    case 'negate':
      return `(- ${sql(node.operand)})`;
    case 'function':
      return functionSql(node.name, node.arguments.map(sql), context);
    case 'native-function':
      if (FUNCTION_NAME.test(node.name)) return callTo(node.name)(...node.arguments.map(sql));
      throw new RefusedError('invalid-function-name', `${JSON.stringify(node.name)} is not the name of a function.`);
    case 'trim':
      return dialect.trim(node.side, sql(node.operand), node.character && sql(node.character));
    case 'extract':
      return dialect.extract(node.field, sql(node.operand));
    case 'aggregate':
      return functionSql(
        node.name,
        [words(node.distinct && 'DISTINCT', node.operand ? sql(node.operand) : '*')],
        context,
      );
    case 'case':
      return words(
        'CASE',
        ...node.branches.map(({ when, result }) => `WHEN ${conditionSql(when, context)} THEN ${sql(result)}`),
        node.otherwise && `ELSE ${sql(node.otherwise)}`,
        'END',
      );
    case 'cast':
      return `CAST(${sql(node.operand)} AS ${dialect.typeNames[node.type]})`;
    case 'subquery':
      return `(${selectSql(node.query, context)})`;
    case 'xml-value':
      return dialect.xmlValue(sql(node.operand), node.path, node.type);
  }
}

function constantSql(value: string | number, context: SqlContext): string {
  if (typeof value === 'string') return context.dialect.literal(context.verbatim(value));
  if (Number.isFinite(value)) return String(value);
  throw new RefusedError('invalid-constant', `SQL has no constant for ${value}.`);
}

function functionSql(name: FunctionName | AggregateName, operands: readonly string[], { dialect }: SqlContext): string {
  const own = dialect.functions[name];
  if (own) return own(...operands);
  return operands.length === 0 ? name.toUpperCase() : callTo(name.toUpperCase())(...operands);
}
