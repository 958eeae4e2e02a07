import { databaseNamed } from '../databases/registry.js';
import type { DialectName } from '../model/index.js';

/** The database on which Java is run, recordings are made, and rows are compared one by one. */
const REFERENCE = 'postgres';

export const REFERENCE_DIALECT = databaseNamed(REFERENCE).dialect;

export function isReferenceDatabase(name: DialectName): boolean {
  return name === REFERENCE;
}
