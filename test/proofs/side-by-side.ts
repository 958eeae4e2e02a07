import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Judge, outcomeText } from '../../src/conformance/compare/judge.js';
import { Origins } from '../../src/conformance/compare/origins.js';
import { rowMismatches } from '../../src/conformance/compare/rows.js';
import { mapUnit } from '../../src/conformance/mapped.js';
import { observe } from '../../src/conformance/observe/observation.js';
import { replaceTexts, Volatiles } from '../../src/conformance/observe/volatile.js';
import { planFor } from '../../src/conformance/plan/generate.js';
import { Player } from '../../src/conformance/play/player.js';
import type { JavaRunner } from '../../src/conformance/reference/runner.js';
import { JavaUnit } from '../../src/conformance/reference/unit.js';
import { Findings } from '../../src/conformance/report/report.js';
import { schemaStatements } from '../../src/databases/ddl/index.js';
import { openDriver, runStatements } from '../../src/databases/open.js';
import { parsePlugin } from '../../src/declarations/plugin-string.js';
import type { MappingOptions } from '../../src/mapping/options.js';
import type { StandIn, Vendor } from '../stand-ins/index.js';
import { folderWith } from '../support/files.js';
import { tablesOn } from './tables.js';
import { effectsOf, numbered, type Write } from './writes.js';

interface Unit {
  name: string;
  timeZone: string;
  options: MappingOptions;
}

const NEEDED = {
  // H2 has no `(+)`, which OpenJPA writes for outer joins unless it is told otherwise.
  oracle: ['JoinSyntax', 'sql92'],
  sqlserver: ['NextSequenceQuery', 'SELECT NEXT VALUE FOR {0}'],
};

function dictionaryOf({ properties = {} }: MappingOptions, vendor: Vendor): string {
  const own = [...parsePlugin(properties['openjpa.jdbc.DBDictionary'] ?? '').properties];
  return `${vendor}(${[...own, NEEDED[vendor]].map((pair) => pair.join('='))})`;
}

/** Plays a unit's scenarios on OpenJPA and on ormxml, each with a database of its own, and compares them after every step. */
export async function sideBySide(each: Unit, runner: JavaRunner, standIn: StandIn, vendor: Vendor) {
  const { options } = each;
  const properties = { ...options.properties, 'openjpa.jdbc.DBDictionary': dictionaryOf(options, vendor) };
  const mapped = await mapUnit({ ...options, properties, openjpa: runner.version, dialect: vendor });
  const { repository } = mapped;
  const subject = { repository, handlers: options.handlers, timeZone: each.timeZone };
  const plan = planFor(repository, subject);
  const findings = new Findings(each.name, plan.seed);
  const origins = new Origins(repository);
  const [ourName, theirName] = ['node', 'java'].map((side) => `${side}_${each.name.replaceAll('-', '_')}`);

  const ourWrites: Write[] = [];
  const log = ({ sql, values }) => ourWrites.push(...values.map((row) => [sql, ...row]));
  const theirLog = join(folderWith({ writes: '' }), 'writes');
  const takeTheirWrites = () => {
    const lines = readFileSync(theirLog, 'utf8').split('\n').slice(0, -1);
    writeFileSync(theirLog, '');
    return lines.map((line) => numbered(JSON.parse(line)));
  };

  const [driver, other] = await Promise.all(
    [ourName, theirName].map((name) =>
      openDriver({ url: standIn.urlOf(name), timeZone: each.timeZone, log, logValues: true }),
    ),
  );
  // On Oracle a schema is a user, which no DDL of a unit makes.
  const schemas =
    vendor === 'oracle' ? [...repository.tables, ...repository.sequences].flatMap(({ schema }) => schema ?? []) : [];
  for (const name of [ourName, theirName]) {
    const session = await standIn.h2.connect(vendor, name);
    for (const schema of new Set(schemas)) await session.run(`CREATE SCHEMA ${schema}`);
  }
  for (const onto of [driver, other]) await runStatements(onto, schemaStatements(repository));
  await other.close();
  const [ourTables, theirTables] = await Promise.all(
    [ourName, theirName].map((name) => tablesOn(standIn.h2, vendor, name, repository)),
  );

  async function playScenario(java: JavaUnit, player: Player, { entity, steps }) {
    const watches = [0, 1].map(() => new Volatiles(repository, each.timeZone));
    for (const [index, step] of steps.entries()) {
      ourWrites.length = 0;
      const seen = await Promise.all([observe(java, step, theirTables), observe(player, step, ourTables)]);
      const effects = [takeTheirWrites(), ourWrites].map((writes) => effectsOf(writes, ourTables.isTemporal));
      const [theirs, ours] = seen.map((observation, side) => {
        const all = { ...observation, cells: effects[side].cells };
        watches[side].note(all, index + 1);
        return replaceTexts(all, watches[side].placeholders);
      });
      const judge = new Judge(findings, origins, entity, step);
      const [theirError, ourError] = [theirs.outcome.error, ours.outcome.error];
      const unfit = theirError && !step.provokes && !ourError;
      const disagree =
        Boolean(theirError) !== Boolean(ourError) ||
        (theirError?.kind === 'conflict') !== (ourError?.kind === 'conflict');
      if (unfit) findings.skip(step.title, theirError.message);
      else if (disagree) judge.outcome(outcomeText(theirError), ourError);
      if (unfit || disagree) {
        if (step.query && !step.query.updates) continue;
        return;
      }
      if (theirError && !step.provokes)
        findings.skip(step.title, `both fail: ${theirError.message} / ${ourError.message}`);
      else findings.steps++;
      if (theirs.outcome.answer !== undefined) judge.answer(theirs.outcome.answer, ours.outcome.answer);
      judge.rows(rowMismatches(theirs.rows, ours.rows));
      if (!theirs.reading.error) judge.reading(theirs.reading.objects, ours.reading);
      if (theirError) continue;

      const differ = (subject: string, expected: unknown, actual: unknown) =>
        findings.differ({
          kind: 'row',
          entity,
          step: step.title,
          subject,
          expected: String(expected),
          actual: String(actual),
        });
      for (const table of effects[1].tables)
        if (!effects[0].tables.has(table)) differ('tables written', [...effects[0].tables], table);
      for (const [place, value] of ours.cells) {
        const bound = theirs.cells.filter(([other]) => other === place).map(([, each]) => each);
        if (!bound.includes(value)) differ(`bound to ${place}`, bound, value);
        tally.values++;
      }
    }
  }

  const tally = { values: 0 };
  const database = {
    url: `jdbc:recorder:${standIn.h2.jdbcUrl(vendor, theirName)}`,
    login: { log: theirLog },
    oneSession: false,
  };
  await JavaUnit.using({ runner, mapped, plan, database, properties }, async (java) => {
    for (const scenario of plan.scenarios) {
      await Promise.all([ourTables.empty(), theirTables.empty(), java.begin(scenario)]);
      await Player.using(subject, driver, plan, (player) => playScenario(java, player, scenario));
    }
  }).finally(() => driver.close());
  return { ...findings.check(), ...tally };
}
