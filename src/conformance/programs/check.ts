import { modelOf } from '../../databases/registry.js';
import { addTo } from '../../support/collections.js';
import { Origins } from '../compare/origins.js';
import type { ConformancePlan } from '../plan/plan.js';
import type { Subject } from '../play/player.js';
import { Player } from '../play/player.js';
import type { Live } from '../recording/record.js';
import type { Recording } from '../recording/recording.js';
import type { Check, Difference } from '../report/report.js';
import { Findings, PROGRAMS_CHECK, statusOf } from '../report/report.js';
import type { Run } from '../run.js';
import type { Installed } from '../scratch/tables.js';
import type { ProgramComparison } from './departures.js';
import { departuresIn } from './departures.js';
import type { ProgramPlan, Sketch } from './generator.js';
import { ProgramGenerator, shrink } from './generator.js';
import { printProgram } from './print.js';
import type { Program, ProgramResult, RecordedProgram } from './program.js';
import type { Discrepancy, NodeResult } from './trial.js';
import { discrepancies, Trial } from './trial.js';

/** Shrinking takes many runs, and the first few differences tell what the others would. */
const MOST_SHOWN = 5;

class ProgramFindings {
  private readonly findings: Findings;
  private readonly differences: Difference[] = [];
  private readonly departures: Record<string, number> = {};
  private readonly counts = { played: 0, agreed: 0, departing: 0, differing: 0, uncompared: 0 };
  private readonly breakdowns = new Map<string, number[]>();
  private readonly origins: Origins;

  constructor(
    { repository }: Subject,
    private readonly plan: ConformancePlan,
  ) {
    this.findings = new Findings(PROGRAMS_CHECK, plan.seed);
    this.origins = new Origins(repository);
  }

  get isFull(): boolean {
    return this.differences.length >= MOST_SHOWN;
  }

  agree(departures: readonly string[] = []): void {
    this.counts[departures.length > 0 ? 'departing' : 'agreed']++;
    for (const name of new Set(departures)) this.departures[name] = (this.departures[name] ?? 0) + 1;
  }

  differ(program: Program, [first]: readonly Discrepancy[]): void {
    this.counts.differing++;
    if (!first || this.isFull) return;
    const { table, column, ...rest } = first;
    const blame = { ...this.origins.ofAttribute(program.entity), ...(table && this.origins.ofStorage(table, column)) };
    const text = printProgram(program, this.plan.entities);
    this.differences.push({
      ...rest,
      ...blame,
      step: `program ${program.number}`,
      program: text,
      seed: this.plan.seed,
    });
  }

  breakdown({ number }: Program, message: string): void {
    this.counts.uncompared++;
    addTo(this.breakdowns, message.replace(/-?\d+/g, '…'), number);
  }

  check(run: Run): Check {
    const { counts, departures, differences, findings } = this;
    for (const [message, numbers] of this.breakdowns) {
      findings.skip(`program ${numbers.join(', ')}`, `OpenJPA itself fails: ${message}`);
    }
    const steps = counts.agreed + counts.departing + counts.differing;
    const programs = { ...counts, played: steps + counts.uncompared, departures };
    const check = { ...findings.check(), status: statusOf(differences, steps), steps, differences, programs };
    run.onCheck(check);
    return check;
  }
}

/** Programs about an entity that fails its own scenarios would only repeat that. */
export function withoutFailed(plan: ConformancePlan, checks: readonly Check[]): ProgramPlan {
  return { ...plan, avoided: checks.filter(({ status }) => status === 'failed').map(({ name }) => name) };
}

type Tables = Pick<Installed, 'driver' | 'repository' | 'store' | 'empty'>;

function withTrial<T>(subject: Subject, tables: Tables, plan: ConformancePlan, work: (trial: Trial) => Promise<T>) {
  const { driver, repository } = tables;
  return Player.using({ ...subject, repository }, driver, plan, (player) => work(new Trial(subject, player, tables)));
}

function* sketches(generator: ProgramGenerator, count: number, run: Run): Generator<Sketch> {
  for (let number = 1; number <= count && !generator.isEmpty; number++) {
    run.signal?.throwIfAborted();
    if (number % 50 === 1) run.onProgress(`Playing program ${number} of ${count}`);
    const sketch = generator.sketch(number);
    // One with no objects would agree, and prove nothing.
    if (sketch.moves.length > 0) yield sketch;
  }
}

/** Plays programs on ormxml alone, and holds it to what the specification says of them. */
export async function checkProgramsAlone(
  subject: Subject,
  tables: Tables,
  plan: ProgramPlan,
  count: number,
  run: Run,
): Promise<Check> {
  const generator = new ProgramGenerator(subject.repository, subject.handlers, plan);
  const findings = new ProgramFindings(subject, plan);
  await tables.empty();
  await withTrial(subject, tables, plan, async (trial) => {
    const unforeseen = async (sketch: Sketch) => (await trial.onNode(generator.program(sketch))).unforeseen;
    const fails = async (sketch: Sketch) => !run.signal?.aborted && (await unforeseen(sketch)).length > 0;
    for (const sketch of sketches(generator, count, run)) {
      if (!(await fails(sketch))) {
        findings.agree();
        continue;
      }
      const least = findings.isFull ? sketch : await shrink(sketch, fails);
      findings.differ(generator.program(least), await unforeseen(least));
    }
  });
  return findings.check(run);
}

