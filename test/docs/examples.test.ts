// Runs each page's examples in a project of its own. CONTRIBUTING.md says how to write one.
import { exec } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/support/package-path.js';
import { folderWith } from '../support/files.js';
import { blocksOf, commandsOf, pages } from './blocks.js';

const TSCONFIG = {
  compilerOptions: {
    target: 'ES2023',
    module: 'NodeNext',
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    types: ['node'],
    allowJs: true,
  },
};
const IMPORT = /^import [^;]*;.*\n/gm;
const isCode = ({ language }) => language === 'ts' || language === 'js';
const isRun = (block) => block.language === 'console' && !block.has('not run');

function project(blocks) {
  const named = blocks.filter((block) => block.valueOf('file')).map((block) => [block.valueOf('file'), block.code]);
  const folder = folderWith({
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify(TSCONFIG),
    ...Object.fromEntries(named),
  });
  cpSync(packagePath('descriptors'), join(folder, 'descriptors'), { recursive: true });
  const links = ['pg', 'oracledb', 'mssql', '@types'].map((name) => [name, `node_modules/${name}`]);
  for (const [name, target] of [['ormxml', ''], ['.bin/ormxml', 'dist/cli/main.js'], ...links]) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(packagePath(target), join(folder, 'node_modules', name));
  }
  const PATH = [join(folder, 'node_modules/.bin'), packagePath('node_modules/.bin'), process.env.PATH].join(delimiter);
  const shell = (command) =>
    new Promise((resolve) => {
      exec(`(${command}) 2>&1`, { cwd: folder, env: { ...process.env, PATH, TZ: 'UTC' } }, (error, output) =>
        resolve({ status: error ? (error.code ?? error.signal) : 0, output }),
      );
    });
  return { folder, shell };
}

/** `…` stands for any text, and white space is not compared. */
function patternOf(shown) {
  const literal = (text) =>
    text
      .trim()
      .replace(/[.*+?^${}()|[\]\\]/g, '\\$&')
      .replace(/\s+/g, '\\s+');
  return new RegExp(`^\\s*${shown.split('…').map(literal).join('[\\s\\S]*?')}\\s*$`);
}

function moduleOf(block) {
  const declares = (name) =>
    new RegExp(`(const|let|import \\{) ${name}\\b|\\(${name}\\b[^)]*\\) *(=>|\\{)`).test(block.code);
  const needs = (name) => new RegExp(`\\b${name}\\b`).test(block.code) && !declares(name);
  const imports = block.code.match(IMPORT) ?? [];
  const body = block.code.replace(IMPORT, '');
  const unit = block.valueOf('unit') ?? 'shop';
  const usesFactory = needs('em') || needs('factory');
  const text = [
    ...imports,
    usesFactory ? `import { factory as pageFactory } from './${unit}.js';` : '',
    needs('factory') ? 'const factory = pageFactory;' : '',
    needs('em') ? `await pageFactory.transaction(async (em) => {\n${body}\n});` : body,
  ].join('\n');
  return {
    name: `line-${block.line}.${block.language}`,
    text,
    unit: usesFactory && unit,
    runs: !block.has('types only'),
  };
}

it('every example that is run has a command, and none expects just any output', () => {
  const vague = pages.flatMap((page) =>
    blocksOf(page)
      .filter(isRun)
      .filter(({ code }) => !code.startsWith('$ ') || commandsOf(code).some(({ shown }) => /^\s*…[\s…]*$/.test(shown)))
      .map(({ line }) => `${page}:${line}`),
  );
  expect(vague).toEqual([]);
});

it.for(pages.filter((page) => blocksOf(page).some((block) => isCode(block) || isRun(block))))(
  'the examples of %s work',
  { timeout: 600_000 },
  async (page) => {
    const blocks = blocksOf(page);
    const { folder, shell } = project(blocks);
    for (const { code, line } of blocks.filter(isRun)) {
      for (const { command, shown, status } of commandsOf(code)) {
        const result = await shell(command.replaceAll('npx ormxml', 'ormxml'));
        expect.soft(result.output, `${page}:${line}`).toMatch(patternOf(shown));
        expect.soft(result.status, `${page}:${line}: the exit status of ${command}`).toBe(status);
      }
    }

    const modules = blocks.filter((block) => isCode(block) && !block.valueOf('file')).map(moduleOf);
    if (modules.length === 0) return;
    for (const { name, text } of modules) writeFileSync(join(folder, name), text);
    for (const unit of new Set(modules.map((each) => each.unit).filter(Boolean))) {
      const options = `{ paths: ['descriptors/${unit}'] }`;
      const text = `import { createEntityManagerFactory as create } from 'ormxml'; export const factory = await create(${options});`;
      writeFileSync(join(folder, `${unit}.ts`), text);
    }
    const steps = modules.filter((each) => each.runs).map(({ name }) => `await import('./${name}');`);
    writeFileSync(join(folder, 'run.mjs'), `${steps.join('\n')}\nprocess.exit();`);
    expect.soft(await shell('tsc')).toEqual({ status: 0, output: '' });
    const { status, output } = await shell('tsx run.mjs');
    expect(status, output).toBe(0);
  },
);
