// What OpenJPA stores where neither JPA nor its own manual says. Each value is from a live run of 2.4.3.
import { describe, expect, test } from 'vitest';
import { postgresUrl } from '../support/environment.js';
import { javaUnit, start } from './support.js';

const CLASSES = `
  @Embeddable class Tag { String symbol; }
  @Entity class Own { @Id int id; @Embedded @Column(name = "SYMBOL") Tag tag; }
  @Entity class Apart { @Id int id; @Embedded @Column(name = "flag") Tag tag; }
  @Entity class Many { @Id int id; @ElementCollection @Column(name = "flag") List<Tag> tags; }
  @Entity class Day { @Id int id; @Temporal(TemporalType.TIMESTAMP) java.sql.Date since; @Version Date seen; }
  @Entity class Scan { @Id int id; @Persistent java.io.InputStream image; }
  @Entity @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS) class Text { @Id @GeneratedValue int id; }
  @Entity class Poem extends Text { @GeneratedValue int serial; }`;

const unit = javaUnit(CLASSES, { openjpa: '2.4' });

describe('a column that is declared for an embeddable as a whole', () => {
  test('is its null indicator', async () => {
    const { save, tx, rows } = await start(unit);
    const tag = () => ({ symbol: 'a' });
    await save(['Own', { id: 1, tag: null }], ['Apart', { id: 1, tag: tag() }], ['Many', { id: 1, tags: [tag()] }]);
    expect(await tx((em) => em.find('Own', 1))).toMatchObject({ tag: null });
    expect(await rows('select flag from Apart union all select flag from Many_tags')).toEqual(['1', '1']);
  });

  test('adds no column unless the release is named', async () => {
    const { tables } = await javaUnit(CLASSES)();
    expect(tables.find(({ name }) => name === 'Apart').columns.map(({ name }) => name)).toEqual(['id', 'symbol']);
  });
});

test('on PostgreSQL a new row holds -1 for its stream, since Java cannot read a null there', async () => {
  const { save, rows } = await start(unit);
  await save(['Scan', { id: 1 }]);
  expect(await rows('select image from Scan')).toEqual(['-1']);
});

test('a table-per-class entity takes its own block of ids, for inherited attributes too', async () => {
  const { save } = await start(unit);
  const [text] = await save(['Text', {}]);
  const [poem] = await save(['Poem', {}]);
  expect([text.id, poem.id, poem.serial]).toEqual([1, 51, 52]);
});

// With its one connection, the embedded database takes a new block for each flush.
test.skipIf(!postgresUrl)('an embeddable has one block of generated values, whichever entity holds it', async () => {
  const { save } = await start(
    javaUnit(
      `@Embeddable class Stamp { @GeneratedValue int serial; String note; }
      @Entity class Letter { @Id int id; @Embedded Stamp stamp; }
      @Entity class Card { @Id int id; @Embedded Stamp stamp; }`,
      { openjpa: '2.4' },
    ),
  );
  const [letter] = await save(['Letter', { id: 1, stamp: { note: 'a' } }]);
  const [card] = await save(['Card', { id: 1, stamp: { note: 'b' } }]);
  expect([letter.stamp.serial, card.stamp.serial]).toEqual([1, 2]);
});

test("an embedded entity whose id falls on its holder's id column gets no id of its own", async () => {
  const { save, rows } = await start(
    javaUnit(
      `@Entity class Place { @Id @GeneratedValue long id; String city; }
      @Entity class Store { @Id @GeneratedValue int id; @Embedded Place place; }`,
      { openjpa: '2.4' },
    ),
  );
  await save(['Store', { place: { city: 'Ghent' } }]);
  expect(await rows('select id, city from Store')).toEqual(['1 Ghent']);
});

test('a java.sql.Date stores only its day, even as a timestamp', async () => {
  const { save, rows } = await start(unit);
  await save(['Day', { id: 1, since: new Date('2003-07-17T16:17:24Z') }]);
  expect(await rows('select since::text from Day')).toEqual(['2003-07-17 00:00:00']);
});

test('a version that is a Date is read with its microseconds cut off', async () => {
  const { tx, rows } = await start(unit);
  await rows("insert into Day (id, seen) values (1, '2020-01-01 00:00:00.160900')");
  expect(await tx((em) => em.find('Day', 1))).toMatchObject({ seen: new Date('2020-01-01T00:00:00.160Z') });
});
