import type { Diagnostic } from '../../support/diagnostics/diagnostic.js';
import { outcomeText } from '../compare/judge.js';
import type { Findings } from '../report/report.js';
import type { MatrixCell, MatrixProbe } from './cells.js';
import type { Trace } from './probe.js';

export interface Probed {
  readonly probe: MatrixProbe;
  readonly theirs: Trace;
  readonly ours: Trace;
}

const resultAt = ({ seen, error }: Trace, index: number) => seen[index] ?? outcomeText(error);

/** ormxml must do what OpenJPA did, or refuse. Each probe that is not compared to its end is listed with the reason. */
export function judgeProbe(findings: Findings, { title, misread }: MatrixCell, { probe, theirs, ours }: Probed): void {
  const subject = `${title}: ${probe.title}`;
  const differ = (index: number) =>
    findings.differ({ kind: 'value', subject, expected: resultAt(theirs, index), actual: resultAt(ours, index) });
  findings.steps++;
  const end = Math.min(theirs.seen.length, ours.seen.length);
  for (let index = 0; index < end; index++) {
    if (ours.seen[index] === theirs.seen[index]) continue;
    if (misread && probe.actions[index]?.kind !== 'sql') findings.skip(subject, `OpenJPA reads ${misread}`);
    else differ(index);
  }
  const [ourError, theirError] = [ours, theirs].map(({ seen, error }) => (seen.length === end ? error : undefined));
  if (!ourError && theirError?.kind === 'other') findings.skip(subject, `OpenJPA itself fails: ${theirError.message}`);
  else if (ourError ? ourError.kind === 'conflict' && theirError?.kind !== 'conflict' : theirError) differ(end);
  else if (ourError && ourError.kind !== 'conflict' && (!theirError || theirError.kind === 'conflict')) {
    findings.skip(subject, `ormxml refuses it: ${ourError.message}`);
  }
}

/**
 * `verify` must give an error for a column that cannot be used, and for a stored value that cannot be read, and no other.
 * It must at least warn of a column that takes only some values.
 */
export function judgeVerify(
  findings: Findings,
  cell: string,
  probed: readonly Probed[],
  found: readonly Diagnostic[],
): void {
  const fails = (kind: MatrixProbe['kind']) =>
    probed.some(({ probe, ours: { error } }) => probe.kind === kind && error && error.kind !== 'conflict');
  const errors = found.filter(({ severity }) => severity === 'error');
  const rejectsColumn = errors.some(({ code }) => code === 'column-type');
  const complain = (expected: string) => {
    const actual = found.map(({ severity, message }) => `${severity}: ${message}`).join(' ') || 'no finding';
    findings.differ({ kind: 'error', subject: `${cell}: verify`, expected, actual });
  };
  findings.steps++;
  if (fails('use') !== rejectsColumn)
    complain(rejectsColumn ? 'no error, since the column works' : 'an error for the column');
  else if (rejectsColumn) return;
  else if (fails('stored') !== errors.length > 0)
    complain(fails('stored') ? 'an error for a stored value' : 'no error');
  else if (fails('edge') && !found.some(({ severity }) => severity === 'warning'))
    complain('a warning that some values do not fit');
}
