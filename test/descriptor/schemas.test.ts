import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { EXTENSION_SCHEMA, STANDARD_SCHEMAS } from '../../src/descriptor/grammar/schemas.js';
import { chooseSchema } from '../../src/descriptor/schema/choose.js';
import { explain } from '../../src/descriptor/schema/explain.js';
import { lint } from '../../src/descriptor/schema/lint.js';
import { packagePath } from '../../src/support/package-path.js';
import { parseXml } from '../../src/xml/parse.js';
import { renderSchemas } from '../../tools/xsd/render.js';
import { mutationsOf } from './support/mutations.js';
import { modelOf } from './support/read.js';

describe('the files in xsd/', () => {
  test('are what the grammars generate (npx tsx tools/xsd/generate.ts)', () => {
    const files = readdirSync(packagePath('xsd')).map((file) => [
      file,
      readFileSync(packagePath(`xsd/${file}`), 'utf8'),
    ]);
    expect(Object.fromEntries(files)).toEqual(Object.fromEntries(renderSchemas()));
  });

  test('make libxml2 reject just what the walk of the grammar rejects, with several versions in one run', async () => {
    const newest = STANDARD_SCHEMAS.filter(({ version }) => version === '1.0' || version === '3.2');
    const models = [...newest, EXTENSION_SCHEMA].map((schema) => modelOf(schema));
    const texts = models.flatMap((model) => mutationsOf(model, models, { seed: 99, each: 1 })).map(({ text }) => text);
    const subjects = texts.map((text) => chooseSchema(parseXml('orm.xml', text)));
    const rejected = (await lint(subjects)).map((complaints) => complaints.length > 0);
    expect(texts.filter((_, index) => rejected[index] !== explain(subjects[index]).length > 0).slice(0, 3)).toEqual([]);
    expect(rejected.filter(Boolean).length).toBeGreaterThan(texts.length / 3);
    expect(rejected.filter((each) => !each).length).toBeGreaterThan(texts.length / 3);
  });
});
