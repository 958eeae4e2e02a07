import { modelOf } from '../../databases/registry.js';
import { outcomeText } from '../compare/judge.js';
import { Origins } from '../compare/origins.js';
import { rowMismatches } from '../compare/rows.js';
import { mismatches } from '../compare/values.js';
import type { ObservedRow, Rows } from '../observe/rows.js';
import { replaceTexts, Volatiles } from '../observe/volatile.js';
import type { Datum } from '../plan/plan.js';
import type { Player, Subject } from '../play/player.js';
import type { JavaUnit } from '../reference/unit.js';
import type { Difference } from '../report/report.js';
import type { Installed } from '../scratch/tables.js';
import { Labels } from './labels.js';
import { playProgram } from './node-program.js';
import type { Forecast, Program, ProgramOutcome, ProgramResult } from './program.js';

/** One thing in which a side's result is not what it should be. */
export type Discrepancy = Pick<Difference, 'kind' | 'subject' | 'expected' | 'actual'> & {
  readonly table?: string;
  readonly column?: string;
};

/** What ormxml did with a program, and where that departs from the specification's forecast. */
export interface NodeResult extends ProgramResult {
  readonly unforeseen: readonly Discrepancy[];
}

/** Plays programs on either side, each from empty tables. The blocks of ids that a side holds stay good throughout. */
export class Trial {
  private readonly labels: Labels;
  private readonly origins: Origins;

  constructor(
    private readonly subject: Subject,
    private readonly player: Player,
    private readonly tables: Pick<Installed, 'store' | 'empty'>,
  ) {
    this.labels = new Labels(modelOf(subject.repository));
    this.origins = new Origins(subject.repository);
  }

  onJava(java: JavaUnit, program: Program): Promise<ProgramResult> {
    return this.observed(async () => {
      const { error, ...outcome } = await java.run(program);
      // OpenJPA has a second exception for a row that is gone.
      const isGone = program.forecast.conflict !== 'no' && error?.message.startsWith('EntityNotFoundException');
      const rivalled = program.transactions
        .slice(0, outcome.ended + 1)
        .some(({ calls }) => calls.some(({ op }) => op === 'elsewhere'));
      // With no other transaction to conflict with, it is a failure like any other.
      const isFalse = error?.kind === 'conflict' && !rivalled;
      return { ...outcome, error: error && { ...error, kind: isGone ? 'conflict' : isFalse ? 'other' : error.kind } };
    });
  }

  async onNode(program: Program): Promise<NodeResult> {
    const { forecast, transactions } = program;
    let unforeseen: Discrepancy[] = [];
    const result = await this.observed(async () => {
      const outcome = await playProgram(this.player, program);
      const { error, ended, answers } = outcome;
      const conflicts = error?.kind === 'conflict' && ended === transactions.length - 1 && forecast.conflict !== 'no';
      if (error ? !conflicts : forecast.conflict === 'must') {
        const expected =
          forecast.conflict === 'must' ? 'its last transaction fails with a version conflict' : 'succeeds';
        unforeseen = [{ kind: 'error', subject: 'the program', expected, actual: endingOf(outcome) }];
        return outcome;
      }
      const objects = (error && forecast.afterConflict) || forecast.objects;
      unforeseen = [...answerDiscrepancies(forecast.answers, answers), ...(await this.misread(objects))];
      return outcome;
    });
    return { ...result, unforeseen };
  }

  private async misread(expected: Forecast['objects']): Promise<Discrepancy[]> {
    const { objects, error } = await this.player.read(Object.keys(expected));
    if (error)
      return [{ kind: 'error', subject: 'reading the rows', expected: 'succeeds', actual: outcomeText(error) }];
    return Object.entries(expected).flatMap(([ref, datum]) =>
      mismatches(datum, objects[ref]).map(({ path, ...both }) => ({
        kind: 'value' as const,
        subject: [ref, ...path].join('.'),
        ...both,
      })),
    );
  }

  /** Without the columns of values that ormxml refuses to touch, which the scenarios report. */
  private mapped(rows: Rows): Rows {
    const kept = (table: string, row: ObservedRow) =>
      Object.fromEntries(Object.entries(row).filter(([column]) => !this.origins.isUnsupported(table, column)));
    return Object.fromEntries(
      Object.entries(rows).map(([table, each]) => [table, each.map((row) => kept(table, row))]),
    );
  }

  private async observed(play: () => Promise<ProgramOutcome>): Promise<ProgramResult> {
    const { store, empty } = this.tables;
    const volatiles = new Volatiles(this.subject.repository, this.subject.timeZone);
    const { ids, ...outcome } = await play();
    const stored = (await store?.read()) ?? {};
    await (store ? store.emptyTables(this.labels.dataTables(stored)) : empty());
    const rows = this.mapped(this.labels.apply(this.origins.withoutOrderOfSets(stored), ids));
    volatiles.note({ outcome: { ids: {} }, rows: stored, reading: { objects: {} } }, 1);
    return { ...outcome, rows: replaceTexts(rows, volatiles.placeholders) };
  }
}

function endingOf({ ended, error }: Pick<ProgramOutcome, 'ended' | 'error'>): string {
  return error ? `transaction ${ended + 1} ${outcomeText(error)}` : 'succeeds';
}

function answerDiscrepancies(expected: readonly Datum[], actual: readonly Datum[]): Discrepancy[] {
  return actual.slice(0, expected.length).flatMap((answer, index) =>
    mismatches(expected[index] ?? null, answer).map(({ path: _, ...both }) => ({
      kind: 'answer' as const,
      subject: `query ${index + 1}`,
      ...both,
    })),
  );
}

/** Where ormxml's result differs from OpenJPA's. Two failures agree unless only one is a version conflict. */
export function discrepancies(theirs: ProgramResult, ours: ProgramResult): Discrepancy[] {
  const isConflict = ({ error }: ProgramResult) => error?.kind === 'conflict';
  if (theirs.ended !== ours.ended || isConflict(theirs) !== isConflict(ours)) {
    return [{ kind: 'error', subject: 'the program', expected: endingOf(theirs), actual: endingOf(ours) }];
  }
  const rows = rowMismatches(theirs.rows, ours.rows).map((each) => ({
    kind: 'row' as const,
    subject: each.column ? `${each.table}.${each.column}` : each.table,
    ...each,
  }));
  return [...answerDiscrepancies(theirs.answers, ours.answers), ...rows];
}
