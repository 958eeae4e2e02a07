import type { Lock } from '../../sql/tree.js';
import { UsageError } from '../../support/errors.js';
import type { LockMode } from '../api.js';
import { OptimisticLockError } from '../errors.js';
import { isDirty } from '../flush/changes.js';
import type { Loader } from '../load/loader.js';
import { currentRows, overwrite } from '../load/refresh.js';
import type { EntityType } from '../plans/entity-type.js';
import { keyText } from '../plans/keys.js';
import { checkedSlots } from '../plans/storage-plan.js';
import type { EntityState, StoredRow } from './state.js';
import type { UnitOfWork } from './unit-of-work.js';

interface Effects {
  /** The lock that the database takes at once. */
  readonly database?: Lock['mode'];
  /** What the next flush does with the version, even if nothing changed. */
  readonly version?: 'check' | 'increment';
}

const MODES: ReadonlyMap<LockMode, Effects> = new Map<LockMode, Effects>([
  ['none', {}],
  ['optimistic', { version: 'check' }],
  ['optimistic-force-increment', { version: 'increment' }],
  ['pessimistic-read', { database: 'read' }],
  ['pessimistic-write', { database: 'write' }],
  ['pessimistic-force-increment', { database: 'write', version: 'increment' }],
]);

export function lockEffects(mode: LockMode): Effects {
  const effects = MODES.get(mode);
  if (!effects) throw new UsageError('invalid-lock-mode', `A lock mode is one of: ${[...MODES.keys()].join(', ')}.`);
  return effects;
}

function effectsOf(unitOfWork: UnitOfWork, mode: LockMode): Effects {
  const effects = lockEffects(mode);
  if (mode !== 'none') unitOfWork.requireTransaction('A lock');
  return effects;
}

export function databaseLock(unitOfWork: UnitOfWork, mode: LockMode): Lock['mode'] | undefined {
  return effectsOf(unitOfWork, mode).database;
}

/** Whether a row has the version with which an entity was last read or written. */
export function hasVersion({ type, row }: EntityState, other: StoredRow): boolean {
  return checkedSlots(type).every((slot) => sameAt(type, slot, row, other));
}

/** What was written may be spelled otherwise than what is read back. */
function sameAt({ plans, shape }: EntityType, slot: number, a: StoredRow, b: StoredRow): boolean {
  const column = shape.uses[slot];
  const types = column ? [plans.model.sqlType(column)] : [];
  const [first, second] = [keyText(a, [slot], types), keyText(b, [slot], types)];
  return first === second || (!first && !second && plans.model.database.dialect.emptyStringIsNull);
}

/** `held` says that a statement has just locked their rows. Those that were managed before it may still be stale. */
export async function lockStates(
  loader: Loader,
  states: readonly EntityState[],
  mode: LockMode,
  held: boolean,
): Promise<void> {
  const { unitOfWork } = loader;
  const { database, version } = effectsOf(unitOfWork, mode);
  const stored = states.filter((state) => state.status === 'stored');
  const unversioned = stored.find((state) => !state.type.mapping.version);
  if (unversioned && !database && version) {
    throw new UsageError(
      'not-versioned',
      `${unversioned.type.name} has no version, so only a pessimistic lock can protect it.`,
    );
  }
  if (database) {
    const fresh = new Set(held ? loader.made : []);
    const older = stored.filter((state) => !fresh.has(state));
    for (const [state, row] of await currentRows(unitOfWork, older, database)) {
      if (!row || !hasVersion(state, row)) throw new OptimisticLockError(state.type.name, state.entity);
      // With no version to compare, stale values under a lock would lose another transaction's update.
      const stale = !state.type.mapping.version && row.some((_, slot) => !sameAt(state.type, slot, row, state.row));
      if (stale && !isDirty(state)) overwrite(loader, state, row);
    }
  }
  if (!version) return;
  const { locks, undo } = unitOfWork.context;
  // As in OpenJPA, a row that this transaction has inserted needs none.
  const visible = stored.filter(({ writtenIn, before }) => writtenIn !== undo || before);
  for (const state of visible) if (locks.get(state) !== 'increment') locks.set(state, version);
}

/** The share lock keeps the versions as they are until the commit. */
export async function checkVersions(unitOfWork: UnitOfWork, states: readonly EntityState[]): Promise<void> {
  for (const [state, row] of await currentRows(unitOfWork, states, 'read')) {
    if (!row || !hasVersion(state, row)) throw new OptimisticLockError(state.type.name, state.entity);
  }
}
