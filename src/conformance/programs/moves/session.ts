import type { LockMode } from '../../../runtime/api.js';
import { assign } from '../../plan/attribute-steps.js';
import type { Actor } from '../../plan/stage.js';
import type { Composer } from '../composer.js';
import type { Dice } from '../dice.js';
import { need } from '../spots.js';
import { basicsOf, touch } from './edits.js';

// Moves that are about the entity manager and its transaction, more than about any object.

function loseAnEdit(composer: Composer, dice: Dice, actor: Actor): void {
  composer.flush();
  composer.inVain(() => composer.attempt(() => composer.do(() => touch(composer, dice, actor))));
}

export function clear(composer: Composer, dice: Dice): void {
  composer.flush();
  if (dice.chance(0.5)) loseAnEdit(composer, dice, composer.pickActor(dice));
  composer.call({ op: 'clear' });
}

export function detach(composer: Composer, dice: Dice): void {
  const actor = composer.pickActor(dice);
  loseAnEdit(composer, dice, actor);
  composer.change({ op: 'detach', ref: actor.ref });
  composer.mayDepart('detach-flushes');
  composer.flush();
  // Other objects may still hold the detached one, and what cascades to it then is not defined.
  composer.call({ op: 'clear' });
}

export function refresh(composer: Composer, dice: Dice): void {
  const actor = composer.pickActor(dice);
  loseAnEdit(composer, dice, actor);
  composer.call({ op: 'refresh', ref: actor.ref });
}

export function lockAnyhow(composer: Composer, dice: Dice, actor: Actor): void {
  const { version } = actor.entity;
  const tables = new Set(version && 'columns' in version ? version.columns.map(({ column }) => column.table) : []);
  if (composer.calls.some((call) => call.op === 'lock' && call.ref === actor.ref))
    composer.mayDepart('second-lock-ignored');
  if (tables.size > 1 || version?.kind === 'state-comparison') composer.mayDepart('stale-lock-unnoticed');
  composer.change({ op: 'lock', ref: actor.ref, mode: dice.pick(lockModesOf(actor)) });
}

function lockModesOf({ entity: { version } }: Actor): LockMode[] {
  if (!version || version.kind === 'state-comparison') return ['pessimistic-write'];
  return ['optimistic', 'optimistic-force-increment', 'pessimistic-write', 'pessimistic-force-increment'];
}

export function lock(composer: Composer, dice: Dice): void {
  const actor = composer.pickActor(dice);
  composer.flush();
  lockAnyhow(composer, dice, actor);
}

export function query(composer: Composer, dice: Dice): void {
  const { stage, mappings } = composer.builder;
  const { name } = mappings.root(dice.pick(stage.all(), ({ ref }) => ref).entity);
  const answer = { bag: stage.instancesOf(name).map(({ ref }) => ({ ref })) };
  if (composer.isPending) composer.mayDepart('query-without-flush');
  composer.query({ text: `select e from ${name} e`, updates: false, ordered: false, parameters: [] }, answer);
  // ormxml flushes before more queries than OpenJPA does, which would move versions more often.
  composer.flush();
}

export function bulkUpdate(composer: Composer, dice: Dice): void {
  const { builder } = composer;
  const plain = basicsOf(composer).filter(
    ({ actor, path, attribute: { value } }) =>
      path.length === 1 &&
      actor.entity.tables.length === 1 &&
      value.kind === 'basic' &&
      ['string', 'int', 'long'].includes(value.type.kind) &&
      !builder.mappings.admitsNoRepeat(value.column),
  );
  const spot = composer.pickSpot(dice, plain);
  const { actor, path, attribute } = spot;
  const { name } = actor.entity;
  need(attribute.value.kind === 'basic');
  const value = builder.sampler.next(attribute.value);
  const actors = builder.stage.instancesOf(name);
  composer.capture(() => {
    for (const each of actors) assign(builder, each, spot, value);
  });
  const parameters = [{ key: 'value', shape: builder.shapes.attribute(attribute), value }];
  composer.flush();
  composer.query(
    { text: `update ${name} e set e.${path[0]} = :value`, updates: true, ordered: false, parameters },
    actors.length,
  );
  // The objects that are managed do not see it. OpenJPA may carry it out on them, so it needs the flush.
  composer.call({ op: 'flush' });
  composer.call({ op: 'clear' });
}
