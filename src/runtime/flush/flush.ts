import { checkVersions } from '../context/locks.js';
import type { Session } from '../context/session.js';
import type { EntityState } from '../context/state.js';
import type { Transaction } from '../context/transaction.js';
import { type Batch, runBatch, schedule } from './batches.js';
import type { Constraints } from './constraints.js';
import { breakCycles } from './cycles.js';
import { findDependencies } from './dependencies.js';
import { Writes } from './entity-writes.js';
import { assignKeys } from './new-keys.js';
import { draftChanges, draftNew, planWrites } from './plan-writes.js';
import { Reach } from './reach.js';
import { settleSnapshots } from './snapshots.js';
import { insertOrder } from './table-order.js';

/** Writes what changed. A failure leaves the transaction able only to roll back. */
export async function flush(session: Session, transaction: Transaction): Promise<void> {
  const { context } = session;
  const reach = new Reach(session);
  await reach.settle();
  if (announceUpdates(reach.dirty)) await reach.settle();
  if (reach.dirty.length + context.created.size + context.removed.size + context.locks.size === 0) return;
  const writes = new Writes();
  const created = [...context.created];
  try {
    for (const state of created) draftNew(writes, state);
    await assignKeys(session, transaction, created, reach.dirty);
    for (const state of reach.dirty) draftChanges(session, writes, state, reach.reassigned.get(state));
    planWrites(session, writes, created, reach.dirty);
    for (const batch of batchesOf(writes, session.shared.constraints)) {
      await runBatch(await transaction.connection(), batch);
    }
    const unchecked = [...context.locks.keys()].filter(
      (state) => state.status === 'stored' && !state.draft?.movesVersion,
    );
    if (unchecked.length > 0) await checkVersions(session, unchecked);
    settleSnapshots(session, transaction, writes.drafted);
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
