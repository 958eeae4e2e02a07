import type { Handlers } from '../../values/handlers.js';
import { converterTwin, methodTwin, valueHandlerTwin } from '../../values/twins.js';
import type { CodedShape } from './plan.js';
import { NoSampleError } from './sample-model.js';

/** The user's way from stored values to an object of the user's own class, and back. */
export interface Coder {
  build(stored: unknown[]): unknown;
  takeApart(value: unknown): unknown[];
}

export function twinOf({ by, code, factory }: CodedShape, handlers: Handlers): Coder {
  const missing = (name: string) => new NoSampleError(`${name} is Java code with no twin: give one with --handlers`);
  if (by === 'handler') {
    const twin = valueHandlerTwin(handlers, code);
    if (!twin) throw missing(code);
    return { build: (stored) => twin.fromColumns(stored), takeApart: (value) => twin.toColumns(value) };
  }
  if (by === 'converter') {
    const twin = converterTwin(handlers, code);
    if (!twin) throw missing(code);
    return {
      build: ([stored]) => twin.convertToEntityAttribute(stored),
      takeApart: (value) => [twin.convertToDatabaseColumn(value)],
    };
  }
  const externalize = methodTwin(handlers, code);
  if (!externalize) throw missing(code);
  const restore = factory === undefined ? (stored: unknown) => stored : methodTwin(handlers, factory);
  if (!restore) throw missing(factory ?? code);
  return { build: ([stored]) => restore(stored), takeApart: (value) => [externalize(value)] };
}
