import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parsePlugin } from '../../src/declarations/plugin-string.js';
import { readSettings } from '../../src/providers/openjpa/settings/settings.js';
import { Reporter } from '../../src/support/diagnostics/reporter.js';

const SEEDED = { seed: 20_240_229, numRuns: 2000 };

it.each([
  ['native', 'native', {}],
  [' table ( Table = IDS , allocate=5 ) ', 'table', { Table: 'IDS', Allocate: '5' }],
  ['A=1,B=2,A=3', undefined, { A: '3', B: '2' }],
  ["jpa(A='x, y=(z)', B=\"'\")", 'jpa', { A: 'x, y=(z)', B: "'" }],
  ['oracle(BitTypeName=CHAR(1))', 'oracle', { BitTypeName: 'CHAR(1)' }],
  ['BitTypeName=CHAR(1), B=2', undefined, { BitTypeName: 'CHAR(1)', B: '2' }],
  ['()', undefined, {}],
])('%j has the name %j and the properties %j', (text, name, properties) => {
  expect(parsePlugin(text)).toEqual({ name, properties: new Map(Object.entries(properties)) });
});

it('gives back any quoted values that were written', () => {
  const key = fc.stringMatching(/^[A-Z]\w{0,8}$/);
  const value = fc.string().filter((text) => !text.includes('"'));
  fc.assert(
    fc.property(fc.dictionary(key, value), (properties) => {
      const written = Object.entries(properties).map(([name, text]) => `${name}="${text}"`);
      expect(parsePlugin(`alias(${written.join(', ')})`).properties).toEqual(new Map(Object.entries(properties)));
    }),
    SEEDED,
  );
});

it('any text in any setting gives usable settings, and at worst a diagnostic', () => {
  const words =
    `native table class-table postgres jpa __proto__ constructor Allocate Table MaxColumnNameLength VarcharTypeName
    FieldStrategies BooleanRepresentation ForeignKeyDeleteAction DriverVendor DatePrecision 0 -1 7 99999999999 1e9`.split(
      /\s+/,
    );
  const piece = fc.oneof(
    fc.constantFrom(...words),
    fc.constantFrom(...'(),=\'" /;\\\n'),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const text = fc.array(piece, { maxLength: 14 }).map((pieces) => pieces.join(''));
  const key = fc.constantFrom('jdbc.DBDictionary', 'jdbc.MappingDefaults', 'Sequence', 'Compatibility', 'jdbc.Schemas');
  const at = { file: 'persistence.xml', line: 1, column: 1 };
  fc.assert(
    fc.property(key, text, fc.constantFrom('postgres', 'sqlserver'), (name, value, dialect) => {
      const reporter = new Reporter();
      const { dictionary, systemSequence } = readSettings(
        new Map([[`openjpa.${name}`, { value, at }]]),
        dialect,
        '2.4',
        reporter,
      );
      expect(dictionary.maxColumnName).toBeGreaterThanOrEqual(8);
      expect(dictionary.typeNames.VARCHAR).not.toMatch(/^[^'"]*;/);
      expect(systemSequence.allocationSize).toBeGreaterThan(0);
      for (const { message } of reporter.diagnostics()) expect(message).toContain(`openjpa.${name}`);
    }),
    SEEDED,
  );
});

it.each(['(', ' ', "a='", 'a=,', '=', '"'])('reads a megabyte of %j', (piece) => {
  expect(parsePlugin(`a=${piece.repeat(1_000_000 / piece.length)}`).properties.has('A')).toBe(true);
});
