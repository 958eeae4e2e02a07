import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createEntityManagerFactory } from '../../src/boot/factory.js';
import { failure, SHOP, shop, signal, start, stockedShop, thrownBy } from '../runtime/support.js';
import { ormxml } from '../support/cli.js';
import { openDatabase } from '../support/database.js';
import { folderWith } from '../support/files.js';

async function boot(options) {
  const factory = await createEntityManagerFactory(options);
  onTestFinished(() => factory.close());
  return factory;
}

describe('booting', () => {
  test('a snapshot stands in for the paths', async () => {
    const snapshot = join(folderWith(), 'shop.json');
    await ormxml(['compile', SHOP, '--out', snapshot]);
    const { database } = await stockedShop();
    const factory = await boot({ snapshot, driver: database.driver });
    expect(await factory.createEntityManager().find('Product', 'a')).toMatchObject({ price: '2.50' });
  });

  test.each([
    [undefined, /must be an object/],
    [{}, /`paths`/],
    [{ paths: SHOP }, /an array/],
    [{ paths: [SHOP], snapshot: 'a.json' }, /either/],
    [{ paths: [SHOP], uri: 'postgres://127.0.0.1/shop' }, /Did you mean "url"/],
    [{ paths: [SHOP], allowInferredWrites: 'false' }, /must be a boolean/],
    [{ paths: [SHOP], dialect: 'oracle' }, /embedded/],
    [{ snapshot: 'a.json', types: {} }, /ormxml compile/],
  ])('wrong options are refused: %#', async (options, message) => {
    await expect(createEntityManagerFactory(options)).rejects.toMatchObject(failure('invalid-option', message));
  });
});

describe('a descriptor without its classes', () => {
  const paths = [
    folderWith({
      'orm.xml': `<entity-mappings xmlns="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
        <entity class="lab.Bill"><attributes><id name="id"/><basic name="total"/></attributes></entity>
        <entity class="lab.Draft"><attributes><id name="id"/></attributes></entity>
      </entity-mappings>`,
    }),
  ];

  test("takes its types from the caller's database", async () => {
    const { driver } = await openDatabase(['create table bill (id bigint primary key, total numeric(9, 2))']);
    const factory = await boot({ paths, driver });
    await factory.transaction((em) => em.persist(em.create('Bill', { id: 1n, total: '1.5' })));
    expect(await factory.transaction((em) => em.find('Bill', 1))).toMatchObject({ id: 1n, total: '1.50' });
  });

  test('refuses a write through a type that is only inferred, until it is allowed', async () => {
    const { driver, query } = await openDatabase();
    const [wary, bold] = [await boot({ paths, driver }), await boot({ paths, driver, allowInferredWrites: true })];
    await query('create table draft (id varchar(9))');
    const insert = (em) => em.persist(em.create('Draft', { id: 'a' }));
    const refused = failure('inferred-write', /Draft\.id.*allowInferredWrites/);
    await expect(wary.transaction(insert)).rejects.toMatchObject(refused);
    await bold.transaction(insert);
    await expect(wary.transaction(async (em) => em.remove(await em.find('Draft', 'a')))).rejects.toMatchObject(refused);
    await expect(wary.transaction((em) => em.createQuery('delete from Draft d').executeUpdate())).rejects.toMatchObject(
      refused,
    );
  });
});

describe('transactions', () => {
  test('a throw rolls back, and takes back generated ids so that the entity can be persisted again', async () => {
    const { tx, factory, rows } = await start(shop);
    const customer = factory.createEntityManager().create('Customer', { name: 'Kim' });
    const failing = tx(async (em) => {
      em.persist(customer);
      await em.flush();
      throw new RangeError('mine');
    });
    await expect(failing).rejects.toThrow(RangeError);
    expect([customer.id, customer.version, await rows('select * from customers')]).toEqual([0n, 0, []]);
    await tx((em) => em.persist(customer));
    expect(await rows('select name from customers')).toEqual(['Kim']);
  });

  test('only a conflict is retried, each time with a new entity manager, and no more often than asked', async () => {
    const { tx, id, database, rows } = await stockedShop();
    let attempts = 0;
    const pay = (conflicts) => async (em) => {
      (await em.find('Purchase', id)).status = 'PAID';
      if (++attempts <= conflicts) await database.query('update orders set version = version + 1');
    };
    await expect(tx(pay(2), { retries: 1 })).rejects.toMatchObject(failure('optimistic-lock'));
    await tx(pay(4), { retries: 9 });
    expect([attempts, await rows('select status from orders')]).toEqual([5, ['PAID']]);
    await expect(tx(() => Promise.reject(new Error(`attempt ${++attempts}`)), { retries: 9 })).rejects.toThrow(
      'attempt 6',
    );
  });

  test('its options hold from the first read', async () => {
    const { tx } = await stockedShop();
    const isolation = (em) => em.createNativeQuery('show transaction_isolation').getSingleResult();
    expect(await tx(isolation, { isolation: 'serializable' })).toBe('serializable');
    const write = (em) => em.persist(em.create('Product', { sku: 'z' }));
    await expect(tx(write, { readOnly: true })).rejects.toThrow(/read-only/);
  });

  test('an entity manager keeps its entities from one to the next, and writes only within one', async () => {
    const { factory, rows } = await stockedShop();
    const em = factory.createEntityManager();
    const product = await em.transaction(() => em.find('Product', 'a'));
    product.title = 'later';
    await expect(em.flush()).rejects.toMatchObject(failure('transaction-required'));
    await em.transaction(() => expect(em.transaction(() => {})).rejects.toMatchObject(failure('transaction-active')));
    expect(await rows("select title from products where sku = 'a'")).toEqual(['later']);
  });

  test('the entity manager of a finished one refuses work that it would lose', async () => {
    const { tx } = await stockedShop();
    const em = await tx((em) => em);
    expect(thrownBy(() => em.persist(em.create('Product', { sku: 'z' })))).toMatchObject(failure('closed'));
  });
});

test('the current entity manager follows each task through its awaits', async () => {
  const { factory } = await start(shop);
  const request = (delay) =>
    factory.scope(async (em) => {
      await pause(delay);
      await factory.transaction((inner) => expect(factory.currentEntityManager()).toBe(inner));
      return factory.currentEntityManager() === em && em;
    });
  expect(new Set([...(await Promise.all([request(5), request(0)])), false]).size).toBe(3);
  expect(thrownBy(() => factory.currentEntityManager())).toMatchObject(failure('no-scope'));
});

describe('closing', () => {
  async function writing(options) {
    const started = await start(shop, options);
    const [flushed, resumed] = [signal(), signal()];
    const outcome = started.tx(async (em) => {
      em.persist(em.create('Product', { sku: 'a' }));
      await em.flush();
      flushed.give();
      await resumed.given;
      em.persist(em.create('Product', { sku: 'b' }));
    });
    await flushed.given;
    return { ...started, outcome, resume: resumed.give };
  }

  test('refuses new work, and lets a transaction finish', async () => {
    const { factory, outcome, resume, rows } = await writing({});
    const closed = factory.close();
    await expect(factory.transaction(() => {})).rejects.toMatchObject(failure('closed'));
    resume();
    await Promise.all([closed, outcome]);
    expect(await rows('select count(*) from products')).toEqual(['2']);
  });

  test('rolls back one that outlasts closeTimeout', async () => {
    const { factory, outcome, resume, rows } = await writing({ closeTimeout: 20 });
    await factory.close();
    resume();
    await expect(outcome).rejects.toMatchObject(failure('transaction-aborted', /closed/));
    expect(await rows('select count(*) from products')).toEqual(['0']);
  });
});
