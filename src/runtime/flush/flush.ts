import { checkVersions } from '../context/locks.js';
import { separate } from '../context/ownership.js';
import type { EntityState } from '../context/state.js';
import type { Transaction } from '../context/transaction.js';
import type { UnitOfWork } from '../context/unit-of-work.js';
import { settleBaselines } from './baselines.js';
import { type Batch, runBatch, schedule } from './batches.js';
import { FlushCascade } from './cascade.js';
import type { Constraints } from './constraints.js';
import { breakCycles } from './cycles.js';
import { findDependencies } from './dependencies.js';
import { Writes } from './entity-writes.js';
import { assignKeys } from './new-keys.js';
import { draftChanges, draftNew, planWrites } from './plan-writes.js';
import { insertOrder } from './table-order.js';

/** Writes what changed. A failure leaves the transaction able only to roll back. */
export async function flush(unitOfWork: UnitOfWork, transaction: Transaction): Promise<void> {
  const { context } = unitOfWork;
  const cascade = new FlushCascade(unitOfWork);
  await cascade.settle();
  if (announceUpdates(cascade.dirty)) await cascade.settle();
  context.withdrawn.clear();
  if (cascade.dirty.length + context.created.size + context.removed.size + context.locks.size === 0) return;
  const writes = new Writes();
  const created = [...context.created];
  for (const states of [cascade.dirty, created]) for (const state of states) separate(state);
  try {
    for (const state of created) draftNew(writes, state);
    await assignKeys(unitOfWork, transaction, created, cascade.dirty);
    for (const state of cascade.dirty) draftChanges(unitOfWork, writes, state, cascade.reassigned.get(state));
    planWrites(unitOfWork, writes, created, cascade.dirty);
    for (const batch of batchesOf(writes, unitOfWork.shared.constraints)) {
      await runBatch(await transaction.connection(), batch);
    }
    const unchecked = [...context.locks.keys()].filter(
      (state) => state.status === 'stored' && !state.draft?.movesVersion,
    );
    if (unchecked.length > 0) await checkVersions(unitOfWork, unchecked);
    settleBaselines(unitOfWork, transaction, writes.drafted);
  } finally {
    for (const state of writes.drafted) state.draft = undefined;
  }
}

function batchesOf(writes: Writes, constraints: Constraints): Batch[] {
  const tables = insertOrder(writes.all, constraints);
  if (tables) {
    const place = (batch: Batch) => tables.indexOf(batch.statement.table);
    return schedule(writes.all).sort((a, b) => place(a) - place(b));
  }
  findDependencies(writes, constraints);
  breakCycles(writes.all);
  return schedule(writes.all);
}

/** Calls `preUpdate` twins, and tells whether any ran: they may have changed more. */
function announceUpdates(dirty: readonly EntityState[]): boolean {
  let ran = false;
  for (const { type, entity } of dirty) {
    type.callbacks.require('Update');
    type.callbacks.fire('preUpdate', entity);
    ran ||= type.callbacks.has('preUpdate');
  }
  return ran;
}
