import type { Attribute, CollectionAttribute, InlineAttribute } from '../../model/index.js';
import { columnsOf, membersOf } from '../../model/walks.js';
import { groupBy } from '../../support/collections.js';
import { memoize } from '../../support/memoize.js';
import { entanglement, isFixed } from '../plan/attribute-steps.js';
import type { Builder } from '../plan/builder.js';
import { lossOnRewrite } from '../plan/lossy-collections.js';
import { entryColumns, NoSampleError, type SampleModel } from '../plan/sample-model.js';
import type { Actor, ActorLink } from '../plan/stage.js';
import { linksOf } from '../plan/stage.js';

/** An attribute of one object. */
export interface Spot<A extends Attribute = Attribute> {
  readonly actor: Actor;
  readonly path: readonly string[];
  readonly attribute: A;
}

export function need(condition: unknown): asserts condition {
  if (!condition) throw new NoSampleError('the move does not apply');
}

export function isCollection(spot: Spot): spot is Spot<CollectionAttribute> {
  return spot.attribute.kind === 'collection';
}

export function isInline(spot: Spot): spot is Spot<InlineAttribute> {
  return spot.attribute.kind === 'inline';
}

/** The tables in which two attributes each keep their entries, so that a change to one shows in the other. */
const sharedContainers = memoize(({ repository }: SampleModel) => {
  const owning = repository.entities
    .flatMap(({ attributes }) => membersOf(attributes))
    .flatMap(({ path, attribute }) =>
      attribute.kind === 'collection' && attribute.storage === 'container' && !attribute.mappedBy
        ? { table: attribute.table, name: `${attribute.declaredBy} ${path}` }
        : [],
    );
  const shared = [...groupBy(owning, ({ table }) => table)].filter(
    ([, each]) => new Set(each.map(({ name }) => name)).size > 1,
  );
  return new Set(shared.map(([table]) => table));
});

/** Whether an application can change the attribute by itself, and its row then shows that. */
export function isFree(builder: Builder, spot: Spot): boolean {
  const { actor, attribute } = spot;
  if (attribute.kind === 'collection') {
    if (lossOnRewrite(actor.entity, attribute)) return false;
    if (sharedContainers(builder.mappings).has(attribute.table) || isCopiedByElements(builder, attribute)) return false;
    return [...entryColumns(attribute), ...columnsOf(attribute.element)].every(
      (each) => each.insertable && each.updatable,
    );
  }
  const written = columnsOf(attribute.value).every(({ insertable, updatable }) => insertable && updatable);
  return written && !attribute.readOnly && !isFixed(actor, spot) && !entanglement(builder, actor, attribute);
}

/** The objects that removing one takes along, itself included, with the relations that lead to them. */
export function cascadeOfRemoval({ stage }: Builder, root: Actor): { actors: Set<Actor>; links: ActorLink[] } {
  const [actors, links] = [new Set([root]), [] as ActorLink[]];
  for (const { entity, state } of actors) {
    for (const link of linksOf(entity.attributes, state)) {
      if (!link.value.dependent && !link.value.cascade.includes('remove')) continue;
      links.push(link);
      actors.add(stage.actor(link.target));
    }
  }
  return { actors, links };
}

/** OpenJPA reads more attributes on demand than say so. */
export function mayBeUnloaded(attribute: Attribute): boolean {
  if (attribute.kind === 'collection' || attribute.lazy) return true;
  return attribute.value.kind !== 'basic' || attribute.value.type.kind === 'xml';
}

/** The elements write their owner's key too, as a plain value, which an application would have to keep in line. */
function isCopiedByElements(
  { mappings }: Builder,
  { element, owner, storage, mappedBy }: CollectionAttribute,
): boolean {
  if (element.kind !== 'entity' || storage !== 'element' || mappedBy) return false;
  const target = mappings.entity(element.target);
  return owner.columns.some(({ column }) => mappings.usesOf(target, column).some(({ insertable }) => insertable));
}
