import { sqlTypeNamed } from '../../sql/column-type.js';
import type { SqlType } from '../../sql/types.js';
import { RefusedError } from '../../support/errors.js';
import { sqlServer } from './database.js';

/** A result's column as mssql describes it. */
export interface ClientColumn {
  readonly name: string;
  readonly type?: { readonly declaration?: string };
  readonly scale?: number;
}

/** A double gives back any decimal of this many digits. */
const EXACT_BELOW = 1e15;
const MONEY_SCALE = 4;

export function typeOf({ type }: ClientColumn): SqlType {
  return sqlTypeNamed(type?.declaration ?? '', sqlServer) ?? 'other';
}

/** Our own queries select decimals and dates as text. In a user's, mssql has made doubles and Dates of them. */
export function nativeRow(row: unknown[], columns: readonly ClientColumn[], useUTC: boolean): unknown[] {
  return columns.map((column, index) => {
    const value = row[index];
    if (value instanceof Date) return dateText(value, typeOf(column) === 'timestamptz', useUTC);
    return typeof value === 'number' && typeOf(column) === 'decimal' ? decimalText(value, column) : value;
  });
}

function decimalText(value: number, { name, scale = MONEY_SCALE }: ClientColumn): string {
  if (Math.abs(value) * 10 ** scale < EXACT_BELOW) return value.toFixed(scale);
  throw new RefusedError(
    'inexact-decimal',
    `The column ${JSON.stringify(name)} of a native query has more than 15 digits, and mssql would change them. Select it as CONVERT(VARCHAR(48), …).`,
  );
}

function dateText(date: Date & { nanosecondsDelta?: number }, zoned: boolean, useUTC: boolean): string {
  const shift = zoned || useUTC ? 0 : date.getTimezoneOffset() * 60_000;
  const beyondMillis = String(Math.round((date.nanosecondsDelta ?? 0) * 1e7)).padStart(4, '0');
  return `${new Date(date.getTime() - shift).toISOString().slice(0, -1)}${beyondMillis}${zoned ? '+00:00' : ''}`;
}
