import type { Driver } from '../databases/driver/driver.js';
import { Origins } from './compare/origins.js';
import { obstacleToReplay } from './compare/portability.js';
import { compareSchemas } from './compare/schema.js';
import { staleParts } from './compare/staleness.js';
import { compareTrack } from './compare/track.js';
import { readSchema } from './observe/schema.js';
import { Volatiles } from './observe/volatile.js';
import type { ConformancePlan } from './plan/plan.js';
import { Player, type Subject } from './play/player.js';
import { checkProgramsLive, replayPrograms, withoutFailed } from './programs/check.js';
import { type JavaSide, type Live, withRecording } from './recording/record.js';
import type { Recording, Track } from './recording/recording.js';

import { type Check, Findings, SCHEMA_CHECK } from './report/report.js';
import { checkEntities, type Run } from './run.js';
import { install } from './scratch/tables.js';

export interface Compared {
  readonly recording: Recording;
  readonly checks: readonly Check[];
}

/** Runs OpenJPA, then ormxml on the tables that OpenJPA made. ormxml's own tables are made only to be compared. */
export async function checkLive(subject: Subject, java: JavaSide, run: Run, programs = 0): Promise<Compared> {
  const ours = await readSchema((await install(run.scratch, subject.repository, subject.timeZone)).driver);
  return withRecording(java, run, async (recording, live) => {
    const findings = new Findings(SCHEMA_CHECK, recording.seed);
    if (run.scratch.scripted)
      findings.skip('the DDL', 'both sides use the tables of the script; verify holds the mappings to those');
    else compareSchemas(recording.schema, ours, new Origins(subject.repository), findings);
    const schema = findings.check();
    run.onCheck(schema);
    const entities = await checkEntities(recording, run, async (track, findings) => {
      await live.store.empty();
      await live.java.resume(track);
      await play(subject, { ...live, repository: subject.repository }, recording, track, findings, run);
    });
    if (programs === 0) return { recording, checks: [schema, ...entities] };
    const { check, recorded } = await checkProgramsLive(
      subject,
      live,
      withoutFailed(recording, entities),
      programs,
      run,
    );
    return { recording: { ...recording, programs: recorded }, checks: [schema, ...entities, check] };
  });
}

/** Runs ormxml on its own tables, and holds them and all that it does to a recording. */
export async function checkReplay(subject: Subject, recording: Recording, run: Run): Promise<Compared> {
  const { scratch } = run;
  const { repository, handlers, timeZone } = subject;
  const origins = new Origins(repository);
  let installed = await install(scratch, repository, timeZone);
  const findings = new Findings(SCHEMA_CHECK, recording.seed);
  if (installed.store)
    compareSchemas(recording.schema, await readSchema(installed.driver, scratch.schemaPrefix), origins, findings);
  else
    findings.skip(
      'tables and rows',
      "a recording holds PostgreSQL's; here only values, answers and errors are compared",
    );
  const stale = staleParts(recording, repository, handlers, origins);
  for (const difference of stale) findings.differ({ kind: 'mapping', ...difference });
  if (stale.length > 0)
    findings.skip('every scenario', 'the recording is of other mappings; make a new one with --record');
  const schema = findings.check();
  run.onCheck(schema);
  if (stale.length > 0) return { recording, checks: [schema] };

  const counts = repository.generators.some(({ kind }) => kind === 'identity' || kind === 'sequence');
  const entities = await checkEntities(recording, run, async (track, findings) => {
    const obstacle = obstacleToReplay(track, repository);
    if (obstacle) return findings.skip(track.title, obstacle);
    // The ids must be the recorded ones, and only PostgreSQL restarts its counters without new tables.
    if (counts && !installed.store) installed = await install(scratch, repository, timeZone);
    else await installed.empty();
    await play(subject, installed, recording, track, findings, run);
  });
  const portable = recording.scenarios.every((track) => !obstacleToReplay(track, repository));
  const programs =
    recording.programs?.length && portable ? [await replayPrograms(subject, installed, recording, run)] : [];
  return { recording, checks: [schema, ...entities, ...programs] };
}

type Tables = Partial<Live> & Pick<Subject, 'repository'> & { readonly driver: Driver };

function play(
  subject: Subject,
  tables: Tables,
  plan: ConformancePlan,
  track: Track,
  findings: Findings,
  { signal }: Run,
) {
  const { driver, repository, store, java } = tables;
  const [origins, volatiles] = [new Origins(subject.repository), new Volatiles(subject.repository, subject.timeZone)];
  return Player.using({ ...subject, repository }, driver, plan, (player) =>
    compareTrack(track, { player, findings, origins, volatiles, store, java, signal }),
  );
}
