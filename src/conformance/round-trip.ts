import type { Repository } from '../model/index.js';
import { membersOf } from '../model/walks.js';
import { Judge, outcomeText } from './compare/judge.js';
import { Origins } from './compare/origins.js';
import type { ConformancePlan } from './plan/plan.js';
import { Player, type Subject } from './play/player.js';
import { checkProgramsAlone, withoutFailed } from './programs/check.js';
import type { Check } from './report/report.js';
import { checkEntities, type Run } from './run.js';
import type { Installed } from './scratch/tables.js';
import { install } from './scratch/tables.js';

export function countInferred({ entities }: Repository): number {
  const members = entities.flatMap(({ attributes }) => membersOf(attributes));
  const inferred = members.filter(({ attribute }) => attribute.typeFrom === 'inferred');
  return new Set(inferred.map(({ attribute }) => `${attribute.declaredBy}.${attribute.name}`)).size;
}

/** Plays a plan on ormxml alone, and holds what is read to what was written. */
export async function checkRoundTrip(
  subject: Subject,
  plan: ConformancePlan,
  run: Run,
  programs = 0,
): Promise<Check[]> {
  const installed = await install(run.scratch, subject.repository, subject.timeZone);
  const checks = await checkScenarios(subject, installed, plan, run);
  return programs > 0
    ? [...checks, await checkProgramsAlone(subject, installed, withoutFailed(plan, checks), programs, run)]
    : checks;
}

function checkScenarios(subject: Subject, { driver, repository, empty }: Installed, plan: ConformancePlan, run: Run) {
  const origins = new Origins(subject.repository);
  const guessed = countInferred(repository) > 0;
  return checkEntities(plan, run, async ({ entity, steps }, findings) => {
    await empty();
    await Player.using({ ...subject, repository }, driver, plan, async (player) => {
      for (const step of steps) {
        run.signal?.throwIfAborted();
        const judge = new Judge(findings, origins, entity, step);
        const { error, answer } = await player.play(step);
        if (error && guessed && step.query?.name !== undefined) {
          findings.skip(step.title, `with the types that were inferred, it ${outcomeText(error).split('\n', 1)}`);
          continue;
        }
        if (error?.message.startsWith('The Java code of ')) {
          findings.skip(`"${step.title}" and the steps after it`, `the sample values do not suit it. ${error.message}`);
          return;
        }
        findings.steps++;
        if (error?.kind !== step.provokes) {
          judge.outcome(outcomeText(step.provokes && { kind: step.provokes, message: 'the change is refused' }), error);
          // A query leaves the objects as they were. After any other step, they are not what the next ones count on.
          if (step.query) continue;
          return;
        }
        if (step.expectedAnswer) judge.answer(step.expectedAnswer, answer);
        judge.reading(step.expected ?? {}, await player.read(step.read));
      }
    });
  });
}
