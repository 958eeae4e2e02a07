import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Driver } from '../../databases/driver/driver.js';
import type { Release } from '../../model/index.js';
import { nearestRelease } from '../../providers/openjpa/releases.js';
import { native } from '../../sql/build.js';
import { required } from '../../support/required.js';
import { verifyRepository } from '../../verify/index.js';
import { type Mapped, mapUnit } from '../mapped.js';
import { DEFAULT_SEED } from '../plan/generate.js';
import type { ConformancePlan, ScalarShape } from '../plan/plan.js';
import { SampleModel } from '../plan/sample-model.js';
import { Shapes } from '../plan/shapes.js';
import { Player } from '../play/player.js';
import type { JavaRunner } from '../reference/runner.js';
import { JavaUnit } from '../reference/unit.js';
import { type Check, Findings } from '../report/report.js';
import type { Run } from '../run.js';
import { SUITE_ZONE } from '../suite/cases.js';
import { cellsOf, ENUM_SOURCE, lineOf, type MatrixCell, SPECIMEN, sourceOf } from './cells.js';
import { judgeProbe, judgeVerify, type Probed } from './judge.js';
import { emptySql, type Trace, trace } from './probe.js';
import { type RowRecording, readRow, saveRow } from './recorded.js';
import { ENUM_DDL, MATRIX, type MatrixRow } from './types.js';

const FEATURE = 'Column types';

/** The rows of the matrix, by the names that they have as cases of the built-in suite. */
export const MATRIX_CASES: ReadonlyMap<string, MatrixRow> = new Map(
  MATRIX.map((row) => [`column-types-${row.name}`, row]),
);

/** The verdict on one row, against one full version. */
export interface RowVerdict {
  readonly check: Check;
  readonly openjpa: string;
}

/** A row's cells as a unit. */
interface RowUnit {
  readonly cells: readonly MatrixCell[];
  readonly mapped: Mapped;
  readonly plan: ConformancePlan;
  readonly shape: ScalarShape;
}

/** Holds ormxml to OpenJPA on tables whose column types are not those of the mapping. */
export class Matrix {
  constructor(private readonly run: Run) {}

  /** A folder that was recorded before there was a matrix gives no check. */
  async replay(name: string, releases: readonly Release[], folder: string): Promise<RowVerdict[]> {
    const row = required(MATRIX_CASES.get(name), name);
    const recordings = readRow(folder, row.name);
    const checks: RowVerdict[] = [];
    const verdicts = new Map<string, Check>();
    await withFolder(async (sources) => {
      for (const release of releases) {
        const recording = recordings[release];
        if (!recording) continue;
        if (!this.run.scratch.jdbc) {
          checks.push(this.named(name, recording, withoutOwnDatabase()));
          continue;
        }
        const unit = await unitOf(row, release, sources, false);
        // The same mapping against the same recording can only end the same.
        const { entities, tables, storage, provider } = unit.mapped.repository;
        const inputs = JSON.stringify([entities, tables, storage, provider.rules, recording.steps]);
        const verdict = verdicts.get(inputs) ?? (await this.compare(unit, recording));
        verdicts.set(inputs, verdict);
        checks.push(this.named(name, recording, verdict));
      }
    });
    return checks;
  }

  async live(name: string, runner: JavaRunner, record: string | undefined): Promise<RowVerdict[]> {
    const row = required(MATRIX_CASES.get(name), name);
    const release = nearestRelease(runner.version);
    if (row.javaTime && release === '2.4') return [];
    return withFolder(async (sources) => {
      const unit = await unitOf(row, runner.version, sources, release === '4.1');
      const recording = { openjpa: runner.version, steps: await this.playJava(unit, runner) };
      if (record !== undefined) saveRow(record, row.name, release, recording);
      return [this.named(name, recording, await this.compare(unit, recording))];
    });
  }

