import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { javaUnit, start } from '../support.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const bank = javaUnit(`
  @Embeddable class Note { String text; }
  @Entity class Account { @Id int id; @Version int version; int balance; }
  @Entity class Payment { @Id int id; int total; @Embedded Note note; @ManyToOne Account account; }`);

/** 2,500 payments, the first and the last of account 2 and the rest of account 1. */
async function payments() {
  const started = await start(bank);
  await started.database.query('insert into account (id, version, balance) values (1, 1, 0), (2, 1, 0)');
  await started.database.query(
    'insert into payment (id, total, account_id) select n, 0, case when n in (1, 2500) then 2 else 1 end from generate_series(1, 2500) n',
  );
  return started;
}

const rowsOf = (em) => em.createQuery('select p, a from Payment p join p.account a order by p.id').getResultStream();

test('a row that comes again has the changes of earlier turns, whether or not its object is still held', async () => {
  const { tx, rows } = await payments();
  await tx(async (em) => {
    for await (const [payment, account] of rowsOf(em)) {
      account.balance += 1;
      if (payment.id % 500 === 0) collectGarbage();
    }
  });
  expect(await rows('select balance from account order by id')).toEqual(['2498', '2']);
});

test('a row is one object throughout', async () => {
  const { tx } = await payments();
  const accounts = new Set();
  await tx(async (em) => {
    for await (const [, account] of rowsOf(em)) accounts.add(account);
  });
  expect(accounts.size).toBe(2);
});

test('a change to an entity of an earlier turn is written', async () => {
  const { tx, rows } = await payments();
  const seen = [];
  await tx(async (em) => {
    const notes = [];
    for await (const [payment] of rowsOf(em)) {
      if (seen.length > 0) seen.at(-1).total = 1;
      seen.push(payment);
      notes.push(payment.note);
    }
    seen[0].note.text = 'through the entity';
    notes[1].text = 'through the embeddable';
    em.remove(seen[2]);
  });
  expect(await rows('select count(*), sum(total) from payment')).toEqual(['2499 2498']);
  expect(await rows('select text from payment where id < 3 order by id')).toEqual([
    'through the entity',
    'through the embeddable',
  ]);
  expect(Object.getOwnPropertyDescriptor(seen[5], 'total')).toMatchObject({
    value: 1,
    enumerable: true,
    writable: true,
  });
});

test('an entity that nobody holds is freed while the stream goes on', async () => {
  const { tx } = await payments();
  await tx(async (em) => {
    let first = null;
    for await (const [payment] of rowsOf(em)) {
      payment.total = 1;
      if (payment.id === 2) first = new WeakRef(payment);
      if (payment.id < 2500) continue;
      await setImmediate();
      collectGarbage();
      expect(first.deref()).toBeUndefined();
    }
  });
});

test("Java's setter still runs on an entity of an earlier turn, and undefined passes it by", async () => {
  const { tx, save, rows } = await start(
    javaUnit(`@Entity class Tag { int id; String name;
      @Id public int getId() { return id; } public void setId(int id) { this.id = id; }
      public String getName() { return name; } public void setName(String name) { this.name = name == null ? null : name.trim(); } }`),
  );
  await save(['Tag', { id: 1, name: 'a' }], ['Tag', { id: 2, name: 'b' }]);
  await tx(async (em) => {
    const tags = [];
    for await (const tag of em.createQuery('select t from Tag t order by t.id').getResultStream()) tags.push(tag);
    tags[0].name = ' c ';
    tags[1].name = undefined;
  });
  expect(await rows("select '[' || name || ']' from tag order by id")).toEqual(['[c]', '[b]']);
});

test('an accessor of your own class works on an entity of an earlier turn', async () => {
  class Account {
    #balance = 0;
    get balance() {
      return this.#balance;
    }
    set balance(value) {
      this.#balance = value;
    }
    deposit() {
      this.#balance += 5;
    }
  }
  const { tx, save, rows } = await start(bank, { classes: { Account } });
  await save(['Account', { id: 1 }], ['Account', { id: 2 }]);
  const accounts = [];
  await tx(async (em) => {
    for await (const account of em.createQuery('select a from Account a order by a.id').getResultStream())
      accounts.push(account);
    accounts[0].balance += 1;
    accounts[1].deposit();
  });
  expect(await rows('select balance from account order by id')).toEqual(['1', '5']);
});
