import { describe, expect, test } from 'vitest';
import { toJson } from '../../src/runtime/json.js';
import { failure, javaUnit, start, stockedShop } from './support.js';

const EVENTS = ['PrePersist', 'PostPersist', 'PostLoad', 'PreUpdate', 'PostUpdate', 'PreRemove', 'PostRemove'];

describe('callbacks', () => {
  const unit = javaUnit(`
    class Audit { @PreUpdate void touch(Object entity) { Trail.add(entity); } }
    @Entity @EntityListeners(Audit.class) class Memo {
      @Id @GeneratedValue long id; String body; int edits;
      ${EVENTS.map((event) => `@${event} void on${event}() {}`).join(' ')}
    }`);
  const edit = (id) => async (em) => Object.assign(await em.find('Memo', id), { body: 'edited' });

  test('run in the order of JPA, and what they change is written', async () => {
    const calls = [];
    const handlers = {
      'lab.Memo': Object.fromEntries(
        EVENTS.map((event) => [`on${event}`, ({ id }) => calls.push(`${event} ${id > 0n}`)]),
      ),
      'lab.Audit.touch': (memo) => calls.push(`listener ${memo.edits++}`),
    };
    const { tx, save, rows, factory } = await start(unit, { handlers });
    const [{ id }] = await save(['Memo']);
    await tx(edit(id));
    expect(await rows('select edits from memo')).toEqual(['1']);
    await tx(async (em) => em.remove(await em.find('Memo', id)));
    expect(factory.missingTwins).toEqual([]);
    expect(calls.join(', ')).toBe(
      'PrePersist false, PostPersist true, PostLoad true, listener 0, PreUpdate true, PostUpdate true, ' +
        'PostLoad true, PreRemove true, PostRemove true',
    );
  });

  test('one that is missing is reported at boot, and refuses only the write that needs it', async () => {
    const warnings = [];
    const { tx, save, factory } = await start(unit, {
      handlers: { 'lab.Memo': 'waived' },
      onWarning: (message) => warnings.push(message),
    });
    expect([factory.missingTwins, warnings]).toEqual([
      ['lab.Audit.touch'],
      [expect.stringContaining('lab.Audit.touch')],
    ]);
    const [{ id }] = await save(['Memo']);
    await expect(tx(edit(id))).rejects.toMatchObject(failure('missing-twin', /lab\.Audit\.touch/));
  });

  test('one that is asynchronous is refused', async () => {
    const { save } = await start(unit, { handlers: { 'lab.Memo': 'waived', 'lab.Memo.onPrePersist': async () => {} } });
    await expect(save(['Memo'])).rejects.toMatchObject(failure('async-twin'));
  });
});

describe('converters', () => {
  const unit = javaUnit(`
    class Csv implements AttributeConverter<List<String>, String> {}
    @Entity class Post { @Id long id; int likes; @Convert(converter = Csv.class) List<String> topics; }`);

  test('see an edit in place', async () => {
    const csv = { convertToDatabaseColumn: (list) => list.join(), convertToEntityAttribute: (text) => text.split(',') };
    const { tx, save, rows } = await start(unit, { handlers: { 'lab.Csv': csv } });
    await save(['Post', { id: 1, topics: ['a'] }]);
    await tx(async (em) => (await em.find('Post', 1)).topics.push('b'));
    expect(await rows('select topics from post')).toEqual(['a,b']);
  });

  test('without a twin, the rest of the entity can still be read and changed', async () => {
    const { tx, save, rows, database } = await start(unit);
    await expect(save(['Post', { id: 2 }])).rejects.toMatchObject(failure('missing-twin', /lab\.Csv/));
    await database.query("insert into post (id, likes, topics) values (1, 0, 'a')");
    await tx(async (em) => {
      const post = await em.find('Post', 1);
      expect(() => post.topics).toThrow(/lab\.Csv/);
      post.likes++;
    });
    expect(await rows('select likes, topics from post')).toEqual(['1 a']);
  });
});

test('a value handler without its twin is reported at boot, and refuses an insert', async () => {
  const { factory, save } = await start(
    javaUnit('@Entity class Pin { @Id long id; @Persistent @Strategy("lab.PointHandler") java.awt.Point at; }'),
  );
  expect(factory.missingTwins).toEqual(['lab.PointHandler']);
  await expect(save(['Pin', { id: 1 }])).rejects.toMatchObject(failure('missing-twin', /Pin\.at.*lab\.PointHandler/));
});

test("an entity can be an instance of the user's class, made with new", async () => {
  class Product {
    sku;
    tags = new Set(['fresh']);
    cache = 'not mapped';
    #title = null;
    get title() {
      return this.#title;
    }
    set title(title) {
      this.#title = title;
    }
  }
  const { tx, rows } = await stockedShop(1, { classes: { Product } });
  await tx((em) => em.persist(Object.assign(new Product(), { sku: 'z', title: 'rope' })));
  const product = await tx(async (em) => {
    const found = await em.find('Product', 'z');
    expect(() => found.tags).toThrow(/not loaded/);
    found.title += 's';
    await em.load(found, 'tags');
    return found;
  });
  expect(product).toBeInstanceOf(Product);
  expect(toJson(product)).toEqual({ sku: 'z', title: 'ropes', price: null, available: false, tags: ['fresh'] });
  expect(await rows("select title from products where sku = 'z'")).toEqual(['ropes']);
});
