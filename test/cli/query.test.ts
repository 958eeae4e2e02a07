import { describe, expect, test } from 'vitest';
import { application, recordedDatabase } from '../jpql/differential/application.js';
import { ormxml } from '../support/cli.js';
import { openDatabase } from '../support/database.js';
import { postgresUrl } from '../support/environment.js';

const query = (...args: string[]) => ormxml(['query', application, '--no-config', '--time-zone', 'UTC', ...args]);

test.each([
  ['postgres', /LIMIT \$3/],
  ['oracle', /FETCH (FIRST|NEXT) /],
  ['sqlserver', /TOP |FETCH (FIRST|NEXT) /],
  ['db2', /FETCH (FIRST|NEXT) |LIMIT /],
])('--sql prints the statement for %s, and what each placeholder holds', async (dialect, paging) => {
  const jpql = 'select e.name from Employee e where e.shift = firm.Shift.NIGHT and e.age > :age order by e.name';
  const { status, stdout } = await query('--jpql', jpql, '--sql', '--dialect', dialect, '--max', '5');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^SELECT .* FROM Employee .*;\n/);
  expect(stdout).toMatch(paging);
  expect(stdout.match(/(?<=^-- \S+: ).*/gm).sort()).toEqual(['2', ':age', 'the most results to give']);
});

test.each([
  [['--jpql', 'select t from Task t where t.huors = 1', '--sql'], /\n {31}\^\n {2}help: Did you mean "hours"/],
  [[], /--jpql or --named/],
  [['--named', 'Task.stretch', '--param', 'extra=many', '--sql'], /:extra takes a number/],
  [['--named', 'Task.stretch', '--sql', '--url', 'postgres://127.0.0.1:1/none'], /cannot be used with/],
])('%j is a wrong call', async (args, message) => {
  expect(await query(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('with no URL it runs on an empty embedded database, and says so', async () => {
  const { stdout, stderr } = await query('--jpql', 'select count(t) from Task t', '--json');
  expect(JSON.parse(stdout).results).toEqual(['0']);
  expect(stderr).toContain('empty embedded database');
});

describe.skipIf(!postgresUrl)('on PostgreSQL', () => {
  test('prints a table, with each parameter read as the type that it meets', async () => {
    const { url } = await openDatabase(recordedDatabase());
    const jpql = `select e.id, e.name as who, e.salary, e.hired from Employee e
      where e.id in :ids and e.hired > :since and e.boss = :boss and e.active = :active and e.badge = :badge`;
    const values = ['ids=2', 'ids=9007199254740993', 'since=2013-01-01', 'boss=1', 'active=false'];
    const { stdout } = await query(
      '--url',
      url,
      '--jpql',
      jpql,
      '--null',
      'badge',
      ...values.flatMap((each) => ['--param', each]),
    );
    expect(stdout.split('\n')).toEqual([
      'id                who  salary   hired',
      '----------------  ---  -------  ------------------------',
      '9007199254740993  Flo  6000.50  2016-06-15T00:00:00.000Z',
      '(1 result)',
      '',
    ]);
  });

  test('prints entities as JSON', async () => {
    const { url } = await openDatabase(recordedDatabase());
    const { stdout } = await query(
      '--url',
      url,
      '--named',
      'Task.long',
      '--param',
      '1=10',
      '--first',
      '1',
      '--max',
      '1',
      '--json',
    );
    expect(JSON.parse(stdout).results).toEqual([{ id: '2', hours: 15, title: 'test' }]);
  });

  test('changes rows only with --write', async () => {
    const database = await openDatabase([...recordedDatabase(), 'create sequence counter']);
    const stretch = ['--url', database.url, '--named', 'Task.stretch', '--param', 'extra=1'];
    expect(await query(...stretch)).toMatchObject({ status: 2, stderr: expect.stringContaining('--write') });
    const sideEffect = await query(
      '--url',
      database.url,
      '--jpql',
      "select function('nextval', 'counter') from Task t",
    );
    expect(sideEffect).toMatchObject({ status: 1, stderr: expect.stringContaining('read-only') });
    expect(await query(...stretch, '--write')).toMatchObject({ status: 0, stdout: '5 rows changed\n' });
    expect(await database.query('select sum(hours) from Task')).toEqual([['109']]);
  });
});
