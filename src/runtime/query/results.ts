import type { Row } from '../../sql/types.js';
import { UsageError } from '../../support/errors.js';
import type { Handlers } from '../../values/handlers.js';
import { twinNamed } from '../../values/twins.js';
import type { Entity } from '../api.js';
import type { RowReader } from '../query-host.js';

export type ResultReader = Omit<RowReader, 'finish'>;

/** Reads one selected item from a row. */
export type Read = (row: Row, reader: ResultReader) => unknown;

/** What stands for an instance of a Java class: whatever its twin makes, or else a plain object. */
export function constructorFor(
  className: string | undefined,
  names: readonly string[],
  handlers: Handlers,
): (values: readonly unknown[]) => unknown {
  const twin = className === undefined ? undefined : twinNamed(handlers, className);
  if (typeof twin !== 'function')
    return (values) => Object.fromEntries(names.map((name, index) => [name, values[index]]));
  const isClass = /^class\b/.test(Function.prototype.toString.call(twin));
  return (values) => (isClass ? Reflect.construct(twin, values) : Reflect.apply(twin, undefined, values));
}

export function distinctEntities(entities: readonly (Entity | null)[]): Entity[] {
  return [...new Set(entities)].filter((each) => each !== null);
}

export function nothingToLoad(): UsageError {
  return new UsageError('invalid-query-setting', '`load` applies to entities, and the query selects none.');
}
