import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { JdbcTarget } from '../../databases/scratch.js';
import { InputError } from '../../support/errors.js';
import type { Mapped } from '../mapped.js';
import { canonical } from '../plan/datum.js';
import type { ConformancePlan, Ref, Scenario, Step } from '../plan/plan.js';
import type { Ids, Outcome, ReadValue } from '../play/side.js';
import type { Program, ProgramOutcome } from '../programs/program.js';
import { LIBRARY_ADVICE, type Staging, stageApplication } from './application.js';
import { JavaFailure, type JavaRunner } from './runner.js';
import { withUuidMishap } from './uuid-mishaps.js';

/** OpenJPA does not accept the unit, so there is nothing to compare with. */
export class UnitRefused extends InputError {
  constructor(
    version: string,
    readonly reason: string,
  ) {
    const missing = /NoClassDefFoundError|ClassNotFoundException|TypeNotPresentException/.test(reason);
    const advice = missing ? `\n${LIBRARY_ADVICE}` : '';
    super('openjpa-refused', `OpenJPA ${version} cannot run this unit, so nothing was compared. ${reason}${advice}`);
  }
}

export interface JavaUnitOptions extends Staging {
  readonly runner: JavaRunner;
  readonly mapped: Mapped;
  readonly plan: ConformancePlan;
  /** Must be empty: OpenJPA creates its tables there. */
  readonly database: JdbcTarget;
}

function keyOf({ entity, title }: Scenario): string {
  return `${entity}: ${title}`;
}

/** OpenJPA's side: the user's unit, enhanced and open. */
export class JavaUnit {
  private constructor(
    private readonly options: JavaUnitOptions,
    readonly standIns: readonly string[],
  ) {}

  static async using<T>(options: JavaUnitOptions, work: (unit: JavaUnit) => Promise<T>): Promise<T> {
    const { runner, mapped, plan, database } = options;
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ormxml-conform-')));
    try {
      const application = await stageApplication(mapped, runner, folder, options);
      const { timeZone, entities, silenced } = plan;
      await runner.ask('open', { ...application, database, timeZone, entities, silenced }).catch((error) => {
        throw error instanceof JavaFailure
          ? new UnitRefused(runner.version, error.message.replaceAll(folder, ''))
          : error;
      });
      return await work(new JavaUnit(options, application.standIns));
    } finally {
      // The JVM may be gone, and the reason for that is already on its way up.
      await runner.ask('close').catch(() => {});
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    }
  }

  get isJpa1(): boolean {
    return this.options.mapped.unit.version === '1.0';
  }

  /** Starts a scenario, without the blocks of ids that were taken for the last. */
  async begin(scenario: Scenario): Promise<void> {
    const restart = this.options.mapped.repository.generators.some(
      ({ kind }) => kind !== 'identity' && kind !== 'uuid',
    );
    await this.options.runner.ask('begin', { scenario: keyOf(scenario), restart });
  }

  /** Returns to the objects of a scenario that was played earlier, so as to read them. */
  async resume(scenario: Scenario): Promise<void> {
    await this.options.runner.ask('resume', { scenario: keyOf(scenario) });
  }

  async play({ operations, meanwhile, query }: Step): Promise<Outcome> {
    const { runner, mapped, plan } = this.options;
    if (plan.pause > 0) await setTimeout(plan.pause);
    return withUuidMishap(
      mapped.repository,
      await runner.ask<Outcome>('play', { step: { operations, meanwhile, query } }),
    );
  }

  async run({ transactions }: Program): Promise<ProgramOutcome> {
    const { runner, mapped, plan } = this.options;
    const outcome = await runner.ask<ProgramOutcome>('run', { transactions, pause: plan.pause });
    return withUuidMishap(mapped.repository, { ...outcome, answers: outcome.answers.map(canonical) });
  }

  /** With `ids`, reads rows that ormxml wrote, under the ids that it gave them. */
  read(refs: readonly Ref[], ids: Ids = {}): Promise<ReadValue> {
    return this.options.runner.ask('read', { refs, ids });
  }
}
