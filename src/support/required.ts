import { RefusedError } from './errors.js';

/** Something that a consistent repository always has. */
export function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new RefusedError('inconsistent-repository', `The mapping repository lacks ${what}.`);
  return value;
}
