import type { Row } from '../../sql/types.js';
import { groupBy } from '../../support/collections.js';
import type { Entity } from '../api.js';
import { EntityStateError, OptimisticLockError } from '../errors.js';
import { findAll } from '../load/find.js';
import { Loader } from '../load/loader.js';
import { isAssigned } from '../plans/entity-type.js';
import type { BasicField } from '../plans/fields.js';
import { type Field, flatten, holderOf } from '../plans/fields.js';
import { hasValue, isDeferred } from '../plans/properties.js';
import { adoptHeld } from './adoption.js';
import { copyAttributes } from './copy.js';
import { checkFullyLoaded, create } from './create.js';
import { finishRemovals } from './finish-removals.js';
import { notManaged, persist } from './lifecycle.js';
import { hasVersion } from './locks.js';
import { cascadeFrom, visitCurrent } from './relations.js';
import { type EntityState, standsForRow } from './state.js';
import type { UnitOfWork } from './unit-of-work.js';

type Counterparts = Map<EntityState, EntityState>;

/** Everything is read and checked before any managed entity is touched. */
export async function merge(unitOfWork: UnitOfWork, root: EntityState): Promise<Entity> {
  const { context, plans } = unitOfWork;
  await finishRemovals(unitOfWork);
  const sources: EntityState[] = [];
  cascadeFrom(root, 'merge', (state, through) => {
    if (state.status === 'removed' && through) return false;
    if (state.status === 'removed') throw notManaged(state, 'merge');
    if (state.status === 'transient') checkFullyLoaded(state);
    sources.push(state);
    return true;
  });
  const managed: Counterparts = new Map();
  const loader = new Loader(unitOfWork);
  await findCounterparts(loader, sources, managed);
  await loader.finish();
  for (const source of sources) if (source.context !== context) checkSource(source, managed.get(source));
  await loadWhatIsLoaded(loader, managed);
  await findCounterparts(loader, referencedBy(sources), managed);
  await loader.finish();

  const copies = sources.filter((source) => source.context !== context && !managed.has(source));
  for (const source of copies) managed.set(source, plans.state(create(source.type), 'A copy'));
  const counterpart = (value: unknown) => {
    const state = plans.state(value, 'A relation');
    const found = managed.get(state);
    if (found || state.context === context || !standsForRow(state)) return found?.entity ?? value;
    throw new OptimisticLockError(state.type.name, state.entity, 'was deleted by another transaction');
  };
  const targetOf = (source: EntityState) => managed.get(source) ?? source;
  const changes = sources.map((source) => copyAttributes(source, targetOf(source), counterpart));
  for (const source of copies) unitOfWork.permits.insert(source.type);
  try {
    for (const apply of changes) apply();
    for (const source of copies) persist(unitOfWork, targetOf(source));
    if (copies.length > 0) for (const source of sources) adoptHeld(targetOf(source));
  } catch (error) {
    // Half a merge must not be committed, even if the caller catches this.
    throw unitOfWork.transaction?.fail(error) ?? error;
  }
  return targetOf(root).entity;
}

function keyOf(state: EntityState): Row | undefined {
  return standsForRow(state) ? state.type.id.keyIn(state.row) : state.type.assignedKey(state.entity);
}

async function findCounterparts(loader: Loader, states: readonly EntityState[], managed: Counterparts): Promise<void> {
  const wanted = states.filter((state) => state.context !== loader.unitOfWork.context && !managed.has(state));
  for (const [type, ofType] of groupBy(wanted, (state) => state.type)) {
    const found = await findAll(
      loader,
      type,
      ofType.map((state) => keyOf(state) ?? []),
    );
    for (const [index, state] of ofType.entries()) if (found[index]) managed.set(state, found[index]);
  }
}

function referencedBy(sources: readonly EntityState[]): EntityState[] {
  const merged = new Set(sources);
  const referenced = new Set<EntityState>();
  for (const source of sources) {
    for (const field of source.type.relations) {
      visitCurrent(source, field, ({ label, target }, value) =>
        referenced.add(source.type.plans.state(value, label, target)),
      );
    }
  }
  return [...referenced].filter((state) => !merged.has(state));
}

function checkSource(source: EntityState, target: EntityState | undefined): void {
  const { type, entity, row } = source;
  const wasStored = standsForRow(source);
  const conflict = (problem?: string) => new OptimisticLockError(type.name, entity, problem);
  if (source.writtenIn?.rolledBack) throw conflict('was written by a transaction that rolled back');
  if (!target) {
    const telling = [
      type.versionField,
      ...type.generated.map(({ field }) => field).filter(({ guard }) => guard === 'id'),
    ];
    const hadRow = wasStored || telling.some((field) => field && isAssigned(field, entity));
    if (hadRow) throw conflict('was deleted by another transaction');
    return;
  }
  if (target.status === 'removed') throw notManaged(target, 'merge');
  if (target.type !== type) {
    throw new EntityStateError(
      'entity-exists',
      `Cannot merge this ${type.name}: its id is that of a ${target.type.name}.`,
    );
  }
  if (target.status === 'new') return;
  const { versionField: field } = type;
  const stated = ({ name, codec, slot }: BasicField) =>
    entity[name] === undefined ? codec.decode(row[slot] ?? null) : entity[name];
  const states = (stored: EntityState['row']) =>
    !field || field.codec.matches(stated(field), stored[field.slot] ?? null);
  // A version that the user has set, as from a form, counts in place of the one that was read.
  if (!states(target.row) || (wasStored && states(row) && !hasVersion(target, row))) throw conflict();
}

/** So that an attribute which is merged unchanged is not written, and does not move the version. */
async function loadWhatIsLoaded(loader: Loader, managed: Counterparts): Promise<void> {
  const want = (field: Field, source: EntityState, target: EntityState) => {
    const [from, to] = [source, target].map(({ type, entity }) => {
      const outer = type.byName.get(field.within[0] ?? '');
      return outer?.lazy && !hasValue(entity, outer.name) ? null : holderOf(entity, field);
    });
    if (from && to && hasValue(from, field.name)) loader.want(field, target, to);
  };
  for (const [source, target] of managed) {
    for (const field of flatten(source.type.fields)) {
      if (isDeferred(field) && field.kind !== 'refused') want(field, source, target);
    }
  }
  await loader.finish();
}
