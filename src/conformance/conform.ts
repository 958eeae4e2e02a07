import { sessionZone } from '../databases/driver/options.js';
import { dialectOf } from '../databases/open.js';
import type { Repository } from '../model/index.js';
import { nearestRelease } from '../providers/openjpa/releases.js';
import { UsageError } from '../support/errors.js';
import { type Compared, checkLive, checkReplay } from './against.js';
import { findJdk } from './jvm/index.js';
import { type Mapped, mapUnit } from './mapped.js';
import { mappingNotes, normalisedIn, recordingNotes } from './notes.js';
import type { ConformOptions } from './options.js';
import { planFor } from './plan/generate.js';
import type { ConformancePlan } from './plan/plan.js';
import { checkReplaceable, readRecordingFile, writeRecordingFile } from './recording/file.js';
import { loadRecording, storeRecording } from './recording/format.js';
import { findJars } from './reference/jars.js';
import { likelyRelease } from './reference/release.js';
import { JavaRunner } from './reference/runner.js';
import { standInsFor } from './reference/stand-ins.js';
import { isReferenceDatabase } from './reference-database.js';
import type { Report } from './report/report.js';
import { reportOf } from './report/verdict.js';
import { checkRoundTrip } from './round-trip.js';
import { type Run, withRun } from './run.js';
import { fittedToScript } from './scratch/scripted.js';
import { narrowed, selected } from './selection.js';
import { runSuite } from './suite/run.js';

/** A few seconds' worth. */
const DEFAULT_PROGRAMS = 25;

export async function conform(options: ConformOptions): Promise<Report> {
  const { mappings, connection = {}, live, record, replay } = options;
  if (live && !isReferenceDatabase(dialectOf(connection))) {
    throw new UsageError(
      'needs-postgres',
      'The comparison with live OpenJPA runs on PostgreSQL. Leave out --url and add --record FILE, then check this database with --replay FILE.',
    );
  }
  if (options.schema !== undefined && mappings.paths.length === 0) {
    throw new UsageError('invalid-option', '--schema needs the paths of the mappings that belong to it.');
  }
  if (record !== undefined && mappings.paths.length > 0) checkReplaceable(record);
  if (live) await findJdk();
  if (mappings.paths.length === 0) return runSuite(options);
  options.onProgress?.('Reading the mappings');
  if (replay !== undefined) return replayFile(replay, options);
  const mapped = await mapUnit({ ...mappings, dialect: dialectOf(connection) });
  checkSelection(mapped, options);
  return live ? compareLive(mapped, options) : roundTrip(mapped, options);
}

async function planOf(
  { repository }: Mapped,
  options: ConformOptions,
  run: Run,
  standIns?: string[],
): Promise<ConformancePlan> {
  const { seed, mappings, only } = options;
  const timeZone = sessionZone(options);
  const fitted = await fittedToScript(repository, run.scratch, timeZone);
  return narrowed(planFor(fitted, { seed, timeZone, handlers: mappings.handlers, standIns }), only);
}

/** Before any scratch space is made. */
function checkSelection({ repository }: Mapped, { only }: ConformOptions): void {
  selected(
    repository.entities.map(({ name }) => name),
    only,
    'entity',
  );
}

function notesOn(repository: Repository, { scratch: { scripted } }: Run): string[] {
  return [...mappingNotes(repository), ...(scripted ? [scripted.note] : [])];
}

function subjectOf({ repository }: Mapped, { mappings }: ConformOptions, timeZone: string) {
  return { repository, handlers: mappings.handlers ?? {}, timeZone };
}

async function roundTrip(mapped: Mapped, options: ConformOptions): Promise<Report> {
  return withRun(options, async (run) => {
    const plan = await planOf(mapped, options, run);
    const { seed, timeZone } = plan;
    const checks = await checkRoundTrip(subjectOf(mapped, options, timeZone), plan, run, options.programs);
    const circumstances = { seed, timeZone, database: run.scratch.description, notes: notesOn(mapped.repository, run) };
    return reportOf({ method: 'round-trip', unit: 'entity', ...circumstances, openjpa: [], normalised: [], checks });
  });
}

async function compareLive(first: Mapped, options: ConformOptions): Promise<Report> {
  const { mappings, jars = [], record, signal, onProgress = () => {} } = options;
  const wanted = mappings.openjpa ?? first.inputs.openjpaVersion ?? likelyRelease(first);
  const compare = async (runner: JavaRunner) => {
    const release = nearestRelease(runner.version);
    if (mappings.openjpa !== undefined && first.repository.openjpa !== release) {
      throw new UsageError(
        'other-release',
        `--openjpa says ${mappings.openjpa}, but --jars holds OpenJPA ${runner.version}.`,
      );
    }
    const named = first.repository.openjpa === release;
    const mapped = named && wanted === runner.version ? first : await mapUnit({ ...mappings, openjpa: runner.version });
    return withRun(options, async (run) => {
      const plan = await planOf(mapped, options, run, [...standInsFor(mapped, options.standIns).keys()]);
      const compared = await checkLive(
        subjectOf(mapped, options, plan.timeZone),
        { runner, mapped, plan, standIns: options.standIns },
        run,
        options.programs ?? DEFAULT_PROGRAMS,
      );
      if (record !== undefined) writeRecordingFile(record, storeRecording(compared.recording));
      return comparisonReport('live', compared, mapped, { named, timeZone: plan.timeZone }, run);
    });
  };
  if (options.runner) return compare(options.runner);
  return JavaRunner.using(await findJars(String(wanted), jars, onProgress), signal, compare);
}

/** A release or a time zone that the user names is held to the recording like all the rest. */
async function replayFile(file: string, options: ConformOptions): Promise<Report> {
  const { mappings, connection = {}, only } = options;
  const recording = narrowed(loadRecording(readRecordingFile(file), file), only);
  const { openjpa = recording.openjpa } = mappings;
  const { timeZone = recording.timeZone } = options;
  const mapped = await mapUnit({ ...mappings, openjpa, dialect: dialectOf(connection) });
  return withRun({ ...options, timeZone }, async (run) => {
    const compared = await checkReplay(subjectOf(mapped, options, timeZone), recording, run);
    return comparisonReport('replay', compared, mapped, { named: mappings.openjpa !== undefined, timeZone }, run);
  });
}

function comparisonReport(
  method: 'live' | 'replay',
  { recording, checks }: Compared,
  { repository }: Mapped,
  { named, timeZone }: { readonly named: boolean; readonly timeZone: string },
  run: Run,
): Report {
  const otherZone =
    timeZone === recording.timeZone ? [] : [`OpenJPA was recorded in the time zone ${recording.timeZone}.`];
  return reportOf({
    method,
    unit: 'entity',
    standIns: recording.standIns.length > 0,
    seed: recording.seed,
    timeZone,
    database: run.scratch.description,
    openjpa: [recording.openjpa],
    notes: [...notesOn(repository, run), ...recordingNotes(recording, named), ...otherZone],
    normalised: normalisedIn([recording]),
    checks,
  });
}
