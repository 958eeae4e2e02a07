import type { Entity } from '../api.js';
import { type Field, holderOf } from '../plans/fields.js';
import { hasValue, isDeferred } from '../plans/properties.js';
import type { EntityState } from './state.js';

// OpenJPA never compares the contents of embeddables and collections. To be assigned another one makes an entity dirty
// and moves its version, even if every column stays as it is. So the objects themselves are remembered.

/** Undefined if it is not loaded. */
function containerIn(entity: Entity, field: Field): unknown {
  const holder = holderOf(entity, field);
  if (!holder) return null;
  return isDeferred(field) && !hasValue(holder, field.name) ? undefined : (holder[field.name] ?? null);
}

/** Remembers those that have been loaded since the last time. */
export function noteContainers(state: EntityState): void {
  const { containers } = state.type;
  for (let index = 0; index < containers.length; index++) {
    const field = containers[index];
    const container = field && state.containers?.[index] === undefined ? containerIn(state.entity, field) : undefined;
    if (container === undefined) continue;
    state.containers ??= new Array(containers.length);
    state.containers[index] = container;
  }
}

export function resetContainers(state: EntityState): void {
  state.containers = undefined;
  noteContainers(state);
}

const NONE: readonly Field[] = [];

export function replacedContainers({ type, entity, containers }: EntityState): readonly Field[] {
  if (!containers) return NONE;
  return type.containers.filter(
    (field, index) => containers[index] !== undefined && containers[index] !== containerIn(entity, field),
  );
}
