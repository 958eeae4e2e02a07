import { describe, expect, test } from 'vitest';
import { postgresUrl } from '../../support/environment.js';
import { failure, stockedShop } from '../support.js';

test('an optimistic lock fails the commit if what was only read has changed', async () => {
  const { tx, id, database } = await stockedShop();
  const reading = tx(async (em) => {
    await em.find('Purchase', id, { lock: 'optimistic' });
    await database.query('update orders set version = 2');
  });
  await expect(reading).rejects.toMatchObject(failure('optimistic-lock'));
});

test.each(['optimistic-force-increment', 'pessimistic-force-increment'])('%s moves the version once', async (mode) => {
  const { tx, id, rows } = await stockedShop();
  await tx(async (em) => {
    await em.lock(await em.find('Purchase', id), mode);
    await em.flush();
  });
  expect(await rows('select version from orders')).toEqual(['2']);
});

test('a pessimistic lock on a stale entity is a conflict, and refreshes one that has no version', async () => {
  const { tx, id, database } = await stockedShop();
  await tx(async (em) => {
    const [order, product] = [await em.find('Purchase', id), await em.find('Product', 'a')];
    await database.query('update orders set version = 2');
    await database.query("update products set title = 'newer'");
    await expect(em.lock(order, 'pessimistic-write')).rejects.toMatchObject(failure('optimistic-lock'));
    await em.lock(product, 'pessimistic-write');
    expect(product.title).toBe('newer');
  });
});

test('a lock that could protect nothing is refused', async () => {
  const { tx, factory } = await stockedShop();
  const find = (em, options) => em.find('Product', 'a', options);
  await expect(find(factory.createEntityManager(), { lock: 'pessimistic-write' })).rejects.toMatchObject(
    failure('transaction-required'),
  );
  await expect(tx((em) => find(em, { lock: 'optimistic' }))).rejects.toMatchObject(failure('not-versioned'));
  await expect(tx((em) => find(em, { lock: 'write' }))).rejects.toMatchObject(failure('invalid-lock-mode'));
  await expect(tx((em) => find(em, { lok: 'optimistic' }))).rejects.toMatchObject(failure('invalid-option', /"lock"/));
});

describe.skipIf(!postgresUrl)('on a server', () => {
  const ways = {
    find: (em) => em.find('Product', 'a', { lock: 'pessimistic-write' }),
    query: (em) =>
      em.createQuery("select p from Product p where p.sku = 'a'").setLockMode('pessimistic-write').getSingleResult(),
  };

  test.each(Object.keys(ways))(
    'a pessimistic %s serializes writers, even of what they had read before',
    async (way) => {
      const { tx, rows } = await stockedShop();
      const append = async (em) => {
        await em.find('Product', 'a');
        (await ways[way](em)).title += '+';
      };
      await Promise.all(Array.from({ length: 8 }, () => tx(append)));
      expect(await rows("select title from products where sku = 'a'")).toEqual(['a++++++++']);
    },
  );

  test('a pessimistic query on a stale versioned entity is a conflict', async () => {
    const { tx, id, database } = await stockedShop();
    const locking = tx(async (em) => {
      await em.find('Purchase', id);
      await database.query('update orders set version = 2');
      await em.createQuery('select p from Purchase p').setLockMode('pessimistic-read').getResultList();
    });
    await expect(locking).rejects.toMatchObject(failure('optimistic-lock'));
  });
});
