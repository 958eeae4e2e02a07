// app/ has a little of each kind of code. The recording is what OpenJPA 3.2.2 did with it:
// ormxml conform test/java/code/app --against openjpa --openjpa 3.2 --record test/java/code/recorded/openjpa-3.2.json
import { execFile } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { readSnapshot } from '../../../src/boot/snapshot/read.js';
import { compileSnapshot } from '../../../src/boot/snapshot/write.js';
import { conform } from '../../../src/conformance/conform.js';
import { overviewOf } from '../../../src/inspect/overview.js';
import { loadMappings } from '../../../src/mapping/load.js';
import { packagePath } from '../../../src/support/package-path.js';
import { hasJava, postgresUrl } from '../../support/environment.js';
import { folderWith } from '../../support/files.js';
import { fixture } from '../jars.js';

const APP = fixture('code/app');
const connection = { url: postgresUrl };
const outcomes = ({ checks }) =>
  checks.map(({ name, steps, differences, skipped }) => [name, name === '(schema)' || steps > 0, differences, skipped]);
const ALL_PASS = ['(schema)', 'Invoice', 'Person', 'Ticket'].map((name) => [name, true, [], []]);

describe('an application with initializers, callbacks, accessors and externalizers', () => {
  it('stores with no twin what OpenJPA stored, with nothing switched off', { timeout: 90_000 }, async () => {
    const replay = fixture('code/recorded/openjpa-3.2.json');
    expect(outcomes(await conform({ mappings: { paths: [APP] }, connection, replay }))).toEqual(ALL_PASS);
    expect(readFileSync(replay, 'utf8')).toContain('insert with only the required attributes set');
  });

  it.skipIf(!hasJava).each([false, true])(
    'agrees with live OpenJPA 2.4, with stand-ins: %s',
    { timeout: 120_000 },
    async (standIns) => {
      const paths = [
        standIns
          ? folderWith({
              'lab/A.java':
                'package lab; @javax.persistence.Entity public class A { @javax.persistence.Id long id; int n = 3; }',
            })
          : APP,
      ];
      const report = await conform({
        mappings: { paths, openjpa: '2.4' },
        connection,
        live: true,
        standIns,
      });
      expect(report.checks.at(-1)).toMatchObject({ name: '(programs)', status: 'passed', differences: [] });
      expect(outcomes({ ...report, checks: report.checks.slice(0, -1) })).toEqual(
        standIns ? [ALL_PASS[0], ['A', true, [], []]] : ALL_PASS,
      );
    },
  );

  it.each(['code17', 'code-enhanced'])('is translated from %s.jar as from its sources', async (jar) => {
    const shown = async (path) => {
      const { entities, diagnostics } = overviewOf(await loadMappings({ paths: [path] }));
      return [
        diagnostics,
        entities.map(({ attributes, code }) => [
          attributes.map((each) => each.default),
          code.map(({ name, reason }) => [name, reason]),
        ]),
      ];
    };
    expect(await shown(fixture(`compiled/${jar}.jar`))).toEqual(await shown(APP));
  });

  it('is shown by inspect in words close to its own', async () => {
    const ticket = overviewOf(await loadMappings({ paths: [APP] })).entities.find(({ name }) => name === 'Ticket');
    expect(Object.fromEntries(ticket.attributes.map((each) => [each.name, each.default]))).toMatchObject({
      id: 'UUID.randomUUID().toString()',
      created: 'new Date()',
      label: '"ticket-007"',
      'place.floor': '-1',
      summary: undefined,
    });
    expect(ticket.code.slice(0, 2)).toEqual([
      { name: 'lab.Counter.count', translation: 'this.writes = this.writes + 1' },
      { name: 'lab.Tracked.touch', translation: 'this.touched = new Timestamp(System.currentTimeMillis())' },
    ]);
  });
});

describe('a snapshot', () => {
  async function compiled(app: string) {
    const file = join(app, 'snapshot.json');
    writeFileSync(file, (await compileSnapshot({ paths: [join(app, 'lab')] }, file)).text);
    return file;
  }

  it('is stale once a class that was only inlined has changed', async () => {
    const app = folderWith({
      'lab/A.java': 'package lab; @javax.persistence.Entity class A { @javax.persistence.Id long id = Ids.first(); }',
      'lab/Ids.java': 'package lab; class Ids { static long first() { return 5; } }',
    });
    const file = await compiled(app);
    expect(readSnapshot(file, {}).javaCode.classes).toEqual([{ className: 'lab.A', constants: { id: { long: '5' } } }]);
    writeFileSync(join(app, 'lab/Ids.java'), 'package lab; class Ids { static long first() { return 6; } }');
    expect(() => readSnapshot(file, {})).toThrow('Ids.java');
  });

  /** What the built package makes of a Ticket, and whether it has loaded the interpreter or the translator for that. */
  async function booted(app: string) {
    const file = await compiled(app);
    rmSync(join(app, 'lab'), { recursive: true });
    const folder = folderWith({
      'hooks.mjs': `import { appendFileSync } from 'node:fs';
        export async function load(url, context, next) {
          const module = await next(url, context);
          if (url.includes('/dist/')) appendFileSync('loaded', String(module.source));
          return module;
        }`,
      'boot.mjs': `import { register } from 'node:module';
        register('./hooks.mjs', import.meta.url);
        const { createEntityManagerFactory } = await import(${JSON.stringify(pathToFileURL(packagePath('dist/index.js')))});
        const factory = await createEntityManagerFactory({ snapshot: process.argv[2], url: ${JSON.stringify(postgresUrl)} });
        const { attempts, id } = factory.createEntityManager().create('Ticket');
        console.log(attempts + ' ' + id?.length);
        await factory.close();`,
    });
    const { stdout } = await promisify(execFile)(process.execPath, ['boot.mjs', file], { cwd: folder });
    const loaded = readFileSync(join(folder, 'loaded'), 'utf8');
    return [stdout.trim(), loaded.includes('function interpret('), loaded.includes('function translateCode(')];
  }

  it('runs its translations with the sources gone, and loads the interpreter only for more than constants', {
    timeout: 120_000,
  }, async () => {
    const app = folderWith();
    cpSync(APP, app, { recursive: true });
    expect(await booted(app)).toEqual(['6 36', true, false]);
    const constants =
      'package lab; @javax.persistence.Entity class Ticket { @javax.persistence.Id String id; int attempts = 3; }';
    expect(await booted(folderWith({ 'lab/Ticket.java': constants }))).toEqual(['3 undefined', false, false]);
  });
});
