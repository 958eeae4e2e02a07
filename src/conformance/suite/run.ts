import { dialectOf } from '../../databases/open.js';
import type { Release } from '../../model/index.js';
import { nearestRelease } from '../../providers/openjpa/releases.js';
import { UsageError } from '../../support/errors.js';
import { checkLive, checkReplay } from '../against.js';
import { mapUnit } from '../mapped.js';
import type { RowVerdict } from '../matrix/run.js';
import { MATRIX_CASES, Matrix } from '../matrix/run.js';
import { normalisedIn } from '../notes.js';
import type { ConformOptions } from '../options.js';
import { DEFAULT_SEED, planFor } from '../plan/generate.js';
import { findJars } from '../reference/jars.js';
import { JavaRunner } from '../reference/runner.js';
import { UnitRefused } from '../reference/unit.js';
import { isReferenceDatabase } from '../reference-database.js';
import { type Check, Findings, type Report, SCHEMA_CHECK, statusOf } from '../report/report.js';
import { reportOf } from '../report/verdict.js';
import { type Run, withRun } from '../run.js';
import { selected } from '../selection.js';
import { type Case, caseOptions, SUITE_RELEASES, SUITE_ZONE, suiteCases } from './cases.js';
import { RECORDED, type RecordedResult, readResults, saveResult } from './recorded.js';

function releasesOf(openjpa: string | undefined): readonly Release[] {
  if (openjpa === undefined) return SUITE_RELEASES;
  const release = nearestRelease(String(openjpa));
  if (SUITE_RELEASES.includes(release)) return [release];
  throw new UsageError('unknown-release', `The built-in suite is for OpenJPA ${SUITE_RELEASES.join(', ')}.`);
}

/** The built-in cases, each on each release: replayed, or live. */
export async function runSuite(options: ConformOptions): Promise<Report> {
  const all = suiteCases();
  const names = selected([...all.map(({ name }) => name), ...MATRIX_CASES.keys()], options.only, 'built-in case');
  const cases = all.filter(({ name }) => names.includes(name));
  const rows = names.filter((name) => MATRIX_CASES.has(name));
  const releases = releasesOf(options.mappings.openjpa);
  return withRun(options, async (run) => {
    const suite = new Suite(options, run);
    const matrix = new Matrix(run);
    if (!options.live) {
      for (const each of cases) await suite.replay(each, releases);
      for (const row of rows) suite.addRow(await matrix.replay(row, releases, options.replay ?? RECORDED));
    } else {
      for (const release of options.jars?.length ? releases.slice(0, 1) : releases) {
        const jars = await findJars(String(options.mappings.openjpa ?? release), options.jars ?? [], run.onProgress);
        await JavaRunner.using(jars, run.signal, async (runner) => {
          for (const each of cases) await suite.live(each, runner);
          for (const row of rows) suite.addRow(await matrix.live(row, runner, options.record));
        });
      }
    }
    return suite.report();
  });
}

class Suite {
  private readonly checks: Check[] = [];
  private readonly results: RecordedResult[] = [];
  private readonly versions = new Set<string>();
  /** A case gets one verdict, so those on its entities are not passed on. */
  private readonly quiet: Run;

  constructor(
    private readonly options: ConformOptions,
    private readonly run: Run,
  ) {
    this.quiet = { ...run, onCheck() {}, onProgress() {} };
  }

  async replay(each: Case, releases: readonly Release[]): Promise<void> {
    const { replay = RECORDED, connection = {} } = this.options;
    const results = readResults(replay, each.name);
    for (const release of releases) {
      const result = results[release];
      if (!result)
        throw new UsageError('no-recording', `${replay} has no recording of ${each.name} on OpenJPA ${release}.`);
      if ('refusal' in result) {
        this.add(each, result, []);
        continue;
      }
      const mappings = await caseOptions(each);
      const { repository } = await mapUnit({ ...mappings, openjpa: release, dialect: dialectOf(connection) });
      const subject = { repository, handlers: mappings.handlers, timeZone: result.timeZone };
      const { checks } = await checkReplay(subject, result, this.quiet).catch((error) => {
        // A case may declare what only PostgreSQL has, such as ON UPDATE CASCADE.
        if (error.code !== 'schema-refused' || isReferenceDatabase(repository.dialect)) throw error;
        const findings = new Findings(SCHEMA_CHECK, result.seed);
        findings.skip(SCHEMA_CHECK, error.message);
        return { checks: [findings.check()] };
      });
      this.add(each, result, checks);
    }
  }

  async live(each: Case, runner: JavaRunner): Promise<void> {
    const { seed, record, programs } = this.options;
    const [release, mappings, { timeZone }] = [nearestRelease(runner.version), await caseOptions(each), each];
    const mapped = await mapUnit({ ...mappings, openjpa: runner.version });
    const subject = { repository: mapped.repository, handlers: mappings.handlers, timeZone };
    const { omissions, ...rest } = planFor(mapped.repository, { ...subject, seed });
    const plan = { ...rest, omissions: omissions.filter(({ covered }) => !covered) };
    const { recording, checks } = await checkLive(subject, { runner, mapped, plan }, this.quiet, programs).catch(
      (error) => {
        // JPA 2.0, which is OpenJPA 2's, lacks some of the annotations.
        const tooNew = release === '2.4' && each.jpa === '2.1' && error.code === 'javac-failed';
        if (!(error instanceof UnitRefused) && !tooNew) throw error;
        const refusal = tooNew ? 'It implements JPA 2.0, and the case does not compile against that.' : error.reason;
        return { recording: { openjpa: runner.version, refusal }, checks: [] };
      },
    );
    if (record !== undefined) saveResult(record, each.name, release, recording);
    this.add(each, recording, checks);
  }

  addRow(verdicts: readonly RowVerdict[]): void {
    for (const { check, openjpa } of verdicts) {
      this.checks.push(check);
      this.versions.add(openjpa);
    }
  }

  report(): Report {
    const recordings = this.results.flatMap((result) => ('refusal' in result ? [] : [result]));
    return reportOf({
      method: this.options.live ? 'live' : 'replay',
      unit: 'case',
      seed: recordings[0]?.seed ?? DEFAULT_SEED,
      timeZone: SUITE_ZONE,
      database: this.run.scratch.description,
      openjpa: [...this.versions].sort(),
      notes: [],
      normalised: normalisedIn(recordings),
      checks: this.checks,
    });
  }

  private add(each: Case, result: RecordedResult, parts: readonly Check[]): void {
    const differences = parts.flatMap((part) => part.differences);
    const steps = parts.reduce((sum, part) => sum + (part.name === SCHEMA_CHECK || part.programs ? 0 : part.steps), 0);
    const skipped =
      'refusal' in result
        ? [{ subject: each.title, reason: `OpenJPA cannot run it: ${result.refusal}` }]
        : parts.flatMap(({ name, skipped }) =>
            skipped.map(({ subject, reason }) => ({
              subject: subject === name ? name : `${name}, ${subject}`,
              reason,
            })),
          );
    const [release, status] = [nearestRelease(result.openjpa), statusOf(differences, steps)];
    const check = {
      name: `${each.name} on ${release}`,
      status,
      steps,
      differences,
      skipped,
      programs: parts.find((part) => part.programs)?.programs,
      feature: each.feature,
      release,
    };
    this.results.push(result);
    this.versions.add(result.openjpa);
    this.checks.push(check);
    this.run.onCheck(check);
  }
}
