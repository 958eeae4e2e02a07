import type { Driver } from '../../databases/driver/driver.js';
import { runStatements } from '../../databases/open.js';
import type { Repository } from '../../model/index.js';
import { RefusedError } from '../../support/errors.js';
import { type Observation, observe } from '../observe/observation.js';
import { RowStore } from '../observe/rows.js';
import { readSchema } from '../observe/schema.js';
import { Volatiles } from '../observe/volatile.js';
import type { Omission, Scenario, Step } from '../plan/plan.js';
import { JavaUnit, type JavaUnitOptions } from '../reference/unit.js';
import { REFERENCE_DIALECT } from '../reference-database.js';
import type { Run } from '../run.js';
import type { Recording, Track } from './recording.js';

export type JavaSide = Omit<JavaUnitOptions, 'database'>;

/** OpenJPA, still open on the tables that it made. */
export interface Live {
  readonly java: JavaUnit;
  readonly driver: Driver;
  readonly store: RowStore;
  /** The tables are those of the user's script instead. */
  readonly scripted: boolean;
}

export function queryTexts({ namedQueries }: Repository): Record<string, string> {
  return Object.fromEntries(namedQueries.map(({ name, text }) => [name, text.replace(/\s+/g, ' ').trim()]));
}

/** Plays a plan on OpenJPA, then hands the recording to `work`. */
export async function withRecording<T>(
  options: JavaSide,
  run: Run,
  work: (recording: Recording, live: Live) => Promise<T>,
): Promise<T> {
  const { runner, mapped, plan } = options;
  const { scratch } = run;
  const { repository } = mapped;
  if (!scratch.jdbc) {
    throw new RefusedError(
      'no-scratch-space',
      'OpenJPA needs a whole PostgreSQL database to itself. Give --url a PostgreSQL user who may create databases, or leave --url out to use the embedded one.',
    );
  }
  const driver = await scratch.wipe(plan.timeZone);
  // OpenJPA expects a schema that a mapping names to be there.
  const schemas = [...repository.tables, ...repository.sequences].flatMap(({ schema }) => schema ?? []);
  await runStatements(
    driver,
    [...new Set(schemas)].map((name) => `CREATE SCHEMA IF NOT EXISTS ${REFERENCE_DIALECT.quote(name)}`),
  );
  run.onProgress(`Starting the unit on OpenJPA ${runner.version}`);
  return JavaUnit.using({ ...options, database: await scratch.jdbc() }, async (java) => {
    const schema = await readSchema(driver);
    const live = { java, driver, store: await RowStore.open(driver), scripted: scratch.scripted !== undefined };
    const [scenarios, omissions]: [Track[], Omission[]] = [[], [...plan.omissions]];
    for (const [index, scenario] of plan.scenarios.entries()) {
      run.onProgress(`OpenJPA plays ${index + 1} of ${plan.scenarios.length}: ${scenario.entity}, ${scenario.title}`);
      const volatiles = () => new Volatiles(repository, plan.timeZone);
      scenarios.push(await recordScenario(scenario, live, volatiles, omissions));
    }
    const recording = { ...plan, scenarios, omissions, schema, queries: queryTexts(repository) };
    return work({ ...recording, openjpa: runner.version, standIns: java.standIns }, live);
  });
}

/**
 * Why a step says nothing of what ormxml should do: OpenJPA, or the application's code, broke on it. On a script's tables
 * that includes a foreign key, since OpenJPA orders its statements only by the keys that the mappings declare.
 */
function breakdownOf({ provokes }: Step, { outcome: { error } }: Observation, { scripted }: Live): string | undefined {
  const broke = error?.kind === 'other' || (scripted && error?.message.includes('violates foreign key constraint'));
  return !provokes && broke ? error?.message : undefined;
}

/** A step that OpenJPA breaks on is left out and named. It may have used up ids, so the others are played anew. */
async function recordScenario(
  scenario: Scenario,
  live: Live,
  watch: () => Volatiles,
  omissions: Omission[],
): Promise<Track> {
  await live.store.empty();
  await live.java.begin(scenario);
  const volatiles = watch();
  const [steps, observations]: [Step[], Observation[]] = [[], []];
  let spoilt = false;
  for (const { expected, expectedAnswer, ...step } of scenario.steps) {
    const observation = await observe(live.java, step, live.store);
    const breakdown = breakdownOf(step, observation, live);
    if (breakdown === undefined) {
      volatiles.note(observation, steps.push(step));
      observations.push(observation);
      continue;
    }
    spoilt ||= !step.query;
    const isFirst = steps.length === 0;
    const subject = isFirst ? scenario.title : step.title;
    omissions.push({ entity: scenario.entity, subject, reason: `OpenJPA itself fails: ${breakdown}` });
    // Every later step works on the first one's objects.
    if (isFirst) return { ...scenario, steps, observations, placeholders: {} };
  }
  if (spoilt) return recordScenario({ ...scenario, steps }, live, watch, omissions);
  return { ...scenario, steps, observations, placeholders: volatiles.placeholders };
}
