import { fileURLToPath } from 'node:url';
import { createEntityManagerFactory } from '../../dist/index.js';
import { itemValues, orderValues, range } from '../data.mjs';

export async function open(url) {
  const factory = await createEntityManagerFactory({
    paths: [fileURLToPath(new URL('../model', import.meta.url))],
    url,
  });
  const all = (em) => em.createQuery('select p from Purchase p');
  return {
    insert: (count) =>
      factory.transaction((em) => {
        for (const id of range(count)) {
          const purchase = em.create('Purchase', orderValues(id));
          for (const item of itemValues(id)) purchase.items.push(em.create('Item', Object.assign(item, { purchase })));
          em.persist(purchase);
        }
      }),
    find: (id) => factory.createEntityManager().find('Purchase', id),
    flat: () => all(factory.createEntityManager()).getResultList(),
    withItems: () => all(factory.createEntityManager()).load('items').getResultList(),
    update: () =>
      factory.transaction(async (em) => {
        for (const order of await all(em).getResultList()) {
          order.status = 'PAID';
          order.priority++;
        }
      }),
    stream: (visit) =>
      factory.transaction(async (em) => {
        for await (const order of all(em).getResultStream()) visit(order);
      }),
    close: () => factory.close(),
  };
}
