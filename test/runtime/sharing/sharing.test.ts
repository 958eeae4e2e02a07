import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import {
  compileJava,
  findJdk,
  JVM_FLAGS,
  openjpaClassPath,
  runJava,
  runProgram,
} from '../../../src/conformance/jvm/index.js';
import { packagePath } from '../../../src/support/package-path.js';
import { hasJava, postgresUrl } from '../../support/environment.js';
import { folderWith } from '../../support/files.js';
import { start, unitAt } from '../support.js';

const here = (path: string) => packagePath(`test/runtime/sharing/${path}`);
const counters = unitAt(here('counters'), { openjpa: '2.4' });
const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

async function javaWorker(url: string) {
  const out = folderWith();
  const jars = await openjpaClassPath('2.4');
  await compileJava({ sources: filesIn(here(''), '.java'), classPath: jars, out });
  const classPath = [out, here('counters'), ...jars];
  const enhanced = await runJava(classPath, ['org.apache.openjpa.enhance.PCEnhancer', ...filesIn(out, '.class')]);
  expect(enhanced).toMatchObject({ status: 0 });
  const { host, pathname, username, password } = new URL(url);
  const settings = Object.entries({
    'openjpa.ConnectionURL': `jdbc:postgresql://${host}${pathname}`,
    'openjpa.ConnectionDriverName': 'org.postgresql.Driver',
    'openjpa.ConnectionUserName': decodeURIComponent(username),
    'openjpa.ConnectionPassword': decodeURIComponent(password),
    'openjpa.ConnectionRetainMode': 'always',
    'openjpa.Log': 'DefaultLevel=ERROR',
    'user.timezone': 'Europe/Brussels',
  }).map(([key, value]) => `-D${key}=${value}`);
  return [(await findJdk()).java, ...JVM_FLAGS, ...settings, '-cp', classPath.join(delimiter), 'Worker'];
}

/** Starts the workers, lets them all go at once, and gives the conflicts that each met. */
async function race(commands: string[][]) {
  const workers = commands.map(([program, ...args]) => {
    const child = spawn(program, args);
    onTestFinished(() => void child.kill());
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
    const ended = once(child, 'close').then(([status]) => {
      expect(status, output.stderr).toBe(0);
      return Number(output.stdout.split('\n')[1]);
    });
    return { child, ended, ready: Promise.race([once(child.stdout, 'data'), ended]) };
  });
  await Promise.all(workers.map(({ ready }) => ready));
  for (const { child } of workers) child.stdin.end();
  return Promise.all(workers.map(({ ended }) => ended));
}

test.skipIf(!postgresUrl || !hasJava)('OpenJPA and two Node processes share ids and counters', async () => {
  const { database, save, rows } = await start(counters, { timeZone: 'Europe/Brussels' });
  await save(['Counter', { id: 0 }], ['StampedCounter', { id: 0 }], ['TableTick'], ['DatastoreTick']);
  const node = (name) => [process.execPath, here('worker.mjs'), name, '400', database.url];
  const conflicts = await race([[...(await javaWorker(database.url)), 'java', '100'], node('one'), node('two')]);

  expect(await rows('select total from counter union all select total from stampedcounter')).toEqual(['450', '450']);
  // A duplicate id would have broken a primary key, and ended its worker.
  for (const kind of ['table', 'sequence', 'identity', 'datastore']) {
    const written = await rows(
      `select writer, count(distinct id) from ${kind}tick where writer > '' group by 1 order by 1`,
    );
    expect(written).toEqual(['java 100', 'one 400', 'two 400']);
  }
  expect(Math.min(...conflicts), 'each worker must have met the others').toBeGreaterThan(0);
});

test.skipIf(!postgresUrl)('50 workers lose no update, and memory stays flat', async () => {
  const { database, save, rows } = await start(counters);
  await save(...Array.from({ length: 25 }, (_, id) => ['Counter', { id }]));
  const soak = await runProgram(process.execPath, ['--expose-gc', here('soak.mjs'), database.url, '50', '25']);
  expect(soak).toMatchObject({ status: 0, stderr: '' });
  expect(await rows('select sum(total), (select count(*) from tabletick) from counter')).toEqual(['5000 5000']);
  // Keeping each transaction's entities would add more than 2 MB over the last two phases.
  const [, warm, , last] = JSON.parse(soak.stdout);
  expect(last - warm).toBeLessThan(1_000_000);
});
