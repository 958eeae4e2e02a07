import { expect, test } from 'vitest';
import { toJson } from '../../src/runtime/json.js';
import { javaUnit, start, stockedShop } from './support.js';

test('an entity stringifies without losing a digit, with cycles cut to ids and without what is not loaded', async () => {
  const { tx, id } = await stockedShop();
  const order = await tx((em) => em.find('Purchase', id, { load: ['customer.orders'] }));
  expect(JSON.parse(JSON.stringify(order))).toEqual({
    id: String(id),
    version: 1,
    status: 'NEW',
    placed: '1970-01-01T00:00:00.000Z',
    total: '5.00',
    customer: {
      id: String(order.customer.id),
      version: 1,
      name: 'c0',
      email: null,
      address: { street: null, city: 'Ghent', postcode: null },
      orders: [{ id: String(id) }],
    },
  });
});

test('a subclass and a datastore id are marked', async () => {
  const { save, factory } = await start(
    javaUnit('@Entity class Pet { String name; } @Entity class Cat extends Pet {}'),
  );
  const [cat] = await save(['Cat', { name: 'Tom' }]);
  expect(toJson(cat)).toEqual({ $type: 'Cat', $id: String(factory.createEntityManager().getId(cat)), name: 'Tom' });
});

test('sets, maps, bytes and bigints have a form', () => {
  const value = [new Set([1n]), new Map([['__proto__', Uint8Array.of(255)]]), new Map([[{ x: 1 }, Number.NaN]])];
  expect(JSON.stringify(toJson(value))).toBe('[["1"],{"__proto__":"/w=="},[[{"x":1},"NaN"]]]');
});

test('a chain is written as deep as JSON.stringify takes it, and refused beyond that', async () => {
  const { factory } = await start(javaUnit('@Entity class Step { @Id int id; @OneToOne Step next; }'));
  const em = factory.createEntityManager();
  const steps = [];
  for (let id = 0; id < 20_000; id++) steps.push(em.create('Step', { id, next: steps.at(-1) ?? null }));
  expect(JSON.stringify(steps[2499]).match(/"id"/g)).toHaveLength(2500);
  expect(() => toJson(steps.at(-1))).toThrow(/more than 2500 levels/);
  expect(toJson(steps).at(-1)).toEqual({ id: 19_999, next: { id: 19_998 } });
});
