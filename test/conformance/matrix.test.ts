import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { conform } from '../../src/conformance/conform.js';
import { MATRIX } from '../../src/conformance/matrix/types.js';
import { packagePath } from '../../src/support/package-path.js';
import { postgresUrl } from '../support/environment.js';

// The whole matrix is replayed with the built-in suite. These plant faults, which it must catch.
const planted = vi.hoisted(() => ({ trustsMapping: false, acceptsAll: false }));

vi.mock('../../src/databases/real-tables.js', async (original) => {
  const { realTablesOf } = await original();
  return { realTablesOf: async (...args) => (planted.trustsMapping ? undefined : realTablesOf(...args)) };
});
vi.mock('../../src/verify/column-fit.js', async (original) => {
  const { misfit } = await original();
  return { misfit: (...args) => (planted.acceptsAll ? undefined : misfit(...args)) };
});
afterEach(() => void Object.assign(planted, { trustsMapping: false, acceptsAll: false }));

async function subjectsThatDiffer(...rows: string[]) {
  const only = rows.map((row) => `column-types-${row}`);
  const { checks } = await conform({ mappings: { paths: [], openjpa: '2.4' }, connection: { url: postgresUrl }, only });
  return checks.flatMap(({ differences }) => differences.map(({ subject }) => subject));
}

test("a runtime that trusts the mapping's types differs from OpenJPA", async () => {
  planted.trustsMapping = true;
  expect(await subjectsThatDiffer('string', 'date')).toEqual(
    expect.arrayContaining([
      'a key in char(6), from varchar(6): relate, change and remove',
      'a value in timestamptz: write 2020-10-25T00:30:00.000Z',
      'a version in timestamptz: change',
    ]),
  );
});

test('a verify that accepts every column differs from what the columns do', async () => {
  planted.acceptsAll = true;
  expect(await subjectsThatDiffer('int')).toEqual(['a value in smallint: verify', 'a value in varchar(40): verify']);
});

test('the docs count its cells', () => {
  const [values, keys, versions] = ['values', 'keys', 'versions'].map(
    (role) => MATRIX.flatMap((row) => row[role] ?? []).length,
  );
  expect(readFileSync(packagePath('docs/conformance.md'), 'utf8')).toContain(
    `(${values} cells), a key (${keys}) and a version (${versions})`,
  );
});
