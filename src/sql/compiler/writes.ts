import { words } from '../standard.js';
import type { Assignment, Delete, Insert, Update } from '../tree.js';
import { conditionSql } from './conditions.js';
import type { SqlContext } from './context.js';
import { expressionSql } from './expressions.js';

/** A further source of rows, which PostgreSQL joins to a write. It is asked for after every value is written out. */
export type RowSource = () => string;

function assignedSql({ column, value }: Assignment, context: SqlContext): string {
  return expressionSql(value, context, { place: 'assigned', column: { kind: 'column', name: column } });
}

export function insertSql({ table, values, generated }: Insert, context: SqlContext, source?: RowSource): string {
  const { dialect } = context;
  const key = generated && dialect.quote(generated.column);
  const columns = values.map(({ column }) => dialect.quote(column)).join(', ');
  const row = values.map((assignment) => assignedSql(assignment, context)).join(', ');
  const rows = source ? `SELECT ${row} FROM ${source()}` : `VALUES (${row})`;
  const sql = `INSERT INTO ${dialect.qualify(table)} ${columns ? `(${columns}) ${rows}` : dialect.defaultValues(key)}`;
  return key && dialect.returning ? dialect.returning(sql, key) : sql;
}

function targetOf({ table, alias }: Update | Delete, { dialect }: SqlContext): { target: string; from?: string } {
  const aliased = words(dialect.qualify(table), alias && dialect.quote(alias));
  return alias && dialect.aliasNeedsFrom ? { target: dialect.quote(alias), from: aliased } : { target: aliased };
}

export function updateSql(update: Update, context: SqlContext, source?: RowSource): string {
  const { target, from } = targetOf(update, context);
  const values = update.values.map((each) => `${context.dialect.quote(each.column)} = ${assignedSql(each, context)}`);
  const where = update.where && `WHERE ${conditionSql(update.where, context)}`;
  const tables = from ?? source?.();
  return words(`UPDATE ${target} SET ${values.join(', ')}`, tables && `FROM ${tables}`, where);
}

export function deleteSql(statement: Delete, context: SqlContext, source?: RowSource): string {
  const { target, from } = targetOf(statement, context);
  const where = statement.where && `WHERE ${conditionSql(statement.where, context)}`;
  return words(from ? `DELETE ${target} FROM ${from}` : `DELETE FROM ${target}`, source && `USING ${source()}`, where);
}
