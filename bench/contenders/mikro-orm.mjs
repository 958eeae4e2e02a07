import { EntitySchema, MikroORM } from '@mikro-orm/postgresql';
import { itemValues, orderValues, range } from '../data.mjs';

const id = { type: 'bigint', primary: true, autoincrement: false };
const entities = [
  new EntitySchema({
    name: 'Purchase',
    tableName: 'orders',
    properties: {
      id,
      customer: { type: 'string' },
      status: { type: 'string' },
      note: { type: 'string' },
      total: { type: 'decimal' },
      placed: { type: 'datetime', columnType: 'timestamp' },
      priority: { type: 'integer' },
      paid: { type: 'boolean' },
      version: { type: 'integer', version: true },
      items: { kind: '1:m', entity: 'Item', mappedBy: 'purchase' },
    },
  }),
  new EntitySchema({
    name: 'Item',
    tableName: 'items',
    properties: {
      id,
      purchase: { kind: 'm:1', entity: 'Purchase', fieldName: 'order_id' },
      sku: { type: 'string' },
      quantity: { type: 'integer' },
      price: { type: 'decimal' },
    },
  }),
];

export async function open(url) {
  const orm = await MikroORM.init({ entities, clientUrl: url, ensureDatabase: false });
  return {
    async insert(count) {
      const em = orm.em.fork();
      for (const id of range(count)) em.create('Purchase', { ...orderValues(id), version: 1, items: itemValues(id) });
      await em.flush();
    },
    find: (id) => orm.em.fork().findOne('Purchase', id),
    flat: () => orm.em.fork().find('Purchase', {}),
    withItems: () => orm.em.fork().find('Purchase', {}, { populate: ['items'], strategy: 'select-in' }),
    update: () =>
      orm.em.fork().transactional(async (em) => {
        for (const order of await em.find('Purchase', {})) {
          order.status = 'PAID';
          order.priority++;
        }
      }),
    close: () => orm.close(),
  };
}
