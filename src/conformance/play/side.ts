import type { Datum, ErrorKind, Ref, Step } from '../plan/plan.js';

export interface StepError {
  readonly kind: ErrorKind;
  readonly message: string;
}

/** What playing one step gave. */
export interface Outcome {
  readonly error?: StepError;
  /** A query's results, or the count of an update. */
  readonly answer?: Datum;
  /** The ids of the objects that the step made, where an id is one value. */
  readonly ids: Readonly<Record<Ref, Datum>>;
}

/** Each object as it was found, null if it was not; or why reading failed. */
export interface Reading {
  readonly objects: Readonly<Record<Ref, Datum>>;
  readonly error?: StepError;
}

/** One persistence provider playing one scenario: ormxml or OpenJPA. */
export interface Side {
  play(step: Step): Promise<Outcome>;
  read(refs: readonly Ref[]): Promise<Reading>;
}
