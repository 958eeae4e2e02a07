import type Mssql from 'mssql';
import type { Bound } from '../../sql/compile.js';
import type { SqlType } from '../../sql/types.js';
import { DatabaseError } from '../driver/errors.js';

export type MssqlLibrary = typeof Mssql;

export interface MssqlParameter {
  readonly type: Mssql.ISqlType;
  readonly value: unknown;
}

const MAX_BYTES = 8000;
const isAscii = (value: Bound) => typeof value !== 'string' || Buffer.byteLength(value) === value.length;
const lengthOf = (value: Bound) => (typeof value === 'string' || value instanceof Uint8Array ? value.length : 0);

/**
 * A type that suits each of a placeholder's values. Lengths are fixed, because the server plans anew for each. Decimals,
 * dates and times are text by now, which mssql leaves alone.
 */
export function parameterType(mssql: MssqlLibrary, type: SqlType, values: readonly Bound[]): Mssql.ISqlType {
  const upTo = (length: number) => (values.every((value) => lengthOf(value) <= length) ? length : mssql.MAX);
  switch (type) {
    case 'boolean':
      return mssql.Bit();
    case 'smallint':
    case 'integer':
      return mssql.Int();
    case 'bigint':
      return mssql.BigInt();
    case 'real':
      return mssql.Real();
    case 'double':
      return mssql.Float();
    case 'binary':
    case 'blob':
    case 'large-object':
      return mssql.VarBinary(upTo(MAX_BYTES));
    case 'xml':
      return mssql.NVarChar(mssql.MAX);
    default:
      // An NVARCHAR keeps a VARCHAR column's index from being used, and ASCII is the same in every code page.
      return values.every(isAscii) ? mssql.VarChar(upTo(MAX_BYTES)) : mssql.NVarChar(upTo(MAX_BYTES / 2));
  }
}

export function parameterValue(value: Bound): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  // mssql would send NaN as NULL.
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw new DatabaseError('invalid-value', 'SQL Server has no NaN and no infinity.');
  }
  return value;
}
