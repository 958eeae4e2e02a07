import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/support/package-path.js';
import { ormxml } from '../support/cli.js';
import { pages, textOf } from './blocks.js';

const prose = (page) => textOf(page).replace(/^ *```[\s\S]*?```$/gm, '');
const anchorsOf = (page) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

it.for(pages)('every link of %s leads somewhere', (page) => {
  const broken = [
    ...prose(page)
      .replace(/`.*?`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  ].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(packagePath(target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it('the README lists every page', () => {
  expect(pages.filter((page) => page !== 'README.md' && !textOf('README.md').includes(`(${page})`))).toEqual([]);
});

it('the page of commands names every command and flag', async () => {
  const commands = [...(await ormxml(['--help'])).stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(commands).toHaveLength(9);
  const helps = await Promise.all(commands.map((name) => ormxml([name, '--help'])));
  const flags = helps.flatMap(({ stdout }) => stdout.match(/(?<=^ {2})--[\w-]+/gm));
  const page = textOf('docs/commands.md');
  expect([...commands, ...flags].filter((name) => !new RegExp(`\`${name}[ \`]`).test(page))).toEqual([]);
});
