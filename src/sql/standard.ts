import { RefusedError } from '../support/errors.js';
import type { Dialect, Paging } from './dialect.js';

/** Pieces of standard SQL that several dialects share. */

export function stringLiteral(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export const standardTrim: Dialect['trim'] = (side, operand, character) =>
  `TRIM(${side.toUpperCase()} ${character ?? "' '"} FROM ${operand})`;

export function offsetFetch({ offset, limit }: Pick<Paging, 'offset' | 'limit'>): string {
  return words(offset && `OFFSET ${offset} ROWS`, limit && `FETCH NEXT ${limit} ROWS ONLY`);
}

export function defaultInto(generatedColumn?: string): string {
  if (generatedColumn) return `(${generatedColumn}) VALUES (DEFAULT)`;
  throw new RefusedError('empty-insert', 'This database cannot insert a row without naming a column.');
}

export function callTo(name: string): (...operands: string[]) => string {
  return (...operands) => `${name}(${operands.join(', ')})`;
}

export function infix(operator: string): (...operands: string[]) => string {
  return (...operands) => `(${operands.join(` ${operator} `)})`;
}

/** Joins the clauses that are there. */
export function words(...clauses: (string | false | undefined)[]): string {
  return clauses.filter(Boolean).join(' ');
}

/** XML Schema spells a boolean in two ways; a database with no such type compares it as a number. */
export function xmlBooleanAsNumber(text: string): string {
  return `CASE ${text} WHEN 'true' THEN 1 WHEN '1' THEN 1 WHEN 'false' THEN 0 WHEN '0' THEN 0 END`;
}
