import type { CollectionAttribute, EntityMapping, EntityValue, JoinColumn } from '../../../model/index.js';
import { allAttributes, attributeAt, columnId } from '../../../model/walks.js';
import { assign } from '../../plan/attribute-steps.js';
import { refOf, sameDatum, withValueAt } from '../../plan/datum.js';
import type { Datum, MapEntryDatum, Operation } from '../../plan/plan.js';
import type { Actor, ActorLink } from '../../plan/stage.js';
import { linksOf } from '../../plan/stage.js';
import type { Composer } from '../composer.js';
import type { Dice } from '../dice.js';
import type { Spot } from '../spots.js';
import { cascadeOfRemoval, isFree, mayBeUnloaded, need } from '../spots.js';
import { collectionsOf, editsOf } from './edits.js';

// Moves that persist and remove objects, and give elements another owner.

export function persist(composer: Composer, dice: Dice, entity = pickEntity(composer, dice)): void {
  composer.do(() => composer.builder.create(entity, 'plain'));
}

export function pickEntity(composer: Composer, dice: Dice): EntityMapping {
  const met = composer.creatable.filter(
    (each) => each === composer.focus.entity || composer.actors().some(({ entity }) => entity === each),
  );
  return dice.pick(met, ({ name }) => name);
}

export function remove(composer: Composer, dice: Dice): void {
  const actor = composer.pickActor(dice);
  // An orphan is managed until the flush, so its cascades could persist this one again.
  if (composer.hasRemovals) composer.flush();
  composer.do(() => composer.builder.stage.remove(actor));
}

/** Removes an object and persists it again, perhaps after its row has been deleted. */
export function revive(composer: Composer, dice: Dice): void {
  const actor = composer.pickActor(dice);
  const { actors, links } = cascadeOfRemoval(composer.builder, actor);
  need(links.every(({ value }) => value.cascade.includes('persist')));
  noteReturn(composer, actor);
  const outsiders = composer.actors().filter((each) => !actors.has(each));
  const inside = ({ target }: ActorLink) => actors.has(composer.builder.stage.actor(target));
  const deletes =
    dice.chance(0.4) &&
    [...actors].every((each) => canBeInsertedAgain(composer, each)) &&
    !outsiders.some(({ entity, state }) => linksOf(entity.attributes, state).some(inside));
  composer.flush();
  for (const { ref } of actors) if (deletes || ref === actor.ref) composer.call({ op: 'find', ref });
  for (const each of deletes ? actors : []) {
    for (const { path, attribute } of composer.builder.stage.reachable(each)) {
      if (mayBeUnloaded(attribute)) composer.call({ op: 'load', ref: each.ref, path });
    }
  }
  composer.perform([{ op: 'remove', ref: actor.ref }]);
  if (deletes) composer.flush();
  composer.change({ op: 'persist', ref: actor.ref });
  // OpenJPA fails at the second flush after this.
  if (deletes) composer.end('commit', true);
}

/** OpenJPA cannot do so with an identity column, nor ormxml with an attribute that it cannot read. */
function canBeInsertedAgain({ builder }: Composer, { entity }: Actor): boolean {
  const attributes = allAttributes(entity.attributes);
  const names = [entity.identity, ...attributes].map((each) => 'generator' in each && each.generator);
  const { generators } = builder.mappings.repository;
  const hasIdentity = generators.some(({ kind, name }) => kind === 'identity' && names.includes(name));
  return !hasIdentity && !attributes.some((each) => builder.shapes.problemOf(each));
}

/** The columns of an object's id, if the application gives them all itself. */
export function assignedId({ builder }: Composer, { entity, cells }: Actor): Map<string, Datum> {
  const { parts } = entity.identity;
  need(!builder.mappings.isGenerated(entity) && parts.every(({ derivedFrom }) => !derivedFrom));
  return new Map(parts.map(({ value }) => [columnId(value.column), cells.get(columnId(value.column)) ?? null]));
}

