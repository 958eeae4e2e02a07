import type { Attribute, Repository, Value } from '../../model/index.js';
import type { AttributeShape, EntityShape, ValueShape } from '../plan/plan.js';

function pruneValue(value: Value, shape: ValueShape): Value {
  if (value.kind !== 'embedded' || shape.kind !== 'embeddable') return value;
  return { ...value, attributes: pruneAttributes(value.attributes, shape.slots) };
}

/** Such an attribute holds up no insert, and decides what a new row holds. */
function isWrittenAsNull(attribute: Attribute): boolean {
  return attribute.kind === 'inline' && attribute.value.kind === 'unsupported' && attribute.value.nullAs !== undefined;
}

function pruneAttributes(attributes: readonly Attribute[], slots: readonly AttributeShape[]): Attribute[] {
  return attributes.flatMap((attribute): Attribute[] => {
    const shape = slots.find(({ name }) => name === attribute.name)?.shape;
    if (!shape) return isWrittenAsNull(attribute) ? [attribute] : [];
    if (attribute.kind === 'inline') return [{ ...attribute, value: pruneValue(attribute.value, shape) }];
    return [{ ...attribute, element: pruneValue(attribute.element, 'element' in shape ? shape.element : shape) }];
  });
}

/**
 * Without the attributes that the plan has left out, and named, for want of a twin. The runtime would refuse to insert
 * their entities at all, and nothing else of those could be checked.
 */
export function pruned(repository: Repository, shapes: readonly EntityShape[]): Repository {
  const entities = repository.entities.map((entity) => {
    const slots = shapes.find(({ name }) => name === entity.name)?.slots ?? [];
    const kept = pruneAttributes(entity.attributes, slots);
    const hasId = entity.identity.attributes.every((id) => kept.some(({ name }) => name === id));
    return hasId ? { ...entity, attributes: kept } : entity;
  });
  return { ...repository, entities };
}
