import type { Datum, ScalarShape } from '../plan/plan.js';

/** A scalar's datum as the runtime takes it. */
export function scalarFrom({ type }: ScalarShape, datum: Datum): unknown {
  if (typeof datum !== 'string') return datum;
  switch (type) {
    case 'long':
    case 'big-integer':
      return BigInt(datum);
    case 'date':
    case 'instant':
      return new Date(datum);
    case 'bytes':
    case 'serialized':
      return new Uint8Array(Buffer.from(datum, 'hex'));
    default:
      return datum;
  }
}

/** The datum of a value whose type is not known, such as a query's result. */
export function plainDatum(value: unknown): Datum {
  if (value === null || value === undefined) return null;
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (typeof value === 'boolean' || (typeof value === 'number' && Number.isFinite(value))) return value;
  return typeof value === 'object' ? { fields: {} } : String(value);
}

export function scalarTo({ type }: ScalarShape, value: unknown): Datum {
  return type === 'float' && typeof value === 'number' ? Math.fround(value) : plainDatum(value);
}
