import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { factoryFor } from '../../../src/boot/factory.js';
import { schemaStatements } from '../../../src/databases/ddl/index.js';
import { openDriver, runStatements } from '../../../src/databases/open.js';
import * as ormxml from '../../../src/index.js';
import { native } from '../../../src/sql/build.js';
import { packagePath } from '../../../src/support/package-path.js';
import { postgresUrl } from '../../support/environment.js';
import { folderWith } from '../../support/files.js';
import { failure, SHOP, shop, signal } from '../support.js';
import { loseCommitAnswer, startServer } from './server.js';

const POOL_SIZE = 2;

describe.skipIf(!postgresUrl)('faults', () => {
  let server = null;
  let factory = null;
  const urlAt = (port) => `postgres://postgres@127.0.0.1:${port}/postgres`;
  const tx = (work, options?) => factory.transaction(work, options);
  const add = (em, sku, values = {}) => em.persist(em.create('Product', { sku, tags: ['t'], ...values }));
  const skus = () => sql("select sku from products union all select 'tag' from product_tags order by 1");

  async function administer(work) {
    const driver = await openDriver({ url: urlAt(server.port) });
    return work(driver).finally(() => driver.close());
  }
  const sql = (text) => administer(async (driver) => (await driver.run(native(text), [])).rows.flat());
  const killOn = (trigger) => sql(`create ${trigger} for each row execute function kill()`);

  /** Has as many transactions as the pool allows hold their connections at once, while the work runs. */
  async function withFullPool(work) {
    const done = signal();
    const held = Array.from({ length: POOL_SIZE }, signal);
    const holders = held.map(({ give }) =>
      tx(async (em) => {
        await em.createNativeQuery('select 1').getResultList();
        give();
        await done.given;
      }),
    );
    await Promise.race([Promise.all(held.map(({ given }) => given)), ...holders]);
    await work().finally(done.give);
    await Promise.all(holders);
  }

  beforeAll(async () => {
    server = await startServer();
  });
  afterAll(() => server?.control('stop'));

  beforeEach(async () => {
    const statements = [
      'drop schema public cascade',
      'create schema public',
      ...schemaStatements(await shop()),
      `create function kill() returns trigger language plpgsql as
         $$ begin perform pg_terminate_backend(pg_backend_pid()); perform pg_sleep(5); return new; end $$`,
    ];
    await administer((driver) => runStatements(driver, statements));
    factory = await factoryFor(await shop(), { url: urlAt(server.port), poolSize: POOL_SIZE, poolTimeout: 3000 });
  });

  // Whatever the fault was, no connection has leaked and the next transaction works.
  afterEach(async () => {
    await expect.poll(() => sql("select state from pg_stat_activity where state like 'idle in%'")).toEqual([]);
    await withFullPool(async () => {});
    await tx((em) => em.persist(em.create('Customer', { name: 'next' })));
    expect(await sql("select count(*) from customers where name = 'next'")).toEqual(['1']);
    await factory.close();
  });

  test('a connection killed in the middle of a flush writes nothing', async () => {
    await killOn('trigger fault before insert on product_tags');
    await expect(tx((em) => add(em, 'a'))).rejects.toBeInstanceOf(ormxml.ConnectionError);
    expect(await skus()).toEqual([]);
  });

  test('a connection killed during commit is an unknown outcome, and is not retried', async () => {
    await killOn('constraint trigger fault after insert on products initially deferred');
    let attempts = 0;
    const outcome = tx((em) => add(em, `a${attempts++}`), { retries: 3 });
    await expect(outcome).rejects.toBeInstanceOf(ormxml.CommitUnknownError);
    expect([attempts, await skus()]).toEqual([1, []]);
  });

  test('a commit whose answer is lost is an unknown outcome, though all of it was written', async () => {
    await factory.close();
    factory = await factoryFor(await shop(), { url: urlAt(await loseCommitAnswer(server.port)), poolSize: POOL_SIZE });
    await expect(tx((em) => add(em, 'a'))).rejects.toBeInstanceOf(ormxml.CommitUnknownError);
    expect(await skus()).toEqual(['a', 'tag']);
  });

  test('a restart fails the open transaction, and spares those that come after it', async () => {
    await withFullPool(async () => {});
    const interrupted = tx(async (em) => {
      add(em, 'a');
      await em.flush();
      await server.control('restart');
      add(em, 'b');
    });
    await expect(interrupted).rejects.toBeInstanceOf(ormxml.ConnectionError);
    expect(await tx((em) => em.find('Product', 'a'))).toBeNull();
  });

  test('while the server is down, each call fails with a typed error', async () => {
    await server.control('stop');
    const outcomes = await Promise.allSettled([tx((em) => em.find('Product', 'a')), tx((em) => add(em, 'a'))]);
    await server.control('start');
    expect(outcomes).toMatchObject(Array(2).fill({ reason: expect.any(ormxml.ConnectionError) }));
  });

  test.each([0, 1])('a deadlock fails one side whole, which can be retried: %i retries', async (retries) => {
    await sql("insert into products (sku, title) values ('a', ''), ('b', '')");
    const locked = { a: signal(), b: signal() };
    const cross = (first, second) => async (em) => {
      (await em.find('Product', first, { lock: 'pessimistic-write' })).title += first;
      await em.flush();
      locked[first].give();
      await locked[second].given;
      (await em.find('Product', second, { lock: 'pessimistic-write' })).title += first;
    };
    const outcomes = await Promise.allSettled([
      tx(cross('a', 'b'), { retries: retries * 9 }),
      tx(cross('b', 'a'), { retries: retries * 9 }),
    ]);
    const errors = outcomes.flatMap(({ reason }) => reason ?? []);
    expect(errors).toEqual(retries ? [] : [expect.any(ormxml.DeadlockError)]);
    const [a, b] = await sql('select title from products order by sku');
    expect([a, a.length]).toEqual([b, 1 + retries]);
  });

  test('an exhausted pool times out', async () => {
    await withFullPool(() => expect(tx((em) => add(em, 'a'))).rejects.toBeInstanceOf(ormxml.PoolTimeoutError));
    expect(await skus()).toEqual([]);
  });

  test('ids are allocated from their table though every connection of the pool wants one', async () => {
    const insert = async (em) => {
      await em.createNativeQuery('select pg_sleep(0.05)::text').getResultList();
      for (let count = 0; count < 60; count++) em.persist(em.create('Customer', { name: 'x' }));
    };
    await Promise.all(Array.from({ length: 2 * POOL_SIZE }, () => tx(insert)));
    expect(await sql('select count(distinct id) from customers')).toEqual(['240']);
  });

  test('a violation in the middle of a batch writes none of it, and quotes no value', async () => {
    const batch = tx((em) => {
      add(em, 'a');
      for (const email of ['one', 'secret', 'secret', 'four']) em.persist(em.create('Customer', { name: 'x', email }));
    });
    const error = await batch.catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ormxml.ConstraintViolationError);
    expect(error).toMatchObject({ kind: 'unique', message: expect.not.stringContaining('secret') });
    expect([await skus(), await sql('select id from customers')]).toEqual([[], []]);
  });

  test.each([
    ['a statement', (em) => em.createNativeQuery('select 1 / 0').getResultList()],
    ['a flush that the database refuses', (em) => [add(em, 'b', { tags: ['t'.repeat(99)] }), em.flush()][1]],
    [
      'a flush that ormxml refuses',
      async (em) => {
        (await em.find('Product', 'a')).available = 'yes';
        await em.flush();
      },
    ],
  ])('a swallowed error of %s still rolls everything back', async (_, failing) => {
    const swallowing = tx(async (em) => {
      add(em, 'a');
      await em.flush();
      await failing(em).catch(() => {});
      em.clear();
    });
    await expect(swallowing).rejects.toMatchObject({ name: 'TransactionAbortedError', cause: expect.any(Error) });
    expect(await skus()).toEqual([]);
  });

  test.each([
    ['two calls at once', (em) => Promise.all([em.flush(), em.find('Product', 'b')])],
    ['a persist during a flush', (em) => Promise.all([em.flush(), (async () => add(em, 'b'))()])],
    ['a call that is not awaited', (em) => void em.flush().catch(() => {})],
  ])('one entity manager in two tasks is refused: %s', async (_, misuse) => {
    const shared = tx((em) => [add(em, 'a'), misuse(em)][1]);
    await expect(shared).rejects.toMatchObject(failure('concurrent-use'));
    expect(await skus()).toEqual([]);
  });
});

test('a second process is kept out of an embedded folder until the first has closed it', async () => {
  const options = { paths: [SHOP], dataFolder: join(folderWith(), 'data') };
  const script = `
    import { createEntityManagerFactory } from '${pathToFileURL(packagePath('dist/index.js'))}';
    try {
      const factory = await createEntityManagerFactory(${JSON.stringify(options)});
      console.log((await factory.transaction((em) => em.find('Product', 'a'))).title);
      await factory.close();
    } catch (error) {
      console.log(error.name, error.code);
    }`;
  const second = async () =>
    (await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script])).stdout;
  const first = await ormxml.createEntityManagerFactory(options);
  onTestFinished(() => first.close());
  expect(await second()).toBe('RefusedError folder-in-use\n');
  await first.transaction((em) => em.persist(em.create('Product', { sku: 'a', title: 'kept' })));
  await first.close();
  expect(await second()).toBe('kept\n');
});
