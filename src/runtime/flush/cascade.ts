import { addTo, groupBy } from '../../support/collections.js';
import { fillBlanks } from '../context/blanks.js';
import { finishRemovals, wantBaseline } from '../context/finish-removals.js';
import { persist, remove } from '../context/lifecycle.js';
import {
  cascades,
  hasBaseline,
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
import { currentRows } from '../load/refresh.js';
import { attributeName, type RelationField } from '../plans/fields.js';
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
    if (context.removals.any) await finishRemovals(this.#unitOfWork);
    if (context.newcomers.size > 0) this.#rescueReturned();
    this.dirty = context.stored().filter((state) => isDirty(state) && (!fillBlanks(state) || isDirty(state)));
    if (this.dirty.length + context.created.size + context.removed.size === 0) return;
    await this.#loadBaselines();

    const orphans = new Map<EntityState, Parting | undefined>();
    for (const [child, owner] of context.adopted) if (owner.status !== 'detached') orphans.set(child, undefined);
    const claimed = new Set<unknown>();
    const strangers: { owner: EntityState; relation: Relation; target: EntityState }[] = [];
    const doubted = new Set<EntityState>();
    const isKept = (target: EntityState) =>
      target.status === 'stored' || (target.status === 'new' && target.context === context);
    const claim = (owner: EntityState, relation: Relation, value: unknown) => {
      const target = this.#unitOfWork.plans.state(value, relation.label, relation.target);
      if (owner.status !== 'new' || orphans.size + context.removed.size > 0) claimed.add(target);
      if (target.status === 'detached' && target.writtenIn?.rolledBack) doubted.add(target);
      const kept = isKept(target);
      if (target.status === 'detached' || (kept && context.removed.size === 0)) return;
      if (cascades(relation, 'persist')) {
        if (!kept || target.context === context) persist(this.#unitOfWork, target, true);
      } else if (!kept) strangers.push({ owner, relation, target });
    };

    const removedBefore = [...context.removed];
    for (const state of this.dirty) this.#compare(state, orphans, claim);
    // This also visits the entities that it persists.
    for (const state of context.created) {
      fillBlanks(state);
      const visit: Visitor = (relation, value) => claim(state, relation, value);
      for (const field of state.type.relations) visitCurrent(state, field, visit);
    }
    if (removedBefore.some((state) => state.status === 'stored')) return this.settle();

    await this.#remove(this.#abandoned(orphans, claimed));
    await this.#followRemovals(claimed);
    context.adopted.clear();
    context.newcomers.clear();
    this.dirty = this.dirty.filter((state) => state.status === 'stored');
    for (const { owner, relation, target } of strangers) {
      const kept = isKept(target);
      if (!kept && (owner.status === 'new' || owner.status === 'stored')) throw unsaved(relation, target);
    }
    if (doubted.size > 0) await this.#checkRows([...doubted]);
  }

  /** An element that went to another owner and came back shows as no change, but Java sees it added and persists it. */
  #rescueReturned(): void {
    const { context } = this.#unitOfWork;
    this.#visitHolders(new Set(context.newcomers.values()), (_, attribute, held, relation) => {
      const returned = held.status === 'removed' && context.newcomers.get(held) === attribute;
      if (returned && cascades(relation, 'persist')) persist(this.#unitOfWork, held, true);
    });
    context.newcomers.clear();
  }

  /** Visits what the stored entities hold in the collections with these names. */
  #visitHolders(
    attributes: ReadonlySet<string>,
    visit: (owner: EntityState, attribute: string, held: EntityState, relation: Relation) => void,
  ): void {
    for (const owner of attributes.size > 0 ? this.#unitOfWork.context.stored() : []) {
      for (const field of owner.type.shape.collections) {
        const attribute = attributeName(field);
        if (!attributes.has(attribute)) continue;
        visitCurrent(owner, field, (relation, value) => {
          const held = stateOf(value);
          if (held) visit(owner, attribute, held, relation);
        });
      }
    }
  }

  /** The orphans that nothing has claimed in this flush, and that no earlier one has given another owner. */
  #abandoned(orphans: ReadonlyMap<EntityState, Parting | undefined>, claimed: ReadonlySet<unknown>): EntityState[] {
    const left = new Set([...orphans.keys()].filter((orphan) => !claimed.has(orphan)));
    const attributes = new Set([...left].flatMap((orphan) => orphans.get(orphan)?.attribute ?? []));
    this.#visitHolders(attributes, (owner, attribute, held) => {
      const parting = orphans.get(held);
      if (parting?.attribute === attribute && parting.owner !== owner) left.delete(held);
    });
    return [...left];
  }

  /** These were read in a transaction that rolled back, perhaps from rows that it had inserted itself. */
  async #checkRows(states: readonly EntityState[]): Promise<void> {
    for (const [{ type }, row] of await currentRows(this.#unitOfWork, states)) {
      if (!row)
        throw new EntityStateError(
          'unsaved-reference',
          `A relation was given an instance of ${type.name} whose row was rolled back. Create it again.`,
        );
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
    orphans: Map<EntityState, Parting | undefined>,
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
        if (orphan) orphans.set(orphan, { owner: state, attribute: attributeName(field) });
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
    await finishRemovals(unitOfWork);
  }

  /** Removes the dependents that a removed entity had let go of, and loads the elements that must be unlinked from it. */
  async #followRemovals(claimed: ReadonlySet<unknown>): Promise<void> {
    const { context, plans } = this.#unitOfWork;
    const isDependent = (field: RelationField) => someRelation(field, plans, ({ dependent }) => dependent);
    while (true) {
      const round = [...context.removed].filter((state) => !this.#removalsFollowed.has(state));
      if (round.length === 0) return;
      const loader = new Loader(this.#unitOfWork);
      const steps = round.flatMap((state) => state.type.relations.map((field) => ({ state, field })));
      for (const { state, field } of steps) {
        const unlinks = field.kind === 'collection' && unlinksOneByOne(plans.collection(field), plans);
        if (unlinks || isDependent(field)) wantBaseline(loader, state, field);
      }
      await loader.finish();

      const orphans = new Map<EntityState, Parting>();
      for (const state of round) this.#removalsFollowed.add(state);
      for (const { state, field } of steps.filter((step) => isDependent(step.field))) {
        const held = new Set<unknown>();
        visitCurrent(state, field, (_, value) => held.add(value));
        visitStored(state, field, ({ dependent }, value) => {
          const target = dependent && !held.has(value) ? stateOf(value) : undefined;
          if (target) orphans.set(target, { owner: state, attribute: attributeName(field) });
        });
      }
      await this.#remove(this.#abandoned(orphans, claimed));
    }
  }
}

/** Where an orphan came from. */
interface Parting {
  readonly owner: EntityState;
  readonly attribute: string;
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
