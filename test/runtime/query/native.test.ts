import { beforeAll, expect, test } from 'vitest';
import { factoryFor } from '../../../src/boot/factory.js';
import { databaseNamed } from '../../../src/databases/registry.js';
import type { EntityManagerFactory } from '../../../src/runtime/api.js';
import { scanSql } from '../../../src/runtime/query/native/scan.js';
import { firmMappings, recordedDatabase } from '../../jpql/differential/application.js';
import { describeDatabases } from '../../support/database.js';

const MAPPINGS = [
  {
    name: 'summary',
    entities: [],
    constructors: [
      { className: 'firm.Summary', columns: [{ name: 'title' }, { name: 'hours', type: 'java.lang.Long' }] },
    ],
    columns: [{ name: 'ID', type: 'java.lang.Integer' }],
  },
  {
    name: 'pair',
    entities: [
      {
        className: 'firm.Booking',
        fields: [
          { name: 'slot.dayNo', column: 'd' },
          { name: 'room.door', column: 'r' },
        ],
      },
      { className: 'firm.Room', fields: [] },
    ],
    constructors: [],
    columns: [],
  },
];

describeDatabases('a native query', (open) => {
  let factory: EntityManagerFactory;
  beforeAll(async () => {
    const repository = { ...(await firmMappings()), resultSetMappings: MAPPINGS };
    factory = await factoryFor(repository, {
      driver: (await open(recordedDatabase())).driver,
      timeZone: 'Europe/Brussels',
    });
  });
  const query = (sql: string, result?) => factory.createEntityManager().createNativeQuery(sql, result);

  test('binds each kind of value, and reads it back', async () => {
    const values = ["o'k", 1, 2n ** 62n, 1.5, true, new Date('2024-06-01T10:00Z'), new Uint8Array([0, 255]), null];
    expect(
      await query(`select ${values.map(() => '?')}`)
        .setParameters(values)
        .getSingleResult(),
    ).toEqual(values);
  });

  test('takes names, lists, decimals as strings and optional values', async () => {
    const sql =
      'select name::text from Employee where id in (:ids) and salary > :pay and (:nick is null or nick = :nick)';
    const parameters = { ids: [1, 3, 4], pay: '4000.25', nick: null };
    expect(await query(sql).setParameters(parameters).getResultList()).toEqual(['Ada']);
  });

  test('gives a string the type VARCHAR where its place asks for none, and goes on in its transaction', async () => {
    await factory.transaction(async (em) => {
      const run = (sql, ...values) => em.createNativeQuery(sql).setParameters(values).getResultList();
      expect(await run("select concat('%', ?1, '%'), format('%s', ?2)", 'a', null)).toEqual([['%a%', '']]);
      expect(await run('select to_json(?1)::text', 'a')).toEqual(['"a"']);
      const mixed = "select name::text from Employee where name like concat(?1, '%') and salary > ?2 and id < 5";
      expect(await run(mixed, 'Ad', '4000.25')).toEqual(['Ada']);
      const streamed = [];
      for await (const each of em.createNativeQuery('select concat(?, 1)').setParameters(['a']).getResultStream())
        streamed.push(each);
      expect(streamed).toEqual(['a1']);
    });
    await expect(query('select concat(?) from nowhere').setParameters(['a']).getResultList()).rejects.toThrow(
      /nowhere/,
    );
  });

  test("takes PostgreSQL's own placeholders, but not beside others", async () => {
    const sql = "select $2 || '$1' || $$ $1 $$ as a$1, $1 + $1";
    expect(await query(sql).setParameters([1, 'x']).getSingleResult()).toEqual(['x$1 $1 ', 2]);
    await expect(query('select ?, $1').setParameters([1]).getResultList()).rejects.toThrow(/cannot mix/);
    await expect(query('select :a, $1').setParameters({ a: 1 }).getResultList()).rejects.toThrow(/has no value/);
  });

  test('refuses a list that no statement can hold, and names the limit', async () => {
    const ids = Array.from({ length: 70_000 }, (_, index) => index);
    for (const lists of [[ids], [ids.slice(0, 35_000), ids.slice(35_000)]]) {
      const counting = query(`select 1 where 1 in (${lists.map(() => '?')})`).setParameters(lists);
      await expect(counting.getResultList()).rejects.toMatchObject({
        code: 'too-many-parameters',
        message: expect.stringContaining('65535'),
      });
    }
  });

  test('refuses what it cannot bind', async () => {
    await expect(query('select ?1').getResultList()).rejects.toThrow(/\?1 has no value/);
    await expect(query('select ?1').setParameters([1, 2]).getResultList()).rejects.toThrow(/no parameter named "2"/);
    await expect(query('select 1 where 1 not in (?)').setParameters([[]]).getResultList()).rejects.toThrow(
      /empty list/,
    );
    await expect(query('select ?').setParameters([{}]).getResultList()).rejects.toThrow(/given an Object/);
    await expect(query('select ?, ?1').getResultList()).rejects.toThrow(/cannot mix/);
  });

  test('takes an entity from its columns, even with no row in its table', async () => {
    const task = await query("select 'made up' as title, 99 as id, 3 as hours", { entity: 'Task' }).getSingleResult();
    expect({ ...task }).toEqual({ id: 99n, title: 'made up', hours: 3 });
  });

  test('reads the rest of an entity of which it gives only part, in the order of its rows', async () => {
    const em = factory.createEntityManager();
    const partial = em.createNativeQuery('select * from Project where id < 3 order by id desc', { entity: 'Project' });
    const [fusion, audit] = await partial.load('tasks').getResultList();
    expect([fusion, audit].map((each) => em.getEntityName(each))).toEqual(['Research', 'Project']);
    expect([fusion.topic, fusion.tasks.length]).toEqual(['physics', 3]);
  });

  test('refuses a result that does not identify one entity', async () => {
    const tasks = (sql) => query(sql, { entity: 'Task' }).getResultList();
    await expect(tasks('select title from Task')).rejects.toThrow(/no column id, which identifies Task/);
    await expect(tasks('select 99 as id')).rejects.toThrow(/no row with that id/);
    await expect(tasks('select * from Invoice i join Task t on t.id = i.work_id')).rejects.toThrow(
      /several columns named id/,
    );
  });

  test('maps constructors and typed columns', async () => {
    const summary = query('select * from Task where id = 1', { resultSetMapping: 'summary' });
    expect(await summary.getSingleResult()).toEqual([{ title: 'build', hours: 40n }, 1]);
  });

  test('maps renamed columns of embedded ids and relations, and gives null for an outer join', async () => {
    const sql = `select dayNo as d, hourNo, purpose, room_building, room_door as r, Room.*
      from Booking left join Room on building = room_building and door = room_door where dayNo > 1 order by dayNo`;
    const [[booked, room], [, none]] = await query(sql, { resultSetMapping: 'pair' }).getResultList();
    expect(booked.slot).toEqual({ dayNo: 2, hourNo: 9 });
    expect([room.seats, none]).toEqual([6, null]);
  });

  test('streams a page across chunks', async () => {
    const numbers = [];
    const page = query('select generate_series(1, 5000)').setFirstResult(1998).setMaxResults(4);
    for await (const number of page.getResultStream()) numbers.push(number);
    expect(numbers).toEqual([1999, 2000, 2001, 2002]);
  });
});

test.each([
  ['postgres', `'?''?' "?" -- ?\n /* ? */ $$?$$ $a$ $$ ? $a$ E'\\'?' a::b c ?? d`],
  ['oracle', "q'[it's ?]' nq'!'?!' '\\'"],
  ['sqlserver', "[a]]?] N'?'"],
])('a question mark in quotes or in a comment is no parameter for %s', (dialect, sql) => {
  const pieces = scanSql(`${sql} ?`, databaseNamed(dialect).dialect);
  expect(pieces.filter((piece) => typeof piece !== 'string')).toMatchObject([{ key: 1 }]);
  expect(pieces.at(-1)).toBe('');
});
