import { canonical } from '../plan/datum.js';
import type { Step } from '../plan/plan.js';
import type { Outcome, ReadValue } from '../play/side.js';
import type { RowStore, Rows } from './rows.js';

/** All that one step showed of one side. */
export interface Observation {
  readonly outcome: Outcome;
  readonly rows: Rows;
  /** What the side reads from its own rows. */
  readonly reading: ReadValue;
}

interface Side {
  play(step: Step): Promise<Outcome>;
  read(refs: Step['read']): Promise<ReadValue>;
}

/** Without a store, no rows are seen. */
export async function observe(side: Side, step: Step, store: RowStore | undefined): Promise<Observation> {
  const { answer, ...outcome } = await side.play(step);
  const rows = (await store?.read()) ?? {};
  const { objects, ...reading } = await side.read(step.read);
  // Java's sets come in the order of their hashes, and two recordings of one thing should be the same text.
  const ordered = Object.fromEntries(Object.entries(objects).map(([ref, datum]) => [ref, canonical(datum)]));
  return {
    outcome: answer === undefined ? outcome : { ...outcome, answer: canonical(answer) },
    rows,
    reading: { ...reading, objects: ordered },
  };
}
