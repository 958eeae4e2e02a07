import type { Entity } from '../api.js';
import { NotLoadedError } from '../errors.js';
import { type Field, pathOf } from './fields.js';

// An attribute that is not loaded is an accessor that is not enumerable, so that logging, spreading and comparing pass
// it by. Loading or assigning it puts an ordinary property in its place.

const { propertyIsEnumerable } = Object.prototype;
const accessors = new WeakMap<Field, PropertyDescriptor>();

export function hasValue(holder: Entity, name: string): boolean {
  return propertyIsEnumerable.call(holder, name);
}

export function putValue(holder: Entity, name: string, value: unknown): void {
  Object.defineProperty(holder, name, { value, writable: true, enumerable: true, configurable: true });
}

/** Whether a field can be without a value in an entity that was read. */
export function isDeferred(field: Field): boolean {
  return field.lazy || field.kind === 'reference' || field.kind === 'collection' || field.kind === 'refused';
}

/** `holder` may be a prototype. */
export function markUnloaded(holder: object, field: Field): void {
  let accessor = accessors.get(field);
  if (!accessor) {
    accessor = {
      configurable: true,
      enumerable: false,
      get() {
        throw field.kind === 'refused' ? field.refusal() : new NotLoadedError(field.label, pathOf(field));
      },
      set(this: Entity, value) {
        putValue(this, field.name, value);
      },
    };
    accessors.set(field, accessor);
  }
  Object.defineProperty(holder, field.name, accessor);
}

/** What Java leaves in the field of a new object, except that a collection is empty and not null. */
export function initialValue(field: Field): unknown {
  if (field.kind === 'basic') return field.codec.initial;
  if (field.kind !== 'collection') return null;
  switch (field.attribute.shape) {
    case 'list':
      return [];
    case 'set':
      return new Set();
    case 'map':
      return new Map();
    case 'single':
      return null;
  }
}
