import { beforeAll, expect, test } from 'vitest';
import { factoryFor } from '../../../src/boot/factory.js';
import { loadMappings } from '../../../src/mapping/load.js';
import type { EntityManagerFactory } from '../../../src/runtime/api.js';
import { Recent } from '../../../src/runtime/query/recent.js';
import { application, firmMappings, openFirm, rolledBack } from '../../jpql/differential/application.js';
import { describeDatabases, openDatabase, type TestDatabase } from '../../support/database.js';
import { folderWith } from '../../support/files.js';

const failure = (code: string, message = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });

async function collected(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}

describeDatabases('a JPQL query', (open, kind) => {
  let factory: EntityManagerFactory;
  let database: TestDatabase;
  beforeAll(async () => {
    ({ factory, database } = await openFirm(open));
  });
  const query = (jpql: string) => factory.createEntityManager().createQuery(jpql);
  const byName = () => query('select e.id from Employee e where e.name = :name');

  test('gives the managed instance, and sees what the transaction has not flushed', () =>
    rolledBack(factory, async (em) => {
      const task = await em.find('Task', 1n);
      task.title = 'renamed';
      expect(await em.createQuery("select t from Task t where t.title = 'renamed'").getSingleResult()).toBe(task);
    }));

  test('takes an entity whose id is yet to be generated, or a bare id', () =>
    rolledBack(factory, async (em) => {
      const note = em.create('Note', { text: 'new' });
      em.persist(note);
      const texts = em.createQuery('select n.text from Note n where n = ?1');
      expect(await texts.setParameters([note]).getResultList()).toEqual(['new']);
      const names = em.createQuery('select e.name from Employee e where e.office = :room');
      expect(await names.setParameter('room', { building: 'B', door: 1 }).getResultList()).toEqual(['Di']);
    }));

  test('tells no result from several', async () => {
    await expect(byName().setParameter('name', 'X').getSingleResult()).rejects.toThrow(failure('no-result'));
    expect(await byName().setParameter('name', 'X').getSingleResultOrNull()).toBeNull();
    await expect(query('select t from Task t').getSingleResultOrNull()).rejects.toThrow(failure('non-unique-result'));
  });

  test('refuses a parameter that is missing, misspelt, undefined or of the wrong type', async () => {
    await expect(byName().getResultList()).rejects.toThrow(
      failure('missing-parameter', /:name has no value.*column 44/),
    );
    await expect(byName().setParameter('nam', 'x').getResultList()).rejects.toThrow(
      failure('unknown-parameter', /"name"/),
    );
    expect(() => byName().setParameter('name', undefined)).toThrow(failure('invalid-value'));
    await expect(byName().setParameter('name', 1).getResultList()).rejects.toThrow(
      failure('invalid-value', /:name takes a string/),
    );
    await expect(byName().setParameter('name', ['Bo']).getResultList()).rejects.toThrow(
      failure('jpql-type', /only IN/),
    );
  });

  test('refuses an entity of another hierarchy as a parameter', async () => {
    const em = factory.createEntityManager();
    const staff = em.createQuery('select e from Employee e where e.department = :d');
    await expect(staff.setParameter('d', await em.find('Task', 1n)).getResultList()).rejects.toThrow(/Department/);
  });

  test('keeps a value as text', async () => {
    expect(await byName().setParameter('name', "' or 1 = 1 --").getResultList()).toEqual([]);
    expect(
      await query("select ''' || t0.title --', :p from Task t where t.id = 1").setParameter('p', '$1').getResultList(),
    ).toEqual([["' || t0.title --", '$1']]);
  });

  test('takes a collection of any length, as an array or a set', async () => {
    const ids = Array.from({ length: 70_000 }, (_, index) => 70_003 - index);
    const count = (operator, value) =>
      query(`select count(t) from Task t where t.id ${operator} :ids`).setParameter('ids', value);
    expect(await count('in', ids).getSingleResult()).toBe(2n);
    expect(await count('not in', new Set(ids)).getSingleResult()).toBe(3n);
  });

  test('can run again with other settings, without disturbing a run under way', async () => {
    const names = query('select e.name from Employee e where e.nick = :nick');
    const first = names.setParameter('nick', 'the boss').getResultList();
    names.setParameter('nick', null);
    expect(await first).toEqual(['Ada']);
    expect(await names.getResultList()).toEqual(['Bo']);
  });

  test('is compiled once, however many entity managers run it', async () => {
    const seen = [];
    const run = (statement, values) => seen.push(statement) && database.driver.run(statement, values);
    const spied = await factoryFor(await firmMappings(), { driver: { dialect: 'postgres', run } });
    seen.length = 0;
    for (const id of [1n, 2n]) {
      await spied
        .createEntityManager()
        .createQuery('select t from Task t where t.id = ?1')
        .setParameters([id])
        .getResultList();
    }
    expect(seen).toHaveLength(2);
    expect(seen[1]).toBe(seen[0]);
  });

  test('loads a fetched collection whole, in one further statement, whatever the condition and the page', async () => {
    database.statements.length = 0;
    const jpql = 'select d from Department d join fetch d.staff e where e.age > 30 order by d.id';
    const departments = await query(jpql).setMaxResults(2).getResultList();
    expect(departments.map(({ staff }) => staff.size)).toEqual([1, 3]);
    expect(database.statements.filter(({ sql }) => /^SELECT .* FROM Employee /.test(sql))).toHaveLength(1);
  });

  test('loads the paths that it is given', async () => {
    const [project] = await query('select p from Project p where p.id = 2')
      .load('tasks', 'members.skills')
      .getResultList();
    expect(project.tasks.map(({ title }) => title)).toEqual(['plan', 'build', 'test']);
    expect([...project.members].map(({ skills }) => skills.size).sort()).toEqual([0, 1, 3]);
    await expect(query('select t.id from Task t').load('x').getResultList()).rejects.toThrow(
      failure('invalid-query-setting'),
    );
  });

  test('makes a plain object for a constructor with no twin, whose keys are only keys', async () => {
    const jpql = 'select new a.B(t.title, t.hours as __proto__, t.id + 1) from Task t where t.id = 1';
    expect(Object.entries(await query(jpql).getSingleResult())).toEqual([
      ['title', 'build'],
      ['__proto__', 40],
      ['value3', 2n],
    ]);
  });

  test('keeps the fraction of an average of whole numbers, unless a release of OpenJPA is named', async () => {
    const jpql = 'select avg(e.age) from Employee e where e.id < 3';
    const standard = await factoryFor(await loadMappings({ paths: [application] }), { driver: database.driver });
    expect(await standard.createEntityManager().createQuery(jpql).getSingleResult()).toBe(51.5);
    expect(await query(jpql).getSingleResult()).toBe(51);
  });

  test('streams a page of its results', async () => {
    const titles = query('select t.title from Task t order by t.id').setFirstResult(1).setMaxResults(2);
    expect(await collected(titles.getResultStream())).toEqual(['test', 'plan']);
  });

  test('refuses to be run in the wrong way', async () => {
    const update = 'update Task t set t.hours = 0';
    await expect(query(update).executeUpdate()).rejects.toThrow(failure('transaction-required'));
    await expect(query(update).getResultList()).rejects.toThrow(failure('wrong-query-kind'));
    await expect(query('select t from Task t').executeUpdate()).rejects.toThrow(failure('wrong-query-kind'));
    const limited = factory.transaction((em) => em.createQuery(update).setMaxResults(1).executeUpdate());
    await expect(limited).rejects.toThrow(failure('invalid-query-setting'));
    expect(() => query(update).setMaxResults(-1)).toThrow(failure('invalid-argument'));
    expect(() => factory.createEntityManager().createNamedQuery('Task.lung')).toThrow(
      failure('unknown-query', /"Task.long"/),
    );
  });

  test('refuses a lock outside a transaction, and a mode that does not exist', async () => {
    const locked = query('select t from Task t').setLockMode('pessimistic-write');
    await expect(locked.getResultList()).rejects.toThrow(failure('transaction-required'));
    const misspelt = factory.transaction((em) =>
      em.createQuery('select t.id from Task t').setLockMode('write').getResultList(),
    );
    await expect(misspelt).rejects.toThrow(failure('invalid-lock-mode'));
  });

  test('updates every table of a table-per-class hierarchy', () =>
    rolledBack(factory, async (em) => {
      expect(await em.createQuery('update Asset a set a.price = 7 where a.price > 1000').executeUpdate()).toBe(3);
      expect(await em.createQuery('select a.price from Asset a order by a.id').getResultList()).toEqual([7, 7, 7, 100]);
    }));

  test('makes a stale write fail after a bulk update', async () => {
    const work = rolledBack(factory, async (em) => {
      const employee = await em.find('Employee', 3n);
      await em.createQuery('update Employee e set e.age = 1').executeUpdate();
      employee.age = 2;
      await em.flush();
    });
    await expect(work).rejects.toThrow(failure('optimistic-lock'));
  });

  test.skipIf(kind === 'PGlite').each([
    ['select t from Task t where t.id = 1', 'Task'],
    ['select t.title from Task t where t.id = 1', 'Task'],
    ['select distinct p from Project p join p.members m', 'Project'],
    ['select i.work from Invoice i', 'Task'],
    ['select a from Asset a', 'Car'],
  ])('locks the rows of: %s', (jpql, table) =>
    rolledBack(factory, async (em) => {
      await em.createQuery(jpql).setLockMode('pessimistic-write').getResultList();
      await expect(database.query(`select 1 from ${table} for update nowait`)).rejects.toThrow(/lock/);
    }),
  );

  test('refuses a lock that no row would hold', async () => {
    const grouped = (em) =>
      em.createQuery('select max(t.id) from Task t').setLockMode('pessimistic-write').getResultList();
    await expect(factory.transaction(grouped)).rejects.toThrow(failure('jpql-unsupported', /cannot be locked/));
  });

  test.skipIf(kind === 'PGlite')('does not hand out stale values under a lock', async () => {
    await rolledBack(factory, async (em) => {
      await em.find('Badge', 3);
      await database.query("update Badge set code = 'taken' where id = 3");
      const locked = em.createQuery('select b from Badge b where b.id = 3').setLockMode('pessimistic-write');
      expect((await locked.getSingleResult()).code).toBe('taken');
    });
  });
});

