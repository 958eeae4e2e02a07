import { expect, test } from 'vitest';
import { describeDatabases } from '../../support/database.js';
import { failure, shop, start } from '../support.js';

describeDatabases('a stream', (open) => {
  async function products() {
    const started = await start(shop, {}, open);
    await started.database.query(
      "insert into products (sku) select lpad(n::text, 4, '0') from generate_series(1, 2500) n",
    );
    return started;
  }
  const all = (em) => em.createQuery('select p from Product p order by p.sku').getResultStream();

  test('saves the changes to each entity, then lets go of it', async () => {
    const { tx, rows } = await products();
    await tx(async (em) => {
      const kept = await em.find('Product', '0002');
      const seen = [];
      for await (const product of all(em)) {
        product.title = product.sku;
        if (seen.push(product) === 2000) expect(em.contains(seen[0])).toBe(false);
      }
      expect(seen.filter((product) => em.contains(product))).toEqual([kept]);
    });
    expect(await rows('select count(*) from products where title = sku')).toEqual(['2500']);
  });

  test('outside a transaction it allows other reads, and frees its connection when it is broken off', async () => {
    const { factory, save } = await products();
    const em = factory.createEntityManager();
    for (let round = 0; round < 12; round++) {
      for await (const product of all(em)) {
        expect(await em.load(product, 'tags')).toEqual(new Set());
        break;
      }
    }
    await save(['Product', { sku: 'next' }]);
  });

  test('outside a transaction it keeps a changed entity for the next one', async () => {
    const { factory, rows } = await products();
    const em = factory.createEntityManager();
    for await (const product of all(em)) if (product.sku === '0001') product.title = 'kept';
    await em.transaction(() => {});
    expect(await rows("select sku from products where title = 'kept'")).toEqual(['0001']);
  });

  test('does not outlive its transaction', async () => {
    const { factory } = await products();
    const results = await factory.createEntityManager().transaction(async (em) => {
      const iterator = all(em)[Symbol.asyncIterator]();
      await iterator.next();
      return iterator;
    });
    const drain = async () => {
      while (!(await results.next()).done);
    };
    await expect(drain()).rejects.toMatchObject(failure('transaction-ended'));
  });
});
