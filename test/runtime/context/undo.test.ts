import { expect, test } from 'vitest';
import { failure, signal } from '../support.js';
import { club } from './units.js';

async function rolledBack(tx, work) {
  const failing = tx(async (em) => {
    await work(em);
    throw new Error('declined');
  });
  await expect(failing).rejects.toThrow('declined');
}

test('an entity that was inserted, cleared and rolled back is new again', async () => {
  const { tx, factory, column } = await club();
  const em = factory.createEntityManager();
  const [badge, player] = [em.create('Badge', { id: 5 }), em.create('Player', { name: 'c' })];
  const work = async (em) => {
    (await em.find('Team', 2)).badge = badge;
    em.persist(player);
    await em.flush();
    em.clear();
  };
  await rolledBack(tx, work);
  expect(player.id).toBe(0);
  await tx(work);
  expect(await column('select b.id from team t join badge b on b.id = t.badge_id where t.id = 2')).toBe('5');
  expect(await column("select count(*) from player where name = 'c'")).toBe('1');
});

test('an entity that was read from a row which is then rolled back is refused as a reference', async () => {
  const { tx } = await club();
  let ghost = null;
  await rolledBack(tx, async (em) => {
    em.persist(em.create('Badge', { id: 5 }));
    await em.flush();
    em.clear();
    ghost = await em.find('Badge', 5);
  });
  const refer = tx(async (em) => Object.assign(await em.find('Team', 2), { badge: ghost }));
  await expect(refer).rejects.toMatchObject(failure('unsaved-reference', /rolled back/));
});

test('what was flushed and rolled back still counts as changed in a merge', async () => {
  const { tx, column } = await club();
  let team = null;
  await rolledBack(tx, async (em) => {
    team = Object.assign(await em.find('Team', 1, { load: ['notes'] }), { name: 'renamed', badge: null });
    team.notes.push('y');
    await em.flush();
  });
  await tx((em) => em.merge(team));
  expect(await column('select name, badge_id, version from team where id = 1')).toBe('renamed null 2');
  expect(await column('select element from notes order by pos')).toBe('x, y');
});

test('a transaction that has no connection when close() gives up does not commit', async () => {
  const { tx, factory, column } = await club('named', { closeTimeout: 20 });
  const closed = signal();
  const late = tx(async (em) => {
    await closed.given;
    em.persist(em.create('Badge', { id: 9 }));
  });
  await factory.close();
  closed.give();
  await expect(late).rejects.toMatchObject({ cause: { code: 'closed' } });
  expect(await column('select count(*) from badge where id = 9')).toBe('0');
});
