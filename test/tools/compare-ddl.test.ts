import { expect, it } from 'vitest';
import { runProgram } from '../../src/conformance/jvm/process.js';
import { packagePath } from '../../src/support/package-path.js';
import { ddlFacts, factsMissing } from '../../tools/compare-ddl/facts.js';
import { hasJava } from '../support/environment.js';

it('order, case and quoting are no difference, while a type or a repeat is', () => {
  const ours = ddlFacts('CREATE TABLE "a" (y NUMERIC(9, 2), x INT); CREATE INDEX i ON a (x)');
  const theirs = ddlFacts(
    'create index I on A(X); create index I on A(X);\ncreate table [A] (X bigint, Y numeric(9,2))',
  );
  expect(factsMissing(theirs, ours)).toEqual(['CREATE INDEX I ON A(X)', 'A: X BIGINT']);
});

it.each([
  ['postgres', '"order"', '"ORDER"'],
  ['oracle', '"ORDER"', '"order"'],
])('on %s a plain name is %s and not %s', (dialect, same, other) => {
  const facts = (name: string) => ddlFacts(`CREATE TABLE ${name} (x INT)`, dialect);
  expect(facts(same)).toEqual(facts('Order'));
  expect(facts(other)).not.toEqual(facts('Order'));
});

it.skipIf(!hasJava)(
  "on PostgreSQL, 97% of OpenJPA 2.4's test units and all the real applications have its DDL",
  { timeout: 900_000 },
  async () => {
    const args = ['--import', 'tsx', 'tools/compare-ddl/main.ts', '--dialect', 'postgres'];
    const { status, stdout, stderr } = await runProgram(process.execPath, args, { cwd: packagePath('.') });
    expect(status, stdout + stderr).toBe(0);
    expect(stdout).toMatch(/^openjpa-tests, postgres: 2\d\d of 2\d\d identical/m);
    expect(stdout.match(/: 1 of 1 identical/g)).toHaveLength(6);
  },
);