  private async playJava({ cells, mapped, plan, shape }: RowUnit, runner: JavaRunner): Promise<Record<string, Trace>> {
    const driver = await this.install(cells);
    const target = await required(this.run.scratch.jdbc, 'a database of its own').call(this.run.scratch);
    // The usual way to let a String reach an enum, a uuid or json.
    const database = { ...target, login: { ...target.login, stringtype: 'unspecified' }, hasTables: true };
    return JavaUnit.using({ runner, mapped, plan, database }, async (java) => {
      const steps: Record<string, Trace> = {};
      await java.begin({ entity: '', title: '', steps: [] });
      for (const cell of cells) {
        for (const probe of cell.probes(shape))
          steps[`${cell.title}: ${probe.title}`] = await trace(cell, probe, java, driver);
      }
      return steps;
    });
  }

  private async compare(
    { cells, mapped: { repository }, plan, shape }: RowUnit,
    { steps }: RowRecording,
  ): Promise<Check> {
    const findings = new Findings('', DEFAULT_SEED);
    const driver = await this.install(cells);
    const results = cells.map((cell) => ({ cell, probed: [] as Probed[] }));
    await Player.using({ repository, handlers: {}, timeZone: SUITE_ZONE }, driver, plan, async (player) => {
      for (const { cell, probed } of results) {
        this.run.signal?.throwIfAborted();
        for (const probe of cell.probes(shape)) {
          const subject = `${cell.title}: ${probe.title}`;
          const theirs = steps[subject];
          if (theirs) probed.push({ probe, theirs, ours: await trace(cell, probe, player, driver) });
          else findings.differ({ kind: 'mapping', subject, expected: 'a recording of it', actual: 'none' });
        }
      }
    });
    await driver.run(native(cells.flatMap((cell) => [emptySql(cell), ...cell.stored]).join('; ')), []);
    // One warning may name the columns of several cells.
    const diagnostics = await verifyRepository(repository, driver, { timeZone: SUITE_ZONE });
    for (const [index, { cell, probed }] of results.entries()) {
      for (const each of probed) judgeProbe(findings, cell, each);
      const found = diagnostics.filter(
        ({ line, message }) => line === lineOf(index) || cell.tables.some(({ name }) => message.includes(` ${name}.`)),
      );
      judgeVerify(findings, cell.title, probed, found);
    }
    return findings.check();
  }

  private async install(cells: readonly MatrixCell[]): Promise<Driver> {
    const driver = await this.run.scratch.wipe(SUITE_ZONE);
    const tables = cells
      .flatMap(({ tables }) => tables)
      .map(({ name, columns }) => `CREATE TABLE ${name} (${columns})`);
    await driver.run(native([ENUM_DDL, ...tables].join('; ')), []);
    return driver;
  }

  private named(name: string, { openjpa }: RowRecording, verdict: Check): RowVerdict {
    const release = nearestRelease(openjpa);
    const check = { ...verdict, name: `${name} on ${release}`, feature: FEATURE, release };
    this.run.onCheck(check);
    return { check, openjpa };
  }
}

function withoutOwnDatabase(): Check {
  const findings = new Findings('', DEFAULT_SEED);
  findings.skip('every cell', 'its tables are written for PostgreSQL, and need a database to themselves');
  return findings.check();
}

async function withFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'ormxml-matrix-'));
  return work(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}

async function unitOf(row: MatrixRow, openjpa: string, folder: string, jakarta: boolean): Promise<RowUnit> {
  const cells = cellsOf(row);
  mkdirSync(join(folder, 'matrix'), { recursive: true });
  writeFileSync(join(folder, 'matrix', 'Model.java'), sourceOf(cells, jakarta));
  writeFileSync(join(folder, 'matrix', 'Tier.java'), ENUM_SOURCE);
  const mapped = await mapUnit({ paths: [folder], openjpa });
  const shapes = new Shapes(new SampleModel(mapped.repository), {});
  const entities = mapped.repository.entities.map((entity) => shapes.entity(entity));
  const { slots } = required(
    entities.find(({ name }) => name === SPECIMEN.entity),
    'a first cell',
  );
  const shape = slots.find(({ name }) => name === SPECIMEN.attribute)?.shape as ScalarShape;
  const plan = {
    seed: DEFAULT_SEED,
    timeZone: SUITE_ZONE,
    pause: 0,
    entities,
    scenarios: [],
    omissions: [],
    silenced: {},
  };
  return { cells, mapped, plan, shape };
}
