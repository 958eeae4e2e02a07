import { addTo, groupBy } from '../../support/collections.js';
import { persist, remove } from '../context/lifecycle.js';
import {
  cascades,
  currentValue,
  type Relation,
  someRelation,
  type Visitor,
  visitCurrent,
  visitStored,
} from '../context/relations.js';
import { type EntityState, standsForRow, stateOf } from '../context/state.js';
import type { UnitOfWork } from '../context/unit-of-work.js';
import { EntityStateError } from '../errors.js';
import { findAll } from '../load/find.js';
import { Loader } from '../load/loader.js';
import { holderOf, type RelationField } from '../plans/fields.js';
import { isDirty, relationChanged } from './changes.js';
import { unlinksOneByOne } from './element-writes.js';

/**
 * Settles which entities a flush inserts, updates and deletes: it cascades, finds orphans, and loads what that takes.
 * Like OpenJPA, it follows only what was added to a stored entity, so an entity that is removed stays removed even if
 * an unchanged collection still holds it.
 */
export class FlushCascade {
  /** The stored entities that have changes. */
  dirty: EntityState[] = [];
  /** The relations that were assigned without being loaded. Java holds them dirty whatever they held. */
  readonly reassigned = new Map<EntityState, RelationField[]>();
  readonly #unitOfWork: UnitOfWork;
  readonly #removalsFollowed = new Set<EntityState>();

  constructor(unitOfWork: UnitOfWork) {
    this.#unitOfWork = unitOfWork;
  }

  async settle(): Promise<void> {
    const { context } = this.#unitOfWork;
    this.dirty = context.stored().filter(isDirty);
    if (this.dirty.length + context.created.size + context.removed.size === 0) return;
    await this.#loadBaselines();
    const orphans = new Set(context.adopted);
    const claimed = new Set<unknown>();
    const strangers: { owner: EntityState; relation: Relation; target: EntityState }[] = [];
    const claim = (owner: EntityState, relation: Relation, value: unknown) => {
      const target = this.#unitOfWork.plans.state(value, relation.label, relation.target);
      if (owner.status !== 'new' || orphans.size + context.removed.size > 0) claimed.add(target);
      if (target.status === 'stored' || target.status === 'detached') return;
      if (target.status === 'new' && target.context === context) return;
      if (!cascades(relation, 'persist')) strangers.push({ owner, relation, target });
      else persist(this.#unitOfWork, target, true);
    };
    const removedBefore = [...context.removed];
    for (const state of this.dirty) this.#compare(state, orphans, claim);
    // This also visits the entities that it persists.
    for (const state of context.created) {
      const visit: Visitor = (relation, value) => claim(state, relation, value);
      for (const field of state.type.relations) visitCurrent(state, field, visit);
    }
    if (removedBefore.some((state) => state.status === 'stored')) return this.settle();
    await this.#remove([...orphans].filter((orphan) => !claimed.has(orphan)));
    await this.#followRemovals(claimed);
    context.adopted.clear();
    this.dirty = this.dirty.filter((state) => state.status === 'stored');
    for (const { owner, relation, target } of strangers) {
      const kept = target.status === 'stored' || (target.status === 'new' && target.context === context);
      if (!kept && (owner.status === 'new' || owner.status === 'stored')) throw unsaved(relation, target);
    }
  }

  async #loadBaselines(): Promise<void> {
    const loader = new Loader(this.#unitOfWork);
    for (const state of this.dirty) {
      for (const field of state.type.relations) {
        if (hasBaseline(state, field) || !relationChanged(field, state)) continue;
        addTo(this.reassigned, state, field);
        if (field.kind === 'collection' || field.dependent) loader.wantBaseline(field, state);
      }
    }
    if (loader.unfinished) await loader.finish();
  }

  #compare(
    state: EntityState,
    orphans: Set<EntityState>,
    claim: (owner: EntityState, relation: Relation, value: unknown) => void,
  ): void {
    for (const field of state.type.relations) {
      if (!relationChanged(field, state)) continue;
      const before = new Map<unknown, Relation>();
      visitStored(state, field, (relation, target) => before.set(target, relation));
      const kept = new Set<unknown>();
      visitCurrent(state, field, (relation, value) => {
        const managed = this.#managed(value);
        if (before.has(value) || before.has(managed)) kept.add(value).add(managed);
        else claim(state, relation, managed ?? value);
      });
      for (const [target, { dependent }] of before) {
        const orphan = dependent && !kept.has(target) ? stateOf(this.#managed(target) ?? target) : undefined;
        if (orphan) orphans.add(orphan);
      }
    }
  }

  /** The managed entity that a detached one stands for. */
  #managed(value: unknown): unknown {
    const state = stateOf(value);
    if (!state || state.context === this.#unitOfWork.context || !standsForRow(state)) return undefined;
    return this.#unitOfWork.context.get(state.type, state.type.id.text(state.row) ?? '')?.entity;
  }

  /** Removes entities, or the managed ones that they stand for. */
  async #remove(states: readonly EntityState[]): Promise<void> {
    const unitOfWork = this.#unitOfWork;
    const detached = states.filter((state) => state.context !== unitOfWork.context && standsForRow(state));
    const loader = new Loader(unitOfWork);
    const managed = states.filter((state) => state.context === unitOfWork.context);
    for (const [type, ofType] of groupBy(detached, (state) => state.type)) {
      const keys = ofType.map((state) => type.id.keyIn(state.row));
      for (const found of await findAll(loader, type, keys)) if (found) managed.push(found);
    }
    if (loader.unfinished) await loader.finish();
    for (const state of managed) remove(unitOfWork, state);
  }

