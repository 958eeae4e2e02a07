// Users commit their recordings, so one of each format is kept here. Never change one that is there.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { conform } from '../../src/conformance/conform.js';
import { packagePath } from '../../src/support/package-path.js';

const folder = packagePath('test/conformance/versions');

test.each(readdirSync(folder))('a recording of format %s still replays', async (version) => {
  const paths = [`${folder}/${version}/unit`];
  const report = await conform({ mappings: { paths }, replay: `${folder}/${version}/recorded/notes.json` });
  expect(report.checks.flatMap(({ differences }) => differences)).toEqual([]);
  expect(report.passed).toBe(true);
});
