// What the conformance suite does not play.
import { describe, expect, onTestFinished, test } from 'vitest';
import { schemaStatements } from '../../src/databases/ddl/index.js';
import { runStatements } from '../../src/databases/open.js';
import { createEntityManagerFactory } from '../../src/index.js';
import { packagePath } from '../../src/support/package-path.js';
import { driverFor, rowsOf } from '../databases/work.js';
import { rejected } from '../stand-ins/grammars.js';
import { describeStandIns } from '../stand-ins/index.js';

const range = (count: number) => Array.from({ length: count }, (_, index) => index);

describeStandIns('the runtime', (standIn, vendor) => {
  let databases = 0;
  async function open(unit = 'descriptors/shop') {
    const url = standIn.urlOf(`runtime_${++databases}`);
    const factory = await createEntityManagerFactory({ paths: [packagePath(unit)], url, onWarning() {} });
    onTestFinished(() => factory.close());
    const driver = await driverFor({ url });
    await runStatements(driver, schemaStatements(factory.repository));
    return { factory, driver };
  }

  async function withProducts(count: number) {
    const { factory } = await open();
    await factory.transaction((em) => {
      for (const index of range(count))
        em.persist(em.create('Product', { sku: `p${1000 + index}`, tags: new Set([`t${index}`]) }));
    });
    return factory;
  }

  test('more rows than one list of keys holds are paged, streamed and loaded with their collections', async () => {
    const factory = await withProducts(1100);
    await factory.transaction(async (em) => {
      const all = () => em.createQuery('select p from Product p order by p.sku').load('tags');
      expect((await all().setFirstResult(5).setMaxResults(2).getResultList()).map(({ sku }) => sku)).toEqual([
        'p1005',
        'p1006',
      ]);
      const tags = [];
      for await (const product of all().getResultStream()) tags.push(...product.tags);
      expect(tags).toEqual(range(1100).map((index) => `t${index}`));
      em.clear();
      expect((await all().getResultList()).flatMap((product) => [...product.tags])).toEqual(tags);
    });
  });

  test('a collection parameter may have thousands of values', async () => {
    const factory = await withProducts(3);
    const skus = range(2000).map((index) => `p${index + 1001}`);
    const query = factory
      .createEntityManager()
      .createQuery('select p.sku from Product p where p.sku in :skus order by p.sku');
    expect(await query.setParameter('skus', skus).getResultList()).toEqual(['p1001', 'p1002']);
  });

  test('the first row of a query can be locked', async () => {
    const factory = await withProducts(3);
    const first = await factory.transaction((em) =>
      em
        .createQuery('select p from Product p order by p.sku')
        .setLockMode('pessimistic-write')
        .setMaxResults(1)
        .getSingleResult(),
    );
    expect(first.sku).toBe('p1000');
    expect(standIn.statements.slice(-5).join()).toMatch(/FOR UPDATE|UPDLOCK/);
  });

  test('workers that lock or retry lose no update, and share an id table', async () => {
    const { factory } = await open();
    const create = (name: string) =>
      factory.transaction((em) => {
        const customer = em.create('Customer', { name, email: name });
        em.persist(customer);
        return customer;
      });
    const [{ id }] = await Promise.all(range(4).map((index) => create(`${index}`)));
    const increment = (lock) =>
      factory.transaction(
        async (em) => {
          const customer = await em.find('Customer', id, { lock });
          customer.name = String(Number(customer.name) + 1);
        },
        { retries: 50 },
      );
    await Promise.all(range(12).map((index) => increment(index % 2 ? 'pessimistic-write' : 'none')));
    expect((await factory.createEntityManager().find('Customer', id)).name).toBe('12');
  });

  test('an empty string that was added to a collection can be taken out again', async () => {
    const { factory, driver } = await open();
    await factory.transaction(async (em) => {
      const product = em.create('Product', { sku: 'a', tags: new Set(['', 'kept']) });
      em.persist(product);
      await em.flush();
      product.tags.delete('');
    });
    expect(await rowsOf(driver, 'SELECT TAG FROM PRODUCT_TAGS')).toEqual([['kept']]);
  });

  test('an empty string is no conflict for a version that compares state', async () => {
    const { factory } = await open('conformance/cases/version-state-comparison');
    await factory.transaction(async (em) => {
      const site = em.create('Site', { id: 1n, name: '', floors: 1 });
      em.persist(site);
      await em.flush();
      site.floors = 2;
    });
    expect(await factory.createEntityManager().find('Site', 1n)).toMatchObject({
      floors: 2,
      name: vendor === 'oracle' ? null : '',
    });
  });

  describe('afterwards', () => {
    test('every statement passes an independent grammar', () =>
      expect(rejected(vendor, standIn.statements)).toEqual([]));
  });
});
