// The tables of the model, and what each piece of work must find in them or leave in them, stated in SQL.
import assert from 'node:assert/strict';

export const SCHEMA = `
  CREATE TABLE IF NOT EXISTS orders (id int8 PRIMARY KEY, customer varchar(255), status varchar(255), note varchar(255),
    total numeric, placed timestamp, priority int, paid bool, version int DEFAULT 1);
  CREATE TABLE IF NOT EXISTS items (id int8 PRIMARY KEY, order_id int8, sku varchar(255), quantity int, price numeric);
  CREATE INDEX IF NOT EXISTS items_order ON items (order_id)`;

const orders = (count, changed = false) => `
  SELECT n::int8, 'customer ' || n, '${changed ? 'PAID' : 'NEW'}', 'Leave parcel ' || n || ' at the door', n + 0.50,
    timestamp '2024-01-01' + n * interval '1 second', n % 7 + ${Number(changed)}, n % 2 = 0, ${changed ? 2 : 1}
  FROM generate_series(1, ${count}) n`;
const items = (count) => `
  SELECT (o - 1) * 5 + n, o, 'sku ' || n, n, n + 0.25 FROM generate_series(1, ${count}) o, generate_series(1, 5) n`;

const ORDER_DIGEST = `(SELECT sum(id + length(customer || status || note) + total * 2 + priority + paid::int + version
  + extract(epoch FROM placed - '2024-01-01')) FROM orders)`;
const ITEM_DIGEST = '(SELECT sum(id + length(sku) + quantity + price * 4) FROM items)';

/** Puts the tables in the state that the work starts from. */
export async function prepare(database, work, count) {
  await database.run('TRUNCATE orders, items');
  if (work === 'insert') return;
  await database.run(`INSERT INTO orders ${orders(count)}`);
  if (work === 'withItems') await database.run(`INSERT INTO items ${items(count)}`);
  await database.run('VACUUM ANALYZE orders, items');
}

export const writes = (work) => work === 'insert' || work === 'update';

export async function check(database, work, count, digest, who) {
  const message = `${who} gave a wrong result for ${work}`;
  if (!writes(work)) {
    const expected = await database.value(`SELECT ${ORDER_DIGEST} + ${work === 'withItems' ? ITEM_DIGEST : 0}`);
    return assert.equal(digest, Number(expected), message);
  }
  const tables = { orders: orders(count, work === 'update'), ...(work === 'insert' && { items: items(count) }) };
  for (const [table, rows] of Object.entries(tables)) {
    const differences = `(TABLE ${table} EXCEPT ALL ${rows}) UNION ALL (${rows} EXCEPT ALL TABLE ${table})`;
    assert.equal(await database.value(`SELECT count(*) FROM (${differences}) d`), '0', message);
  }
}
