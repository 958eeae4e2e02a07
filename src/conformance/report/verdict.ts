import { counted } from '../../support/counted.js';
import type { ProgramCounts } from './report.js';
import { type Check, countOf, PROGRAMS_CHECK, type Report, SCHEMA_CHECK } from './report.js';

interface Basis extends Omit<Report, 'format' | 'passed' | 'verdict'> {
  /** What a check is of. */
  readonly unit: 'entity' | 'case';
  /** OpenJPA ran on classes that ormxml generated. */
  readonly standIns?: boolean;
}

function tally(checks: readonly Check[], unit: Basis['unit']): string {
  const own = checks.filter(({ name }) => name !== SCHEMA_CHECK && name !== PROGRAMS_CHECK);
  const parts = own.flatMap(({ status, skipped }) => (status === 'skipped' ? [] : skipped)).length;
  const others = (['failed', 'skipped'] as const).filter((status) => countOf(own, status) > 0);
  return [
    `${countOf(own, 'passed')} of ${counted(own.length, unit, unit === 'case' ? 'cases' : 'entities')} passed`,
    ...others.map((status) => `${countOf(own, status)} ${status}`),
    ...(parts > 0 ? [`${counted(parts, 'part')} not checked`] : []),
    ...(checks.some(({ name, status }) => name === SCHEMA_CHECK && status === 'failed') ? ['the schema differs'] : []),
  ].join(', ');
}

function programTally(checks: readonly Check[], method: Report['method']): string {
  const sum = (key: Exclude<keyof ProgramCounts, 'departures'>) =>
    checks.reduce((all, { programs }) => all + (programs?.[key] ?? 0), 0);
  if (sum('played') === 0) return '';
  const kinds = {
    agreed: method === 'round-trip' ? 'did what the specification says' : 'agreed',
    departing: "met a known departure of OpenJPA's",
    differing: 'differed',
    uncompared: 'broke in OpenJPA itself',
  } as const;
  const parts = (Object.keys(kinds) as (keyof typeof kinds)[]).filter((key) => sum(key) > 0);
  return ` Of ${counted(sum('played'), 'program')}, ${parts.map((key) => `${sum(key)} ${kinds[key]}`).join(', ')}.`;
}

/** The verdict always says what kind of check was made, so that a weaker one cannot pass for a stronger. */
export function reportOf({ unit, standIns, checks, ...rest }: Basis): Report {
  const checked = checks.some(
    ({ name, status }) => name !== SCHEMA_CHECK && name !== PROGRAMS_CHECK && status === 'passed',
  );
  const failed = countOf(checks, 'failed') > 0;
  const outcome = `${failed ? 'FAILED' : checked ? 'PASSED' : 'NOTHING CHECKED'}: ${tally(checks, unit)}.`;
  const java = `OpenJPA ${rest.openjpa.join(', ')}${standIns ? ' running on stand-in classes, not on yours' : ''}`;
  const basis = {
    'round-trip': 'This was a round trip through ormxml alone, not a comparison with Java.',
    live: `Compared with live ${java}.`,
    replay: `Compared with a recording of ${java}.`,
  };
  return {
    format: 1,
    passed: checked && !failed,
    verdict: `${outcome} ${basis[rest.method]}${programTally(checks, rest.method)}`,
    ...rest,
    checks,
  };
}
