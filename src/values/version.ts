import type { Column, ScalarType } from '../model/index.js';
import type { SqlValue } from '../sql/types.js';
import { codecFor, type ValueContext } from './codec.js';

const BITS: Partial<Record<ScalarType['kind'], number>> = { byte: 8, short: 16, int: 32, long: 64 };

/** The shortest step, in milliseconds, that a timestamp column keeps exactly. */
function resolution({ sqlType }: Column, { dialect, storage }: ValueContext): number {
  const declared = sqlType.toUpperCase();
  const digits = /^(?:TIMESTAMP|DATETIME2|DATETIMEOFFSET)\w*\s*\((\d)\)/.exec(declared)?.[1];
  let step = digits === undefined ? 1 : 10 ** (3 - Number(digits));
  if (dialect === 'oracle' && /^DATE\b/.test(declared)) step = 1000;
  // DATETIME counts in three-hundredths of a second, so only every tenth millisecond is exact.
  if (dialect === 'sqlserver' && /^DATETIME\b/.test(declared)) step = 10;
  if (dialect === 'sqlserver' && /^SMALLDATETIME\b/.test(declared)) step = 60_000;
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
    return (last) => {
      // In the hour that daylight saving repeats, the stored wall clock reads as the later instant.
      const now = timeZone.instantOf(Date.now() + timeZone.offsetAt(Date.now()));
      const previous = last === null ? 0 : (clock.decode(last) as Date).getTime();
      return clock.encode(new Date(Math.max(Math.floor(now / step), Math.floor(previous / step) + 1) * step));
    };
  }
  const bits = BITS[type.kind];
  return (last) => {
    const next = BigInt((codec.decode(last) ?? 0) as number | bigint | string) + 1n;
    return codec.encode(bits === undefined ? next : BigInt.asIntN(bits, next));
  };
}
