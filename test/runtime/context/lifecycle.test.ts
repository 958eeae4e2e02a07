import { describe, expect, test } from 'vitest';
import { failure, javaUnit, shop, start, stockedShop, thrownBy } from '../support.js';

describe('create', () => {
  test("gives Java's initial values, and each value its attribute's type", async () => {
    const em = (await start(shop)).factory.createEntityManager();
    expect({ ...em.create('Product', { price: 2.5 }) }).toEqual({
      sku: null,
      title: null,
      price: '2.5',
      available: false,
      tags: new Set(),
    });
    expect(em.create('shop.Customer', { address: {} })).toMatchObject({ id: 0n, address: { city: null }, orders: [] });
  });

  test('names what is wrong with a call', async () => {
    const em = (await start(shop)).factory.createEntityManager();
    const refusal = (name, values?) => thrownBy(() => em.create(name, values));
    expect(refusal('Order')).toMatchObject(failure('unknown-entity', /"Purchase"/));
    expect(refusal('Product', { titel: 'x' })).toMatchObject(failure('unknown-attribute', /Did you mean "title"/));
    expect(refusal('Product', JSON.parse('{"__proto__": {}}'))).toMatchObject(failure('unknown-attribute'));
    expect(refusal('Product', { available: 'yes' })).toMatchObject(failure('invalid-value', /Product\.available/));
    expect(refusal('Purchase', { customer: { id: 1n } })).toMatchObject(
      failure('invalid-value', /instance of Customer/),
    );
    expect(thrownBy(() => em.persist({ sku: 'a' }))).toMatchObject(failure('invalid-value', /em\.persist/));
  });
});

describe('the persistence context', () => {
  test('gives one object for a row, however it is reached', async () => {
    const { tx, id, sent } = await stockedShop();
    await tx(async (em) => {
      const order = await em.find('Purchase', id);
      expect(await em.createQuery('select p from Purchase p').getSingleResult()).toBe(order);
      expect((await em.load(order.customer, 'orders'))[0]).toBe(order);
      expect(await sent(async () => expect(await em.find('Purchase', Number(id))).toBe(order))).toEqual([]);
    });
  });

  test('finds a persisted entity before the flush, and refuses a second with its id', async () => {
    const { tx } = await start(shop);
    await tx(async (em) => {
      const product = em.create('Product', { sku: 'a' });
      em.persist(product);
      expect(await em.find('Product', 'a')).toBe(product);
      expect(thrownBy(() => em.persist(em.create('Product', { sku: 'a' })))).toMatchObject(failure('entity-exists'));
    });
  });

  test('sends nothing for a persist and a remove that undo each other', async () => {
    const { tx, sent } = await stockedShop();
    const work = async (em) => {
      const [stored, fresh] = [await em.find('Product', 'a'), em.create('Product', { sku: 'z' })];
      em.remove(stored);
      expect([em.contains(stored), await em.find('Product', 'a')]).toEqual([false, null]);
      em.persist(stored);
      em.persist(fresh);
      em.remove(fresh);
    };
    expect(await sent(() => tx(work))).toEqual(['select PRODUCTS']);
  });

  test('lets a new entity take the id of a removed one', async () => {
    const { tx, rows } = await stockedShop();
    await tx(async (em) => {
      em.remove(await em.find('Product', 'a'));
      em.persist(em.create('Product', { sku: 'a', title: 'anew', tags: ['n'] }));
    });
    expect(await rows("select title, tag from products, product_tags where sku = 'a' and product_sku = 'a'")).toEqual([
      'anew n',
    ]);
  });

  test('inserts a deleted entity again only if all of it was loaded', async () => {
    const { tx, rows } = await stockedShop();
    await tx(async (em) => {
      const [whole, partial] = [await em.find('Product', 'a', { load: ['tags'] }), await em.find('Product', 'b')];
      for (const product of [whole, partial]) em.remove(product);
      await em.flush();
      em.persist(whole);
      expect(thrownBy(() => em.persist(partial))).toMatchObject(failure('not-loaded', /Product\.tags/));
    });
    expect(await rows('select sku, tag from products, product_tags')).toEqual(['a a']);
  });

  test('leaves an entity deleted though a collection still holds it', async () => {
    const { tx, id, rows } = await stockedShop();
    await tx(async (em) => {
      const { lines } = await em.find('Purchase', id, { load: ['lines'] });
      em.remove(lines[0]);
      await em.flush();
      lines.reverse();
    });
    expect(await rows('select sku, line_no from order_lines')).toEqual(['b 0']);
  });

  test('does not write what was detached or cleared', async () => {
    const { tx, rows } = await stockedShop();
    await tx(async (em) => {
      const [a, b] = [await em.find('Product', 'a'), await em.find('Product', 'b')];
      a.title = 'lost';
      em.detach(a);
      await em.flush();
      b.title = 'lost';
      em.clear();
      expect(thrownBy(() => em.remove(b))).toMatchObject(failure('not-managed', /detached/));
      expect(thrownBy(() => em.persist(b))).toMatchObject(failure('entity-exists', /Merge it/));
    });
    expect(await rows('select title from products order by 1')).toEqual(['a', 'b']);
  });

  test('takes a detached entity as a reference to its row, and refuses one that has none', async () => {
    const { save, orders, rows, factory } = await stockedShop();
    const [{ customer }] = orders;
    await save(['Purchase', { customer }]);
    expect(await rows('select count(*), min(customer_id) from orders')).toEqual([`2 ${customer.id}`]);
    const unsaved = factory.createEntityManager().create('Customer', { name: 'x' });
    await expect(save(['Purchase', { customer: unsaved }])).rejects.toMatchObject(
      failure('unsaved-reference', /Purchase\.customer/),
    );
  });

  test('detaches an entity whose refresh meets a value that it cannot hold', async () => {
    const { tx, id, database, rows } = await stockedShop();
    await tx(async (em) => {
      const order = await em.find('Purchase', id);
      await database.query("update orders set status = 'LOST', version = 2");
      await expect(em.refresh(order)).rejects.toMatchObject(failure('unreadable-value'));
      expect(em.contains(order)).toBe(false);
    });
    expect(await rows('select status from orders')).toEqual(['LOST']);
  });

  test('refreshes values and loaded collections, dropping changes', async () => {
    const { tx, database, sent } = await stockedShop();
    await tx(async (em) => {
      const product = await em.find('Product', 'a', { load: ['tags'] });
      product.price = '9';
      await database.query("update products set title = 'new'");
      await database.query("update product_tags set tag = 'new'");
      await em.refresh(product);
      expect(product).toMatchObject({ title: 'new', price: '2.50', tags: new Set(['new']) });
      expect(await sent(() => em.flush())).toEqual([]);
      await database.query('delete from products');
      await expect(em.refresh(product)).rejects.toMatchObject(failure('entity-not-found'));
    });
  });
});

