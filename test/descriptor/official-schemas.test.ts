import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { resolveJars } from '../../src/conformance/jvm/index.js';
import { EXTENSION_SCHEMA, OFFICIAL_EXTENSION_SCHEMA, STANDARD_SCHEMAS } from '../../src/descriptor/grammar/schemas.js';
import { chooseSchema } from '../../src/descriptor/schema/choose.js';
import { lint } from '../../src/descriptor/schema/lint.js';
import { parseXml } from '../../src/xml/parse.js';
import { lintAll } from '../../src/xml/xmllint.js';
import { renderSchemas } from '../../tools/xsd/render.js';
import { hasJava, sharedFolder } from '../support/environment.js';
import { corpusVerdicts } from './support/corpus.js';
import { mutationsOf } from './support/mutations.js';
import { modelOf, validateAll } from './support/read.js';
import { factsOf, pathsFrom } from './support/xsd-model.js';

// OpenJPA has every schema up to 3.1. Those of 3.2 are in the API's jar.
const JARS = ['org.apache.openjpa:openjpa-persistence:4.1.1', 'jakarta.persistence:jakarta.persistence-api:3.2.0'];
const SCHEMAS = [...STANDARD_SCHEMAS, EXTENSION_SCHEMA];
const titled = (schema) => [[...schema.files.values()].at(-1), schema];

describe.skipIf(!hasJava)('the official schemas', () => {
  const official = new Map<string, string>();
  const officialText = (file) => official.get(file);
  const models = new Map();

  beforeAll(async () => {
    const jars = await resolveJars(JARS, { transitive: false });
    for (const jar of jars.toSorted((a, b) => Number(a.includes('openjpa-')) - Number(b.includes('openjpa-')))) {
      const entries = unzipSync(readFileSync(jar), { filter: ({ name }) => name.includes('.xsd') });
      for (const [path, bytes] of Object.entries(entries)) {
        const file = path.replace(/.*\/|\.rsrc$/g, '').replace(/^(orm|persistence)\.xsd/, '$1_1_0.xsd');
        official.set(file, Buffer.from(bytes).toString());
      }
    }
    for (const schema of SCHEMAS) models.set(schema, modelOf(schema, officialText));
  });

  /** Where the grammar's verdict, or that of our XSD, differs from libxml2's on the untouched text and the official one. */
  async function compare(schema, texts: string[]) {
    const [orm, ...extensions] = [...schema.files].map(([namespace, fileName]) => ({
      namespace,
      fileName,
      contents: officialText(fileName),
    }));
    const subjects = texts.map((text) => chooseSchema(parseXml('', text)));
    const [theirs, byXsd, byGrammar] = await Promise.all([
      lintAll(texts, [orm, ...extensions.reverse()]),
      lint(subjects),
      validateAll(texts, { xsdOnly: true }),
    ]);
    const differences = texts.flatMap((text, index) => {
      const error = byGrammar[index].some(({ severity }) => severity === 'error');
      const relaxed = byGrammar[index].some(({ code }) => code === 'refused-by-openjpa');
      const xsdRejects = byXsd[index].length + subjects[index].faults.length > 0;
      const agree = xsdRejects === error && (error || relaxed) === theirs[index].length > 0;
      return agree ? [] : [{ text, theirs: theirs[index], byXsd: byXsd[index], byGrammar: byGrammar[index] }];
    });
    return { differences, rejected: theirs.filter((complaints) => complaints.length > 0).length };
  }

  test.each(STANDARD_SCHEMAS.map(titled))('say what %s says, element by element', (_, schema) => {
    expect(factsOf(modelOf(schema))).toEqual(factsOf(models.get(schema)));
  });

  test("say of OpenJPA's extensions what our grammar says without its relaxations", () => {
    const strict = renderSchemas([OFFICIAL_EXTENSION_SCHEMA]);
    const ours = modelOf(EXTENSION_SCHEMA, (file) => strict.get(file) ?? renderSchemas().get(file));
    expect(factsOf(ours)).toEqual(factsOf(models.get(EXTENSION_SCHEMA)));
  });

  test.each(SCHEMAS.map(titled))('give the verdict of %s on mutations of every element', async (title, schema) => {
    const model = models.get(schema);
    const each = schema.rootName === 'persistence' ? 12 : 1;
    const mutations = mutationsOf(model, [...models.values(), modelOf(EXTENSION_SCHEMA)], {
      seed: SCHEMAS.indexOf(schema),
      each,
    });
    const { differences, rejected } = await compare(
      schema,
      mutations.map(({ text }) => text),
    );
    console.info(`${title}: ${pathsFrom(model).length - 1} places, ${mutations.length} mutations, ${rejected} invalid`);
    expect(differences.slice(0, 3)).toEqual([]);
    expect(rejected / mutations.length).toBeGreaterThan(0.3);
    expect(rejected / mutations.length).toBeLessThan(0.8);
  });

  test.skipIf(!sharedFolder)('give our verdict on every file of the corpus', async () => {
    const texts = corpusVerdicts().map(({ path }) => readFileSync(path, 'utf8'));
    let rejected = 0;
    for (const schema of SCHEMAS) {
      const own = texts.filter((text) => chooseSchema(parseXml('', text)).schema === schema);
      if (own.length === 0) continue;
      const result = await compare(schema, own);
      expect(result.differences).toEqual([]);
      rejected += result.rejected;
    }
    expect(rejected).toBe(corpusVerdicts().filter(({ verdict }) => verdict === 'invalid').length);
  });
});
