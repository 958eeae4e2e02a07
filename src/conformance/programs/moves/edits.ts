import type { CollectionAttribute, EntityValue, InlineAttribute } from '../../../model/index.js';
import { allAttributes, allValues, columnsOf, valuesOf } from '../../../model/walks.js';
import { memoize } from '../../../support/memoize.js';
import { assign, holdsEntities } from '../../plan/attribute-steps.js';
import type { Builder } from '../../plan/builder.js';
import { CollectionEdits } from '../../plan/collection-edits.js';
import { refOf, sameDatum, valueAt } from '../../plan/datum.js';
import type { Datum, Operation } from '../../plan/plan.js';
import type { SampleModel } from '../../plan/sample-model.js';
import type { Actor } from '../../plan/stage.js';
import type { Composer } from '../composer.js';
import type { Dice } from '../dice.js';
import type { Spot } from '../spots.js';
import { isCollection, isFree, isInline, need } from '../spots.js';

// Moves that change attributes of managed objects.

export function basicsOf(composer: Composer, actors = composer.actors()): Spot<InlineAttribute>[] {
  const changes = ({ attribute: { value } }: Spot<InlineAttribute>) =>
    value.kind === 'basic' && value.type.kind !== 'serialized' && !value.conversion;
  return composer
    .spots(actors)
    .filter(isInline)
    .filter((spot) => changes(spot) && isFree(composer.builder, spot) && !isMapKey(composer.builder, spot));
}

const mapKeys = memoize(({ repository }: SampleModel) =>
  repository.entities
    .flatMap(({ attributes }) => allAttributes(attributes))
    .flatMap((each) =>
      each.kind === 'collection' && each.key?.kind === 'attribute' && each.element.kind === 'entity'
        ? { target: each.element.target, name: each.key.path[0] }
        : [],
    ),
);

function isMapKey({ mappings }: Builder, { actor, path }: Spot): boolean {
  return mapKeys(mappings).some(({ target, name }) => name === path[0] && mappings.isA(actor.entity, target));
}

/** ormxml cannot see a dependent come to a to-one relation and go again between two flushes, unless a call falls in between. */
function flushIfFleeting(composer: Composer, { actor, path, attribute }: Spot): void {
  const held = refOf(valueAt(actor.state, path));
  const ends = held ? [actor, composer.builder.stage.actor(held)] : [];
  const mayDepend = attribute.kind === 'collection' || (attribute.value.kind === 'entity' && attribute.value.dependent);
  if (mayDepend && ends.some((each) => composer.isNew(each))) composer.flush();
}

export function changeBasic({ builder }: Composer, spot: Spot<InlineAttribute>): void {
  const { actor, path, attribute } = spot;
  need(attribute.value.kind === 'basic');
  const current = valueAt(actor.state, path);
  const value = builder.sampler.other(attribute.value, current);
  need(!sameDatum(value, current));
  assign(builder, actor, spot, value);
}

/** Changes some plain attribute of the object. */
export function touch(composer: Composer, dice: Dice, actor: Actor): void {
  changeBasic(composer, composer.pickSpot(dice, basicsOf(composer, [actor])));
}

export function edit(composer: Composer, dice: Dice): void {
  const spot = composer.pickSpot(dice, basicsOf(composer));
  const { builder } = composer;
  const toNull =
    dice.chance(0.2) && !builder.mappings.isRequired(spot.attribute) && valueAt(spot.actor.state, spot.path) !== null;
  composer.do(() => (toNull ? assign(builder, spot.actor, spot, null) : changeBasic(composer, spot)));
}

