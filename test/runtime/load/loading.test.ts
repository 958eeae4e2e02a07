import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { failure, javaUnit, start, stockedShop, thrownBy } from '../support.js';

test('a lazy attribute never looks empty, and does not break logging or spreading', async () => {
  const { tx, id } = await stockedShop();
  const order = await tx((em) => em.find('Purchase', id));
  expect(thrownBy(() => order.lines)).toMatchObject(failure('not-loaded', /em\.load\(entity, 'lines'\)/));
  expect(Object.keys({ ...order })).not.toContain('lines');
  expect(inspect(order)).toMatch(/^Purchase \{/);
  await expect(tx((em) => em.load(order, 'lines'))).rejects.toMatchObject(failure('not-managed', /merge/));
});

test('the number of queries does not grow with the rows', async () => {
  const { tx, sent } = await stockedShop(30);
  const read = async (em) => {
    const customers = await em
      .createQuery('select c from Customer c')
      .load('orders.lines.product.tags')
      .getResultList();
    expect(customers.map(({ orders }) => [...orders[0].lines[1].product.tags])).toEqual(Array(30).fill(['b']));
  };
  expect(await sent(() => tx(read))).toEqual(
    ['CUSTOMERS', 'ORDERS', 'ORDER_LINES', 'PRODUCTS', 'PRODUCT_TAGS'].map((table) => `select ${table}`),
  );
});

test('a misspelt path is refused, even if there is no row', async () => {
  const { tx } = await stockedShop();
  await expect(tx((em) => em.find('Purchase', -1, { load: ['lines.prodcut'] }))).rejects.toMatchObject(
    failure('unknown-attribute', /OrderLine has no attribute "prodcut"/),
  );
});

test('a key that points at no row reads as null, and stays in its column', async () => {
  const { tx, id, database, rows } = await stockedShop();
  await database.query('delete from products');
  await tx(async (em) => {
    const [line] = await em.load(await em.find('Purchase', id), 'lines');
    expect(line.product).toBeNull();
    line.quantity++;
  });
  expect(await rows('select sku from order_lines order by 1')).toEqual(['a', 'b']);
});

const library = javaUnit(`
  @Entity @FetchGroup(name = "detail", attributes = {@FetchAttribute(name = "body"), @FetchAttribute(name = "parent", recursionDepth = 2)})
  class Doc {
    @Id long id;
    @Basic(fetch = FetchType.LAZY) @Lob String body;
    @Basic(fetch = FetchType.LAZY) @LoadFetchGroup("detail") byte[] scan;
    @ManyToOne(fetch = FetchType.LAZY) Doc parent;
  }`);

async function docs() {
  const started = await start(library);
  await started.tx((em) => {
    for (let id = 1, parent = null; id <= 4; id++) {
      parent = em.create('Doc', { id, body: `body ${id}`, scan: Uint8Array.of(id), parent });
      em.persist(parent);
    }
  });
  return started;
}

test('a lazy value is read on demand, and can be set without being read', async () => {
  const { tx, rows } = await docs();
  await tx(async (em) => {
    const [first, second] = [await em.find('Doc', 1), await em.find('Doc', 2)];
    expect(em.isLoaded(first, 'body')).toBe(false);
    (await em.load(first, 'scan'))[0] = 9;
    second.body = null;
  });
  expect(await rows("select body, encode(scan, 'hex') from doc where id < 3 order by id")).toEqual([
    'body 1 09',
    'null 02',
  ]);
});

test('a fetch group loads to its recursion depth', async () => {
  const { tx } = await docs();
  await tx(async (em) => {
    const { parent } = await em.find('Doc', 4, { fetchGroups: ['detail'] });
    expect(parent.parent.body).toBe('body 2');
    expect(em.isLoaded(parent.parent, 'parent')).toBe(false);
  });
});

test('loading an attribute loads the fetch group that it names', async () => {
  const { tx } = await docs();
  await tx(async (em) => {
    const doc = await em.find('Doc', 1);
    await em.load(doc, 'scan');
    expect(doc.body).toBe('body 1');
  });
});
