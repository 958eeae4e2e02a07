import { DataSource, EntitySchema } from 'typeorm';
import { itemValues, orderValues, range } from '../data.mjs';

const id = { type: 'bigint', primary: true };
const Purchase = new EntitySchema({
  name: 'Purchase',
  tableName: 'orders',
  columns: {
    id,
    customer: { type: 'varchar' },
    status: { type: 'varchar' },
    note: { type: 'varchar' },
    total: { type: 'numeric' },
    placed: { type: 'timestamp' },
    priority: { type: 'int' },
    paid: { type: 'boolean' },
    version: { type: 'int', version: true },
  },
  relations: { items: { type: 'one-to-many', target: 'Item', inverseSide: 'purchase' } },
});
const Item = new EntitySchema({
  name: 'Item',
  tableName: 'items',
  columns: { id, sku: { type: 'varchar' }, quantity: { type: 'int' }, price: { type: 'numeric' } },
  relations: { purchase: { type: 'many-to-one', target: 'Purchase', joinColumn: { name: 'order_id' } } },
});

export async function open(url) {
  const source = await new DataSource({ type: 'postgres', url, entities: [Purchase, Item] }).initialize();
  const { manager } = source;
  return {
    insert: (count) =>
      source.transaction(async (em) => {
        await em.insert(Purchase, range(count).map(orderValues));
        await em.insert(
          Item,
          range(count).flatMap((id) => itemValues(id).map((item) => ({ ...item, purchase: { id } }))),
        );
      }),
    find: (id) => manager.findOneBy(Purchase, { id }),
    flat: () => manager.find(Purchase),
    withItems: () => manager.find(Purchase, { relations: { items: true } }),
    // `save` raises the version without checking it, so the check is written out.
    update: () =>
      source.transaction(async (em) => {
        for (const { id, version, priority } of await em.find(Purchase)) {
          const { affected } = await em.update(Purchase, { id, version }, { status: 'PAID', priority: priority + 1 });
          if (affected !== 1) throw new Error('a version check failed');
        }
      }),
    close: () => source.destroy(),
  };
}
