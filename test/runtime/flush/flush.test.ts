import { expect, test } from 'vitest';
import { factoryFor } from '../../../src/boot/factory.js';
import { describeDatabases } from '../../support/database.js';
import { failure, javaUnit, shop, start, stockedShop } from '../support.js';

const writesOf = (statements) => statements.filter((each) => !/^select|ID_BLOCKS/.test(each));

test('inserts are batched by table, whatever the order of persisting', async () => {
  const { tx, sent } = await start(shop);
  const work = (em) => {
    for (let count = 0; count < 20; count++) {
      const customer = em.create('Customer', { name: 'x' });
      em.persist(em.create('Purchase', { customer, lines: [em.create('OrderLine'), em.create('OrderLine')] }));
      em.persist(customer);
    }
  };
  expect(writesOf(await sent(() => tx(work)))).toEqual([
    'insert CUSTOMERS x20',
    'insert ORDERS x20',
    'insert ORDER_LINES x40',
  ]);
});

test('a date and an embeddable that are edited in place are written, and equal values are not', async () => {
  const { tx, id, sent, rows } = await stockedShop();
  const edit = (change) => sent(() => tx(async (em) => change(await em.find('Purchase', id, { load: ['lines'] }))));
  const same = (order) => Object.assign(order, { placed: new Date(0), total: '5.00' });
  expect(writesOf(await edit(same))).toEqual([]);
  await edit((order) => {
    order.placed.setUTCFullYear(2000);
    order.customer.address.city = 'Liège';
  });
  expect(await rows('select placed, city from orders, customers')).toEqual(['2000-01-01 00:00:00 Liège']);
});

test('an embeddable or a collection that is replaced by an equal one moves the version once, as in OpenJPA', async () => {
  const { tx, id, sent, rows } = await stockedShop();
  const replace = async (em) => {
    const order = await em.find('Purchase', id, { load: ['lines'] });
    order.lines = [...order.lines];
    order.customer.address = { ...order.customer.address };
    await em.flush();
  };
  expect(writesOf(await sent(() => tx(replace))).sort()).toEqual(['update CUSTOMERS', 'update ORDERS']);
  expect(await rows('select o.version, c.version from orders o, customers c')).toEqual(['2 2']);
});

test('a query flushes only if a change could affect its answer', async () => {
  const { tx, id, rows } = await stockedShop();
  await tx(async (em) => {
    const answer = (jpql) => em.createQuery(jpql).getSingleResult();
    const order = await em.find('Purchase', id, { load: ['lines'] });
    const unfinished = em.create('Purchase');
    em.persist(unfinished);
    order.status = 'PAID';
    unfinished.customer = await answer('select c from Customer c');
    order.lines.push(em.create('OrderLine', { product: await answer("select p from Product p where p.sku = 'a'") }));
    expect(await answer('select count(l) from OrderLine l')).toBe(3n);
    order.lines[0].product.title = 'renamed';
    expect(await answer("select count(l) from OrderLine l where l.product.title = 'renamed'")).toBe(2n);
    em.persist(em.create('Purchase', { customer: order.customer }));
    expect((await answer('select distinct c from Customer c join fetch c.orders')).orders).toHaveLength(3);
  });
  expect(await rows(`select version from orders where id = ${id}`)).toEqual(['2']);
});

test("ids are generated in OpenJPA's order: each entity, then what it cascades to", async () => {
  const { tx, id } = await stockedShop();
  const lines = await tx(async (em) => {
    const found = await em.find('Purchase', id, { load: ['lines'] });
    const made = Array.from({ length: 3 }, () => em.create('OrderLine'));
    found.lines.push(made[0]);
    const order = em.create('Purchase', { customer: found.customer });
    em.persist(order);
    em.persist(made[2]);
    order.lines.push(made[1]);
    return made;
  });
  expect(lines.map((line) => line.id - lines[0].id)).toEqual([0n, 1n, 2n]);
});

test('stored microseconds survive a change to another attribute', async () => {
  const { tx, id, database, rows } = await stockedShop();
  await database.query("update orders set placed = '2020-01-01 00:00:00.123456'");
  await tx(async (em) => Object.assign(await em.find('Purchase', id), { status: 'PAID' }));
  expect(await rows('select placed from orders')).toEqual(['2020-01-01 00:00:00.123456']);
});

