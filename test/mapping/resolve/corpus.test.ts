import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { renderMermaid } from '../../../src/inspect/mermaid.js';
import { overviewOf } from '../../../src/inspect/overview.js';
import { renderText } from '../../../src/inspect/text.js';
import { analyzeMappings } from '../../../src/mapping/load.js';
import { sharedFolder } from '../../support/environment.js';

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
const TRUE_OF_A_FRAGMENT = /^(?:missing-mapping-file|unexpanded-placeholder|duplicate-unit)$/;

describe.skipIf(!sharedFolder)('the corpus', () => {
  const corpus = join(sharedFolder ?? '', 'corpus');
  const names = sharedFolder ? modules(corpus).map((module) => relative(corpus, module)) : [];
  const verdicts = sharedFolder ? readFileSync(join(corpus, 'VERDICTS.tsv'), 'utf8').split('\n') : [];
  const invalid = new Set(
    verdicts.filter((line) => /\tinvalid/.test(line)).map((line) => join(corpus, line.split('\t')[0])),
  );

  it.each(names)('%s validates with no false error, and can be inspected', { timeout: 120_000 }, async (name) => {
    const all = await analyses(join(corpus, name));
    // jBPM writes its queries in Hibernate's language.
    const expected = name.startsWith('kiegroup') ? /^jpql-syntax$/ : TRUE_OF_A_FRAGMENT;
    const errors = all
      .flatMap(({ diagnostics }) => diagnostics)
      .filter(({ severity, code, file }) => severity === 'error' && !expected.test(code) && !invalid.has(file));
    expect([
      ...new Set(errors.map(({ file, line, code, message }) => `${file.split('/').at(-1)}:${line} ${code} ${message}`)),
    ]).toEqual([]);
    for (const { repository, diagnostics } of all.filter((each) => each.repository)) {
      const overview = overviewOf(repository, diagnostics);
      const [text, diagram] = [renderText(overview), renderMermaid(overview)];
      expect(repository.entities.filter(({ name }) => !text.includes(name) || !diagram.includes(name))).toEqual([]);
    }
  });

  it('each valid mapping file validates by itself with no false error', { timeout: 120_000 }, async () => {
    const files = verdicts
      .filter((line) => /\tentity-mappings\t.*\tvalid\t/.test(line) && !line.startsWith('kiegroup'))
      .map((line) => join(corpus, line.split('\t')[0]));
    const errors = [];
    for (const file of files) {
      const { diagnostics } = await analyzeMappings({ paths: [file], checkQueries: true });
      errors.push(...diagnostics.filter(({ severity }) => severity === 'error'));
    }
    expect(files.length).toBeGreaterThan(100);
    expect(errors.map(({ file, line, message }) => `${file.split('/').at(-1)}:${line} ${message}`)).toEqual([]);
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
