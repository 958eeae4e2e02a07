import type { Row } from '../../sql/types.js';
import { checkOptionTypes } from '../../support/option-types.js';
import type { Entity, FindOptions } from '../api.js';
import { finishRemovals, mayBeRemoved } from '../context/finish-removals.js';
import { databaseLock, lockStates } from '../context/locks.js';
import type { EntityState } from '../context/state.js';
import { stateOf } from '../context/state.js';
import type { UnitOfWork } from '../context/unit-of-work.js';
import type { EntityType } from '../plans/entity-type.js';
import { rowsByKey } from './batches.js';
import { Loader } from './loader.js';
import { checkFetchGroups, checkPath, loadFetchGroups, loadPath } from './paths.js';
import { locking, selectById, selectByIds } from './selects.js';

const FIND_OPTIONS: Record<keyof FindOptions, string | undefined> = {
  load: undefined,
  fetchGroups: undefined,
  lock: 'string',
};

export async function find(
  unitOfWork: UnitOfWork,
  type: EntityType,
  id: unknown,
  options?: FindOptions,
): Promise<Entity | null> {
  const key = type.id.encode(id);
  const lock = options && checkFindOptions(unitOfWork, type, options);
  if (mayBeRemoved(unitOfWork, type)) await finishRemovals(unitOfWork);
  const loader = new Loader(unitOfWork);
  let state = unitOfWork.context.find(type, type.id.text(key) ?? '');
  let locked = false;
  if (state) {
    unitOfWork.context.passing?.delete(state);
  } else {
    const { statement, selection } = selectById(type);
    const lockingStatement = lock && locking(statement, type, lock);
    const { rows } = await unitOfWork.executor.run(lockingStatement ?? statement, key);
    state = rows[0] && stateOf(loader.entity(selection, rows[0], 0));
    locked = lockingStatement !== undefined;
  }
  if (state && state.status !== 'removed' && options) await applyOptions(loader, state, options, locked);
  if (loader.unfinished) await loader.finish();
  return state && state.status !== 'removed' ? state.entity : null;
}

/** Throws for options that name what the type lacks, and gives the lock that the database is to take. */
export function checkFindOptions(unitOfWork: UnitOfWork, type: EntityType, options: FindOptions) {
  checkOptionTypes(options, FIND_OPTIONS);
  const { load = [], fetchGroups, lock } = options;
  for (const path of [load].flat()) checkPath(type, path);
  if (fetchGroups) checkFetchGroups(unitOfWork.plans, [fetchGroups].flat());
  return lock === undefined ? undefined : databaseLock(unitOfWork, lock);
}

export async function applyOptions(
  loader: Loader,
  state: EntityState,
  options: FindOptions,
  locked: boolean,
): Promise<void> {
  const { load = [], fetchGroups, lock } = options;
  if (lock !== undefined) await lockStates(loader, [state], lock, locked);
  for (const path of [load].flat()) await loadPath(loader, [state], path);
  if (fetchGroups) await loadFetchGroups(loader, [state], [fetchGroups].flat());
}

/** The managed entity for each of many ids, with one query for those that are not managed yet. */
export async function findAll(
  loader: Loader,
  type: EntityType,
  keys: readonly Row[],
): Promise<(EntityState | undefined)[]> {
  const { unitOfWork } = loader;
  const states = keys.map((key) => unitOfWork.context.find(type, type.id.text(key) ?? ''));
  const select = selectByIds(type);
  const found = await rowsByKey(
    unitOfWork,
    select,
    keys.map((key, index) => (states[index] ? [] : key)),
  );
  return states.map((state, index) => {
    const row = found[index]?.[0];
    return state ?? (row && stateOf(loader.entity(select.selection, row, 0)));
  });
}
