import type { Entity } from '../api.js';
import { NotLoadedError } from '../errors.js';
import { type Field, pathOf } from './fields.js';
import { Passthrough } from './passthrough.js';

// An attribute that is not loaded is an accessor that is not enumerable, so that logging, spreading and comparing pass
// it by. Loading or assigning it puts an ordinary property in its place.

const isEnumerable = Object.prototype.propertyIsEnumerable;
const accessors = new WeakMap<Field, PropertyDescriptor>();

export function hasValue(holder: Entity, name: string): boolean {
  return isEnumerable.call(holder, name);
}

let nextValue: unknown;

/** A class field is defined past an accessor just as by `Object.defineProperty`, in a tenth of the time. */
export function putter(name: string): (holder: Entity, value: unknown) => void {
  let Definer: typeof Passthrough | undefined;
  return (holder, value) => {
    Definer ??= class extends Passthrough {
      [name] = nextValue;
    };
    nextValue = value;
    new Definer(holder);
    nextValue = undefined;
  };
}

/** Whether a field can be without a value in an entity that was read. */
export function isDeferred(field: Field): boolean {
  return field.lazy || field.kind === 'reference' || field.kind === 'collection' || field.kind === 'refused';
}

export function refuseUnloaded(field: Field): never {
  throw field.kind === 'refused' ? field.refusal() : new NotLoadedError(field.label, pathOf(field));
}

/** `holder` may be a prototype. */
export function markUnloaded(holder: object, field: Field): void {
  let accessor = accessors.get(field);
  if (!accessor) {
    accessor = {
      configurable: true,
      enumerable: false,
      get() {
        return refuseUnloaded(field);
      },
      set(this: Entity, value) {
        field.put(this, value);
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

/** Undefined if there is no holder, or the field is not loaded. */
export function loadedValue(holder: Entity | null | undefined, field: Field): unknown {
  return holder && (!isDeferred(field) || hasValue(holder, field.name)) ? holder[field.name] : undefined;
}
