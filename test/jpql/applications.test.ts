import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { resolveJars } from '../../src/conformance/jvm/index.js';
import { parseJpql } from '../../src/jpql/syntax/parse.js';
import { loadMappings } from '../../src/mapping/load.js';
import { decodeXml } from '../../src/xml/decode.js';
import { parseXml } from '../../src/xml/parse.js';
import { subjectsFor } from '../../tools/compare-ddl/subjects.js';
import { splitJars } from '../../tools/compare-ddl/units.js';
import { hasJava, sharedFolder } from '../support/environment.js';
import { folderWith } from '../support/files.js';
import { runNamedQueries, sqlOf } from './named-queries.js';

function queriesIn(element) {
  if (element.name !== 'named-query') return element.children.flatMap(queriesIn);
  return element.children.filter(({ name }) => name === 'query').map(({ text }) => text);
}

describe.skipIf(!sharedFolder)('the corpus', () => {
  const corpus = join(sharedFolder ?? '', 'corpus');

  test('every named query parses', () => {
    const verdicts = readFileSync(join(corpus, 'VERDICTS.tsv'), 'utf8').trim().split('\n').slice(1);
    const files = verdicts.map((line) => join(corpus, line.split('\t')[0]));
    const queries = files.flatMap((file) => queriesIn(parseXml(file, decodeXml(file, readFileSync(file)).text)));
    expect(queries).toHaveLength(533);
    for (const query of queries) expect(() => parseJpql(query), query).not.toThrow();
  });

  test.each([
    ['weblogger-business', 145],
    ['planet-business', 17],
  ])("every named query of Roller 5.0.1's %s runs on its descriptors alone", async (module, ran) => {
    const repository = await loadMappings({ paths: [join(corpus, 'apache-roller/5.0.1', module)] });
    expect(await runNamedQueries(repository)).toEqual({ ran, failed: {} });
  });
});

describe.skipIf(!hasJava)('released applications', () => {
  const blob = { columns: [{ type: 'byte[]' }], toColumns: (value) => [value], fromColumns: ([bytes]) => bytes };
  const handlers = {
    'org.apache.oozie.executor.jpa.StringBlobValueHandler': blob,
    'org.apache.oozie.executor.jpa.BinaryBlobValueHandler': blob,
  };

  async function optionsFor(name: string) {
    const { jars: coordinates, units } = [...subjectsFor('2.4'), ...subjectsFor('4.1')].find(
      (each) => each.name === name,
    );
    const jars = await resolveJars(coordinates, { transitive: false });
    if (units !== 'whole') return { paths: jars, unit: units.unit, handlers };
    const classes = join(folderWith(), 'classes.jar');
    splitJars(jars, classes);
    return { paths: [classes] };
  }

  test.each([
    ['oozie', 230],
    ['james', 25],
    ['ode', 39],
    ['openmeetings', 168],
    ['batchee', 19],
  ])('every named query of %s runs, and compiles for the other databases', { timeout: 300_000 }, async (name, ran) => {
    const options = await optionsFor(name);
    expect(await runNamedQueries(await loadMappings(options), options.handlers)).toEqual({ ran, failed: {} });
    for (const dialect of ['oracle', 'sqlserver', 'db2']) {
      const repository = await loadMappings({ ...options, dialect });
      for (const { text, language } of repository.namedQueries) {
        if (language === 'jpql') expect(() => sqlOf(text, repository), text).not.toThrow();
      }
    }
  });
});