/**
 * OpenJPA, or the application's code, broke on the program, which then says nothing of what ormxml should do. So it is
 * if OpenJPA's order of statements broke a constraint that ormxml kept, with the result that the specification gives.
 */
function breakdownOf({ error, ended }: ProgramResult, ours: NodeResult): string | undefined {
  const isItsOwn = error?.kind === 'rejected' && ours.ended > ended && ours.unforeseen.length === 0;
  return isItsOwn || error?.kind === 'other' ? error.message : undefined;
}

/** Plays programs on both sides. A difference is shrunk, and is then either a known departure of OpenJPA's or a failure. */
export async function checkProgramsLive(
  subject: Subject,
  { java, driver, store }: Live,
  plan: ProgramPlan,
  count: number,
  run: Run,
): Promise<{ check: Check; recorded: RecordedProgram[] }> {
  const { repository, handlers } = subject;
  const generator = new ProgramGenerator(repository, handlers, plan);
  const findings = new ProgramFindings(subject, plan);
  const model = modelOf(repository);
  const recorded: RecordedProgram[] = [];
  await store.empty();
  await java.begin({ entity: '', title: 'programs', steps: [] });

  await withTrial(subject, { driver, repository, store, empty: () => store.empty() }, plan, async (trial) => {
    const compare = async (sketch: Sketch): Promise<ProgramComparison> => {
      run.signal?.throwIfAborted();
      const program = generator.program(sketch);
      const [theirs, ours] = [await trial.onJava(java, program), await trial.onNode(program)];
      return {
        model,
        isJpa1: java.isJpa1,
        sketch,
        program,
        theirs,
        ours,
        discrepancies: breakdownOf(theirs, ours) ? [] : discrepancies(theirs, ours),
      };
    };
    for (const sketch of sketches(generator, count, run)) {
      const whole = await compare(sketch);
      const { departures, unexplained } = await explain(whole, compare, findings.isFull);
      const breakdown = breakdownOf(whole.theirs, whole.ours);
      if (unexplained) findings.differ(unexplained.program, unexplained.discrepancies);
      else if (breakdown) findings.breakdown(whole.program, breakdown);
      else findings.agree(departures);
      if (!breakdown) recorded.push({ program: whole.program, result: whole.theirs, departures });
    }
  });
  return { check: findings.check(run), recorded };
}

/** A departure could hide another difference, so the program is played again without the move that leads to it. */
async function explain(
  whole: ProgramComparison,
  compare: (sketch: Sketch) => Promise<ProgramComparison>,
  hurried: boolean,
) {
  const departures: string[] = [];
  for (let rest = whole; rest.discrepancies.length > 0; ) {
    const needless = departuresIn(rest).length > 0 || (hurried && rest.ours.unforeseen.length > 0);
    const least = needless ? rest : await shortest(rest, compare);
    const hazard = departuresIn(least).at(-1);
    if (!hazard) return { departures, unexplained: least };
    departures.push(hazard.name);
    rest = await compare({ ...rest.sketch, moves: rest.sketch.moves.filter(({ seed }) => seed !== hazard.move) });
  }
  return { departures };
}

/** If ormxml departs from the specification in the program, it still does in the shortest one. */
async function shortest(
  whole: ProgramComparison,
  compare: (sketch: Sketch) => Promise<ProgramComparison>,
): Promise<ProgramComparison> {
  let least = whole;
  await shrink(whole.sketch, async (sketch) => {
    const evidence = await compare(sketch);
    const isOurs = ({ ours }: ProgramComparison) => ours.unforeseen.length > 0;
    if (evidence.discrepancies.length > 0 && (isOurs(evidence) || !isOurs(least))) least = evidence;
    return least === evidence;
  });
  return least;
}

/** Holds ormxml to what OpenJPA was recorded to do; where that was a known departure, to the specification. */
export async function replayPrograms(subject: Subject, tables: Tables, recording: Recording, run: Run): Promise<Check> {
  const findings = new ProgramFindings(subject, recording);
  await tables.empty();
  await withTrial(subject, tables, recording, async (trial) => {
    for (const { program, result, departures } of recording.programs ?? []) {
      run.signal?.throwIfAborted();
      const ours = await trial.onNode(program);
      const found =
        departures.length > 0 ? ours.unforeseen : discrepancies(tables.store ? result : { ...result, rows: {} }, ours);
      if (found.length > 0) findings.differ(program, found);
      else findings.agree(departures);
    }
  });
  return findings.check(run);
}