test.each([
  ['a value of the wrong type', { total: new Date() }, 'invalid-value'],
  ['an unknown enum constant', { status: 'LOST' }, 'invalid-value'],
  ['null where it is not optional', { customer: null }, 'invalid-value'],
  ['a Set for a list', { lines: new Set() }, 'invalid-value'],
  ['another id', { id: 99n }, 'id-changed'],
  ['another version', { version: 7 }, 'optimistic-lock'],
])('%s is refused, and nothing is written', async (_, values, code) => {
  const { tx, id, sent } = await stockedShop();
  const work = async (em) => {
    em.persist(em.create('Product', { sku: 'z' }));
    Object.assign(await em.find('Purchase', id), values);
  };
  expect(writesOf(await sent(() => expect(tx(work)).rejects.toMatchObject(failure(code))))).toEqual([]);
});

test('two keys of a map that are one key in Java are refused', async () => {
  const { tx, save } = await start(
    javaUnit('@Entity class Tally { @Id long id; @ElementCollection Map<Long, String> names; }'),
  );
  await save(['Tally', { id: 1, names: new Map([[5, 'five']]) }]);
  const again = tx(async (em) => (await em.load(await em.find('Tally', 1), 'names')).set(5, 'cinq'));
  await expect(again).rejects.toMatchObject(failure('invalid-value', /Tally\.names.*two of its keys/));
});

test('a read-only attribute is ignored or refused, as it declares', async () => {
  const { tx, save, rows } = await start(
    javaUnit(
      '@Entity class Deed { @Id long id; @ReadOnly(UpdateAction.IGNORE) String place; @ReadOnly String owner; }',
    ),
  );
  await save(['Deed', { id: 1, place: 'a', owner: 'a' }]);
  const set = (values) => tx(async (em) => Object.assign(await em.find('Deed', 1), values));
  await set({ place: 'b' });
  await expect(set({ owner: 'b' })).rejects.toMatchObject(failure('read-only', /Deed\.owner/));
  expect(await rows('select place, owner from deed')).toEqual(['a a']);
});

describeDatabases('a flush', (open) => {
  test.each(['update', 'delete'])('checks the version of each row of a batched %s', async (kind) => {
    const { tx, save, database, rows } = await start(shop, {}, open);
    await save(...['a', 'b', 'c'].map((name) => ['Customer', { name }]));
    const work = tx(async (em) => {
      const customers = await em.createQuery('select c from Customer c').getResultList();
      await database.query("update customers set version = 2 where name = 'b'");
      for (const customer of customers) {
        if (kind === 'delete') em.remove(customer);
        else customer.name += '!';
      }
    });
    expect((await work.catch((error) => error)).entity.name).toMatch(/^b/);
    expect(await rows('select name from customers order by 1')).toEqual(['a', 'b', 'c']);
  });

  const pair = (key) =>
    javaUnit(`
      @Entity class Hen { @Id long id; @ManyToOne @JoinColumn(nullable = false) @ForeignKey Egg egg; }
      @Entity class Egg { @Id long id; @ManyToOne ${key} Hen hen; }`);

  test.each([
    ['a column that can be null', pair('@ForeignKey'), ['insert Egg x3', 'insert Hen x3', 'update Egg x3']],
    [
      'a deferred key',
      pair('@JoinColumn(nullable = false) @ForeignKey(deferred = true)'),
      ['insert Egg x3', 'insert Hen x3'],
    ],
  ])('breaks a cycle at %s', async (_, unit, expected) => {
    const { tx, sent, rows } = await start(unit, {}, open);
    const lay = (em) => {
      for (const id of [1, 2, 3]) {
        const hen = em.create('Hen', { id, egg: em.create('Egg', { id }) });
        hen.egg.hen = hen;
        for (const each of [hen, hen.egg]) em.persist(each);
      }
    };
    expect(await sent(() => tx(lay))).toEqual(expected);
    await tx(async (em) => {
      for (const hen of await em.createQuery('select h from Hen h').getResultList()) {
        for (const each of [hen.egg, hen]) em.remove(each);
      }
    });
    expect(await rows('select id from hen union all select id from egg')).toEqual([]);
  });

  test('follows keys that only the database has, when asked to read them', async () => {
    const unit = javaUnit(
      '@Entity class Room { @Id long id; String name; } @Entity class Desk { @Id long id; long room; }',
    );
    const { save, database, rows } = await start(unit, {}, open);
    await database.query('alter table room add unique (name)');
    await database.query('alter table desk add foreign key (room) references room');
    await save(['Room', { id: 1, name: 'hall' }]);
    const move = async (liveConstraints) =>
      (await factoryFor(await unit(), { driver: database.driver, liveConstraints })).transaction(async (em) => {
        em.persist(em.create('Desk', { id: 1, room: 2 }));
        em.persist(em.create('Room', { id: 2, name: 'hall' }));
        em.remove(await em.find('Room', 1));
      });
    await expect(move(false)).rejects.toMatchObject(failure('constraint-violation'));
    await move(true);
    expect(await rows('select name, room from room, desk')).toEqual(['hall 2']);
  });
});
