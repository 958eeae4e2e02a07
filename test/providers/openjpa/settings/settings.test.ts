import { expect, it } from 'vitest';
import { mapped } from '../../../mapping/relational/mapped.js';

const withSetting = (key: string, value: string, options = {}) =>
  mapped('@Entity class A { @Id long id; String text; }', { properties: { [`openjpa.${key}`]: value }, ...options });

it.each([
  ['jdbc.DBDictionary', 'postgres(TrimStringColumns=true)', 'TrimStringColumns'],
  ['jdbc.DBDictionary', "InitializationSQL='SET search_path TO shop'", 'InitializationSQL'],
  ['jdbc.DBDictionary', 'com.acme.OwnDictionary', 'com.acme.OwnDictionary'],
  ['jdbc.MappingDefaults', 'com.acme.SnakeCase', 'com.acme.SnakeCase'],
  ['jdbc.MappingDefaults', 'Unheard=1', 'Unheard'],
  ['jdbc.MappingFactory', 'table', 'table'],
  ['BrokerFactory', 'slice', 'slice'],
  ['Sequence', 'native(Unheard=1)', 'Unheard'],
])('%s=%s is reported by name', async (key, value, name) => {
  const { diagnostics } = await withSetting(key, value);
  expect(diagnostics).toMatchObject([{ code: 'unsupported-setting', message: expect.stringContaining(name) }]);
});

it.each([
  ['jdbc.DBDictionary', 'org.apache.openjpa.jdbc.sql.PostgresDictionary(batchLimit=100, SearchStringEscape=\\)'],
  ['jdbc.MappingDefaults', 'jpa(DefaultMissingInfo=true)'],
  ['Compatibility', 'QuotedNumbersInQueries=true'],
])('%s=%s moves no data, and is not reported', async (key, value) => {
  expect((await withSetting(key, value)).findings).toEqual([]);
});

it.each([
  ['jdbc.DBDictionary', 'CharacterColumnSize=wide'],
  ['jdbc.DBDictionary', "VarcharTypeName='TEXT; DROP TABLE A'"],
  ['jdbc.MappingDefaults', 'ForeignKeyDeleteAction=explode'],
  ['Sequence', 'Allocate=0'],
])('%s=%s is an error', async (key, value) => {
  expect((await withSetting(key, value)).errors).toEqual(['invalid-setting']);
});

it("another database's dictionary is not applied", async () => {
  const { table, findings } = await withSetting('jdbc.DBDictionary', 'oracle(CharacterColumnSize=9)');
  expect(table('A').columns[1].sqlType).toBe('VARCHAR(255)');
  expect(findings).toEqual(['warning other-dictionary']);
});

it.each([
  ['', { booleans: [1, 0], datePrecision: 1_000_000 }],
  ['BooleanRepresentation=STRING_YN, DatePrecision=1000', { booleans: ['Y', 'N'], datePrecision: 1000 }],
  ['BooleanRepresentation=oui/non', { booleans: ['oui', 'non'] }],
])('the dictionary %j stores values by %j', async (value, storage) => {
  expect((await withSetting('jdbc.DBDictionary', value, { dialect: 'oracle' })).repository.storage).toMatchObject(
    storage,
  );
});
