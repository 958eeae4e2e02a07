// Where OpenJPA contradicts itself or loses a write, JPA decides. Each comment says what OpenJPA 2.4.3 and 4.1.1 do.
import { describe, expect, test } from 'vitest';
import { failure, javaUnit, start } from './support.js';

const unit = javaUnit(
  `@Entity class Brand { @Id int id; }
  @Entity class Article { @Id int id; @ManyToOne(optional = false) Brand brand; }
  @Entity @SecondaryTable(name = "extra") class Wide { @Id int id; @Column(table = "extra") String more; }
  class RoomKey { int wing; int door; }
  @Entity @IdClass(RoomKey.class) class Room { @Id int wing; @Id int door; }
  @Entity class Desk { @Id int id; @ManyToOne Room room; }
  @Entity class Sheet { @Id int id; @Version Integer version; String text; }
  @Entity class Parent {
    @Id int id;
    @OneToMany(cascade = CascadeType.ALL) @JoinColumn(name = "parent_id") List<Child> children;
  }
  @Entity class Child { @Id int id; @ManyToOne @JoinColumn(name = "parent_id") Parent parent; }`,
  { openjpa: '2.4' },
);

async function withRows(...statements: string[]) {
  const lab = await start(unit);
  for (const statement of statements) await lab.rows(statement);
  const select = (jpql: string) => lab.tx((em) => em.createQuery(jpql).getResultList());
  const ids = async (jpql: string) => (await select(`${jpql} order by x.id`)).map(({ id }) => id);
  return { ...lab, ids };
}

describe('a row that an inner join would hide', () => {
  // Its query gives only the first, although it counts three and finds each by id.
  test('is selected although a required relation is null or points at nothing', async () => {
    const { ids } = await withRows(
      'alter table Article alter brand_id drop not null',
      'insert into Brand values (1)',
      'insert into Article (id, brand_id) values (1, 1), (2, null), (3, 9)',
    );
    expect(await ids('select x from Article x')).toEqual([1, 2, 3]);
  });

  // It neither selects nor finds it, although it selects the attributes of the primary table.
  test('is selected and found although its secondary table has no row', async () => {
    const { ids, tx } = await withRows('insert into Wide values (1)');
    expect(await ids('select x from Wide x where x.more is null')).toEqual([1]);
    expect(await tx((em) => em.find('Wide', 1))).toMatchObject({ id: 1, more: null });
  });
});

// It reads the last three as null too, but tests only the first column, and so takes the second for not null.
test('IS NULL holds for each relation that is read as null', async () => {
  const { ids, tx } = await withRows(
    'insert into Room (wing, door) values (1, 1)',
    'insert into Desk (id, room_door, room_wing) values (1, 1, 1), (2, 1, null), (3, null, 1), (4, null, null)',
  );
  expect(await ids('select x from Desk x where x.room is null')).toEqual([2, 3, 4]);
  expect(await ids('select x from Desk x where x.room is not null')).toEqual([1]);
  expect(await tx((em) => em.find('Desk', 2))).toMatchObject({ room: null });
});

describe('a row whose version is null', () => {
  // It does the same.
  test('gets the first version with its first change', async () => {
    const { tx, rows } = await withRows('insert into Sheet (id) values (1)');
    await tx(async (em) => Object.assign(await em.find('Sheet', 1), { text: 'mine' }));
    expect(await rows('select text, version from Sheet')).toEqual(['mine 1']);
  });

  // It checks nothing, and overwrites the other change.
  test('is a conflict if another writer has given it a version since', async () => {
    const { tx, rows } = await withRows('insert into Sheet (id) values (1)');
    const late = tx(async (em) => {
      const sheet = await em.find('Sheet', 1);
      await em.createNativeQuery("update Sheet set text = 'theirs', version = 1").executeUpdate();
      sheet.text = 'mine';
    });
    await expect(late).rejects.toMatchObject(failure('optimistic-lock'));
    expect(await rows('select text, version from Sheet')).toEqual(['null null']);
  });
});

describe('a child that is only added to a one-to-many whose join column it maps too', () => {
  // It writes the key for a child that was persisted before or is stored already, and null for one reached by cascade.
  test('gets the key, however it is persisted', async () => {
    const { save, tx, rows } = await withRows('insert into Child (id) values (1)');
    await save(['Parent', { id: 7 }]);
    await tx(async (em) => {
      const parent = await em.find('Parent', 7);
      await em.load(parent, 'children');
      const [persisted, cascaded] = [2, 3].map((id) => em.create('Child', { id }));
      em.persist(persisted);
      parent.children.push(await em.find('Child', 1), persisted, cascaded);
    });
    expect(await rows('select id, parent_id from Child order by id')).toEqual(['1 7', '2 7', '3 7']);
  });

  // It refuses that too.
  test('is refused if it names another parent', async () => {
    const { save, tx } = await withRows();
    const [other] = await save(['Parent', { id: 8 }]);
    const conflicting = tx(async (em) => {
      const child = em.create('Child', { id: 1, parent: await em.find('Parent', other.id) });
      em.persist(em.create('Parent', { id: 7, children: [child] }));
    });
    await expect(conflicting).rejects.toMatchObject(failure('conflicting-values'));
  });
});

// It deletes all the owner's rows when it writes an ordered list anew, and so empties the other collection.
describe('two collections that share a join table', () => {
  const teams = javaUnit(
    `@Entity class Player { @Id int id; }
    @Entity class Team {
      @Id int id;
      @ManyToMany @OrderColumn List<Player> batters;
      @ManyToMany List<Player> reserves;
    }`,
    { openjpa: '2.4' },
  );

  test.each([
    ['reordering one', ({ batters }) => batters.reverse(), [2, 1], [1, 3, 3]],
    ['removing from the ordered one', ({ batters }) => batters.shift(), [2], [1, 3, 3]],
    ['clearing the ordered one', ({ batters }) => batters.splice(0), [], [1, 3, 3]],
    ['clearing the other', ({ reserves }) => reserves.splice(0), [1, 2], []],
    [
      'removing one of two equal elements',
      ({ reserves }) =>
        reserves.splice(
          reserves.findIndex(({ id }) => id === 3),
          1,
        ),
      [1, 2],
      [1, 3],
    ],
  ])('each keep their rows on %s', async (_, edit, batters, reserves) => {
    const { save, tx } = await start(teams);
    const [one, two, three] = await save(...[1, 2, 3].map((id) => ['Player', { id }]));
    await save(['Team', { id: 1, batters: [one, two], reserves: [one, three, three] }]);
    const team = (em) => em.find('Team', 1, { load: ['batters', 'reserves'] });
    await tx(async (em) => edit(await team(em)));
    const after = await tx(team);
    const ids = (players) => players.map(({ id }) => id);
    expect([ids(after.batters), ids(after.reserves).sort()]).toEqual([batters, reserves]);
  });
});
