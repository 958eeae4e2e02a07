// The build rewrites object literals, so what ships is not quite the code that the other suites run.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { featureRows } from '../../src/conformance/report/features.js';
import { packagePath } from '../../src/support/package-path.js';
import { ormxml } from '../support/cli.js';

it('the built package passes the built-in conformance suite', { timeout: 900_000 }, async () => {
  const { status, stdout, stderr } = await ormxml(['conform', '--suite', '--no-config', '--json']);
  expect(stdout, stderr).not.toBe('');
  const { checks, ...report } = JSON.parse(stdout);
  expect(checks.filter((check) => check.status === 'failed')).toEqual([]);
  expect(report).toMatchObject({ passed: true, method: 'replay', openjpa: ['2.4.3', '3.2.2', '4.1.1'] });
  // The table counts the cases that pass on each release, so none can be left out or skipped unseen.
  const [headings, ...rows] = featureRows(checks).map((row) => `| ${row.join(' | ')} |`);
  expect(readFileSync(packagePath('docs/conformance.md'), 'utf8')).toContain(
    [headings, '|---|---|---|---|', ...rows, '', ''].join('\n'),
  );
  expect(status).toBe(0);
});
