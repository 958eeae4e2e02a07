import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { compileJava, findJdk, openjpaClassPath } from '../../src/conformance/jvm/index.js';
import { runProgram } from '../../src/conformance/jvm/process.js';
import { packagePath } from '../../src/support/package-path.js';
import { ddlFacts } from '../../tools/compare-ddl/facts.js';
import { ormxml } from '../support/cli.js';
import { hasJava } from '../support/environment.js';
import { folderWith } from '../support/files.js';

const CASES = packagePath('test/fixtures/cases');
const expectedFile = (name: string, dialect: string) => join(CASES, name, `expected/schema.${dialect}.sql`);
const schema = (...args: string[]) => ormxml(['schema', '--no-config', ...args]);

async function expectRecordedDdl(name: string, dialect: string, ...args: string[]) {
  const { status, stdout } = await schema(...args, '--dialect', dialect, '--openjpa', '2.4');
  expect(status).toBe(0);
  expect(ddlFacts(stdout, dialect).sort()).toEqual(
    ddlFacts(readFileSync(expectedFile(name, dialect), 'utf8'), dialect).sort(),
  );
}

const recorded = readdirSync(CASES)
  .flatMap((name) => ['postgres', 'oracle', 'sqlserver'].map((dialect) => [name, dialect]))
  .filter(([name, dialect]) => existsSync(expectedFile(name, dialect)));

it.each(recorded)("the sources of %s give OpenJPA's DDL for %s", async (name, dialect) => {
  const hasHandler = existsSync(join(CASES, name, 'src/demo/PointHandler.java'));
  const handlers = hasHandler ? ['--handlers', join(CASES, name, 'driver/steps.mjs')] : [];
  await expectRecordedDdl(name, dialect, join(CASES, name, 'src'), ...handlers);
});

it.skipIf(!hasJava)('a jar of standard-descriptor gives the same DDL as its sources', async () => {
  const source = join(CASES, 'standard-descriptor/src');
  const [out, jar] = [folderWith(), join(folderWith(), 'application.jar')];
  const sources = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.java'));
  await compileJava({
    sources: sources.map((file) => join(source, file)),
    classPath: await openjpaClassPath('2.4'),
    out,
  });
  cpSync(source, out, { recursive: true, filter: (file) => !file.endsWith('.java') });
  const { javac } = await findJdk();
  const tool = javac === 'javac' ? 'jar' : join(dirname(javac), 'jar');
  expect(await runProgram(tool, ['cf', jar, '-C', out, '.'])).toMatchObject({ status: 0 });
  await expectRecordedDdl('standard-descriptor', 'postgres', jar);
});

it('--json gives the statements one by one, with the warnings', async () => {
  const { stdout, stderr } = await schema(join(CASES, 'extension-descriptor/src'), '--json', '--dialect', 'db2');
  const { dialect, statements, diagnostics } = JSON.parse(stdout);
  expect({ dialect, stderr }).toEqual({ dialect: 'db2', stderr: '' });
  expect(statements).toContainEqual(expect.stringMatching(/^CREATE TABLE [^;]*$/));
  expect(diagnostics).toContainEqual(expect.objectContaining({ code: 'skipped-by-openjpa' }));
});

it('prints no DDL if the mappings have an error', async () => {
  const folder = folderWith({
    'A.java': '@javax.persistence.Entity class A { @javax.persistence.Version String rev; }',
  });
  expect(await schema(folder)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('invalid-version-type'),
  });
});
