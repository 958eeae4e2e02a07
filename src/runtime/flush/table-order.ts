import type { TablePlan } from '../plans/table-plan.js';
import type { Constraints } from './constraints.js';
import type { RowWrite } from './row-write.js';

/**
 * The tables of a flush that only inserts, each after those that it points at. No row then needs an order of its own,
 * which spares a bulk insert most of its planning. Undefined if there are other writes, or the tables form a cycle.
 */
export function insertOrder(writes: readonly RowWrite[], constraints: Constraints): TablePlan[] | undefined {
  const tables = new Set<TablePlan>();
  for (const { kind, table } of writes) {
    if (kind !== 'insert') return undefined;
    tables.add(table);
  }
  const order = new Set<TablePlan>();
  const entered = new Set<TablePlan>();
  const place = (table: TablePlan): boolean => {
    if (!tables.has(table) || order.has(table)) return true;
    if (entered.has(table)) return false;
    entered.add(table);
    const acyclic = constraints.of(table).foreignKeys.every(({ target }) => place(target));
    order.add(table);
    return acyclic;
  };
  return [...tables].every(place) ? [...order] : undefined;
}
