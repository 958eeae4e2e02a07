import { expect, test } from 'vitest';
import { club } from './units.js';

test('two entities share no embeddable, collection or date after a flush', async () => {
  const { tx, column } = await club();
  await tx(async (em) => {
    const [one, two] = [
      await em.find('Team', 1, { load: ['notes', 'stints'] }),
      await em.find('Team', 2, { load: ['stints'] }),
    ];
    Object.assign(two, { place: one.place, notes: one.notes, founded: one.founded, crest: one.crest });
    two.stints.push(one.stints[0]);
    await em.flush();
    two.place.city = 'Lyon';
    two.notes.push('y');
    two.crest[0] = 2;
    two.founded.setUTCFullYear(1980);
    two.stints[0].years = 9;
  });
  expect(await column('select id, city, extract(year from founded)::int from team order by id')).toBe(
    '1 Oslo 1970, 2 Lyon 1980',
  );
  expect(await column('select get_byte(crest, 0) from team order by id')).toBe('1, 2');
  expect(await column('select team_id, element from notes order by 1, 2')).toBe('1 x, 2 x, 2 y');
  expect(await column('select team_id, years from stints order by 1')).toBe('1 3, 2 9');
});

test('a value that nobody else has stays the one that was assigned', async () => {
  const { tx, column } = await club();
  await tx(async (em) => {
    const place = { city: 'Lyon', street: null };
    const teams = [await em.find('Team', 1), await em.find('Team', 2)];
    for (const team of teams) team.place = place;
    await em.flush();
    place.city = 'Rome';
  });
  expect(await column('select city from team order by id')).toBe('Rome, Lyon');
});
