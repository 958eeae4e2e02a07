import { Command, Option } from 'commander';
import type { DialectName, Release } from '../../src/model/index.js';
import { RELEASES } from '../../src/providers/openjpa/releases.js';
import { compareUnit, type Outcome } from './compare.js';
import { askOpenjpa, type Reference } from './reference.js';
import { subjectsFor } from './subjects.js';

const flags = new Command('compare-ddl')
  .description("Compares ormxml's DDL with that of live OpenJPA, on OpenJPA's test entities and on real applications")
  .addOption(new Option('--release <release>').choices(RELEASES).default('2.4'))
  .addOption(
    new Option('--dialect <names...>')
      .choices(['postgres', 'oracle', 'sqlserver', 'db2'])
      .default(['postgres', 'oracle', 'sqlserver']),
  )
  .option('--subject <pattern>', 'only the subjects whose name matches', '')
  .option('--unit <pattern>', 'only the units whose name matches', '')
  .option('--lines <count>', 'the differences to show for each unit', Number, 6)
  .option('--unmapped', 'also list the units that OpenJPA does not map, with its reason')
  .parse()
  .opts<{
    release: Release;
    dialect: DialectName[];
    subject: string;
    unit: string;
    lines: number;
    unmapped?: boolean;
  }>();

const crashed = (error: unknown): Outcome => ({
  kind: 'compared',
  differences: String(error instanceof Error ? error.stack : error).split('\n'),
});

async function compareAll(reference: Reference, dialect: DialectName) {
  const count = { mapped: 0, identical: 0 };
  for (const unit of reference.units) {
    const outcome = await compareUnit(reference, unit, flags.release, dialect).catch(crashed);
    if (outcome.kind === 'unmapped') {
      if (flags.unmapped) console.log(`not mapped: ${unit.name} (${dialect}): ${outcome.reason}`);
      continue;
    }
    const { differences } = outcome;
    count.mapped++;
    if (differences.length === 0) count.identical++;
    else if (flags.lines > 0) {
      console.log(`differs: ${unit.name} (${dialect}), ${differences.length} lines\n  in ${unit.folder}`);
      for (const line of differences.slice(0, flags.lines)) console.log(`  ${line}`);
    }
  }
  return count;
}

const totals: string[] = [];
let compared = 0;
for (const subject of subjectsFor(flags.release).filter(({ name }) => new RegExp(flags.subject).test(name))) {
  const reference = await askOpenjpa(subject, flags.release, flags.dialect, new RegExp(flags.unit));
  for (const dialect of reference.units.length > 0 ? flags.dialect : []) {
    const { mapped, identical } = await compareAll(reference, dialect);
    const required = subject.units === 'packages' ? 0.97 : 1;
    if (identical < mapped * required) process.exitCode = 1;
    compared += mapped;
    totals.push(
      `${subject.name}, ${dialect}: ${identical} of ${mapped} identical (OpenJPA maps ${mapped} of ${reference.units.length} units)`,
    );
  }
}
if (compared === 0) process.exitCode = 1;
console.log(`\nOpenJPA ${flags.release}\n${totals.join('\n')}`);
