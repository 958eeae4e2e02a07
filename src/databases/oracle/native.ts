import type OracleDb from 'oracledb';
import { sqlTypeNamed } from '../../sql/column-type.js';
import { doubleQuoted } from '../../sql/identifiers.js';
import type { SqlType } from '../../sql/types.js';
import { RefusedError } from '../../support/errors.js';
import type { ResultColumns } from '../driver/driver.js';
import { oracle } from './database.js';
import { oracleDialect } from './dialect.js';

const QUERY = /^(?:\s|\(|--[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:select|with)\b/i;
/** Neither may stand in a subquery. */
const OUTERMOST_ONLY = /\bfor\s+update\b|\.\s*(?:next|curr)val\b/i;
const NOT_CODE = new RegExp(
  [...(oracleDialect.quotedText ?? []), /'[^']*'/, /--.*/, /\/\*[\s\S]*?\*\//].map(({ source }) => source).join('|'),
  'g',
);
const HOUR = 3_600_000;

export interface NativeForm {
  readonly sql: string;
  readonly columns?: ResultColumns;
}

function typeOf({
  dbTypeName = '',
  precision = 0,
  scale,
}: Pick<OracleDb.Metadata<object>, 'dbTypeName' | 'precision' | 'scale'>): SqlType {
  if (dbTypeName === 'NUMBER' && scale === 0 && precision > 0) return precision < 10 ? 'integer' : 'bigint';
  return sqlTypeNamed(dbTypeName, oracle) ?? 'other';
}

/**
 * oracledb cuts a date to milliseconds and moves it into this process's zone, whatever type it is asked for. So a
 * user's query is described first, and one that selects dates is wrapped in another that gives them as text, if it can be.
 */
export async function nativeForm(connection: OracleDb.Connection, sql: string): Promise<NativeForm> {
  if (!QUERY.test(sql)) return { sql };
  const { metaData = [] } = await connection.getStatementInfo(sql);
  const columns = metaData.map((column) => ({ name: column.name, type: typeOf(column) }));
  if (!columns.some(({ type }) => type.startsWith('timestamp'))) return { sql, columns };
  const hasNamesakes = new Set(columns.map(({ name }) => name)).size < columns.length;
  if (hasNamesakes || OUTERMOST_ONLY.test(sql.replace(NOT_CODE, ' '))) return { sql, columns };
  const selected = columns.map(({ name, type }) => oracleDialect.result(`q.${doubleQuoted(name)}`, type, false));
  return { sql: `SELECT ${selected.join(', ')} FROM (${sql}\n) q`, columns };
}

/**
 * Turns the Dates of a query that could not be wrapped back into text, in place. `sharesZone` says that this process has
 * the JVM's zone.
 */
export function withDatesAsText(
  rows: unknown[][],
  columns: ResultColumns | undefined,
  sharesZone: boolean,
): unknown[][] {
  for (const [index, { name, type }] of (columns ?? []).entries()) {
    for (const row of type.startsWith('timestamp') ? rows : []) {
      const date = row[index];
      if (!(date instanceof Date)) continue;
      row[index] =
        type === 'timestamptz' ? date.toISOString().replace('Z', '+00:00') : wallClock(date, name, sharesZone);
    }
  }
  return rows;
}

function wallClock(date: Date, column: string, sharesZone: boolean): string {
  const offset = date.getTimezoneOffset();
  // A time in the hour that this process's zone skips has been moved into the next, where it looks like any other.
  if (!sharesZone && new Date(date.getTime() - HOUR).getTimezoneOffset() > offset) {
    throw new RefusedError(
      'inexact-date',
      `oracledb may have moved the column ${JSON.stringify(column)} of a native query by an hour. Run Node in the JVM's time zone, or in UTC.`,
    );
  }
  const utc = new Date(0);
  utc.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  utc.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds());
  return utc.toISOString().slice(0, -1);
}
