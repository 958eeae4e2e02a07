import type { ParameterKey, ParameterShape, Variant } from '../../../jpql/plan.js';
import type { JpqlParameter } from '../../../jpql/syntax/tree.js';
import { lockEffects } from '../../context/locks.js';
import type { QueryRequest } from '../request.js';

export function itemsOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  return value instanceof Set ? [...value] : undefined;
}

export function shapeOf(value: unknown, maxKeys: number): ParameterShape {
  switch (typeof value) {
    case 'string':
      return 'string';
    case 'boolean':
      return 'boolean';
    case 'bigint':
      return 'long';
    case 'number':
      return (value | 0) === value ? 'int' : Number.isSafeInteger(value) ? 'long' : 'double';
  }
  if (value === null) return 'null';
  if (value instanceof Date) return 'date';
  if (value instanceof Uint8Array) return 'bytes';
  const items = itemsOf(value);
  return items ? Math.ceil(items.length / maxKeys) : 'unknown';
}

export type VariantSettings = Pick<QueryRequest, 'parameters' | 'first' | 'max' | 'lock'>;

/** A parameter with no value is taken as one that is not null. */
export function variantOf(declared: readonly JpqlParameter[], settings: VariantSettings, maxKeys: number): Variant {
  const { parameters, first, max, lock } = settings;
  const shapes = new Map<ParameterKey, ParameterShape>();
  for (const { key } of declared) shapes.set(key, shapeOf(parameters.get(key), maxKeys));
  return { shapes, offset: first > 0, limit: max !== undefined, lock: lockEffects(lock).database };
}

export function variantKey({ shapes, offset, limit, lock }: Variant): string {
  return `${offset} ${limit} ${lock} ${[...shapes.values()].join(' ')}`;
}
