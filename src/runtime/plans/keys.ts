import type { SqlType, SqlValue } from '../../sql/types.js';

/** A value that the database will give when a row is inserted. Until then it stands in for it in other rows. */
export class PendingValue {
  static #count = 0;
  readonly text = `\0${PendingValue.#count++}`;
  value: SqlValue = null;
}

/** `folded` is text without what the usual collations ignore: padding, case, accents and width. It is only a guess. */
export type KeyType = SqlType | 'folded';

export type Cell = SqlValue | PendingValue;

const NUMBER_TYPES: ReadonlySet<SqlType> = new Set(['smallint', 'integer', 'real', 'double']);

/** A key's value in the form of another column: a foreign key need not have the type of what it points at. */
export function coerce(value: SqlValue, type: SqlType): SqlValue {
  if (typeof value === 'number') return NUMBER_TYPES.has(type) ? value : String(value);
  if (typeof value !== 'string') return value;
  if (type === 'bigint') return withoutZeroFraction(value);
  return NUMBER_TYPES.has(type) ? Number(value) : value;
}

export function withoutZeroFraction(digits: string): string {
  return digits.includes('.') ? digits.replace(/\.0*$/, '') : digits;
}

export function settle(cell: Cell, type: SqlType): SqlValue {
  return cell instanceof PendingValue ? coerce(cell.value, type) : cell;
}

/** Without the blanks with which a CHAR column fills it up. Other white space is part of the value. */
export function unpadded(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) === 32) end--;
  return text.slice(0, end);
}

/** The same text for values that their type holds equal. What a collation holds equal, only the database can say. */
function cellText(cell: Cell, type: KeyType | undefined): string {
  if (typeof cell !== 'string') {
    if (cell instanceof PendingValue) return cell.text;
    return cell instanceof Uint8Array ? Buffer.from(cell).toString('hex') : String(cell);
  }
  switch (type) {
    case 'decimal':
    case 'time':
    case 'timestamp':
      return cell.includes('.') ? cell.replace(/\.?0*$/, '') : cell;
    case 'timestamptz':
      return instantText(cell);
    case 'char':
      return unpadded(cell);
    case 'folded':
      return unpadded(cell).normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase();
    case 'uuid':
      return cell.toLowerCase();
    default:
      return cell;
  }
}

function instantText(text: string): string {
  const fraction = /\.(\d*?)0*(?!\d)/.exec(text);
  const seconds = Date.parse(text.replace(fraction?.[0] ?? '', '').replace(' ', 'T'));
  return Number.isNaN(seconds) ? text : `${seconds}.${fraction?.[1] ?? ''}`;
}

/** The cells at some positions of a row, as a key for a Map. Undefined if one is null or unknown. */
export function keyText(
  row: readonly (Cell | undefined)[],
  positions: readonly number[],
  types: readonly KeyType[],
): string | undefined {
  if (positions.length === 1) {
    const only = row[positions[0] ?? 0];
    return only === null || only === undefined ? undefined : cellText(only, types[0]);
  }
  let text = '';
  for (let i = 0; i < positions.length; i++) {
    const cell = row[positions[i] ?? 0];
    if (cell === null || cell === undefined) return undefined;
    const part = cellText(cell, types[i]);
    text += `${part.length}:${part}`;
  }
  return text;
}

/** Whether `=` on such a column finds the value that was read from it, on every database. */
export function isComparable(type: SqlType): boolean {
  return !['real', 'double', 'clob', 'xml', 'blob', 'large-object', 'other'].includes(type);
}