/** Gives a relation or an embeddable a new value, null, or an entity that exists. */
export function replace(composer: Composer, dice: Dice, only?: Spot): void {
  const { builder } = composer;
  const spots = (only ? [only] : composer.spots()).filter(isInline).filter((spot) => {
    const { kind } = spot.attribute.value;
    return (
      (kind === 'entity' || (kind === 'embedded' && !holdsEntities(spot.actor, spot))) &&
      isFree(builder, spot) &&
      !isMapKey(builder, spot)
    );
  });
  const spot = composer.pickSpot(dice, spots);
  flushIfFleeting(composer, spot);
  const { actor, path, attribute } = spot;
  const { value } = attribute;
  const current = valueAt(actor.state, path);
  const way = only ? 'new' : dice.pick(['new', 'null', 'existing']);
  const next = (): Datum => {
    if (way === 'null' && current !== null && !builder.mappings.isRequired(attribute)) return null;
    if (way !== 'existing' || value.kind !== 'entity' || !canBeShared(builder, value))
      return builder.value(actor, value, path, 'plain');
    const others = builder.stage
      .instancesOf(value.target)
      .filter((each) => each !== actor && each.ref !== refOf(current));
    return { ref: composer.pickActor(dice, others).ref };
  };
  persistSome(
    composer,
    dice,
    composer.do(() => assign(builder, actor, spot, next())),
  );
  need(actor.life === 'live');
}

function canBeShared({ mappings }: Builder, value: EntityValue): boolean {
  const byId = value.join?.columns.every(({ keyPart, column }) => keyPart !== undefined && !mappings.isUnique(column));
  return Boolean(byId) && !value.join?.constants?.length && !value.dependent && !value.cascade.includes('remove');
}

/** An application may persist a new object itself, though a cascade would. */
function persistSome(composer: Composer, dice: Dice, operations: readonly Operation[]): void {
  for (const each of operations) {
    const waits = each.op === 'create' && each.cascaded && composer.builder.stage.actor(each.ref).life === 'live';
    if (waits && dice.chance(0.5)) composer.change({ op: 'persist', ref: each.ref });
  }
}

export function collectionsOf(composer: Composer, actors = composer.actors()): Spot<CollectionAttribute>[] {
  return composer
    .spots(actors)
    .filter(isCollection)
    .filter((spot) => isFree(composer.builder, spot));
}

export function editsOf({ builder }: Composer, { actor, path, attribute }: Spot<CollectionAttribute>): CollectionEdits {
  return new CollectionEdits(builder, actor, path, attribute);
}

export function addEntry(composer: Composer, spot: Spot<CollectionAttribute>): void {
  need(spot.attribute.shape !== 'single' || editsOf(composer, spot).entries().length === 0);
  composer.builder.link(spot.actor, spot.path, spot.attribute);
  const texts = editsOf(composer, spot)
    .entries()
    .map(([key]) => JSON.stringify(key));
  need(spot.attribute.shape !== 'set' || new Set(texts).size === texts.length);
}

/** Edits a collection in place, or assigns a new one that holds the result. */
function editCollection(
  composer: Composer,
  dice: Dice,
  spot: Spot<CollectionAttribute>,
  work: () => void,
): Operation[] {
  const { actor, path, attribute } = spot;
  const dependent = valuesOf(attribute).some((each) => each.kind === 'entity' && each.dependent);
  const assigns = dice.chance(0.25) && attribute.shape !== 'single';
  // What a dependent relation gains and loses between two flushes is seen only for a new entity and an edit in place.
  const holdsStored = editsOf(composer, spot)
    .entries()
    .some(([, each]) => refOf(each) && !composer.isNew(composer.builder.stage.actor(refOf(each))));
  if (dependent && (assigns || (holdsStored && composer.isNew(actor)))) composer.flush();
  const operations = composer.capture(work);
  const isOwn = (each: Operation) => 'path' in each && each.ref === actor.ref && String(each.path) === String(path);
  const last = operations.findLastIndex(isOwn);
  const value = valueAt(actor.state, path) ?? null;
  const done =
    assigns && actor.life === 'live'
      ? operations.flatMap((each, index): Operation[] =>
          index === last ? [{ op: 'set', ref: actor.ref, path, value }] : isOwn(each) ? [] : [each],
        )
      : operations;
  composer.perform(done);
  if (dependent && assigns) composer.flush();
  return done;
}

export function add(composer: Composer, dice: Dice, spot = composer.pickSpot(dice, collectionsOf(composer))): void {
  persistSome(
    composer,
    dice,
    editCollection(composer, dice, spot, () => addEntry(composer, spot)),
  );
}

