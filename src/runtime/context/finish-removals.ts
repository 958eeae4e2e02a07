import { memoize } from '../../support/memoize.js';
import { Loader } from '../load/loader.js';
import type { EntityType } from '../plans/entity-type.js';
import type { RelationField } from '../plans/fields.js';
import { holderOf } from '../plans/fields.js';
import { remove } from './lifecycle.js';
import { cascadeFrom, cascades, currentValue, hasBaseline, relationsOf, visitStored } from './relations.js';
import { wake } from './sleepers.js';
import { type EntityState, stateOf } from './state.js';
import type { UnitOfWork } from './unit-of-work.js';

/** Carries the removals so far on through the relations that were not loaded. */
export async function finishRemovals(unitOfWork: UnitOfWork): Promise<void> {
  const { removals } = unitOfWork.context;
  while (removals.any) {
    const loader = new Loader(unitOfWork);
    const count = removals.all().length;
    for (const { owner, field } of removals.all()) wantBaseline(loader, owner, field);
    await loader.finish();
    // More may have been removed while that was read.
    if (removals.all().length > count) continue;

    for (const { owner, field, at } of removals.take()) {
      const rescuedAt = removals.persistedAt(owner);
      visitStored(owner, field, (relation, value) => {
        const target = stateOf(value);
        wake(target);
        if (target?.context !== unitOfWork.context || !cascades(relation, 'remove')) return;
        if (rescuedAt > at && cascades(relation, 'persist')) {
          cascadeFrom(target, 'persist', (state) => {
            const known = removals.persistedAt(state) >= rescuedAt;
            removals.notePersist(state, rescuedAt);
            return !known;
          });
        }
        remove(unitOfWork, target, at);
      });
    }
  }
  removals.clear();
}

/** Whether a removal that is not finished could reach an instance of the type. */
export function mayBeRemoved({ context }: UnitOfWork, type: EntityType): boolean {
  return context.removals
    .all()
    .some(({ owner }) => reachOfRemoval(owner.type).has(type.plans.model.root(type.mapping)));
}

const reachOfRemoval = memoize((root: EntityType): ReadonlySet<unknown> => {
  const { plans } = root;
  const types = new Set([root]);
  const reached = new Set<unknown>();
  for (const type of types) {
    for (const relation of type.relations.flatMap((field) => relationsOf(field, plans))) {
      if (!cascades(relation, 'remove')) continue;
      const target = plans.model.entity(relation.target);
      reached.add(plans.model.root(target));
      for (const each of plans.model.subtypes(target)) types.add(plans.type(each.name));
    }
  }
  return reached;
});

/** Asks for what a relation holds in the database. It also becomes the attribute's value, unless that has one. */
export function wantBaseline(loader: Loader, state: EntityState, field: RelationField): void {
  if (hasBaseline(state, field)) return;
  const holder = holderOf(state.entity, field);
  const unloaded = holder && state.context && currentValue(state.entity, field) === undefined;
  if (unloaded) loader.want(field, state, holder);
  else loader.wantBaseline(field, state);
}