  /** Cascades removals through what was not loaded, and to the dependents that a removed entity had let go of. */
  async #followRemovals(claimed: ReadonlySet<unknown>): Promise<void> {
    const { context, plans } = this.#unitOfWork;
    const removes = (relation: Relation) => cascades(relation, 'remove');
    while (true) {
      const round = [...context.removed].filter((state) => !this.#removalsFollowed.has(state));
      if (round.length === 0) return;
      const loader = new Loader(this.#unitOfWork);
      const steps = round.flatMap((state) => state.type.relations.map((field) => ({ state, field })));
      for (const { state, field } of steps) {
        const needed =
          someRelation(field, plans, removes) ||
          (field.kind === 'collection' && unlinksOneByOne(plans.collection(field), plans));
        if (!needed || hasBaseline(state, field)) continue;
        const holder = holderOf(state.entity, field);
        if (holder && currentValue(state.entity, field) === undefined) loader.want(field, state, holder);
        else loader.wantBaseline(field, state);
      }
      await loader.finish();
      const next: EntityState[] = [];
      for (const state of round) this.#removalsFollowed.add(state);
      for (const { state, field } of steps.filter((step) => someRelation(step.field, plans, removes))) {
        visitCurrent(state, field, (relation, value) => {
          if (removes(relation)) next.push(plans.state(value, relation.label, relation.target));
        });
        visitStored(state, field, ({ dependent }, value) => {
          const target = stateOf(value);
          if (dependent && target && !claimed.has(target)) next.push(target);
        });
      }
      await this.#remove(next);
    }
  }
}

function hasBaseline(state: EntityState, field: RelationField): boolean {
  return (field.kind === 'reference' ? state.targets : state.entries)?.[field.index] !== undefined;
}

function unsaved({ label }: Relation, { type, status }: EntityState): EntityStateError {
  if (status === 'removed') {
    return new EntityStateError('removed-reference', `${label} was given an instance of ${type.name} that is removed.`);
  }
  return new EntityStateError(
    'unsaved-reference',
    `${label} refers to an instance of ${type.name} that is not persisted, and does not cascade to it. Call \`em.persist\` on that instance.`,
  );
}