describeDatabases('a JPQL query on values that need more', (open) => {
  const PLOT = `package land; import java.util.*; import javax.persistence.*;
    @NamedQuery(name = "claim", query = "select p from Plot p", lockMode = LockModeType.WRITE)
    @Entity public class Plot {
      @Id int id; @Version java.sql.Timestamp version; java.sql.Timestamp surveyed;
      @Convert(converter = Csv.class) List<String> crops;
      @org.apache.openjpa.persistence.Persistent @org.apache.openjpa.persistence.jdbc.Strategy("land.Points") java.awt.Point corner;
    }
    abstract class Csv implements AttributeConverter<List<String>, String> {}`;
  const handlers = {
    'land.Csv': {
      convertToDatabaseColumn: (list) => list?.join(),
      convertToEntityAttribute: (text) => text?.split(','),
    },
    'land.Points': {
      columns: [
        { name: 'x', type: 'int' },
        { name: 'y', type: 'int' },
      ],
      toColumns: (point) => [point?.x, point?.y],
      fromColumns: ([x, y]) => (x === null ? null : { x, y }),
    },
  };
  let factory: EntityManagerFactory;
  beforeAll(async () => {
    const repository = await loadMappings({ paths: [folderWith({ 'land/Plot.java': PLOT })], handlers });
    const settings = { timeZone: 'Asia/Tokyo' };
    factory = await factoryFor(repository, {
      driver: (await open(repository, settings)).driver,
      handlers,
      ...settings,
    });
    await factory.transaction((em) =>
      em.persist(em.create('Plot', { id: 1, crops: ['rye', 'oat'], corner: { x: 1, y: 2 } })),
    );
  });

  test('passes a parameter and a result through their twins', () =>
    rolledBack(factory, async (em) => {
      const move = em.createQuery('update Plot p set p.corner = ?1 where p.corner = ?2 and p.crops = ?3');
      expect(await move.setParameters([{ x: 3, y: 4 }, { x: 1, y: 2 }, ['rye', 'oat']]).executeUpdate()).toBe(1);
      expect(await em.createQuery('select p.corner, p.crops from Plot p').getSingleResult()).toEqual([
        { x: 3, y: 4 },
        ['rye', 'oat'],
      ]);
    }));

  test("takes the database's clock and a new timestamp version in the JVM's zone", () =>
    rolledBack(factory, async (em) => {
      const before = await em.createQuery('select p.version from Plot p').getSingleResult();
      await em.createQuery('update Plot p set p.surveyed = current_timestamp').executeUpdate();
      const times = await em
        .createQuery('select p.version, p.surveyed, current_timestamp from Plot p')
        .getSingleResult();
      expect(times[0]).not.toEqual(before);
      expect(times.map((time) => Math.round(Math.abs(time - before) / 3_600_000))).toEqual([0, 0, 0]);
    }));

  test('takes the lock mode of its declaration', () =>
    rolledBack(factory, async (em) => {
      const plot = await em.createNamedQuery('claim').getSingleResult();
      const before = plot.version;
      await em.flush();
      expect(plot.version).not.toEqual(before);
    }));
});

test('a bulk statement does not write through a type that is only inferred', async () => {
  const descriptor = `<entity-mappings xmlns="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
    <entity class="a.Tag"><attributes><id name="id"/><basic name="label"/></attributes></entity></entity-mappings>`;
  const repository = await loadMappings({ paths: [folderWith({ 'orm.xml': descriptor })] });
  const factory = await factoryFor(repository, { driver: (await openDatabase(repository)).driver });
  for (const jpql of ["update Tag t set t.label = 'a'", 'delete from Tag t']) {
    await expect(factory.transaction((em) => em.createQuery(jpql).executeUpdate())).rejects.toThrow(
      failure('inferred-write'),
    );
  }
});

test('the cache forgets the entry that was used least recently', () => {
  const cache = new Recent(2);
  const made = [];
  for (const key of ['a', 'b', 'a', 'c', 'a', 'b']) cache.get(key, () => made.push(key));
  expect(made).toEqual(['a', 'b', 'c', 'b']);
});
