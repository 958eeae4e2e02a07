import { DatabaseError } from '../../databases/driver/errors.js';
import type { Datum, ErrorKind, Ref } from '../plan/plan.js';

export interface StepError {
  readonly kind: ErrorKind;
  readonly message: string;
}

/** The ids of objects, where an id is one value. */
export type Ids = Readonly<Record<Ref, Datum>>;

/** What playing one step gave, on either side. */
export interface Outcome {
  readonly error?: StepError;
  /** A query's results, or the count of an update. */
  readonly answer?: Datum;
  /** Those of the objects that the step made. */
  readonly ids: Ids;
}

/** Each object as it was found, null if it was not; or why reading failed. */
export interface ReadValue {
  readonly objects: Readonly<Record<Ref, Datum>>;
  readonly error?: StepError;
}

/** The database would not take a value, or a constraint failed. */
export function isRejection(error: unknown): boolean {
  return error instanceof DatabaseError && ['constraint-violation', 'invalid-value'].includes(error.code);
}
