import { expect, test } from 'vitest';
import { failure, stockedShop } from '../support.js';
import { club } from './units.js';

test('merging copies changes, cascades to new and orphaned elements, and leaves the original detached', async () => {
  const { tx, orders, rows } = await stockedShop();
  const [order] = orders;
  await tx(async (em) => {
    order.status = 'PAID';
    order.customer.name = 'not cascaded';
    order.lines[1].quantity = 5;
    order.lines = [order.lines[1], em.create('OrderLine', { product: order.lines[0].product, quantity: 7 })];
    const merged = await em.merge(order);
    expect([em.contains(order), em.contains(merged), em.contains(merged.customer)]).toEqual([false, true, true]);
    expect(merged.placed).not.toBe(order.placed);
  });
  expect(await rows('select status, o.version, name from orders o, customers')).toEqual(['PAID 2 c0']);
  expect(await rows('select sku, quantity from order_lines order by line_no')).toEqual(['b 5', 'a 7']);
});

test('merging an unchanged graph writes nothing, and reads each class once', async () => {
  const { tx, orders, sent } = await stockedShop();
  const statements = await sent(() => tx((em) => em.merge(orders[0])));
  expect(statements.filter((each) => !each.startsWith('select'))).toEqual([]);
  expect(statements.length).toBeLessThanOrEqual(5);
});

test('what was never loaded is left as it is', async () => {
  const { tx, rows } = await stockedShop();
  const product = await tx((em) => em.find('Product', 'a'));
  product.title = 'renamed';
  await tx((em) => em.merge(product));
  expect(await rows("select title, tag from products join product_tags on sku = product_sku where sku = 'a'")).toEqual([
    'renamed a',
  ]);
});

test('a created entity is inserted, or overwrites the row that has its id', async () => {
  const { tx, rows } = await stockedShop();
  await tx(async (em) => {
    for (const sku of ['b', 'c']) await em.merge(em.create('Product', { sku, title: 'merged' }));
  });
  expect(await rows('select sku, title from products order by 1')).toEqual(['a a', 'b merged', 'c merged']);
});

test('a stale or deleted entity is a conflict, and touches nothing that is managed', async () => {
  const { tx, orders, database } = await stockedShop();
  const [order] = orders;
  order.status = 'PAID';
  await database.query('update order_lines set version = 2');
  await tx(async (em) => {
    await expect(em.merge(order)).rejects.toMatchObject(failure('optimistic-lock', /OrderLine/));
    expect((await em.find('Purchase', order.id)).status).toBe('NEW');
  });
  await database.query('delete from customers');
  await expect(tx((em) => em.merge(order.customer))).rejects.toMatchObject(failure('optimistic-lock', /deleted/));
});

test('a version that came back from a form is the one that is checked', async () => {
  const { tx, orders } = await stockedShop();
  const submit = (version) =>
    tx((em) => em.merge(em.create('Customer', { id: orders[0].customer.id, version, name: `v${version}` })));
  expect(await submit(1)).toMatchObject({ name: 'v1', version: 2 });
  await expect(submit(1)).rejects.toMatchObject(failure('optimistic-lock'));
});

test.each(['managed', 'cleared'])(
  "a version that was rolled back while %s cannot match another transaction's",
  async (how) => {
    const { tx, id, rows } = await stockedShop();
    let order = null;
    const failing = tx(async (em) => {
      order = Object.assign(await em.find('Purchase', id), { status: 'PAID' });
      await em.flush();
      if (how === 'cleared') em.clear();
      throw new Error('declined');
    });
    await expect(failing).rejects.toThrow('declined');
    await tx(async (em) => Object.assign(await em.find('Purchase', id), { status: 'CANCELLED' }));
    await expect(tx((em) => em.merge(order))).rejects.toMatchObject(failure('optimistic-lock'));
    expect(await rows('select status from orders')).toEqual(['CANCELLED']);
  },
);

test.for(['untouched', 'changed'])(
  'a child that another transaction added stays in a collection that is %s',
  async (how) => {
    const { tx, database, players } = await club();
    const team = await tx((em) => em.find('Team', 1, { load: ['players'] }));
    await database.query("insert into player (name, team_id) values ('c', 1)");
    team.name = 'renamed';
    if (how === 'changed') team.players = team.players.filter(({ name }) => name !== 'a');
    await tx((em) => em.merge(team));
    expect(await players()).toBe(how === 'changed' ? 'b 1, c 1' : 'a 1, b 1, c 1');
  },
);

test('a column that was not changed keeps what another transaction wrote', async () => {
  const { tx, database, column } = await club();
  const item = await tx((em) => em.find('Item', 1));
  await database.query("update item set colour = 'blue'");
  for (const name of ['new', 'item 1']) {
    await tx((em) => em.merge(Object.assign(item, { name })));
    expect(await column('select name, colour from item where id = 1')).toBe(`${name} blue`);
  }
});

test.for([false, true])('a new child that is merged twice is stored once (with a flush between: %s)', async (flush) => {
  const { tx, players } = await club();
  const team = await tx((em) => em.find('Team', 2, { load: ['players'] }));
  await tx(async (em) => {
    team.players.push(em.create('Player', { name: 'c', team }));
    await em.merge(team);
    if (flush) await em.flush();
    await em.merge(team);
  });
  expect(await players()).toBe('a 1, b 1, c 2');
});

test.for([
  ['named', 'new red', '1 1 0, 2 1 1'],
  ['unnamed', 'new null', '1 null 0, 2 null 1'],
])('with the provider %s, what a created entity leaves out becomes %s', async ([provider, item, boxed]) => {
  const { tx, column, items } = await club(provider);
  await tx(async (em) => {
    await em.merge(em.create('Item', { id: 1, name: 'new' }));
    await em.merge(em.create('Box', { id: 1, label: 'new' }));
  });
  expect([await column('select name, colour from item where id = 1'), await items()]).toEqual([item, boxed]);
});

test('a collection that a created entity is given empty is emptied', async () => {
  const { tx, items } = await club();
  await tx((em) => em.merge(em.create('Box', { id: 1, items: [] })));
  expect(await items()).toBe('1 null 0, 2 null 1');
});

test.for(['named', 'unnamed'])(
  'with the provider %s, the attribute that is left out does not erase a shared column',
  async (provider) => {
    const { tx, database, column } = await club(provider);
    await database.query('insert into book (id, box_id) values (1, 1), (2, 1)');
    await tx(async (em) => {
      await em.merge(em.create('Book', { id: 1, title: 'by key', boxId: 1 }));
      await em.merge(em.create('Book', { id: 2, title: 'by relation', box: await em.find('Box', 1) }));
    });
    expect(await column('select title, box_id from book order by id')).toBe('by key 1, by relation 1');
  },
);

test('a version, or a reference to a row that is gone, makes a missing row a conflict', async () => {
  const { tx, database } = await club();
  await expect(tx((em) => em.merge(em.create('Team', { id: 9, version: 3 })))).rejects.toMatchObject(
    failure('optimistic-lock'),
  );
  const box = await tx((em) => em.find('Box', 2));
  await database.query('delete from box where id = 2');
  await expect(tx((em) => em.merge(em.create('Book', { id: 1, box })))).rejects.toMatchObject(
    failure('optimistic-lock', /Box/),
  );
});
