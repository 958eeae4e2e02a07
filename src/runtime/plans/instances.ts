import { UsageError } from '../../support/errors.js';
import type { Entity, EntityClass } from '../api.js';
import { toJson } from '../json.js';
import type { Field } from './fields.js';
import { isDeferred, markUnloaded } from './properties.js';

/** Makes objects whose relations and lazy attributes are not loaded. */
export function instantiator(name: string, fields: readonly Field[], userClass: EntityClass | undefined): () => Entity {
  const deferred = fields.filter(isDeferred);
  return userClass ? ofUserClass(userClass, deferred) : ofOwnClass(name, deferred);
}

function ofOwnClass(name: string, deferred: readonly Field[]): () => Entity {
  class Instance {
    toJSON(): unknown {
      return toJson(this);
    }
  }
  Object.defineProperty(Instance, 'name', { value: name });
  for (const field of deferred) markUnloaded(Instance.prototype, field);
  return () => new Instance();
}

/** The user's prototype is left as it is: other factories may share it. */
function ofUserClass(userClass: EntityClass, deferred: readonly Field[]): () => Entity {
  const hidden = deferred.find((field) => field.name in userClass.prototype);
  if (hidden) {
    throw new UsageError(
      'invalid-class',
      `${hidden.label} is loaded on demand, so it must be a plain field of ${userClass.name}, not an accessor or a method.`,
    );
  }
  return () => {
    const entity = new userClass();
    for (const field of deferred) markUnloaded(entity, field);
    return entity;
  };
}
