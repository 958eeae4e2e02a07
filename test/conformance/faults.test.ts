// Each fault is planted in ormxml's side alone, and must show against what OpenJPA 2.4 was recorded to do.
import { afterAll, describe, expect, test } from 'vitest';
import { checkReplay } from '../../src/conformance/against.js';
import { mapUnit } from '../../src/conformance/mapped.js';
import { planFor } from '../../src/conformance/plan/generate.js';
import { checkRoundTrip } from '../../src/conformance/round-trip.js';
import { caseOptions, suiteCases } from '../../src/conformance/suite/cases.js';
import { RECORDED, readResults } from '../../src/conformance/suite/recorded.js';
import { embeddedScratch } from '../../src/databases/postgres/scratch/embedded.js';

const scratch = await embeddedScratch(() => {});
afterAll(() => scratch.close());

/** Replaces every `key` in the repository. */
const mapping = (key, change) => ({
  repository: (repository) =>
    JSON.parse(JSON.stringify(repository), (name, value) => (name === key ? change(value) : value)),
});

/** Changes what is written to a column. */
const writing = (column, change, kinds = ['insert', 'update']) => ({
  run(statement, values, run) {
    const isIt = (each) => each.column.toLowerCase() === column;
    const slot = kinds.includes(statement.kind) ? statement.values.find(isIt)?.value.slot : undefined;
    return run(
      statement,
      values.map((value, index) => (index === slot && value !== null ? change(value) : value)),
    );
  },
});

const reading = (change) => ({
  async run(statement, values, run) {
    const result = await run(statement, values);
    return statement.kind === 'select' ? { ...result, rows: result.rows.map((row) => row.map(change)) } : result;
  },
});

function faulty(target, fault) {
  const run = (statement, values) => fault(statement, values, (...changed) => target.run(...changed));
  const overrides = {
    run,
    connect: async () => faulty(await target.connect(), fault),
    async batch(statement, rows) {
      const results = [];
      for (const row of rows) results.push(await run(statement, row));
      return results;
    },
  };
  return new Proxy(target, { get: (_, name) => overrides[name] ?? target[name]?.bind?.(target) ?? target[name] });
}

async function setUp(
  name,
  { repository = (same) => same, run = (statement, values, next) => next(statement, values), timeZone },
) {
  const found = suiteCases().find((each) => each.name === name);
  const options = await caseOptions(found);
  const sound = (await mapUnit({ ...options, openjpa: '2.4' })).repository;
  const wipe = async (zone) => faulty(await scratch.wipe(zone), run);
  return {
    sound,
    subject: { repository: repository(sound), handlers: options.handlers, timeZone: timeZone ?? found.timeZone },
    run: { scratch: { ...scratch, wipe }, onProgress() {}, onCheck() {} },
  };
}

async function replay(name, fault) {
  const { subject, run } = await setUp(name, fault);
  const { checks } = await checkReplay(subject, readResults(RECORDED, name)['2.4'], run);
  return checks.flatMap(({ differences }) => differences);
}

