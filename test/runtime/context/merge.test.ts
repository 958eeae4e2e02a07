import { expect, test } from 'vitest';
import { failure, stockedShop } from '../support.js';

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
