import type { LockMode } from '../api.js';
import type { AnyParameters, Unchecked } from '../typing.js';

/** Positional parameters may also be given as an array, whose first item is `?1`. */
type AllParameters<Parameters> = Readonly<Parameters> | (1 extends keyof Parameters ? readonly unknown[] : never);

/** A query is checked and compiled when it first runs. It can be run again, with the same or other settings. */
export interface Query<Result = Unchecked, Parameters = AnyParameters> {
  /** By name, or by position from 1. */
  setParameter<Key extends keyof Parameters>(name: Key, value: Parameters[Key]): this;
  setParameters(values: AllParameters<Parameters>): this;
  setFirstResult(offset: number): this;
  setMaxResults(limit: number): this;
  setLockMode(mode: LockMode): this;
  /** Attribute paths to load with each entity of the result. */
  load(...paths: string[]): this;
  /** One value for each row if one thing is selected, else an array of them. */
  getResultList(): Promise<Result[]>;
  getSingleResult(): Promise<Result>;
  getSingleResultOrNull(): Promise<Result | null>;
  /** The results in constant memory. */
  getResultStream(): AsyncIterable<Result>;
  /** Runs an UPDATE or a DELETE, and counts its rows. */
  executeUpdate(): Promise<number>;
}
