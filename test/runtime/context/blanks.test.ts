import { expect, test } from 'vitest';
import { javaUnit, start } from '../support.js';
import { club } from './units.js';

const ALL = ['id', 'version', 'name', 'titles', 'founded', 'place', 'badge', 'players', 'stints', 'notes'];
const blanks = (names) => Object.fromEntries(names.map((name) => [name, undefined]));

test.for([[[]], [['players', 'stints', 'notes']]])(
  'undefined leaves every attribute as it is, with %j loaded',
  async ([load]) => {
    const { tx, sent } = await club();
    const statements = await sent(() =>
      tx(async (em) => {
        const team = Object.assign(await em.find('Team', 1, { load }), blanks(ALL));
        await em.flush();
        expect(team).toMatchObject({ id: 1, name: 'one', titles: 4, place: { city: 'Oslo' }, badge: { id: 1 } });
        expect(await em.load(team, 'notes')).toEqual(['x']);
      }),
    );
    expect(statements.filter((each) => !each.startsWith('select'))).toEqual([]);
  },
);

test('undefined within an embeddable leaves that attribute, while the others are written', async () => {
  const { tx, column } = await club();
  await tx(async (em) => {
    const team = await em.find('Team', 1, { load: ['stints'] });
    team.place = { city: 'Bern', street: undefined };
    Object.assign(team.stints[0], { years: 5, badge: undefined });
  });
  expect(await column('select city, street from team where id = 1')).toBe('Bern High');
  expect(await column('select years, badge_id from stints')).toBe('5 2');
});

test('an attribute that is deleted from the object stays as it is too', async () => {
  const { tx, sent } = await club();
  const work = async (em) => {
    const team = await em.find('Team', 1, { load: ['players', 'notes'] });
    for (const name of ALL) delete team[name];
  };
  expect((await sent(() => tx(work))).filter((each) => !each.startsWith('select'))).toEqual([]);
});

test('a removal cascades through a relation that was given undefined', async () => {
  const { tx, items } = await club();
  await tx(async (em) => em.remove(Object.assign(await em.find('Box', 1, { load: ['items'] }), { items: undefined })));
  expect(await items()).toBe('');
});

test('a new entity keeps what it was created with', async () => {
  const { tx, column } = await club();
  await tx((em) => {
    const team = em.create('Team', { id: 3, name: 'three' });
    em.persist(team);
    Object.assign(team, blanks(ALL));
  });
  expect(await column('select name, titles from team where id = 3')).toBe('three 0');
});

test.for(['named', 'unnamed'])('a merge passes undefined by, with the provider %s', async (provider) => {
  const { tx, column } = await club(provider);
  const team = Object.assign(await tx((em) => em.find('Team', 1, { load: ['notes'] })), blanks(ALL), { titles: 5 });
  await tx(async (em) => {
    await em.merge(team);
    await em.merge(em.create('Item', { id: 1, name: 'new', colour: undefined }));
  });
  expect(await column('select name, titles, city, element from team join notes on team_id = id')).toBe('one 5 Oslo x');
  expect(await column('select name, colour from item where id = 1')).toBe('new red');
});

test("a starting value of Java's fills what is undefined in a new row, and leaves a stored one alone", async () => {
  const { tx, rows } = await start(
    javaUnit(`@Embeddable class Limits { int retries = 2; int delay; }
      @Entity class Job { @Id int id; String state = "OPEN"; @Embedded Limits limits; }`),
  );
  await tx((em) => em.persist(em.create('Job', { id: 1, state: 'DONE', limits: { retries: 9 } })));
  await tx(async (em) => {
    for (const id of [1, 2])
      await em.merge(em.create('Job', { id, state: undefined, limits: { retries: undefined, delay: 5 } }));
  });
  expect(await rows('select state, retries, delay from job order by id')).toEqual(['DONE 9 5', 'OPEN 2 5']);
});
