// The floor: prepared statements, array rows and unnest, with no identity map and no change detection.
import pg from 'pg';
import { itemValues, orderValues, range } from '../data.mjs';

const ORDER = 'SELECT id, customer, status, note, total, placed, priority, paid, version FROM orders';
const toOrder = (row) => ({
  id: row[0],
  customer: row[1],
  status: row[2],
  note: row[3],
  total: row[4],
  placed: row[5],
  priority: row[6],
  paid: row[7],
  version: row[8],
  items: null,
});
const columns = (objects, ...names) => names.map((name) => objects.map((object) => object[name]));

export function open(url) {
  const pool = new pg.Pool({ connectionString: url });
  const rows = async (on, name, text, values) => (await on.query({ name, text, values, rowMode: 'array' })).rows;
  async function transaction(work) {
    const client = await pool.connect();
    await client.query('BEGIN');
    await work(client);
    await client.query('COMMIT');
    client.release();
  }
  return {
    insert: (count) =>
      transaction(async (client) => {
        const orders = range(count).map(orderValues);
        const items = orders.flatMap(({ id }) => itemValues(id).map((item) => Object.assign(item, { order: id })));
        await rows(
          client,
          'insert orders',
          `INSERT INTO orders (id, customer, status, note, total, placed, priority, paid, version)
           SELECT *, 1 FROM unnest($1::int8[], $2::text[], $3::text[], $4::text[], $5::numeric[], $6::timestamp[], $7::int[], $8::bool[])`,
          columns(orders, 'id', 'customer', 'status', 'note', 'total', 'placed', 'priority', 'paid'),
        );
        await rows(
          client,
          'insert items',
          `INSERT INTO items (id, order_id, sku, quantity, price)
           SELECT * FROM unnest($1::int8[], $2::int8[], $3::text[], $4::int[], $5::numeric[])`,
          columns(items, 'id', 'order', 'sku', 'quantity', 'price'),
        );
      }),
    find: async (id) => toOrder((await rows(pool, 'find', `${ORDER} WHERE id = $1`, [id]))[0]),
    flat: async () => (await rows(pool, 'all', ORDER)).map(toOrder),
    async withItems() {
      const orders = (await rows(pool, 'all', ORDER)).map(toOrder);
      const byId = new Map();
      for (const order of orders) {
        order.items = [];
        byId.set(order.id, order);
      }
      const text = 'SELECT order_id, id, sku, quantity, price FROM items WHERE order_id = ANY($1)';
      for (const row of await rows(pool, 'items', text, [[...byId.keys()]])) {
        byId.get(row[0]).items.push({ id: row[1], sku: row[2], quantity: row[3], price: row[4] });
      }
      return orders;
    },
    update: () =>
      transaction(async (client) => {
        const orders = (await rows(client, 'all', ORDER)).map(toOrder);
        for (const order of orders) Object.assign(order, { status: 'PAID', priority: order.priority + 1 });
        const { rowCount } = await client.query({
          name: 'update',
          text: `UPDATE orders o SET status = n.status, priority = n.priority, version = n.version + 1
                 FROM unnest($1::int8[], $2::text[], $3::int[], $4::int[]) n (id, status, priority, version)
                 WHERE o.id = n.id AND o.version = n.version`,
          values: columns(orders, 'id', 'status', 'priority', 'version'),
        });
        if (rowCount !== orders.length) throw new Error('a version check failed');
      }),
    close: () => pool.end(),
  };
}
