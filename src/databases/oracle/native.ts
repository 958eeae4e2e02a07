import type OracleDb from 'oracledb';
import { sqlTypeNamed } from '../../sql/column-type.js';
import { doubleQuoted } from '../../sql/identifiers.js';
import type { SqlType } from '../../sql/types.js';
import type { ResultColumns } from '../driver/driver.js';
import { oracle } from './database.js';
import { oracleDialect } from './dialect.js';

const QUERY = /^(?:\s|\(|--[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:select|with)\b/i;
const FOR_UPDATE = /\sfor\s+update(?:\s+(?:nowait|wait\s+\d+|skip\s+locked))?\s*$/i;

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
 * user's query is described first, and one that selects dates is wrapped in another that gives them as text.
 */
export async function nativeForm(connection: OracleDb.Connection, sql: string): Promise<NativeForm> {
  if (!QUERY.test(sql)) return { sql };
  const { metaData = [] } = await connection.getStatementInfo(sql);
  const columns = metaData.map((column) => ({ name: column.name, type: typeOf(column) }));
  if (!columns.some(({ type }) => type.startsWith('timestamp'))) return { sql, columns };
  const selected = columns.map(({ name, type }) => oracleDialect.result(`q.${doubleQuoted(name)}`, type, false));
  const lock = FOR_UPDATE.exec(sql)?.[0] ?? '';
  return { sql: `SELECT ${selected.join(', ')} FROM (${sql.slice(0, sql.length - lock.length)}\n) q${lock}`, columns };
}
