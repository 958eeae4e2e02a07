import { counted } from '../../support/counted.js';
import { featureRows } from './features.js';
import type { Check, Difference, Method, ProgramCounts, Report, SkippedCheck } from './report.js';
import { PROGRAMS_CHECK } from './report.js';

const LONGEST_VALUE = 400;

const HEADINGS: Readonly<Record<Difference['kind'], string>> = {
  schema: 'the schema differs at',
  row: 'the stored value differs in',
  value: 'ormxml reads another value for',
  'java-value': "from ormxml's rows, OpenJPA reads another value for",
  answer: 'the answer differs for',
  error: 'the outcome differs for',
  mapping: 'the mappings have changed since the recording, at',
};

export function headingOf({ kind, entity, attribute, subject }: Difference): string {
  const name = [entity, attribute].filter(Boolean).join('.');
  return `${name ? `${name}: ` : ''}${HEADINGS[kind]} ${subject}`;
}

/** The lines under a difference's heading, as label and text. */
export function detailsOf(difference: Difference, method: Method): [string, string][] {
  const { expected, actual, step, origin, seed, program } = difference;
  const details: [string, string | undefined][] = [
    [method === 'round-trip' ? 'expected' : 'OpenJPA', expected],
    ['ormxml', actual],
    ['step', step],
    ['declared', origin && (origin.line > 0 ? `${origin.file}:${origin.line}` : origin.file)],
    ['seed', String(seed)],
    ['program', program],
  ];
  return details.flatMap(([label, text]) => (text ? [[label, text]] : []));
}

export function differenceText(difference: Difference, method: Method): string {
  const cut = (text: string) => (text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text);
  const lines = detailsOf(difference, method).map(([label, text]) =>
    label === 'program' ? text.replace(/^/gm, '    ') : `  ${`${label}:`.padEnd(10)}${cut(text)}`,
  );
  return [headingOf(difference), ...lines].join('\n');
}

export function skipText({ subject, reason }: SkippedCheck): string {
  return `${subject}: ${reason}`;
}

export function departureTexts(programs: ProgramCounts | undefined): string[] {
  return Object.entries(programs?.departures ?? {}).map(
    ([name, count]) => `known departure of OpenJPA's, in ${counted(count, 'program')}: ${name}`,
  );
}

export function checkText({ name, status, steps, differences, skipped, programs }: Check, method: Method): string {
  const head = `${(status === 'failed' ? 'FAILED' : status).padEnd(8)}${name}`;
  const body = [
    ...differences.map((difference) => differenceText(difference, method)),
    ...departureTexts(programs),
    ...skipped.map((skip) => `not checked: ${skipText(skip)}`),
  ];
  const lines = body.flatMap((text) => text.split('\n')).map((line) => `${' '.repeat(10)}${line}\n`);
  return `${head}${steps > 1 ? ` (${counted(steps, name === PROGRAMS_CHECK ? 'program' : 'step')})` : ''}\n${lines.join('')}`;
}

/** What the verdict rests on. */
export function circumstancesOf({ notes, normalised, seed, timeZone, database }: Report): string[] {
  return [
    ...notes,
    ...(normalised.length > 0 ? [`Normalised, because no two runs agree on them: ${normalised.join('; ')}.`] : []),
    `Seed ${seed}, time zone ${timeZone}, on ${database}.`,
  ];
}

export function summaryText(report: Report): string {
  const rows = featureRows(report.checks);
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0))) ?? [];
  const table = rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('   ')
      .trimEnd(),
  );
  return `\n${[...table, ...(rows.length > 0 ? [''] : []), ...circumstancesOf(report), report.verdict].join('\n')}\n`;
}
