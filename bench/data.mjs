// The values that every contender writes, and the sum by which what it read is checked. Contender.java has the same.
export const ITEMS_PER_ORDER = 5;
export const EPOCH = Date.UTC(2024, 0, 1);

export const range = (count) => Array.from({ length: count }, (_, index) => index + 1);

export function orderValues(id) {
  return {
    id,
    customer: `customer ${id}`,
    status: 'NEW',
    note: `Leave parcel ${id} at the door`,
    total: `${id}.50`,
    placed: new Date(EPOCH + id * 1000),
    priority: id % 7,
    paid: id % 2 === 0,
  };
}

export function itemValues(orderId) {
  return range(ITEMS_PER_ORDER).map((n) => ({
    id: (orderId - 1) * ITEMS_PER_ORDER + n,
    sku: `sku ${n}`,
    quantity: n,
    price: `${n}.25`,
  }));
}

/** Touches every column, so that no contender gains by leaving one unread. */
export function digest(orders, itemsOf = () => []) {
  let sum = 0;
  for (const order of orders) {
    sum += Number(order.id) + order.customer.length + order.status.length + order.note.length + Number(order.total) * 2;
    sum += (order.placed.getTime() - EPOCH) / 1000 + order.priority + Number(order.paid) + order.version;
    for (const item of itemsOf(order))
      sum += Number(item.id) + item.sku.length + item.quantity + Number(item.price) * 4;
  }
  return sum;
}