/** Removes an object, and persists another with its id. */
export function reuseId(composer: Composer, dice: Dice): void {
  const actor = composer.pickActor(
    dice,
    composer.actors().filter(({ entity }) => composer.creatable.includes(entity)),
  );
  const cells = assignedId(composer, actor);
  composer.do(() => composer.builder.stage.remove(actor));
  if (dice.chance(0.4)) composer.flush();
  composer.call({ op: 'forget', ref: actor.ref });
  composer.do(() => composer.builder.create(actor.entity, 'plain', { cells }));
}

/** A collection of entities, with the attribute by which they point back, if that is how they are held. */
interface Brood extends Spot<CollectionAttribute> {
  readonly element: EntityValue;
  readonly entries: readonly MapEntryDatum[];
}

export function broodsOf(composer: Composer, actors = composer.actors()): Brood[] {
  return collectionsOf(composer, actors).flatMap((spot) => {
    const { element, shape } = spot.attribute;
    return element.kind === 'entity' && shape !== 'single'
      ? { ...spot, element, entries: editsOf(composer, spot).entries() }
      : [];
  });
}

/** Sets the owning side, for a collection that is the inverse of a to-one relation. */
function pointBack({ builder }: Composer, { attribute }: Brood, child: Actor, owner: Actor | undefined): void {
  const { mappedBy: path } = attribute;
  if (!path) return;
  const back = attributeAt(child.entity.attributes, path);
  need(back?.kind === 'inline' && back.value.kind === 'entity' && !back.value.dependent);
  need(isFree(builder, { actor: child, path, attribute: back }) && (owner || !builder.mappings.isRequired(back)));
  assign(builder, child, { path, attribute: back }, owner ? { ref: owner.ref } : null);
}

function give(composer: Composer, to: Brood, [key, value]: MapEntryDatum): void {
  const { stage } = composer.builder;
  const place = { ref: to.actor.ref, path: to.path };
  need(
    !to.entries.some(([other, element]) => sameDatum(other, key) || sameDatum(element, value)) &&
      refOf(value) !== to.actor.ref,
  );
  stage.edit(to.attribute.shape === 'map' ? { op: 'put', ...place, key, value } : { op: 'add', ...place, value });
  pointBack(composer, to, stage.actor(refOf(value)), to.actor);
}

function take(composer: Composer, from: Brood, [key]: MapEntryDatum): void {
  const match = editsOf(composer, from).pattern(key);
  composer.builder.stage.edit({ op: 'drop', ref: from.actor.ref, path: from.path, match }, true);
}

export function twoOwners(composer: Composer, dice: Dice): { from: Brood; to: Brood; entry: MapEntryDatum } {
  const { mappings } = composer.builder;
  const isInId = ({ column }: JoinColumn) => mappings.table(column.table).primaryKey?.columns.includes(column.name);
  const broods = broodsOf(composer).filter(
    ({ attribute }) => attribute.storage !== 'element' || !attribute.owner.columns.some(isInId),
  );
  const from = composer.pickSpot(
    dice,
    broods.filter(({ entries }) => entries.length > 0),
  );
  const to = composer.pickSpot(
    dice,
    broods.filter(({ attribute, actor }) => attribute === from.attribute && actor !== from.actor),
  );
  return { from, to, entry: dice.pick(from.entries, ([, element]) => refOf(element) ?? '') };
}

export function moveEntry(composer: Composer, { from, to, entry }: ReturnType<typeof twoOwners>): void {
  take(composer, from, entry);
  give(composer, to, entry);
}

/** Takes an element from one owner and gives it to another, in either order. */
export function move(composer: Composer, dice: Dice): void {
  const owners = twoOwners(composer, dice);
  const way = dice.pick(['take first', 'give first', 'flush between']);
  // No flush may find it given to both.
  if (way === 'flush between') composer.flush();
  const operations = composer.capture(() => moveEntry(composer, owners));
  const { storage, mappedBy } = owners.from.attribute;
  if (storage === 'element' && !mappedBy) composer.mayDepart('unlink-from-another-owner');
  const [drop, ...rest] = operations;
  need(drop);
  if (way === 'take first') {
    composer.perform(operations);
    return;
  }
  // Else it would be read when the element has left it.
  composer.call({ op: 'load', ref: owners.from.actor.ref, path: owners.from.path });
  composer.perform(rest);
  if (way === 'flush between' && owners.from.attribute.storage === 'element') {
    composer.flush();
    composer.departs(owners.from.element.dependent ? 'orphan-with-another-owner' : 'unlink-from-another-owner');
  }
  composer.perform([drop]);
}

