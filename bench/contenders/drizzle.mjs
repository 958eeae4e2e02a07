import { and, eq, relations, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { bigint, boolean, integer, numeric, pgTable, timestamp, varchar } from 'drizzle-orm/pg-core';
import { itemValues, orderValues, range } from '../data.mjs';

const id = () => bigint({ mode: 'number' }).primaryKey();
const orders = pgTable('orders', {
  id: id(),
  customer: varchar(),
  status: varchar(),
  note: varchar(),
  total: numeric(),
  placed: timestamp(),
  priority: integer(),
  paid: boolean(),
  version: integer(),
});
const items = pgTable('items', {
  id: id(),
  orderId: bigint('order_id', { mode: 'number' }),
  sku: varchar(),
  quantity: integer(),
  price: numeric(),
});
const schema = {
  orders,
  items,
  ordersRelations: relations(orders, ({ many }) => ({ items: many(items) })),
  itemsRelations: relations(items, ({ one }) => ({
    order: one(orders, { fields: [items.orderId], references: [orders.id] }),
  })),
};
const { placeholder } = sql;

export function open(url) {
  const db = drizzle(url, { schema });
  const find = db
    .select()
    .from(orders)
    .where(eq(orders.id, placeholder('id')))
    .prepare('find');
  const all = db.select().from(orders).prepare('all');
  const withItems = db.query.orders.findMany({ with: { items: true } }).prepare('with items');
  return {
    insert: (count) =>
      db.transaction(async (tx) => {
        await tx.insert(orders).values(range(count).map((id) => ({ ...orderValues(id), version: 1 })));
        await tx
          .insert(items)
          .values(range(count).flatMap((orderId) => itemValues(orderId).map((item) => ({ ...item, orderId }))));
      }),
    find: async (id) => (await find.execute({ id }))[0],
    flat: () => all.execute(),
    withItems: () => withItems.execute(),
    update: () =>
      db.transaction(async (tx) => {
        const update = tx
          .update(orders)
          .set({ status: 'PAID', priority: placeholder('priority'), version: sql`${orders.version} + 1` })
          .where(and(eq(orders.id, placeholder('id')), eq(orders.version, placeholder('version'))))
          .prepare('update');
        for (const { id, version, priority } of await tx.select().from(orders)) {
          const { rowCount } = await update.execute({ id, version, priority: priority + 1 });
          if (rowCount !== 1) throw new Error('a version check failed');
        }
      }),
    close: () => db.$client.end(),
  };
}
