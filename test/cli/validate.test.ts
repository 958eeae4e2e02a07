import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { corpusVerdicts } from '../descriptor/support/corpus.js';
import { orm } from '../descriptor/support/read.js';
import { ormxml } from '../support/cli.js';
import { sharedFolder } from '../support/environment.js';
import { folderWith } from '../support/files.js';

const cwd = folderWith({
  'bad/orm.xml': orm(`<entity class="A"><attributes>
<basic name="totl"/>
<id name="id"/>
</attributes></entity>`),
  'bad/A.java': 'public class A { long id; int total; }',
  'late.xml': orm('<entity class="A"><attributes><id name="id"/></attributes></entity><converter class="C"/>'),
  'none/readme.txt': '',
  'ids/Ticket.java': 'import javax.persistence.*; @Entity public class Ticket { @Id @GeneratedValue long id; }',
});
const validate = (...args) => ormxml(['validate', ...args], { cwd });

describe('validate', () => {
  test("names the twin of the unit's own id generator, which boot will ask for", async () => {
    const { stdout, stderr } = await validate('ids', '--property', 'openjpa.Sequence=app.Numbers');
    expect(stdout + stderr).toContain('app.Numbers.next');
  });
  test("reports the schema's findings and the mapping's in one run", async () => {
    const { status, stdout } = await validate('bad', '--json');
    const file = join('bad', 'orm.xml');
    expect(JSON.parse(stdout).diagnostics).toMatchObject([
      { severity: 'error', code: 'unknown-field', file, line: 3, column: 1, suggestion: 'Did you mean "total"?' },
      { severity: 'error', code: 'misplaced-element', file, line: 4, sourceLine: '<id name="id"/>' },
    ]);
    expect(status).toBe(1);
  });

  test('keeps to the schema with --xsd-only', async () => {
    const { stdout } = await validate('bad', '--xsd-only');
    expect(stdout).toMatch(
      /orm.xml:4:1: error misplaced-element: .*\n {2}4 \| <id name="id"\/>\n {4}\| \^\n {2}help: /,
    );
    expect(stdout).toMatch(/\n1 descriptor: 1 error, 0 warnings\n$/);
  });

  test('passes a file that needs a later version only with --lenient', async () => {
    expect(await validate('late.xml')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('error needs-version'),
    });
    expect(await validate('late.xml', '--lenient')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('warning needs-version'),
    });
  });

  test.each([[['gone']], [['none', '--xsd-only']], [[]]])('exits with 2 for the arguments %j', async (args) => {
    expect(await validate(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(/^ormxml: [^\n]+\n$/) });
  });

  test.skipIf(!sharedFolder)('gives the recorded verdict of xmllint on each file of the corpus', async () => {
    const verdicts = corpusVerdicts();
    const { stdout } = await validate('--xsd-only', '--json', ...verdicts.map(({ path }) => path));
    const errors = JSON.parse(stdout).diagnostics.filter(({ severity }) => severity === 'error');
    const invalid = verdicts.filter(({ verdict }) => verdict === 'invalid').map(({ path }) => path);
    expect(new Set(errors.map(({ file }) => file))).toEqual(new Set(invalid));
    expect(verdicts).toHaveLength(297);
  });
});
