import { Command, Option } from 'commander';
import { conform } from '../../src/conformance/conform.js';
import { UnitRefused } from '../../src/conformance/reference/unit.js';
import { type Report, SCHEMA_CHECK } from '../../src/conformance/report/report.js';
import { checkText } from '../../src/conformance/report/text.js';
import { RELEASES } from '../../src/providers/openjpa/releases.js';
import { type ReleasedUnit, releasedUnits, type Selection } from './units.js';

const flags = new Command('conform-released')
  .description("Runs conform against live OpenJPA, on OpenJPA's test entities and on real applications")
  .addOption(new Option('--release <release>').choices(RELEASES).default('2.4'))
  .option('--subject <pattern>', 'only the subjects whose name matches')
  .option('--unit <pattern>', 'only the units whose name matches')
  .option('--only <names...>', 'only these entities, which every chosen unit must have')
  .option('--programs <count>', 'the programs to generate for each unit', Number)
  .option('--url <url>', 'a PostgreSQL server to make scratch space on (default: the embedded one)')
  .option('--skipped', 'also list what was not checked, with the reason')
  .parse()
  .opts<Selection & { only?: string[]; programs?: number; skipped?: boolean }>();

/** `refused`: OpenJPA does not run the unit. `stopped`: ormxml could not make the comparison. */
const VERDICTS = ['passed', 'failed', 'stopped', 'refused', 'unchecked'] as const;
type Verdict = (typeof VERDICTS)[number];

const SHOWN_LINES = 4;

function verdictOf({ passed, checks }: Report): Verdict {
  if (passed) return 'passed';
  return checks.some(({ status }) => status === 'failed') ? 'failed' : 'unchecked';
}

async function check({ name, options }: ReleasedUnit): Promise<{ verdict: Verdict; entities: Report['checks'] }> {
  try {
    const report = await conform({ ...options, only: flags.only, programs: flags.programs });
    console.log(`${name}: ${report.verdict}`);
    for (const each of report.checks) {
      const shown = flags.skipped ? each : { ...each, skipped: [] };
      if (shown.differences.length + shown.skipped.length > 0) process.stdout.write(checkText(shown, 'live'));
    }
    return { verdict: verdictOf(report), entities: report.checks.filter(({ name }) => name !== SCHEMA_CHECK) };
  } catch (error) {
    const verdict = error instanceof UnitRefused ? 'refused' : 'stopped';
    const lines = String(error instanceof Error ? error.message : error).split('\n', SHOWN_LINES);
    console.log(`${name}: ${verdict.toUpperCase()}: ${lines.join('\n')}`);
    return { verdict, entities: [] };
  }
}

const results: ({ subject: string } & Awaited<ReturnType<typeof check>>)[] = [];
for await (const unit of releasedUnits(flags)) results.push({ subject: unit.subject, ...(await check(unit)) });

console.log(`\nOpenJPA ${flags.release}`);
for (const subject of new Set(results.map(({ subject }) => subject))) {
  const own = results.filter((result) => result.subject === subject);
  const units = VERDICTS.map((verdict) => `${own.filter((result) => result.verdict === verdict).length} ${verdict}`);
  const entities = own.flatMap(({ entities }) => entities);
  const passed = entities.filter(({ status }) => status === 'passed').length;
  console.log(`${subject}: units: ${units.join(', ')}; entities: ${passed} of ${entities.length} passed`);
}
const some = (...verdicts: Verdict[]) => results.some(({ verdict }) => verdicts.includes(verdict));
if (some('failed', 'stopped') || !some('passed')) process.exitCode = 1;
