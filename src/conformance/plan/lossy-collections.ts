import type { CollectionAttribute, EntityMapping } from '../../model/index.js';
import { allValues, tableSharer } from '../../model/walks.js';

/**
 * Why OpenJPA loses other data when an element leaves this collection or moves in it. ormxml does not follow it there,
 * as docs/differences.md says, so such an edit has nothing to be compared with.
 */
export function lossOnRewrite(entity: EntityMapping, attribute: CollectionAttribute): string | undefined {
  const sharer = tableSharer(entity.attributes, attribute);
  if (sharer) return `it shares its join table with ${sharer.name}, whose rows OpenJPA deletes with its own`;
  const { element } = attribute;
  const inner = element.kind === 'embedded' ? allValues(element.attributes) : [];
  const removes = inner.some((each) => each.kind === 'entity' && !each.dependent && each.cascade.includes('remove'));
  return removes ? 'OpenJPA deletes what an element refers to when the element leaves it' : undefined;
}
