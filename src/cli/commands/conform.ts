import { constants } from 'node:os';
import { type Command, Option } from 'commander';
import type { Method, Report } from '../../conformance/report/report.js';
import { checkText, summaryText } from '../../conformance/report/text.js';
import { UsageError } from '../../support/errors.js';
import { EXIT, printJson } from '../output.js';
import { mappingCommand, type SharedFlags, settingsFrom, urlOption, wholeNumber } from '../shared.js';

interface Flags extends SharedFlags {
  readonly against?: 'openjpa';
  readonly jars?: readonly string[];
  readonly standIns?: boolean;
  readonly schema?: string;
  readonly record?: string;
  readonly replay?: string;
  readonly seed?: number;
  readonly programs?: number;
  readonly only?: readonly string[];
  readonly suite?: boolean;
  readonly junit?: string;
  readonly html?: string;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const repeated = (value: string, earlier: string[] = []) => [...earlier, value];

export function command(): Command {
  return mappingCommand(
    'conform',
    'check the mappings by a round trip, or against OpenJPA; with no path, run the built-in suite',
  )
    .addOption(new Option('--against <reference>', 'compare with real OpenJPA, which needs a JDK').choices(['openjpa']))
    .addOption(urlOption('a server to make scratch space on (default: the embedded PostgreSQL)'))
    .option(
      '--jars <path>',
      'your own OpenJPA, or libraries that your classes need: a jar or a folder; repeatable',
      repeated,
    )
    .option('--stand-ins', 'run OpenJPA on generated classes, where yours need libraries that are not at hand')
    .option(
      '--schema <file>',
      'play on the tables of your own PostgreSQL DDL: a script, or what pg_dump --schema-only wrote',
    )
    .option('--record <file>', "compare with OpenJPA, and save Java's side (for the built-in suite, in a folder)")
    .addOption(
      new Option('--replay <file>', 'compare with a recording, which needs no Java').conflicts([
        'record',
        'seed',
        'programs',
        'jars',
      ]),
    )
    .option('--seed <number>', 'varies the sample values (default: 1)', wholeNumber)
    .option(
      '--programs <number>',
      'how many multi-step programs to generate (default: 25 against OpenJPA, else none)',
      wholeNumber,
    )
    .option('--only <name>', 'just this entity or built-in case; * stands for any text; repeatable', repeated)
    .option('--suite', 'run the built-in suite, even if a config file names paths')
    .option('--junit <file>', 'also write the report as JUnit XML')
    .option('--html <file>', 'also write the report as an HTML page')
    .action(run);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { against, jars, standIns, record, replay, seed, programs, only, json } = flags;
  const live = replay === undefined && (against !== undefined || record !== undefined);
  // A config file's URL is the application's own database, so only the flag counts.
  const { timeZone, url: _, ...settings } = await settingsFrom(paths, flags, { pathsOptional: true });
  if (flags.suite && paths.length > 0) throw new UsageError('invalid-option', 'Give either paths or --suite.');
  const mappings = flags.suite ? { paths: [], openjpa: settings.openjpa } : settings;
  const method: Method = live ? 'live' : replay !== undefined || mappings.paths.length === 0 ? 'replay' : 'round-trip';
  if ((jars || standIns) && !live) {
    throw new UsageError('invalid-option', `${jars ? '--jars' : '--stand-ins'} needs --against openjpa.`);
  }
  if (seed !== undefined && method === 'replay') {
    throw new UsageError('invalid-option', 'A recording has its own seed. Add --against openjpa to try another.');
  }

  if (programs !== undefined && method === 'replay') {
    throw new UsageError(
      'invalid-option',
      'A recording has its own programs. Add --against openjpa to generate others.',
    );
  }
  const { conform } = await import('../../conformance/conform.js');
  const report = await interruptibly((signal) =>
    conform({
      ...{
        mappings,
        connection: { url: flags.url },
        schema: flags.schema,
        timeZone,
        seed,
        programs,
        live,
        jars,
        standIns,
        record,
        replay,
        only,
        signal,
      },
      onProgress: (message) => process.stderr.write(`${message}\n`),
      onCheck: (check) => json || process.stdout.write(checkText(check, method)),
    }),
  );
  if (!report) return;
  if (json) printJson(report);
  else process.stdout.write(summaryText(report));
  if (!report.passed) process.exitCode = EXIT.findings;
  await writeReports(report, flags);
}

async function writeReports(report: Report, { junit, html }: Flags): Promise<void> {
  const { writeWhole } = await import('../../conformance/recording/file.js');
  if (junit !== undefined) writeWhole(junit, (await import('../../conformance/report/junit.js')).renderJunit(report));
  if (html !== undefined) writeWhole(html, (await import('../../conformance/report/html.js')).renderHtml(report));
}

/** The first signal lets `work` clean up, and then there is no result. A second one ends the process at once. */
async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T | undefined> {
  const controller = new AbortController();
  const interrupt = (name: (typeof SIGNALS)[number]) => {
    process.exitCode = 128 + constants.signals[name];
    if (controller.signal.aborted) {
      process.stderr.write('ormxml: stopped before cleaning up. Any scratch space named above is still there.\n');
      process.exit();
    }
    process.stderr.write('ormxml: interrupted; removing the scratch space. Nothing was concluded.\n');
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    const result = await work(controller.signal);
    return controller.signal.aborted ? undefined : result;
  } catch (error) {
    if (!controller.signal.aborted || Object(error).code === 'scratch-left-behind') throw error;
    return undefined;
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
  }
}
