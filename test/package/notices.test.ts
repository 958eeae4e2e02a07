import { readdirSync, readFileSync, statSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/support/package-path.js';

const NOTICES = 'THIRD-PARTY-NOTICES.txt';
const read = (path: string) => readFileSync(packagePath(path), 'utf8');
const files = readdirSync(packagePath('dist'), { recursive: true }).filter((name) =>
  statSync(packagePath(`dist/${name}`)).isFile(),
);
const notices = read(`dist/${NOTICES}`)
  .split(/^={80}\n/m)
  .slice(1)
  .map((text) => {
    const [, name, included] = /^(\S+) .*\nIncluded: (.*)/.exec(text);
    return { name, included: included.split(', '), text };
  });

/** The modules that a chunk's map names, and those that its comments do: the bundler's helpers are in no map. */
function modulesOf(chunk: string) {
  const sources = files.includes(`${chunk}.map`) ? JSON.parse(read(`dist/${chunk}.map`)).sources : [];
  const headings = [...read(`dist/${chunk}`).matchAll(/^\/\/ (?:\\0)?(\S+)$/gm)].map(([, path]) => path);
  return [...sources.map((path) => path.replace(/^(\.\.\/)+/, '')), ...headings];
}

it('every bundled module that is not from src has a notice', () => {
  const modules = files.filter((name) => name.endsWith('.js')).flatMap(modulesOf);
  expect(modules).toEqual(expect.arrayContaining(['src/index.ts', 'rolldown/runtime.js']));
  const foreign = modules
    .filter((path) => !path.startsWith('src/'))
    .map((path) => path.replace(/^.*node_modules\//, '').replace(/^(@[\w-]+)\+([\w-]+)@[^/]+/, '$1/$2'));
  const noticed = notices.flatMap(({ name, included }) => included.map((file) => `${name}/${file}`));
  expect(foreign.filter((path) => !noticed.includes(path))).toEqual([]);
});

it('every file that the build did not write itself has a notice', () => {
  const copied = files.filter((name) => {
    if (name.endsWith('.js')) return modulesOf(name).length === 0;
    return !name.endsWith('.js.map') && name !== 'index.d.ts' && name !== NOTICES;
  });
  expect(copied).toContain('tree-sitter-java.wasm');
  expect(copied.filter((name) => !notices.some(({ included }) => included.includes(name)))).toEqual([]);
});

it.for(notices)('the notice of $name holds the licence of the installed package', ({ name, text }) => {
  expect(text).toContain(`${name} ${JSON.parse(read(`node_modules/${name}/package.json`)).version} `);
  expect(text).toContain(read(`node_modules/${name}/LICENSE`).trim());
});
