// The service's work. No function takes an entity manager: each uses that of the request's transaction.
import { toJson } from 'ormxml';

export class RequestError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

const NEXT_STATUS = { NEW: 'PAID', PAID: 'SHIPPED' };

// Decimals are strings, so money is counted in cents and never in floating point.
const toCents = (price) =>
  BigInt(price.replace(/^(\d+)\.?(\d{0,2}).*/, (_, whole, cents) => whole + cents.padEnd(2, '0')));
const fromCents = (cents) => `${cents / 100n}.${String(cents % 100n).padStart(2, '0')}`;

export function createShop(factory) {
  const em = () => factory.currentEntityManager();

  async function required(entityName, id, options) {
    const found = await em().find(entityName, id, options);
    if (!found) throw new RequestError(404, `There is no such ${entityName}.`);
    return found;
  }

  async function save(entity) {
    em().persist(entity);
    await em().flush();
    return toJson(entity);
  }

  return {
    listProducts: async () => toJson(await em().createQuery('select p from Product p order by p.sku').getResultList()),

    addProduct({ sku, title, price }) {
      if (!/^\d+(\.\d\d?)?$/.test(price)) throw new RequestError(400, 'A price looks like "12.50".');
      return save(em().create('Product', { sku, title, price, available: true }));
    },

    addCustomer: ({ name, email }) => save(em().create('Customer', { name, email })),

    async placeOrder({ email, lines }) {
      if (!Array.isArray(lines)) throw new RequestError(400, 'An order needs lines.');
      const customer = await em()
        .createNamedQuery('Customer.byEmail')
        .setParameter('email', email)
        .getSingleResultOrNull();
      if (!customer) throw new RequestError(404, 'There is no such Customer.');
      const order = em().create('Purchase', { customer, status: 'NEW', placed: new Date() });
      let cents = 0n;
      for (const { sku, quantity } of lines) {
        if (!Number.isInteger(quantity) || quantity < 1) throw new RequestError(400, 'A quantity is 1 or more.');
        const product = await required('Product', sku);
        order.lines.push(em().create('OrderLine', { product, quantity, unitPrice: product.price }));
        cents += toCents(product.price) * BigInt(quantity);
      }
      order.total = fromCents(cents);
      return save(order);
    },

    getOrder: async (id) => toJson(await required('Purchase', BigInt(id), { load: ['lines'] })),

    async advanceOrder(id) {
      const order = await required('Purchase', BigInt(id));
      if (!NEXT_STATUS[order.status]) throw new RequestError(409, `The order is ${order.status}.`);
      order.status = NEXT_STATUS[order.status];
      return { status: order.status };
    },
  };
}
