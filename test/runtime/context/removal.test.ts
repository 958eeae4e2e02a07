import { describe, expect, test } from 'vitest';
import { failure, javaUnit, start } from '../support.js';
import { club } from './units.js';

describe.for([
  ['loaded', { load: ['items'] }],
  ['not loaded', {}],
])('a removal through a collection that is %s', ([, options]) => {
  test('spares an element that is persisted after it', async () => {
    const { tx, items } = await club();
    await tx(async (em) => {
      const [box, item] = [await em.find('Box', 1, options), await em.find('Item', 2)];
      em.remove(box);
      em.persist(item);
    });
    expect(await items()).toBe('2 null 1');
  });

  test('does not spare one that was persisted before it', async () => {
    const { tx, items } = await club();
    await tx(async (em) => {
      const [box, item] = [await em.find('Box', 1, options), await em.find('Item', 2)];
      em.persist(item);
      em.remove(box);
    });
    expect(await items()).toBe('');
  });

  test('spares the elements that a new owner is persisted with', async () => {
    const { tx, items } = await club();
    await tx(async (em) => {
      const next = em.create('Box', { id: 3, items: [await em.find('Item', 2), await em.find('Item', 1)] });
      em.remove(await em.find('Box', 1, options));
      em.persist(next);
    });
    expect(await items()).toBe('1 3 1, 2 3 0');
  });

  test('is undone by persisting the owner again', async () => {
    const { tx, items } = await club();
    await tx(async (em) => {
      const box = await em.find('Box', 1, options);
      em.remove(box);
      em.persist(box);
    });
    expect(await items()).toBe('1 1 0, 2 1 1');
  });

  test('hides the elements from find', async () => {
    const { tx } = await club();
    await tx(async (em) => {
      em.remove(await em.find('Box', 1, options));
      expect(await em.find('Item', 1)).toBeNull();
    });
  });
});

test('a removal cascades through the embeddables of a collection that was never loaded', async () => {
  const { tx, column } = await club();
  await tx(async (em) => em.remove(await em.find('Team', 1)));
  expect(await column('select count(*) from badge')).toBe('0');
});

test('an entity that was deleted by a flush is persisted again with its generated id', async () => {
  const { tx, column } = await club();
  const before = await column('select id, name from player order by id');
  await tx(async (em) => {
    const player = await em.createQuery("select p from Player p where p.name = 'a'").getSingleResult();
    em.remove(player);
    await em.flush();
    em.persist(player);
  });
  expect(await column('select id, name from player order by id')).toBe(before);
});

test('a removed entity stays removed when the one that took its id is removed too', async () => {
  const { tx, column } = await club();
  await tx(async (em) => {
    em.remove(await em.find('Box', 2));
    const next = em.create('Box', { id: 2 });
    em.persist(next);
    em.remove(next);
    expect(await em.find('Box', 2)).toBeNull();
  });
  expect(await column('select id from box')).toBe('1');
});

test.for([false, true])(
  'prePersist runs once for an entity that is removed and persisted again (flushed: %s)',
  async (flush) => {
    const { tx, rows } = await start(
      javaUnit('@Entity class Note { @Id int id; int births; @PrePersist void born() { births++; } }'),
    );
    await tx(async (em) => {
      const note = em.create('Note', { id: 1 });
      em.persist(note);
      if (flush) await em.flush();
      em.remove(note);
      if (flush) await em.flush();
      em.persist(note);
    });
    expect(await rows('select births from note')).toEqual(['1']);
  },
);

