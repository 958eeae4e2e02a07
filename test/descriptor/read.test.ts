import { describe, expect, test } from 'vitest';
import { EXTENSION_SCHEMA, STANDARD_SCHEMAS } from '../../src/descriptor/grammar/schemas.js';
import { documentsWithAndWithout } from './support/mutations.js';
import { modelOf, orm, placeless, read, validateAll } from './support/read.js';

describe('nothing is dropped in silence', () => {
  const SAYS_NOTHING = /\/description$|\/openjpa-version|\/container-table\/@specified$/;
  const schemas = [...STANDARD_SCHEMAS.filter(({ version }) => version === '3.2'), EXTENSION_SCHEMA];

  test.each(schemas)('each element and attribute of $rootName $version is read or reported', async (schema) => {
    const pairs = documentsWithAndWithout(modelOf(schema));
    const found = await validateAll(pairs.flatMap(({ present, absent }) => [present, absent]));
    const outcome = (text, diagnostics) => {
      const { mappings, units } = read(text);
      const unread = diagnostics.filter(({ code }) => code.startsWith('ignored-'));
      return { declared: JSON.stringify(placeless(mappings ?? units)), unread };
    };
    const silent = pairs.filter(({ present, absent }, index) => {
      const [before, after] = [outcome(absent, found[2 * index + 1]), outcome(present, found[2 * index])];
      return before.declared === after.declared && after.unread.length === 0;
    });
    expect(silent.map(({ place }) => place).filter((place) => !SAYS_NOTHING.test(place))).toEqual([]);
  });

  test('an element that is not acted on is reported once, with all that it holds', async () => {
    const graph = '<named-entity-graph name="g"><named-attribute-node name="a"/></named-entity-graph>';
    const [found] = await validateAll([orm(`<entity class="A">${graph}</entity>`, '2.1')]);
    expect(found).toMatchObject([{ severity: 'warning', message: '<named-entity-graph> is not acted on.', line: 2 }]);
  });
});

test("a generator without a name takes its entity's, and serves an id that names none", () => {
  const id = '<id name="id"><generated-value/><sequence-generator sequence-name="S"/></id>';
  const { generators, classes } = read(
    orm(`<entity class="a.B"><attributes>${id}</attributes></entity>`, '3.2'),
  ).mappings;
  expect(generators).toMatchObject([{ name: 'B', sequenceName: 'S' }]);
  expect(classes[0].attributes[0].generatedValue.generator).toBe('B');
});

test('what an entity brings is located at the reference, and what follows it at its own place', () => {
  const text = `<!DOCTYPE a [<!ENTITY e "\n\n<entity class='A'/>">]>${orm('  &e; <entity class="B"/>')}`;
  expect(read(text).mappings.classes.map(({ origin }) => [origin.line, origin.column])).toEqual([
    [4, 3],
    [4, 7],
  ]);
});
