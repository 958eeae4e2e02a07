import { expect, it } from 'vitest';
import { mapped } from './mapped.js';

const generated = (name: string, head = '', generator = '') =>
  `@Entity ${head} class ${name} { @Id @GeneratedValue${generator} long id; }`;
const byTable = (properties: string) =>
  `(strategy = GenerationType.TABLE, generator = "t") @TableGenerator(name = "t"${properties})`;
const bySequence = `(strategy = GenerationType.SEQUENCE, generator = "s") @SequenceGenerator(name = "s", sequenceName = "SEQ", allocationSize = 20)`;

async function generatorsOf(java: string[], options = {}) {
  const { repository } = await mapped(java.join('\n'), options);
  return repository.entities
    .toSorted((a, b) => a.name.localeCompare(b.name))
    .map(({ attributes: [id] }) => repository.generators.find(({ name }) => name === id.generator));
}

it('entities without a generator share row 0 of the system table', async () => {
  const [first, second] = await generatorsOf([generated('A'), generated('B')]);
  expect(first).toMatchObject({
    keyColumn: { table: 'OPENJPA_SEQUENCE_TABLE' },
    key: 0,
    initialValue: 1,
    allocationSize: 50,
  });
  expect(second).toBe(first);
});

it("an id table without a schema is the one in the entity's schema", async () => {
  const generators = await generatorsOf([generated('A', '@Table(name = "ONE", schema = "S1")'), generated('B')]);
  expect(generators.map(({ keyColumn }) => keyColumn.table)).toEqual([
    'S1.OPENJPA_SEQUENCE_TABLE',
    'OPENJPA_SEQUENCE_TABLE',
  ]);
});

it.each([
  ['', { key: 'DEFAULT', initialValue: 0, allocationSize: 50, keyColumn: { table: 'OPENJPA_SEQUENCES_TABLE' } }],
  [', pkColumnValue = "a", initialValue = 7, allocationSize = 3', { key: 'a', initialValue: 7, allocationSize: 3 }],
])('a table generator with %j has its row', async (properties, row) => {
  expect(await generatorsOf([generated('A', '', byTable(properties))])).toMatchObject([row]);
});

it.each([
  ['class-table', ['app.A', 'app.A', 'app.B']],
  ['class-table(UseAliases=true)', ['A', 'A', 'Other']],
])('%s has a row for each hierarchy', async (setting, keys) => {
  const java = [
    generated('A'),
    '@Entity class A2 extends A {}',
    generated('B').replace('@Entity', '@Entity(name = "Other")'),
  ];
  const generators = await generatorsOf(java, { properties: { 'openjpa.Sequence': setting } });
  expect(generators.map(({ key }) => key)).toEqual(keys);
});

it.each([
  ['2.4', 20],
  ['1.2', 1],
])('OpenJPA %s takes %i ids from each value of a sequence', async (openjpa, allocationSize) => {
  expect(await generatorsOf([generated('A', '', bySequence)], { openjpa })).toMatchObject([
    { kind: 'sequence', allocationSize },
  ]);
});

it('a sequence class of the application is a custom generator', async () => {
  const generators = await generatorsOf([generated('A')], {
    properties: { 'openjpa.Sequence': 'app.Tickets(Size=3)' },
  });
  expect(generators).toMatchObject([{ kind: 'custom', className: 'app.Tickets' }]);
});

it.each(['uuid-hex', 'uuid-string', 'uuid-type4-hex', 'uuid-type4-string'])(
  '%s needs no declaration',
  async (format) => {
    const java = `@Entity class A { @Id @GeneratedValue(generator = "${format}") String id; }`;
    expect(await generatorsOf([java])).toMatchObject([{ kind: 'uuid', format }]);
  },
);
