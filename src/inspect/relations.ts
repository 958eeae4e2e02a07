import type { AttributeOverview } from './attributes.js';
import type { EntityOverview } from './overview.js';

/** A line in a diagram. A relation with two ends is one line, from its owning side. */
export interface ShownRelation {
  readonly from: EntityOverview;
  readonly to: EntityOverview;
  readonly kind: 'extends' | 'many-to-one' | 'one-to-one' | 'one-to-many' | 'many-to-many';
  readonly label: string;
  /** The attribute at the other end. */
  readonly inverse?: string;
  readonly optional: boolean;
}

export function relationsOf(entities: readonly EntityOverview[]): ShownRelation[] {
  const named = new Map(entities.map((entity) => [entity.name, entity]));
  const find = (name?: string) => (name === undefined ? undefined : named.get(name));
  return entities.flatMap((from) => {
    const parent = find(from.parent);
    const relations: ShownRelation[] = parent
      ? [{ from, to: parent, kind: 'extends', label: 'extends', optional: false }]
      : [];
    for (const attribute of ownAttributes(from, parent)) {
      const { name, optional, mappedBy } = attribute;
      const [to, keyTarget] = [find(attribute.target), find(attribute.keyTarget)];
      if (to && !mappedBy) {
        const inverse = to.attributes.find((each) => each.mappedBy === name && each.target === from.name)?.name;
        relations.push({ from, to, kind: kindOf(attribute), label: name, inverse, optional });
      }
      if (keyTarget) relations.push({ from, to: keyTarget, kind: 'many-to-many', label: `${name} (key)`, optional });
    }
    return relations;
  });
}

/** Those that it does not inherit from another entity. */
export function ownAttributes(entity: EntityOverview, parent: EntityOverview | undefined): AttributeOverview[] {
  const inherited = new Set(parent?.attributes.map(({ name }) => name));
  return entity.attributes.filter(({ name }) => !inherited.has(name));
}

function kindOf({ mapping, many }: AttributeOverview): ShownRelation['kind'] {
  if (mapping === 'one-to-one' || mapping === 'one-to-many') return mapping;
  return many ? 'many-to-many' : 'many-to-one';
}
