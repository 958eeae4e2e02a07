import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { analyzeMappings } from '../../../src/mapping/load.js';
import { sharedFolder } from '../../support/environment.js';

// The schemas' verdicts on the corpus have a test of their own.
vi.mock('../../../src/descriptor/validate.js', () => ({ validateDescriptors: async () => {} }));

/** Each folder that has a `src`: a Maven module. */
function modules(folder: string): string[] {
  const folders = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders.flatMap(({ name }) => (name === 'src' ? folder : modules(join(folder, name))));
}

/** One analysis of the module, or one for each of its units. */
async function analyses(module: string) {
  const first = await analyzeMappings({ paths: [module], checkQueries: true });
  if (!first.diagnostics.some(({ code }) => code === 'several-units')) return [first];
  const texts = first.inputs.descriptors.map((file) =>
    Buffer.from(file.read())
      .toString()
      .replace(/<!--.*?-->/gs, ''),
  );
  const names = texts.flatMap((text) =>
    [...text.matchAll(/<persistence-unit\s[^>]*?\bname\s*=\s*"([^"]*)"/g)].map(([, name]) => name),
  );
  const all = [];
  for (const unit of new Set(names)) all.push(await analyzeMappings({ paths: [module], unit, checkQueries: true }));
  return all;
}

/** What a module cannot escape when it is taken without the rest of its application, or before its build. */
const TRUE_OF_A_FRAGMENT = new Set(['missing-mapping-file', 'unexpanded-placeholder', 'duplicate-unit']);

describe.skipIf(!sharedFolder)('the corpus', () => {
  const corpus = join(sharedFolder ?? '', 'corpus');
  const names = sharedFolder ? modules(corpus).map((module) => relative(corpus, module)) : [];

  it.each(names)('%s maps with no error that the absent classes could explain', { timeout: 120_000 }, async (name) => {
    const found = (await analyses(join(corpus, name))).flatMap(({ diagnostics }) => diagnostics);
    const errors = found.filter(({ severity, code }) => severity === 'error' && !TRUE_OF_A_FRAGMENT.has(code));
    expect([
      ...new Set(errors.map(({ file, line, code, message }) => `${file.split('/').at(-1)}:${line} ${code} ${message}`)),
    ]).toEqual([]);
  });

  it('Roller 5.0.1 has its 26 entities, with the one superclass inferred', async () => {
    const [{ repository, diagnostics }] = await analyses(join(corpus, 'apache-roller/5.0.1/weblogger-business'));
    expect(repository.entities).toHaveLength(26);
    expect(repository.entities.filter(({ parent }) => parent)).toMatchObject([
      { name: 'WeblogPermission', parent: 'ObjectPermission' },
    ]);
    expect(diagnostics.map(({ code }) => code)).toEqual(expect.arrayContaining(['inferred-types', 'missing-class']));
  });
});
