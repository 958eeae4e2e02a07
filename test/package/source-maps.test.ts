import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { basename, dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseAst } from 'rolldown/parseAst';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/support/package-path.js';

const read = (file: string) => readFileSync(file, 'utf8');
// The bundler's own helpers have no source to lead to.
const chunks = readdirSync(packagePath('dist'), { recursive: true })
  .filter((name) => name.endsWith('.js') && !name.startsWith('rolldown-runtime'))
  .map((name) => packagePath(`dist/${name}`));

/** Where each `throw` and each spread in an object begins, and whether that object is one that the build rewrote. */
function landmarksOf(code: string) {
  const found = [];
  const nodes = [parseAst(code)];
  for (const node of nodes) {
    if (node.type === 'ThrowStatement') found.push({ start: node.start, text: 'throw', rewritten: false });
    if (node.type === 'ObjectExpression') {
      const rewritten = node.properties[0]?.key?.name === '__proto__';
      const spreads = node.properties.filter(({ type }) => type === 'SpreadElement');
      found.push(...spreads.map(({ start }) => ({ start, text: '...', rewritten })));
    }
    for (const child of Object.values(node)) if (typeof child === 'object' && child !== null) nodes.push(child);
  }
  return found;
}

it('each chunk names a map that holds its sources', () => {
  expect(chunks.length).toBeGreaterThan(20);
  for (const chunk of chunks) {
    expect(read(chunk).trimEnd().split('\n').at(-1)).toBe(`//# sourceMappingURL=${basename(chunk)}.map`);
    const { sources, sourcesContent } = JSON.parse(read(`${chunk}.map`));
    expect(sourcesContent).toEqual(sources.map((source) => read(resolve(dirname(chunk), source))));
  }
});

it('every throw and spread maps to its line and column in src, also in the literals that the build rewrites', () => {
  const checked = chunks.flatMap((chunk) => {
    const code = read(chunk);
    const map = new SourceMap(JSON.parse(read(`${chunk}.map`)));
    return landmarksOf(code).map(({ start, text, rewritten }) => {
      const before = code.slice(0, start).split('\n');
      const { originalSource, originalLine, originalColumn } = map.findEntry(before.length - 1, before.at(-1).length);
      const line = originalSource && read(resolve(dirname(chunk), originalSource)).split('\n')[originalLine];
      const place = `${basename(chunk)}:${before.length} -> ${originalSource}:${originalLine + 1}`;
      return { place, rewritten, isRight: line?.startsWith(text, originalColumn) };
    });
  });
  expect(checked.filter(({ isRight }) => !isRight).map(({ place }) => place)).toEqual([]);
  expect(checked.filter(({ rewritten }) => rewritten).length).toBeGreaterThan(200);
  expect(checked.filter(({ rewritten }) => !rewritten).length).toBeGreaterThan(200);
});

it('a stack trace names the line in src that made the error', () => {
  const program = `import { createEntityManagerFactory } from '${pathToFileURL(packagePath('dist/index.js'))}';
    await createEntityManagerFactory({ paths: 7 }).catch((error) => console.log(error.stack));`;
  const flags = ['--enable-source-maps', '--input-type=module', '-e', program];
  const { stdout } = spawnSync(process.execPath, flags, { encoding: 'utf8' });
  const [, file, line, column] = /^ +at (?:.* \()?(.+):(\d+):(\d+)\)?$/m.exec(stdout);
  expect(file).toMatch(/[\\/]src[\\/].*\.ts$/);
  expect(
    read(file)
      .split('\n')
      [line - 1].slice(column - 1),
  ).toMatch(/^new UsageError\(/);
});
