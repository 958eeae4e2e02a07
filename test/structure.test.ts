import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DATABASE_NAMES } from '../src/databases/registry.js';
import { packagePath } from '../src/support/package-path.js';

/** The rows of docs/architecture.md, from the bottom. */
const ROWS = [
  ['support'],
  ['model', 'declarations'],
  ['sql', 'values', 'xml-column', 'xml', 'input'],
  ['databases'],
  ['jpql', 'providers', 'descriptor', 'java'],
  ['runtime', 'mapping'],
  ['boot'],
  ['conformance', 'verify', 'inspect', 'typegen'],
  ['cli', 'index.ts'],
];

const sources = new Map(
  readdirSync(packagePath('src'), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [file.replaceAll(sep, '/'), readFileSync(packagePath(`src/${file}`), 'utf8')]),
);

/** Imports of types and dynamic imports are among them. */
const imports = [...sources].flatMap(([from, text]) =>
  [...text.matchAll(/\b(?:from|import)[ (]+'(\.[^']*)\.js'/g)].map(([, path]) => ({
    from,
    to: posix.join(posix.dirname(from), `${path}.ts`),
  })),
);

const topOf = (file) => file.split('/')[0];
const rowOf = (file) => ROWS.findIndex((row) => row.includes(topOf(file)));
const shown = ({ from, to }) => `${from} imports ${to}`;

/** The edges that lie on a circle. */
function circular(edges) {
  const reached = (start) => {
    const found = new Set([start]);
    for (const node of found) for (const { from, to } of edges) if (from === node) found.add(to);
    return found;
  };
  return edges.filter(({ from, to }) => from !== to && reached(to).has(from)).map(shown);
}

describe('the layers', () => {
  it('hold every folder, and every import is seen', () => {
    expect([...new Set([...sources.keys()].map(topOf))].sort()).toEqual(ROWS.flat().sort());
    expect(imports.length).toBeGreaterThan(sources.size);
    expect(imports.filter(({ to }) => !sources.has(to)).map(shown)).toEqual([]);
  });

  it('import nothing from a row above', () => {
    expect(imports.filter(({ from, to }) => rowOf(from) < rowOf(to)).map(shown)).toEqual([]);
  });

  it('import in one direction within a row', () => {
    const edges = new Map(
      imports.map(({ from, to }) => [topOf(from) + topOf(to), { from: topOf(from), to: topOf(to) }]),
    );
    expect(circular([...edges.values()])).toEqual([]);
  });

  it('leave no circle among the files of mapping/relational', () => {
    const inside = (file) => file.startsWith('mapping/relational/');
    expect(circular(imports.filter(({ from, to }) => inside(from) && inside(to)))).toEqual([]);
  });
});

describe('a database', () => {
  const names = DATABASE_NAMES.join('|');
  const own = new RegExp(`^databases/(${names})/`);

  it('is named in shared code only where it has a role of its own', () => {
    const naming = [...sources].filter(([file, text]) => !own.test(file) && new RegExp(`'(${names})'`).test(text));
    expect(naming.map(([file]) => file).sort()).toEqual([
      'conformance/reference-database.ts',
      'conformance/reference/persistence-xml.ts',
      'model/repository.ts',
    ]);
  });

  it('is reached through the registry, except the embedded one', () => {
    const outside = imports.filter(({ from, to }) => own.test(to) && own.exec(from)?.[1] !== own.exec(to)[1]);
    expect(
      outside.filter(({ from, to }) => from !== 'databases/registry.ts' && !/embedded/.test(to)).map(shown),
    ).toEqual([]);
  });
});

describe('a provider', () => {
  it('is reached through its interface, except by the code that runs it', () => {
    const direct = imports.filter(
      ({ from, to }) => /^providers\/[^/]+\//.test(to) && !/^(providers|conformance)\//.test(from),
    );
    expect(direct.map(shown)).toEqual([]);
  });

  it('is never asked for its name or release at run time', () => {
    const running = [...sources].filter(([file]) => /^(runtime|jpql|values|sql|databases|verify)\//.test(file));
    const asking = running.filter(([, text]) => /(?<!apache)\.openjpa\b|\bprovider\.(name|lines)\b/.test(text));
    expect(asking.map(([file]) => file)).toEqual([]);
  });
});

it('an exported type or class has a name of its own', () => {
  const names = [...sources.values()].flatMap((text) =>
    [...text.matchAll(/^export (?:abstract )?(?:class|interface|type) (\w+)/gm)].map(([, name]) => name),
  );
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
