import type { CollectionAttribute, Value } from '../../../model/index.js';
import { allValues } from '../../../model/walks.js';
import { assign } from '../../plan/attribute-steps.js';
import { fieldsOf, refOf, sameDatum, valueAt } from '../../plan/datum.js';
import type { Datum, Operation, Ref } from '../../plan/plan.js';
import type { Actor } from '../../plan/stage.js';
import type { Composer } from '../composer.js';
import type { Dice } from '../dice.js';
import type { Forecast } from '../program.js';
import { variableFor } from '../program.js';
import type { Spot } from '../spots.js';
import { isFree, isInline, mayBeUnloaded, need } from '../spots.js';
import { addEntry, collectionsOf, dropEntry, editsOf, touch } from './edits.js';
import { assignedId, moveEntry, pickEntity, twoOwners } from './life-cycle.js';
import { lockAnyhow } from './session.js';

// Moves in which an object is read, and another transaction writes before it is used.

type Conflict = Forecast['conflict'];

/** What comes of writing an object after another transaction has changed one of its columns. */
function staleness({ entity: { version } }: Actor): Conflict {
  if (!version) return 'no';
  return version.kind !== 'state-comparison' &&
    version.columns.every(({ column }) => column.insertable && column.updatable)
    ? 'must'
    : 'may';
}

/** Has another transaction do something to the object, and tells what comes of changing the stale one. */
function interfere(
  composer: Composer,
  dice: Dice,
  actor: Actor,
  collection: Spot<CollectionAttribute> | undefined,
): Conflict {
  const { version } = actor.entity;
  if (version && 'columns' in version && version.columns.some(({ column }) => !column.insertable))
    composer.mayDepart('null-version');
  const way = dice.pick(['edit', 'remove', ...(collection ? ['add', 'add more'] : [])]);
  if (way === 'remove') {
    composer.elsewhere(() => composer.builder.stage.remove(actor));
    return 'must';
  }
  if (way === 'edit' || !collection) {
    const [edit] = composer.elsewhere(() => touch(composer, dice, actor));
    if (edit?.op === 'set' && edit.path.length > 1) composer.departs('embeddable-written-whole');
    return staleness(actor);
  }
  need(collection.attribute.shape !== 'single');
  composer.elsewhere(() => addEntry(composer, collection));
  if (collection.path.length > 1) composer.departs('embeddable-written-whole');
  return actor.entity.version ? 'may' : 'no';
}

/** Starts a transaction that has read an object, perhaps with one of its collections. */
function read(composer: Composer, dice: Dice): { actor: Actor; collection?: Spot<CollectionAttribute> } {
  composer.end('commit', true);
  const collections = collectionsOf(composer);
  const collection = dice.chance(0.6) && collections.length > 0 ? composer.pickSpot(dice, collections) : undefined;
  const actor = collection?.actor ?? composer.pickActor(dice);
  composer.call({ op: 'find', ref: actor.ref });
  if (collection) composer.call({ op: 'load', ref: actor.ref, path: collection.path });
  return { actor, collection };
}

export function stale(composer: Composer, dice: Dice): void {
  const { actor, collection } = read(composer, dice);
  const { ref, state } = actor;
  let conflict = interfere(composer, dice, actor, collection);
  const way = dice.pick(['edit', 'edit again', 'refresh', 'lock']);
  if (way === 'refresh') {
    need(actor.life === 'live');
    composer.call({ op: 'refresh', ref });
    conflict = 'no';
  }
  if (way === 'lock') {
    need(actor.life === 'live' && conflict !== 'no');
    lockAnyhow(composer, dice, actor);
  } else {
    const operations = composer.capture(() => touch(composer, dice, actor));
    need(way === 'refresh' || differsFrom(state, operations));
    composer.perform(operations);
  }
  composer.conclude(conflict);
}

/** Whether the edit is one for an object that was read in this state. */
function differsFrom(state: Datum, operations: readonly Operation[]): boolean {
  return operations.every((each) => each.op !== 'set' || !sameDatum(valueAt(state, each.path), each.value));
}

/** Another transaction moves an element, and this one then takes it out of the collection in which it read it. */
export function staleDrop(composer: Composer, dice: Dice): void {
  composer.end('commit', true);
  const owners = twoOwners(composer, dice);
  const { from } = owners;
  need(from.attribute.storage === 'element' && !from.attribute.mappedBy && !from.element.dependent);
  const place = { ref: from.actor.ref, path: from.path };
  composer.call({ op: 'load', ...place });
  composer.elsewhere(() => moveEntry(composer, owners));
  composer.departs('unlink-from-another-owner');
  composer.perform([{ op: 'drop', ...place, match: editsOf(composer, from).pattern(owners.entry[0]) }]);
  composer.conclude(from.actor.entity.version ? 'may' : 'no');
}

function mentions(value: unknown, ref: Ref): boolean {
  return JSON.stringify(value).includes(JSON.stringify({ ref }));
}

