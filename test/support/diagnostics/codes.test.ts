import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../../src/support/package-path.js';

const CODE = "'([a-z]+(?:-[a-z0-9]+)+|closed|deadlock)'";
/** The ways in which the source gives a code: first to an error or a finding, after a severity, or as a property. */
const USES = [
  String.raw`(?:Error|\.error|\.warning|\bfault|\bfail|\bdoubt|\bsuper)\(\s*(?:\w+,\s*)?${CODE}`,
  String.raw`\breport\(\s*(?:[^\n]+?,\s*)??${CODE}`,
  String.raw`(?<=\bcode: [^\n;]*)${CODE}`,
].map((use) => new RegExp(use, 'g'));

const inSource = new Set(
  readdirSync(packagePath('src'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => readFileSync(packagePath(`src/${file}`), 'utf8'))
    .flatMap((text) => USES.flatMap((use) => [...text.matchAll(use)].map(([, code]) => code))),
);
const rows = readFileSync(packagePath('docs/diagnostics.md'), 'utf8')
  .split('\n')
  .filter((line) => line.startsWith('| `'))
  .map((line) => line.split('|').slice(1, -1));
const onPage = rows.flatMap(([codes]) => [...codes.matchAll(/`(.*?)`/g)].map(([, code]) => code));

describe('docs/diagnostics.md', () => {
  it('has every code of the source', () => {
    expect([...inSource].filter((code) => !onPage.includes(code))).toEqual([]);
  });

  it('has no other code, and none twice', () => {
    expect(onPage.filter((code, index) => !inSource.has(code) || onPage.indexOf(code) < index)).toEqual([]);
  });

  it('gives each a meaning and a cure', () => {
    expect(rows.filter((cells) => cells.length !== 3 || cells.some((cell) => cell.trim() === ''))).toEqual([]);
  });
});
