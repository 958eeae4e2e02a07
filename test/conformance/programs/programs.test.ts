import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { planFor } from '../../../src/conformance/plan/generate.js';
import { DEPARTURE_NAMES, departuresIn } from '../../../src/conformance/programs/departures.js';
import { ProgramGenerator, shrink } from '../../../src/conformance/programs/generator.js';
import { printProgram } from '../../../src/conformance/programs/print.js';
import { callsOf } from '../../../src/conformance/programs/program.js';
import { loadMappings } from '../../../src/mapping/load.js';
import * as ownership from '../../../src/runtime/context/ownership.js';
import { range } from '../../../src/support/collections.js';
import { packagePath } from '../../../src/support/package-path.js';
import { SHOP, shop, start } from '../../runtime/support.js';
import { ormxml } from '../../support/cli.js';
import { hasJava } from '../../support/environment.js';
import { folderWith } from '../../support/files.js';
import { runPrograms, UNITS } from './support.js';

afterEach(() => vi.restoreAllMocks());

async function generatorOf(path, seed = 1) {
  const repository = await loadMappings({ paths: [path] });
  const plan = planFor(repository, { seed, timeZone: 'UTC' });
  const generator = new ProgramGenerator(repository, {}, plan);
  return {
    plan,
    generator,
    programs: (count) => range(count, 1).map((number) => generator.program(generator.sketch(number))),
  };
}

test('the same seed gives the same programs, and another gives others', async () => {
  const [first, again, other] = [await generatorOf(SHOP), await generatorOf(SHOP), await generatorOf(SHOP, 2)];
  expect(again.programs(5)).toEqual(first.programs(5));
  expect(other.programs(5)).not.toEqual(first.programs(5));
});

test('they use every call, and every edit of a collection', async () => {
  const programs = (await generatorOf(SHOP)).programs(200);
  const calls = programs.flatMap(callsOf);
  const used = new Set([...calls, ...calls.flatMap(({ operations = [] }) => operations)].map(({ op }) => op));
  const wanted =
    'add blank clear create detach drop elsewhere flush lock merge persist query refresh remove rotate set share';
  expect([...used]).toEqual(expect.arrayContaining(wanted.split(' ')));
  expect(calls.some(({ query }) => query?.updates)).toBe(true);
  expect(programs.some(({ transactions }) => transactions.some(({ end }) => end === 'rollback'))).toBe(true);
});

test('shrinking leaves no move that can be spared', async () => {
  const { generator } = await generatorOf(UNITS.teams);
  const merges = async (sketch) => callsOf(generator.program(sketch)).some(({ op }) => op === 'elsewhere');
  const sketch = range(50, 1)
    .map((number) => generator.sketch(number))
    .find(({ moves }) => moves.some(({ kind }) => kind === 'stale'));
  expect((await shrink(sketch, merges)).moves.length).toBe(2);
});

test('a printed program is JavaScript that does what the program does', async () => {
  const { plan, programs } = await generatorOf(SHOP);
  const { factory, database, rows } = await start(shop);
  const AsyncFunction = (async () => {}).constructor;
  for (const program of programs(40).filter(({ forecast }) => forecast.conflict === 'no')) {
    await new AsyncFunction('factory', printProgram(program, plan.entities))(factory);
    const lines = Object.values(program.forecast.objects).filter((each) => each?.type === 'OrderLine');
    const merged = JSON.stringify(program.forecast).split('OrderLine#?').length - 1;
    expect(await rows('select count(*) from order_lines')).toEqual([String(lines.length + merged)]);
    await database.query('truncate order_lines, orders, customers, product_tags, products');
  }
});

test('a known departure explains nothing unless its move is there, its sign shows, and ormxml is right', () => {
  const lost = { kind: 'row', subject: 'item', expected: 'no such row', actual: '(id="1")' };
  const hazards = [{ name: 'dependent-persisted-again', move: '1' }];
  const evidence = { program: { hazards }, ours: { unforeseen: [] }, theirs: {}, discrepancies: [lost] };
  expect(departuresIn(evidence)).toEqual(hazards);
  expect(departuresIn({ ...evidence, program: { hazards: [] } })).toEqual([]);
  expect(departuresIn({ ...evidence, ours: { unforeseen: [lost] } })).toEqual([]);
  expect(
    departuresIn({ ...evidence, discrepancies: [lost, { ...lost, expected: lost.actual, actual: lost.expected }] }),
  ).toEqual([]);
});

test('the manual explains each known departure', () => {
  const listed = [
    ...readFileSync(packagePath('docs/differences.md'), 'utf8').matchAll(
      /^\| `([a-z]+(?:-[a-z]+)+)` \|.*\|.*\|.*\|$/gm,
    ),
  ];
  expect(listed.map(([, name]) => name).sort()).toEqual(DEPARTURE_NAMES.toSorted());
});

test('--programs plays them in a round trip too, and is refused for a replay', async () => {
  const { stdout, status } = await ormxml(['conform', UNITS.teams, '--programs', '20']);
  expect(stdout).toContain('Of 20 programs, 20 did what the specification says.');
  expect(status).toBe(0);
  expect((await ormxml(['conform', '--programs', '20'])).stderr).toContain('A recording has its own programs');
});

describe.skipIf(!hasJava)('against live OpenJPA', () => {
  test('an ordered one-to-many agrees throughout', async () => {
    expect((await runPrograms('boxes', 80, { live: true })).report.verdict).toMatch(
      /^PASSED.* Of 80 programs, 80 agreed\.$/,
    );
  });

  test('orphan removal differs only by known departures, which the verdict counts', async () => {
    const { report, check } = await runPrograms('teams', 80, { live: true });
    expect(check.differences).toEqual([]);
    expect(check.programs.agreed).toBeGreaterThan(55);
    expect(report.verdict).toMatch(/^PASSED.* Of 80 programs, \d+ agreed, \d+ met a known departure of OpenJPA's\.$/);
  });

  test('a recording holds them, and its replay finds a fault with no Java', async () => {
    const file = join(folderWith(), 'clients.json');
    const live = await runPrograms('clients', 40, { live: true, record: file });
    const replay = () => runPrograms('clients', undefined, { replay: file });
    expect((await replay()).check).toMatchObject({ status: 'passed', programs: live.check.programs });
    vi.spyOn(ownership, 'separate').mockImplementation(() => {});
    expect((await replay()).check.differences).toContainEqual(expect.objectContaining({ subject: 'client.city' }));
  });
});
