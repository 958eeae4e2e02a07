import type OracleDb from 'oracledb';
import type { Bound, Compiled } from '../../sql/compile.js';
import type { SqlType } from '../../sql/types.js';
import type { Executions } from '../driver/adapter.js';
import { KEY_PARAMETER } from './dialect.js';

export type OracleLibrary = typeof OracleDb;

/** What a VARCHAR2 and a RAW hold under any MAX_STRING_SIZE. A longer value for a LOB goes as a temporary LOB. */
const MAX_TEXT_BYTES = 4000;
const MAX_RAW_BYTES = 2000;

/** oracledb writes a number outside NUMBER's range, or an infinity, as bytes that mean something else. */
function fitsNumber(value: Bound | undefined): boolean {
  if (typeof value !== 'number' || value === 0) return true;
  return Math.abs(value) > 1e-110 && Math.abs(value) < 1e126;
}

function byteLength(value: Bound | undefined): number {
  if (typeof value === 'string') return Buffer.byteLength(value);
  return value instanceof Uint8Array ? value.length : 0;
}

/** ASCII is the same in every character set. Anything else would lose what the database's own set lacks. */
function nationalDefinition(oracledb: OracleLibrary, type: SqlType, values: readonly (Bound | undefined)[]) {
  const texts = values.filter((value) => typeof value === 'string');
  if (texts.every((text) => byteLength(text) === text.length)) return undefined;
  // It crosses as UTF-16, and the client measures it as UTF-8.
  const maxSize = texts.reduce((most, text) => Math.max(most, byteLength(text), text.length * 2), 1);
  if (type === 'char') return { type: oracledb.DB_TYPE_NCHAR, maxSize };
  if (type === 'clob' && maxSize > MAX_TEXT_BYTES) return { type: oracledb.DB_TYPE_NCLOB };
  return type === 'text' || type === 'clob' ? { type: oracledb.DB_TYPE_NVARCHAR, maxSize } : undefined;
}

function definitionOf(oracledb: OracleLibrary, type: SqlType, values: readonly (Bound | undefined)[]) {
  const maxSize = values.reduce<number>((most, value) => Math.max(most, byteLength(value)), 1);
  switch (type) {
    case 'boolean':
    case 'smallint':
    case 'integer':
    case 'real':
    case 'double':
      return { type: values.every(fitsNumber) ? oracledb.DB_TYPE_NUMBER : oracledb.DB_TYPE_BINARY_DOUBLE };
    // Only a CHAR equals a CHAR column's value without its padding.
    case 'char':
      return { type: oracledb.DB_TYPE_CHAR, maxSize };
    case 'clob':
    case 'xml':
      return maxSize > MAX_TEXT_BYTES ? { type: oracledb.DB_TYPE_CLOB } : { type: oracledb.DB_TYPE_VARCHAR, maxSize };
    case 'blob':
    case 'large-object':
      return maxSize > MAX_RAW_BYTES ? { type: oracledb.DB_TYPE_BLOB } : { type: oracledb.DB_TYPE_RAW, maxSize };
    case 'binary':
      return { type: oracledb.DB_TYPE_RAW, maxSize };
    default:
      return { type: oracledb.DB_TYPE_VARCHAR, maxSize };
  }
}

const nameOf = (index: number) => `p${index + 1}`;

/** The type of each placeholder, one that suits its value in every execution. */
export function bindDefinitions(oracledb: OracleLibrary, { bindings, statement }: Compiled, executions: Executions) {
  const definitions: Record<string, OracleDb.BindDefinition> = {};
  for (const [index, { type, national }] of bindings.entries()) {
    const values = executions.map((parameters) => parameters[index]);
    definitions[nameOf(index)] =
      (national && nationalDefinition(oracledb, type, values)) || definitionOf(oracledb, type, values);
  }
  if (statement.kind === 'insert' && statement.generated) {
    // As a NUMBER, it would come back through parseFloat.
    definitions[KEY_PARAMETER] = { dir: oracledb.BIND_OUT, type: oracledb.DB_TYPE_VARCHAR, maxSize: 255 };
  }
  return definitions;
}

export function bindValues(parameters: readonly Bound[]): Record<string, unknown> {
  return Object.fromEntries(
    parameters.map((value, index) => [
      nameOf(index),
      value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : value,
    ]),
  );
}

/** Names a type for every column, so that the application's `fetchAsString` and the like have no say. */
export function fetchTypeHandler(oracledb: OracleLibrary) {
  const { DB_TYPE_NUMBER, DB_TYPE_CLOB, DB_TYPE_NCLOB, DB_TYPE_JSON, DB_TYPE_ROWID } = oracledb;
  const asText: readonly unknown[] = [DB_TYPE_NUMBER, DB_TYPE_CLOB, DB_TYPE_NCLOB, DB_TYPE_JSON, DB_TYPE_ROWID];
  return ({ dbType }: { dbType?: OracleDb.DbType }) => {
    const own = dbType === oracledb.DB_TYPE_BLOB ? oracledb.DB_TYPE_RAW : dbType;
    // In thick mode the session's territory chooses the decimal mark.
    const converter = dbType === DB_TYPE_NUMBER && !oracledb.thin ? withPoint : undefined;
    return { type: asText.includes(dbType) ? oracledb.DB_TYPE_VARCHAR : own, converter } as OracleDb.FetchTypeResponse;
  };
}

const withPoint = (number: string | null) => number?.replace(',', '.') ?? null;
