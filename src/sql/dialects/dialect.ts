import type { DialectName } from '../../mapping/model/index.js';
import type { Names } from '../identifiers.js';

/** What differs between databases. */
export interface Dialect extends Names {
  readonly name: DialectName;
  /** The most tuples that one `in-keys` condition may hold. */
  readonly maxKeys: number;
}