function droppable(composer: Composer, spot: Spot<CollectionAttribute>): boolean {
  return editsOf(composer, spot).entries().length > 0 && !composer.builder.mappings.isRequired(spot.attribute);
}

function noteOrphans(composer: Composer, { actor, attribute }: Spot<CollectionAttribute>): void {
  const dependent = valuesOf(attribute).some((value) => value.kind === 'entity' && value.dependent);
  if (dependent && composer.isNew(actor)) composer.departs('orphan-of-new-owner');
}

export function dropEntry(composer: Composer, spot: Spot<CollectionAttribute>, index: number): void {
  need(droppable(composer, spot));
  noteOrphans(composer, spot);
  if (spot.attribute.shape === 'single') editsOf(composer, spot).dropAll();
  else editsOf(composer, spot).dropAt(index);
}

export function rework(composer: Composer, dice: Dice): void {
  const spot = composer.pickSpot(
    dice,
    collectionsOf(composer).filter((each) => droppable(composer, each)),
  );
  flushIfFleeting(composer, spot);
  const { shape, order, element } = spot.attribute;
  const edits = editsOf(composer, spot);
  const rotates = shape === 'list' && order?.kind === 'column' && edits.entries().length > 1;
  const ways: Record<string, (() => void) | false> = {
    first: () => dropEntry(composer, spot, 0),
    last: () => dropEntry(composer, spot, -1),
    all: () => {
      noteOrphans(composer, spot);
      edits.dropAll();
    },
    rotate: rotates && (() => composer.builder.stage.edit({ op: 'rotate', ref: spot.actor.ref, path: spot.path })),
    replace: shape === 'map' && element.kind !== 'entity' && (() => edits.replaceFirst()),
    change: element.kind === 'embedded' && (() => edits.changeFirst()),
  };
  editCollection(
    composer,
    dice,
    spot,
    dice.pick(
      Object.entries(ways).flatMap(([name, way]) => (way ? [{ name, way }] : [])),
      ({ name }) => name,
    ).way,
  );
}

/** Adds an entry and takes it out again, perhaps across a flush. */
export function fleeting(composer: Composer, dice: Dice): void {
  const spot = composer.pickSpot(dice, collectionsOf(composer));
  add(composer, dice, spot);
  if (dice.chance(0.25)) composer.flush();
  flushIfFleeting(composer, spot);
  editCollection(composer, dice, spot, () => dropEntry(composer, spot, -1));
}

/** Gives two objects the very same embeddable or collection, flushes, and then edits it through one of them. */
export function share(composer: Composer, dice: Dice): void {
  const { builder } = composer;
  const isPlain = ({ attribute }: Spot) =>
    allValues([attribute]).every(
      (value) => value.kind !== 'entity' && columnsOf(value).every((column) => !builder.mappings.isUnique(column)),
    ) &&
    (attribute.kind === 'collection' || attribute.value.kind === 'embedded');
  const spots = composer.spots().filter((spot) => isPlain(spot) && isFree(builder, spot));
  const to = composer.pickSpot(dice, spots);
  const { actor, path } = to;
  const from = composer.pickSpot(
    dice,
    spots.filter((each) => each.attribute === to.attribute && each.actor !== actor),
  );
  const value = valueAt(from.actor.state, path);
  need(value && from.actor.unsure.size === 0);
  composer.capture(() => assign(builder, actor, to, value));
  composer.change({ op: 'share', ref: actor.ref, path, from: from.actor.ref });
  composer.flush();
  const edited = dice.chance(0.5) ? to : from;
  const inside = (spot: Spot) => path.every((name, index) => spot.path[index] === name);
  if (isCollection(edited)) composer.do(() => addEntry(composer, edited));
  else
    composer.do(() =>
      changeBasic(composer, composer.pickSpot(dice, basicsOf(composer, [edited.actor]).filter(inside))),
    );
}

/** What `Object.assign` does with the members that a request leaves out. */
export function blank(composer: Composer, dice: Dice): void {
  const { actor, path } = composer.pickSpot(dice, composer.spots());
  composer.flush();
  composer.change({ op: 'blank', ref: actor.ref, path });
  composer.flush();
}
