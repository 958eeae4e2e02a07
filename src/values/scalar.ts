import type { JdbcType, ScalarType } from '../model/index.js';
import type { SqlType, SqlValue } from '../sql/types.js';
import { RefusedError } from '../support/errors.js';
import type { ValueContext } from './context.js';

export type Stored = Exclude<SqlValue, null>;

/** Converts values of one Java type for one type of column. Neither direction sees null. */
export interface Scalar {
  encode(value: unknown): Stored;
  decode(stored: Stored): unknown;
}

export interface ScalarSite {
  readonly type: ScalarType;
  readonly sqlType: SqlType;
  /** How the provider binds it, whatever type its column has. Left out for a value that no column holds. */
  readonly jdbcType?: JdbcType;
  /** Names the attribute in messages. */
  readonly label: string;
  readonly context: ValueContext;
}

export type Family = 'boolean' | 'number' | 'digits' | 'text' | 'temporal' | 'binary';

/** SQL types by the JavaScript form that their values take. */
export const FAMILY: Readonly<Record<SqlType, Family>> = {
  boolean: 'boolean',
  smallint: 'number',
  integer: 'number',
  real: 'number',
  double: 'number',
  bigint: 'digits',
  decimal: 'digits',
  char: 'text',
  text: 'text',
  clob: 'text',
  xml: 'text',
  uuid: 'text',
  other: 'text',
  date: 'temporal',
  time: 'temporal',
  timestamp: 'temporal',
  timetz: 'temporal',
  timestamptz: 'temporal',
  binary: 'binary',
  blob: 'binary',
  'large-object': 'binary',
};

/** For a pairing of type and column that has no sound conversion. Null still passes, so the entity stays usable. */
export function mismatch({ type, sqlType, label }: ScalarSite): Scalar {
  const refuse = (): never => {
    throw new RefusedError(
      'type-mismatch',
      `${label} is a ${type.java}, which ormxml cannot keep in a ${sqlType} column. ` +
        'If that is not its Java type, supply the classes or the `types` option.',
    );
  };
  return { encode: refuse, decode: refuse };
}
