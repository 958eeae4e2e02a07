import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-path.js';
import { ormxml } from '../support/cli.js';
import { sharedFolder } from '../support/environment.js';
import { folderWith } from '../support/files.js';

const shop = packagePath('descriptors/shop');

describe('ormxml conform', () => {
  test('gives a verdict on each entity, and says that it was a round trip', async () => {
    const { status, stdout, stderr } = await ormxml(['conform', shop]);
    expect(stdout.match(/^passed +\w+/gm)).toEqual(
      ['Customer', 'OrderLine', 'Product', 'Purchase'].map((name) => `passed  ${name}`),
    );
    expect(stdout).toContain(
      'PASSED: 4 of 4 entities passed. This was a round trip through ormxml alone, not a comparison with Java.',
    );
    expect(stderr).toContain('Starting the embedded PostgreSQL');
    expect(status).toBe(0);
  });

  test.skipIf(!sharedFolder)("passes on Roller's 26 descriptors with no classes", async () => {
    const { status, stdout } = await ormxml([
      'conform',
      join(sharedFolder, 'corpus/apache-roller/5.0.1/weblogger-business'),
    ]);
    expect(stdout).toMatch(/was inferred.*PASSED: 26 of 26 entities passed/s);
    expect(status).toBe(0);
  });

  test('writes JSON, JUnit XML and HTML of one run, and exits with 1 on a failure', async () => {
    const cwd = folderWith({
      'app/Note.java': `package app; import javax.persistence.*;
        @Entity @NamedQuery(name = "typo", query = "select n.txet from Note n") class Note { @Id long id; String text; }`,
    });
    const { status, stdout } = await ormxml(
      ['conform', 'app', '--json', '--junit', 'out/junit.xml', '--html', 'out/report.html'],
      { cwd },
    );
    expect(JSON.parse(stdout)).toMatchObject({
      format: 1,
      method: 'round-trip',
      passed: false,
      checks: [
        { name: 'Note', status: 'failed', differences: [{ kind: 'error', step: 'query typo', origin: { line: 2 } }] },
      ],
    });
    expect(readFileSync(join(cwd, 'out/junit.xml'), 'utf8')).toContain('failures="1"');
    expect(readFileSync(join(cwd, 'out/report.html'), 'utf8')).toContain('FAILED: 0 of 1 entity passed');
    expect(status).toBe(1);
  });

  test('with no path, replays the built-in suite with no Java', async () => {
    const { status, stdout } = await ormxml(['conform', '--only', 'enums'], {
      env: { ...process.env, PATH: '' },
      cwd: folderWith(),
    });
    expect(stdout).toContain('PASSED: 3 of 3 cases passed. Compared with a recording of OpenJPA 2.4.3, 3.2.2, 4.1.1.');
    expect(status).toBe(0);
  });

  test.each([
    [['--against', 'hibernate'], 'Allowed choices are openjpa'],
    [['--replay', 'a.json', '--record', 'b.json'], 'cannot be used with'],
    [['--replay', 'missing.json'], 'Cannot read the recording missing.json'],
    [['--record', join(folderWith({ 'orm.xml': '<mine/>' }), 'orm.xml')], 'exists and is not a recording'],
    [['--jars', 'lib'], '--jars needs --against openjpa'],
    [['--only', 'Custmer'], 'There is no entity "Custmer". Did you mean'],
    [['--seed', 'x'], 'must be a whole number'],
    [['--suite'], 'either paths or --suite'],
    [['--against', 'openjpa', '--url', 'oracle://localhost/x'], 'runs on PostgreSQL'],
  ])('refuses a wrong call (%#)', async (flags, message) => {
    const { status, stderr } = await ormxml(['conform', shop, ...flags]);
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });
});
