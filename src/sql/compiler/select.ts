import { RefusedError } from '../../support/errors.js';
import { words } from '../standard.js';
import type { Expression, Select, Source } from '../tree.js';
import { conditionSql } from './conditions.js';
import type { SqlContext } from './context.js';
import { expressionSql } from './expressions.js';

interface SortKey {
  readonly sql: string;
  readonly direction: string;
}

/** Only the outermost select converts its values for the driver. */
export function selectSql(select: Select, context: SqlContext, outermost = false): string {
  const sql = (expression: Expression) => expressionSql(expression, context);
  const sortKeys = sortKeysOf(select, context);
  const paging = pagingOf(select, context, sortKeys.length > 0);
  const locking = lockingOf(select, context, paging !== undefined);
  const hint = (alias: string) => (select.lock?.aliases.includes(alias) ? locking?.hint : undefined);
  return words(
    'SELECT',
    select.distinct && 'DISTINCT',
    paging?.top,
    columnsSql(select, context, { outermost, sortKeys, paged: paging !== undefined }),
    `FROM ${sourceSql(select.from, context, hint)}`,
    select.where && `WHERE ${conditionSql(select.where, context)}`,
    Boolean(select.groupBy?.length) && `GROUP BY ${select.groupBy?.map(sql).join(', ')}`,
    select.having && `HAVING ${conditionSql(select.having, context)}`,
    sortKeys.length > 0 && `ORDER BY ${sortKeys.map((key) => words(key.sql, key.direction)).join(', ')}`,
    paging?.tail,
    locking?.tail,
  );
}

function columnsSql(
  select: Select,
  context: SqlContext,
  { outermost, sortKeys, paged }: { outermost: boolean; sortKeys: readonly SortKey[]; paged: boolean },
): string {
  const { dialect } = context;
  const distinct = Boolean(select.distinct);
  const columns = select.columns.map(({ expression, type }) => {
    const sql = expressionSql(expression, context);
    return outermost ? dialect.result(sql, type, distinct) : sql;
  });
  // A distinct result can be ordered only by what it holds. The driver drops these columns again.
  if (outermost && distinct)
    columns.push(...new Set(sortKeys.map(({ sql }) => sql).filter((sql) => !columns.includes(sql))));
  const named = columns.map((sql, index) => {
    const name = select.columns[index]?.as ?? (paged && dialect.pagesThroughView ? `c${index}` : undefined);
    return name ? `${sql} AS ${dialect.quote(name)}` : sql;
  });
  return named.join(', ') || '1';
}

function sortKeysOf({ orderBy = [] }: Select, context: SqlContext): SortKey[] {
  const keys = new Map<string, SortKey>();
  // SQL Server rejects a key that is named twice.
  const add = (sql: string, direction: string) => keys.has(sql) || keys.set(sql, { sql, direction });
  for (const { expression, descending, nulls } of orderBy) {
    // A constant orders nothing, and a number would be read as a position.
    if (expression.kind === 'constant' || expression.kind === 'parameter' || expression.kind === 'null') continue;
    const sql = expressionSql(expression, context);
    const { ordersNulls } = context.dialect;
    if (nulls && !ordersNulls) add(`CASE WHEN ${sql} IS NULL THEN 1 ELSE 0 END`, nulls === 'first' ? 'DESC' : '');
    add(sql, words(descending && 'DESC', nulls && ordersNulls && `NULLS ${nulls.toUpperCase()}`));
  }
  return [...keys.values()];
}

function pagingOf({ offset, limit, distinct = false }: Select, context: SqlContext, ordered: boolean) {
  if (!offset && !limit) return undefined;
  const count = (expression?: Expression) => expression && expressionSql(expression, context);
  // SQL Server rejects a page of no rows after an offset.
  const empty = offset && limit?.kind === 'parameter' && context.probe((values) => Number(values[limit.slot] === 0));
  return context.dialect.paging({ offset: empty ? undefined : count(offset), limit: count(limit), ordered, distinct });
}

function lockingOf(select: Select, context: SqlContext, paged: boolean) {
  const { lock } = select;
  if (!lock?.aliases.length) return undefined;
  if (select.distinct || select.groupBy?.length) {
    throw new RefusedError('lock-with-grouping', 'The rows of a distinct or grouped query cannot be locked.');
  }
  const columns = lock.aliases.flatMap((alias) => {
    const found = select.columns.find(({ expression }) => expression.kind === 'column' && expression.alias === alias);
    return found ? [expressionSql(found.expression, context)] : [];
  });
  return context.dialect.locking({ ...lock, aliases: lock.aliases.map(context.dialect.quote), columns, paged });
}

function sourceSql(source: Source, context: SqlContext, hint: (alias: string) => string | undefined): string {
  const { dialect } = context;
  const joined = (right: Source) => {
    const sql = sourceSql(right, context, hint);
    return right.kind === 'join' || right.kind === 'cross-join' ? `(${sql})` : sql;
  };
  switch (source.kind) {
    case 'table':
      return words(dialect.qualify(source.table), dialect.quote(source.alias), hint(source.alias));
    case 'union':
      if (hint(source.alias)) throw new RefusedError('lock-with-union', 'The rows of a union cannot be locked.');
      return `(${source.queries.map((query) => selectSql(query, context)).join(' UNION ALL ')}) ${dialect.quote(source.alias)}`;
    case 'join':
      return words(
        sourceSql(source.left, context, hint),
        `${source.type.toUpperCase()} JOIN ${joined(source.right)}`,
        `ON ${conditionSql(source.on, context)}`,
      );
    case 'cross-join':
      return `${sourceSql(source.left, context, hint)} CROSS JOIN ${joined(source.right)}`;
  }
}