describe('orphans and dependents', () => {
  test('an orphan is deleted, unless another owner has taken it', async () => {
    const { tx, orders, rows } = await stockedShop(2);
    await tx(async (em) => {
      const [from, to] = [await em.find('Purchase', orders[0].id), await em.find('Purchase', orders[1].id)];
      await em.loadAll([from, to], 'lines');
      to.lines.unshift(from.lines.splice(0)[1]);
    });
    const owner = orders[1].id;
    expect(await rows('select order_id, sku from order_lines order by line_no')).toEqual(
      ['b', 'a', 'b'].map((sku) => `${owner} ${sku}`),
    );
  });

  test('those of a collection that was never loaded go when it is replaced, or with their owner', async () => {
    const { tx, orders, rows } = await stockedShop(2);
    await tx(async (em) => {
      (await em.find('Purchase', orders[0].id)).lines = [];
      em.remove(await em.find('Purchase', orders[1].id));
    });
    expect(await rows('select * from order_lines')).toEqual([]);
  });

  test('a dependent reference is deleted when it is replaced', async () => {
    const { tx, rows } = await start(
      javaUnit(`
        @Entity class Photo { @Id long id; }
        @Entity class Badge { @Id long id; @Dependent @OneToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST) Photo photo; }`),
    );
    await tx((em) => em.persist(em.create('Badge', { id: 1, photo: em.create('Photo', { id: 1 }) })));
    await tx(async (em) => Object.assign(await em.find('Badge', 1), { photo: em.create('Photo', { id: 2 }) }));
    expect(await rows('select id from photo')).toEqual(['2']);
  });

  test('a cascade runs down a chain of any length', async () => {
    const { tx, rows } = await start(
      javaUnit('@Entity class Link { @Id int id; @ForeignKey @OneToOne(cascade = CascadeType.ALL) Link next; }'),
    );
    await tx(async (em) => {
      let head = null;
      for (let id = 1; id <= 20_000; id++) head = em.create('Link', { id, next: head });
      em.persist(head);
      await em.flush();
    });
    expect(await rows('select count(*) from link')).toEqual(['20000']);
  });
});