describe('an orphan that was never flushed', () => {
  test.for(['before', 'after'])('is not inserted, if it was persisted %s it was added', async (when) => {
    const { tx, players } = await club();
    await tx(async (em) => {
      const team = await em.find('Team', 1, { load: ['players'] });
      const player = em.create('Player', { name: 'c', team });
      if (when === 'before') em.persist(player);
      team.players.push(player);
      if (when === 'after') em.persist(player);
      team.players = team.players.filter((each) => each !== player);
    });
    expect(await players()).toBe('a 1, b 1');
  });

  test('is not inserted, if it came and went with new arrays', async () => {
    const { tx, players } = await club();
    await tx(async (em) => {
      const team = await em.find('Team', 1, { load: ['players'] });
      for (const player of [em.create('Player', { name: 'c', team }), em.create('Player', { name: 'd' })]) {
        team.players = [...team.players, player];
        em.persist(player);
        team.players = team.players.filter((each) => each !== player);
      }
    });
    expect(await players()).toBe('a 1, b 1');
  });

  test('is not inserted when a to-one relation lets go of it', async () => {
    const { tx, column } = await club();
    await tx(async (em) => {
      const team = await em.find('Team', 2);
      team.badge = em.create('Badge', { id: 7 });
      em.persist(team.badge);
      team.badge = null;
    });
    expect(await column('select id from badge order by id')).toBe('1, 2');
  });

  test('is not one that was persisted after it had left, or that never came', async () => {
    const { tx, players } = await club();
    await tx(async (em) => {
      const team = await em.find('Team', 1, { load: ['players'] });
      const [left, apart] = ['c', 'd'].map((name) => em.create('Player', { name, team }));
      team.players.push(left);
      team.players.pop();
      for (const player of [left, apart]) em.persist(player);
    });
    expect(await players()).toBe('a 1, b 1, c 1, d 1');
  });
});

describe('an element that changes owner', () => {
  test('keeps its new owner when the old one lets go after a flush', async () => {
    const { tx, items } = await club();
    await tx(async (em) => {
      const [from, to] = [await em.find('Box', 1, { load: ['items'] }), await em.find('Box', 2, { load: ['items'] })];
      to.items.push(from.items[0]);
      await em.flush();
      from.items.shift();
    });
    expect(await items()).toBe('1 2 0, 2 1 0');
  });

  test('is neither unlinked nor renumbered once another transaction has moved it', async () => {
    const { tx, items, database } = await club();
    await tx(async (em) => {
      const box = await em.find('Box', 1, { load: ['items'] });
      await database.query('update item set box_id = 2');
      box.items.shift();
    });
    expect(await items()).toBe('1 2 0, 2 2 1');
  });

  test('is no orphan when the old owner lets go after a flush', async () => {
    const { tx, players } = await club();
    await tx(async (em) => {
      const [from, to] = [
        await em.find('Team', 1, { load: ['players'] }),
        await em.find('Team', 2, { load: ['players'] }),
      ];
      const player = from.players.find(({ name }) => name === 'a');
      to.players.push(Object.assign(player, { team: to }));
      await em.flush();
      from.players.splice(from.players.indexOf(player), 1);
    });
    expect(await players()).toBe('a 2, b 1');
  });

  test('is refused if the owner is part of its id', async () => {
    const { tx, database } = await start(
      javaUnit(`
        class LineId implements java.io.Serializable { int bill; int number; }
        @Entity @IdClass(LineId.class) class Line { @Id int bill; @Id int number; }
        @Entity class Bill { @Id int id; @OneToMany @JoinColumn(name = "bill") List<Line> lines; }`),
    );
    await database.query('insert into bill values (1), (2)');
    await database.query('insert into line (bill, number) values (1, 1)');
    const moving = tx(async (em) => {
      const [from, to] = [await em.find('Bill', 1, { load: ['lines'] }), await em.find('Bill', 2, { load: ['lines'] })];
      to.lines.push(from.lines.pop());
    });
    await expect(moving).rejects.toMatchObject(failure('id-changed', /Bill\.lines/));
  });

  test('survives an owner that it has left again', async () => {
    const { tx, items } = await club();
    await tx(async (em) => {
      const [home, away] = [await em.find('Box', 1, { load: ['items'] }), await em.find('Box', 2, { load: ['items'] })];
      away.items.push(home.items.pop());
      home.items.push(away.items[0]);
      em.remove(away);
    });
    expect(await items()).toBe('1 1 0, 2 1 1');
  });
});