const FAULTS = [
  [
    'a version that is not raised',
    'single-table',
    writing('version', (value) => value - 1, ['update']),
    { kind: 'row', attribute: 'version', expected: '"2"', actual: '"1"' },
  ],
  [
    'an order counted from 1',
    'collection-order-column',
    writing('pos', (value) => value + 1),
    { kind: 'row', attribute: 'artists', expected: '"0"', actual: '"1"' },
  ],
  [
    'a null indicator that is ignored',
    'embedded-indicator-attribute',
    mapping('nullIndicator', () => undefined),
    { kind: 'value', expected: 'null' },
  ],
  ['a shifted time zone', 'temporals', { timeZone: 'Europe/London' }, { kind: 'row', attribute: 'plain' }],
  [
    'a timestamp version in another zone',
    'version-timestamp',
    writing('stamp', () => new Date().toISOString().slice(0, -1).replace('T', ' ')),
    { kind: 'row', expected: '"<the time of step 1>"' },
  ],
  [
    'enum ordinals in reverse',
    'enums',
    mapping('constants', (constants) => constants.toReversed()),
    { kind: 'row', attribute: 'tier' },
  ],
  [
    'a discriminator in lower case',
    'single-table',
    mapping('discriminator', (each) => ({ ...each, value: each.value.toLowerCase() })),
    { kind: 'row', expected: '"Card"', actual: '"card"' },
  ],
  [
    'a decimal that passes through a double',
    'numbers',
    writing('money', (value) => String(Number(value))),
    { kind: 'row', attribute: 'money' },
  ],
  [
    'a long that is read as a double',
    'numbers',
    reading((value) => (value === '9223372036854775807' ? '9223372036854775000' : value)),
    { kind: 'value', attribute: 'large', expected: '"9223372036854775807"' },
  ],
  [
    'text that is trimmed when it is read',
    'text-and-bytes',
    reading((value) => (typeof value === 'string' ? value.trim() : value)),
    { kind: 'value', attribute: 'body' },
  ],
  [
    'a lost update that goes unnoticed',
    'version-default',
    { run: async (statement, values, run) => ({ ...(await run(statement, values)), count: 1 }) },
    { kind: 'error', step: 'commit with a stale version', actual: 'succeeds' },
  ],
  [
    'orphans that are kept',
    'orphan-removal',
    mapping('dependent', () => false),
    { kind: 'row', subject: 'line', expected: 'no such row' },
  ],
  [
    'a block of ids of another size',
    'generated-ids',
    mapping('generators', (all) => all.map((each) => (each.kind === 'table' ? { ...each, allocationSize: 7 } : each))),
    { kind: 'row', subject: 'id_blocks.next_id' },
  ],
  [
    'entries that are never deleted',
    'map-values',
    {
      run: (statement, values, run) => (statement.kind === 'delete' ? { rows: [], count: 1 } : run(statement, values)),
    },
    { kind: 'row', expected: 'no such row' },
  ],
  [
    'a shorter column',
    'text-and-bytes',
    mapping('sqlType', (type) => type.replace('(12)', '(11)')),
    { kind: 'schema', attribute: 'title', actual: 'character varying(11) NOT NULL' },
  ],
  [
    'a foreign key that is not made',
    'foreign-key-actions',
    mapping('foreignKeys', () => []),
    { kind: 'schema', actual: 'nothing' },
  ],
  [
    'a query that sorts the wrong way',
    'named-queries',
    {
      run: (statement, values, run) =>
        run(
          { ...statement, orderBy: statement.orderBy?.map((each) => ({ ...each, descending: !each.descending })) },
          values,
        ),
    },
    { kind: 'answer', step: 'query since' },
  ],
  [
    'an XML element under another name',
    'xml-column',
    mapping('name', (name) => (name === 'City' ? 'Town' : name)),
    { kind: 'row', attribute: 'address' },
  ],
  [
    'a uuid of another form',
    'uuid-generators',
    writing('serial', (value) => value.slice(0, 16), ['insert']),
    { kind: 'row', attribute: 'serial' },
  ],
];

describe('the comparison with OpenJPA', () => {
  test.each(FAULTS)('catches %s', async (_, name, fault, difference) => {
    expect(await replay(name, {})).toEqual([]);
    expect(await replay(name, fault)).toContainEqual(expect.objectContaining(difference));
  });

  test('names the entity, the attribute, its line, both values and the seed', async () => {
    const [difference] = await replay(
      'collection-order-column',
      writing('tracks_order', (value) => value + 1),
    );
    expect(difference).toEqual({
      kind: 'row',
      entity: 'Playlist',
      attribute: 'tracks',
      subject: 'playlist_tracks.tracks_order',
      step: 'insert with every attribute set',
      expected: '"0"',
      actual: '"1"',
      origin: {
        file: expect.stringMatching(/Model\.java$/),
        line: expect.toSatisfy((line) => line > 0),
        column: expect.any(Number),
      },
      seed: 1,
    });
  });

  test("makes ormxml read OpenJPA's rows where they are not its own", async () => {
    const differences = await replay(
      'enums',
      mapping('constants', (constants) => constants.toReversed()),
    );
    expect(differences).toContainEqual(expect.objectContaining({ kind: 'value', attribute: 'tier' }));
  });
});

describe('a round trip', () => {
  async function roundTrip(name, fault) {
    const { sound, subject, run } = await setUp(name, fault);
    const checks = await checkRoundTrip(subject, planFor(sound, subject), run);
    return checks.flatMap(({ differences }) => differences);
  }
  const visible = [
    'a decimal that passes through a double',
    'text that is trimmed when it is read',
    'a lost update that goes unnoticed',
    'a null indicator that is ignored',
  ];

  test.each(FAULTS.filter(([title]) => visible.includes(title)))('catches %s', async (_, name, fault) => {
    expect(await roundTrip(name, {})).toEqual([]);
    expect(await roundTrip(name, fault)).not.toEqual([]);
  });

  test('cannot see a fault that reading undoes, which is why its verdict is the weaker one', async () => {
    expect(await roundTrip('temporals', { timeZone: 'Europe/London' })).toEqual([]);
  });
});
