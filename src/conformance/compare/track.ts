import { type Observation, observe } from '../observe/observation.js';
import type { RowStore } from '../observe/rows.js';
import { replaceTexts, type Volatiles } from '../observe/volatile.js';
import type { Step } from '../plan/plan.js';
import type { Player } from '../play/player.js';
import type { Ids } from '../play/side.js';
import type { Track } from '../recording/recording.js';
import type { JavaUnit } from '../reference/unit.js';
import type { Findings } from '../report/report.js';
import { Judge, outcomeText } from './judge.js';
import type { Origins } from './origins.js';
import { rowMismatches } from './rows.js';

export interface Comparison {
  readonly player: Player;
  readonly findings: Findings;
  readonly origins: Origins;
  readonly volatiles: Volatiles;
  /** Only on PostgreSQL, whose rows a recording holds. */
  readonly store?: RowStore;
  /** Only while OpenJPA is running. */
  readonly java?: JavaUnit;
  readonly signal?: AbortSignal;
}

/** Two failures agree unless only one is a version conflict: ormxml may refuse a value before the database sees it. */
function sameOutcome({ outcome: theirs }: Observation, { outcome: ours }: Observation): boolean {
  if (!theirs.error || !ours.error) return theirs.error === ours.error;
  return (theirs.error.kind === 'conflict') === (ours.error.kind === 'conflict');
}

/** PostgreSQL does not keep the offset of a time, and the other databases do. */
function byInstant<T>(value: T): T {
  const hasOffset = (each: unknown) =>
    typeof each === 'string' && /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(each);
  return JSON.parse(JSON.stringify(value), (_, each) => (hasOffset(each) ? new Date(each).toISOString() : each));
}

function judgeStep(judge: Judge, theirs: Observation, ours: Observation, withRows: boolean): void {
  const { findings, step } = judge;
  const { error, answer } = theirs.outcome;
  if (error && !step.provokes) findings.skip(step.title, `it fails on both sides: ${error.message}`);
  else findings.steps++;
  if (answer !== undefined) judge.answer(answer, ours.outcome.answer);
  if (withRows) judge.rows(theirs.rows, ours.rows);
  const unreadable = theirs.reading.error;
  if (unreadable)
    findings.skip(`reading after "${step.title}"`, `OpenJPA cannot read its own rows: ${unreadable.message}`);
  else if (withRows) judge.reading(theirs.reading.objects, ours.reading);
  else judge.reading(byInstant(theirs.reading.objects), byInstant(ours.reading));
}

/**
 * Plays a recorded scenario on ormxml, and holds each step to OpenJPA's. Where the two leave the very same rows, each has
 * already read the other's. Where they do not (a clock value is enough), each is made to.
 */
export async function compareTrack(track: Track, comparison: Comparison): Promise<void> {
  const { player, findings, origins, volatiles, store, java, signal } = comparison;
  const judgeOf = (step: Step) => new Judge(findings, origins, track.entity, step);
  const unlike: { step: Step; theirs: Observation; ids: Ids }[] = [];
  let [theirIds, ourIds]: [Ids, Ids] = [{}, {}];
  for (const [index, theirs] of track.observations.entries()) {
    signal?.throwIfAborted();
    const step = track.steps[index] as Step;
    if (step.boundary && !store) {
      findings.skip(
        `"${step.title}" and the steps after it`,
        "the recorded values are at the edge of PostgreSQL's types",
      );
      break;
    }
    const ours = await observe(player, step, store);
    volatiles.note(ours, index + 1);
    if (!sameOutcome(theirs, ours)) {
      findings.steps++;
      judgeOf(step).outcome(outcomeText(theirs.outcome.error), ours.outcome.error);
      if (step.query && !step.query.updates) continue;
      break;
    }
    judgeStep(
      judgeOf(step),
      replaceTexts(theirs, track.placeholders),
      replaceTexts(ours, volatiles.placeholders),
      Boolean(store),
    );
    [theirIds, ourIds] = [
      { ...theirIds, ...theirs.outcome.ids },
      { ...ourIds, ...ours.outcome.ids },
    ];
    if (!store || theirs.reading.error || rowMismatches(theirs.rows, ours.rows).length === 0) continue;
    unlike.push({ step, theirs, ids: theirIds });
    if (!java || ours.reading.error) continue;
    judgeOf(step).crossReading(await java.read(step.read, ourIds), ours.reading);
  }
  for (const { step, theirs, ids } of unlike) {
    // Where the schemas differ, which is reported by itself, the recorded rows may not fit.
    if (!(await store?.restore(theirs.rows))) continue;
    judgeOf(step).reading(theirs.reading.objects, await player.read(step.read, ids));
  }
}
