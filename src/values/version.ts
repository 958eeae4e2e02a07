import type { Column, ScalarType } from '../model/index.js';
import { typeNameOf } from '../sql/real-columns.js';
import type { SqlValue } from '../sql/types.js';
import { RefusedError } from '../support/errors.js';
import { codecFor, type ValueContext } from './codec.js';

const BITS: Partial<Record<ScalarType['kind'], number>> = { byte: 8, short: 16, int: 32, long: 64 };

/** The shortest step, in milliseconds, that a timestamp column keeps exactly. */
function resolution(column: Column, { database, storage }: ValueContext): number {
  const declared = typeNameOf(column).toUpperCase();
  const digits = /^(?:TIMESTAMP|DATETIME2|DATETIMEOFFSET)\w*\s*\((\d)\)/.exec(declared)?.[1];
  const own = database.types.clockSteps?.find(([pattern]) => pattern.test(declared))?.[1];
  const step = own ?? (digits === undefined ? 1 : 10 ** (3 - Number(digits)));
  return Math.max(1, step, storage.datePrecision / 1e6);
}

/**
 * Gives the column's next value from its last, which is null for a new row. A number wraps as it does in Java. A
 * timestamp is one that the column keeps exactly, and always differs from the last, so that no check can miss a write.
 */
export function versionStepper(type: ScalarType, column: Column, context: ValueContext): (last: SqlValue) => SqlValue {
  const codec = codecFor({ type }, column, context);
  if (type.kind === 'date' || type.kind === 'instant' || type.kind === 'local-date-time') {
    const clock = codecFor({ type: { kind: 'date', java: 'java.sql.Timestamp' } }, column, context);
    const step = resolution(column, context);
    const { timeZone } = context;
    const keepsInstant = clock.sqlType === 'timestamptz';
    return (last) => {
      if (clock.sqlType === 'date') {
        throw new RefusedError(
          'type-mismatch',
          `${column.purpose} is a version in a column that keeps only the day, so it could not show a second write on that day.`,
        );
      }
      // In the hour that daylight saving repeats, the stored wall clock reads as the later instant.
      const now = keepsInstant ? Date.now() : timeZone.instantOf(Date.now() + timeZone.offsetAt(Date.now()));
      const previous = last === null ? 0 : (clock.decode(last) as Date).getTime();
      return clock.encode(new Date(Math.max(Math.floor(now / step), Math.floor(previous / step) + 1) * step));
    };
  }
  const bits = BITS[type.kind];
  const first = BigInt(context.rules.firstVersion);
  return (last) => {
    const next = last === null ? first : BigInt(codec.decode(last) as number | bigint | string) + 1n;
    return codec.encode(bits === undefined ? next : BigInt.asIntN(bits, next));
  };
}
