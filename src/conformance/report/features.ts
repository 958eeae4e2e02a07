import { type Check, countOf } from './report.js';

function cellOf(checks: readonly Check[]): string {
  const [passed, failed, skipped] = [countOf(checks, 'passed'), countOf(checks, 'failed'), countOf(checks, 'skipped')];
  return [`${passed} passed`, failed && `${failed} FAILED`, skipped && `${skipped} not run`].filter(Boolean).join(', ');
}

/** The built-in suite's cases by feature and release, under a row of headings. Other checks give no rows. */
export function featureRows(checks: readonly Check[]): string[][] {
  const distinct = (key: 'feature' | 'release') => [...new Set(checks.flatMap((check) => check[key] ?? []))].sort();
  const releases = distinct('release');
  const rows = distinct('feature').map((feature) => [
    feature,
    ...releases.map((release) =>
      cellOf(checks.filter((check) => check.feature === feature && check.release === release)),
    ),
  ]);
  return rows.length > 0 ? [['Feature', ...releases.map((release) => `OpenJPA ${release}`)], ...rows] : [];
}