/** Lets the stage know that an owner's elements will not go with it, though the program leaves them in its collection. */
function disown(from: Brood, leaving: readonly MapEntryDatum[]): void {
  const left = from.entries.filter((entry) => !leaving.includes(entry));
  const value = from.attribute.shape === 'map' ? { map: left } : { list: left.map(([, element]) => element) };
  from.actor.state = withValueAt(from.actor.state, from.path, value);
}

function noteReturn(composer: Composer, ...removed: Actor[]): void {
  const reached = removed.flatMap((actor) => [...cascadeOfRemoval(composer.builder, actor).actors]);
  const acts = reached.some(({ entity }) =>
    entity.callbacks.some(({ event }) => event === 'preRemove' || event === 'preUpdate'),
  );
  if (acts) composer.mayDepart('callbacks-on-return');
  const links = removed.flatMap((actor) => cascadeOfRemoval(composer.builder, actor).links);
  if (links.some(({ value }) => value.dependent)) composer.departs('dependent-persisted-again');
}

function canBeRescued({ builder }: Composer, child: Actor, owner: Actor): boolean {
  const { actors, links } = cascadeOfRemoval(builder, child);
  return !actors.has(owner) && links.every(({ value }) => value.cascade.includes('persist'));
}

/** Gives all the elements of one owner to another, which may be new, and removes the first. */
export function succeed(composer: Composer, dice: Dice): void {
  const { builder } = composer;
  const owners = twoOwners(composer, dice);
  const { from } = owners;
  const children = from.entries.map(([, element]) => builder.stage.actor(refOf(element)));
  need(
    from.element.cascade.includes('persist') && children.every((child) => canBeRescued(composer, child, from.actor)),
  );
  noteReturn(composer, ...children);
  const isNew = dice.chance(0.5) && composer.creatable.includes(from.actor.entity);
  let heir = owners.to;
  const first = composer.capture(() => {
    if (isNew) heir = { ...from, actor: builder.create(from.actor.entity, 'plain'), entries: [] };
    for (const entry of from.entries) give(composer, heir, entry);
    disown(from, from.entries);
  });
  need(children.every((child) => canBeRescued(composer, child, heir.actor)));
  const unpersisted = (each: Operation) =>
    each.op === 'create' && each.ref === heir.actor.ref ? { ...each, cascaded: true } : each;
  need(first.every(({ op }) => op !== 'flush'));
  composer.perform(first.map(unpersisted));
  composer.do(() => builder.stage.remove(from.actor));
  need([heir.actor, ...children].every(({ life }) => life === 'live'));
  if (isNew) composer.change({ op: 'persist', ref: heir.actor.ref });
  // Until the flush cascades to them from their new owner, they count as removed.
  else composer.flush();
}

/** Removes an owner, and then persists one of the elements that went with it. */
export function rescue(composer: Composer, dice: Dice): void {
  const { builder } = composer;
  const from = composer.pickSpot(
    dice,
    broodsOf(composer).filter(({ entries }) => entries.length > 0),
  );
  const entry = dice.pick(from.entries, ([, element]) => refOf(element) ?? '');
  const child = builder.stage.actor(refOf(entry[1]));
  need(canBeRescued(composer, child, from.actor) && composer.creatable.includes(child.entity));
  // It might be an orphan of an earlier owner.
  if (composer.hasEdits) composer.flush();
  composer.call({ op: 'find', ref: child.ref });
  noteReturn(composer, from.actor);
  composer.do(() => {
    pointBack(composer, from, child, undefined);
    disown(from, [entry]);
    builder.stage.remove(from.actor);
  });
  need(child.life === 'live');
  composer.change({ op: 'persist', ref: child.ref });
}
