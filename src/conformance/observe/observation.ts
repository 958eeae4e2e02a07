import type { Step } from '../plan/plan.js';
import type { Outcome, Reading } from '../play/side.js';
import type { RowStore, Rows } from './rows.js';

/** All that one step showed of one side. */
export interface Observation {
  readonly outcome: Outcome;
  readonly rows: Rows;
  /** What the side reads from its own rows. */
  readonly reading: Reading;
}

interface Side {
  play(step: Step): Promise<Outcome>;
  read(refs: Step['read']): Promise<Reading>;
}

/** Without a store, no rows are seen. */
export async function observe(side: Side, step: Step, store: RowStore | undefined): Promise<Observation> {
  const outcome = await side.play(step);
  return { outcome, rows: (await store?.read()) ?? {}, reading: await side.read(step.read) };
}