/** The operations, done to a detached object. A new element that the merge cascades to is left for it to copy. */
function onDetached(
  operations: readonly Operation[],
  { ref }: Actor,
  collection: Spot<CollectionAttribute> | undefined,
) {
  const element = collection?.attribute.element;
  const cascades = element?.kind === 'entity' && element.cascade.includes('merge');
  const added = operations.flatMap((each) =>
    'path' in each && each.ref === ref && 'value' in each ? (refOf(each.value) ?? []) : [],
  );
  const copied = cascades ? added : [];
  const variable = variableFor(ref);
  const rewritten = operations.map((each): Operation => {
    need(each.op !== 'flush' && each.op !== 'remove');
    if (each.op !== 'create' && each.ref === ref) return { ...each, ref: variable };
    const isCopied = copied.includes(each.ref);
    need(isCopied || !copied.some((other) => mentions(each, other)));
    const own = isCopied
      ? JSON.parse(JSON.stringify(each), (key, value) => (key === 'ref' && value === ref ? variable : value))
      : each;
    return own.op === 'create' ? { ...own, cascaded: isCopied } : own;
  });
  return { operations: rewritten, copied };
}

/** Merges an object that was read earlier and changed while it was detached. */
export function mergeDetached(composer: Composer, dice: Dice): void {
  const { actor, collection } = read(composer, dice);
  const { ref, state } = actor;
  const variable = variableFor(ref);
  const known = collection ? editsOf(composer, collection).entries().length : 0;
  for (const spot of composer.spots([actor])) {
    // OpenJPA ignores what is assigned to a detached object's attribute that it has not loaded.
    const { attribute } = spot;
    if (attribute.kind === 'inline' && attribute.value.kind !== 'entity' && mayBeUnloaded(attribute))
      composer.call({ op: 'load', ref, path: spot.path });
  }
  composer.call({ op: 'keep', ref, as: variable });
  if (dice.chance(0.3)) composer.call({ op: 'clear' });
  else composer.end('commit', true);
  const rivalled = dice.chance(0.6);
  const conflict = rivalled ? interfere(composer, dice, actor, collection) : 'no';

  const way = collection && actor.life === 'live' ? dice.pick(['edit', 'add', 'drop']) : 'edit';
  if (way !== 'edit' && collection) {
    const { element, order } = collection.attribute;
    // Two transactions have each changed it, and nothing says in which order their values then stand.
    need(!rivalled || (element.kind === 'entity' && order?.kind !== 'column'));
    need(way === 'add' || known > 0);
    if (rivalled) composer.departs('merge-drops-an-addition');
    if (conflict === 'must' && collection.attribute.mappedBy) composer.departs('stale-merge-unnoticed');
  }
  const work = () => {
    if (!collection || way === 'edit') touch(composer, dice, actor);
    else if (way === 'add') addEntry(composer, collection);
    else dropEntry(composer, collection, 0);
  };
  const { operations, copied } = onDetached(composer.capture(work), actor, collection);
  need(
    differsFrom(
      state,
      operations.filter((each) => 'ref' in each && each.ref === variable),
    ),
  );
  composer.perform(operations);
  composer.change({ op: 'merge', ref: variable, as: ref });
  const element = collection?.attribute.element;
  const leavesNoTwin = copied.length === 0 || (element?.kind === 'entity' && element.dependent);
  if (dice.chance(0.3) && leavesNoTwin) composer.change({ op: 'merge', ref: variable, as: ref });
  for (const each of copied) composer.call({ op: 'forget', ref: each });
  composer.conclude(conflict, copied);
}

/** Merges a new object, which has no row. */
export function mergeNew(composer: Composer, dice: Dice): void {
  const entity = pickEntity(composer, dice);
  let ref = '';
  const operations = composer.capture(() => {
    ref = composer.builder.create(entity, 'plain').ref;
  });
  const own = operations.at(-1);
  need(own?.op === 'create' && own.ref === ref && !mentions(operations, ref));
  const isArray = (value: Value) =>
    value.kind === 'basic' && value.type.kind === 'serialized' && value.type.java.endsWith('[]');
  if (allValues(entity.attributes).some(isArray)) composer.mayDepart('merge-keeps-an-empty-array');
  const others = operations.slice(0, -1).map((each) => (each.op === 'create' ? { ...each, cascaded: false } : each));
  composer.perform([...others, { ...own, ref: variableFor(ref), cascaded: true }]);
  composer.change({ op: 'merge', ref: variableFor(ref), as: ref });
}

/** Merges a new object that has the id of a row: the usual update-or-insert. */
export function mergeOver(composer: Composer, dice: Dice): void {
  const { builder } = composer;
  const { mergeSkipsNulls } = builder.mappings.repository.provider.rules;
  composer.end('commit', true);
  const actor = composer.pickActor(
    dice,
    composer.actors().filter(({ entity }) => !entity.version),
  );
  assignedId(composer, actor);
  need(actor.unsure.size === 0);
  const [edit] = composer.capture(() => touch(composer, dice, actor));
  const fields = { ...fieldsOf(actor.state) };
  for (const spot of composer.spots([actor]).filter(({ path }) => path.length === 1)) {
    const { attribute } = spot;
    const isId = actor.entity.identity.attributes.includes(attribute.name);
    const isEdited = edit?.op === 'set' && edit.path[0] === attribute.name;
    if (isId || isEdited || builder.mappings.isRequired(attribute) || !dice.chance(0.4)) continue;
    const isPlain = isInline(spot) && spot.attribute.value.kind === 'basic' && isFree(builder, spot);
    if (mergeSkipsNulls || isPlain) fields[attribute.name] = null;
    if (!mergeSkipsNulls && isPlain) composer.capture(() => assign(builder, actor, spot, null));
  }
  const variable = variableFor(actor.ref);
  composer.perform([{ op: 'create', ref: variable, fields, cascaded: true }]);
  composer.change({ op: 'merge', ref: variable, as: actor.ref });
  composer.end('commit', true);
}
