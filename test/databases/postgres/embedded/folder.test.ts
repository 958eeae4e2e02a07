import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openDriver } from '../../../../src/databases/open.js';
import { lockFolder } from '../../../../src/databases/postgres/embedded/folder-lock.js';
import { folderWith } from '../../../support/files.js';
import { driverFor, rowsOf } from '../../work.js';

const OPEN = new URL('../../../../src/databases/open.ts', import.meta.url).href;
const HOLDER = `
  const { openDriver, runStatements } = await import(${JSON.stringify(OPEN)});
  await runStatements(await openDriver({ dataFolder: process.argv[1] }), ['CREATE TABLE t AS SELECT 7 AS n']);
  console.log('committed');
  process.stdin.resume();`;

test('a folder that another process uses is refused, and is free with its rows once that process is killed', async () => {
  const dataFolder = join(folderWith(), 'with space');
  const holder = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', HOLDER, dataFolder]);
  onTestFinished(() => void holder.kill());
  await once(holder.stdout, 'data');
  await expect(openDriver({ dataFolder })).rejects.toMatchObject({
    code: 'folder-in-use',
    message: expect.stringContaining(`process ${holder.pid}`),
  });

  holder.kill('SIGKILL');
  await once(holder, 'exit');
  const driver = await driverFor({ dataFolder });
  expect(await rowsOf(driver, 'SELECT n FROM t')).toEqual([[7]]);
  await driver.close();
  expect(readdirSync(join(dataFolder, 'lock'))).toEqual([]);
});

test('of several that ask at once, one gets the folder', async () => {
  const folder = folderWith();
  const outcomes = await Promise.allSettled([1, 2, 3].map(() => lockFolder(folder)));
  const winners = outcomes.filter(({ status }) => status === 'fulfilled');
  expect(winners).toHaveLength(1);
  winners[0].value();
  (await lockFolder(folder))();
});

test('a claim from another host is believed, and the message says which file to delete', async () => {
  const folder = folderWith({ 'lock/1-1-abc@elsewhere': '' });
  await expect(lockFolder(folder)).rejects.toThrow(join(folder, 'lock', '1-1-abc@elsewhere'));
});

test('a file in place of the folder is a clear error', async () => {
  const dataFolder = join(folderWith({ data: 'text' }), 'data');
  await expect(openDriver({ dataFolder })).rejects.toMatchObject({ code: 'embedded-start-failed' });
});
