import type { ParameterUse } from '../dialect.js';
import { words } from '../standard.js';
import type { Condition, Expression } from '../tree.js';
import { FREE, keysAt, type ParameterSite, type SqlContext } from './context.js';
import { expressionSql } from './expressions.js';
import { selectSql } from './select.js';

type Comparison = Extract<Condition, { kind: 'compare' }>;
type InKeys = Extract<Condition, { kind: 'in-keys' }>;

const TRUE = '1 = 1';
const FALSE = '1 = 0';

function beside(other: Expression): ParameterSite {
  return other.kind === 'column' ? { place: 'compared', column: other } : FREE;
}

export function conditionSql(node: Condition, context: SqlContext): string {
  const sql = (operand: Expression, other?: Expression) => expressionSql(operand, context, other && beside(other));
  switch (node.kind) {
    case 'and':
      return node.operands.map((operand) => conditionSql(operand, context)).join(' AND ') || TRUE;
    case 'or':
      return anyOf(node.operands.map((operand) => conditionSql(operand, context)));
    case 'not':
      if (node.operand.kind === 'is-null') return `${sql(node.operand.operand)} IS NOT NULL`;
      return `NOT (${conditionSql(node.operand, context)})`;
    case 'compare':
      return comparisonSql(node, sql(node.left, node.right), sql(node.right, node.left), context);
    case 'quantified':
      return `${sql(node.left)} ${node.operator} ${node.quantifier.toUpperCase()} (${selectSql(node.query, context)})`;
    case 'is-null':
      return `${sql(node.operand)} IS NULL`;
    case 'between':
      return `${sql(node.operand)} BETWEEN ${sql(node.low, node.operand)} AND ${sql(node.high, node.operand)}`;
    case 'like':
      return words(`${sql(node.operand)} LIKE ${sql(node.pattern)}`, node.escape && `ESCAPE ${sql(node.escape)}`);
    case 'in':
      return inListSql(
        sql(node.operand),
        node.list.map((item) => sql(item, node.operand)),
        context,
      );
    case 'in-query':
      return `${sql(node.operand)} IN (${selectSql(node.query, context)})`;
    case 'in-keys':
      return keysAsArrays(node, context) ?? keysAsList(node, context);
    case 'exists':
      return `EXISTS (${selectSql(node.query, context)})`;
  }
}

function comparisonSql(
  { operator, right }: Comparison,
  leftSql: string,
  rightSql: string,
  { dialect }: SqlContext,
): string {
  const type = right.kind === 'parameter' && right.type;
  const ofLobs = (type === 'clob' || type === 'blob') && (operator === '=' || operator === '<>');
  return (ofLobs && dialect.compareLob?.(leftSql, operator, rightSql, type)) || `${leftSql} ${operator} ${rightSql}`;
}

function anyOf(conditions: readonly string[]): string {
  return conditions.length > 1 ? `(${conditions.join(' OR ')})` : (conditions[0] ?? FALSE);
}

function inListSql(operand: string, items: readonly string[], { dialect }: SqlContext): string {
  const lists: string[] = [];
  for (let start = 0; start < items.length; start += dialect.maxListLength) {
    lists.push(`${operand} IN (${items.slice(start, start + dialect.maxListLength).join(', ')})`);
  }
  return anyOf(lists);
}

function keyParts({ operands, types }: InKeys, context: SqlContext) {
  return operands.map((operand, part) => ({
    part,
    sql: expressionSql(operand, context),
    type: types[part] ?? 'other',
    setting: beside(operand),
  }));
}

function keysAsArrays(node: InKeys, context: SqlContext): string | undefined {
  const { arrayParameter } = context.dialect;
  if (!arrayParameter) return undefined;
  const parts = keyParts(node, context).map(({ part, sql, type, setting }) => {
    const placeholder = context.placeholder({ slot: node.slot, type, key: { part } }, setting);
    return { sql, array: arrayParameter(placeholder, type, setting.place) };
  });
  // Each part is matched alone first, which gives its array the column's type and lets any index serve.
  const each = parts.map(({ sql, array }) => `${sql} = ANY(${array})`).join(' AND ');
  if (parts.length === 1) return each;
  const [columns, arrays] = [parts.map(({ sql }) => sql), parts.map(({ array }) => array)];
  return `${each} AND (${columns.join(', ')}) IN (SELECT * FROM unnest(${arrays.join(', ')}))`;
}

/** The list is padded to a power of two with its last key, so that a few texts serve every length. */
function keysAsList(node: InKeys, context: SqlContext): string {
  const { slot } = node;
  const { dialect } = context;
  const most = Math.min(dialect.maxKeys, Math.floor(dialect.maxParameters / (node.operands.length + 1)));
  const length = context.probe((values) => {
    const count = keysAt(values, slot).length;
    return count && Math.max(count, Math.min(most, 2 ** Math.ceil(Math.log2(count))));
  }, 1);
  const parts = keyParts(node, context).map(({ part, sql, type, setting }) => {
    const measures: number[] = [];
    const items = Array.from({ length }, (_, tuple) => {
      let asked = 0;
      const measure: ParameterUse['measure'] = (property) => {
        measures[asked] ??= context.probe((values) =>
          keysAt(values, slot).reduce<number>((greatest, key) => Math.max(greatest, property(key[part] ?? null)), 0),
        );
        return measures[asked++] ?? 0;
      };
      const placeholder = context.placeholder({ slot, type, key: { part, tuple } }, setting);
      return dialect.parameter(placeholder, { type, place: setting.place, measure });
    });
    return { sql, items };
  });
  const [first] = parts;
  if (first && parts.length === 1) return inListSql(first.sql, first.items, context);
  return anyOf(
    Array.from({ length }, (_, tuple) => parts.map(({ sql, items }) => `${sql} = ${items[tuple]}`).join(' AND ')),
  );
}
