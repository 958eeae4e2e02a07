import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadConfig } from '../../src/boot/config.js';
import { settingsFrom } from '../../src/cli/shared.js';
import { folderWith } from '../support/files.js';

const configWith = (content, files = {}) =>
  join(
    folderWith({ 'ormxml.config.json': typeof content === 'string' ? content : JSON.stringify(content), ...files }),
    'ormxml.config.json',
  );

it('takes paths and the handlers module from beside the config file', async () => {
  const file = configWith(
    { paths: ['legacy'], handlers: 'twins.mjs' },
    { 'twins.mjs': 'export const handlers = { a: "waived" };' },
  );
  expect(await loadConfig(file)).toEqual({ paths: [join(file, '../legacy')], handlers: { a: 'waived' } });
});

it('lets flags win over the config file, and merges properties', async () => {
  const config = configWith({ paths: ['a'], unit: 'shop', openjpa: '2.4', properties: { x: '1', y: '1' } });
  const settings = await settingsFrom(['b'], { config, openjpa: '3.2', property: { y: '2' } });
  expect(settings).toMatchObject({ paths: ['b'], unit: 'shop', openjpa: '3.2', properties: { x: '1', y: '2' } });
});

it.each([
  [{ timezone: 'UTC' }, 'Did you mean "timeZone"?'],
  [{ paths: 'legacy' }, '"paths" must be an array of paths'],
  ['{"url": hunter2}', /^(?!.*hunter2).*not valid JSON/],
])('says what is wrong with the config %j', async (content, message) => {
  await expect(loadConfig(configWith(content))).rejects.toThrow(message);
});
