import type { ColumnUse } from '../../model/index.js';
import { memoize } from '../../support/memoize.js';
import { required } from '../../support/required.js';
import { badValue } from '../../support/value-errors.js';
import { EntityState, standsForRow, stateOf } from '../context/state.js';
import { EntityStateError } from '../errors.js';
import type { CollectionPlan } from '../plans/collection-plan.js';
import { coerce, keyText } from '../plans/keys.js';
import type { Plans } from '../plans/plans.js';
import { storagePlan } from '../plans/storage-plan.js';
import type { Cells } from '../plans/table-plan.js';
import { tablePlan } from '../plans/table-plan.js';
import type { Writes } from './entity-writes.js';
import type { EntryDiff } from './entry-diff.js';
import { type Pair, pair, setPairs, slotPairs } from './pairs.js';
import { RowWrite, STAGE } from './row-write.js';

/** The columns of a one-sided collection's key that an element can do without. OpenJPA never nulls part of an id. */
const releasable = memoize(({ attribute, owner }: CollectionPlan, { model }: Plans): readonly ColumnUse[] => {
  const inId = (column: ColumnUse) => model.table(column.table).primaryKey?.columns.includes(column.name);
  return attribute.mappedBy || owner.columns.some((column) => model.findColumn(column) && inId(column))
    ? []
    : owner.columns.slice(0, owner.types.length).filter((column) => column.updatable);
});

/** Whether the elements must be loaded when their owner is deleted, because no one statement can let go of them all. */
export const unlinksOneByOne = memoize((plan: CollectionPlan, plans: Plans): boolean => {
  const { storage, mappedBy, element } = plan.attribute;
  if (storage !== 'element' || mappedBy || element.kind !== 'entity') return false;
  const columns = releasable(plan, plans);
  const nullable = columns.length > 0 && columns.every((column) => plans.model.findColumn(column)?.nullable);
  return !nullable || element.classCriteria === true || plans.type(element.target).families.length > 1;
});

/** Writes the owner's key, the map key and the order into the rows of a collection's elements. */
export class ElementWriter {
  readonly #writes: Writes;
  readonly #plans: Plans;
  readonly #plan: CollectionPlan;
  readonly #owner: EntityState;
  /** Empty if the element's own attribute writes them. */
  readonly #ownerKey: readonly Pair[];

  constructor(writes: Writes, plan: CollectionPlan, owner: EntityState) {
    this.#writes = writes;
    this.#plans = owner.type.plans;
    this.#plan = plan;
    this.#owner = owner;
    this.#ownerKey = plan.attribute.mappedBy ? [] : pair(plan.owner.columns, plan.owner.cellsFor(owner));
  }

  /** `elements` need be given only where `unlinksOneByOne`. */
  clear(elements: readonly unknown[]): void {
    const plan = this.#plan;
    if (plan.attribute.mappedBy) return;
    if (unlinksOneByOne(plan, this.#plans)) {
      for (const element of elements) this.#unlink(element);
      return;
    }
    const { model } = this.#plans;
    const write = new RowWrite('update', tablePlan(model.table(plan.attribute.table), model), STAGE.unlink);
    setPairs(write, this.#nulls());
    for (const [column, cell] of this.#ownerKey) write.identify(write.table.position(column.name), cell);
    this.#writes.add(write);
  }

  apply({ next, removed }: EntryDiff): void {
    const plan = this.#plan;
    const slots = [...(plan.key?.slots ?? []), ...(plan.order ? [plan.order.slot] : [])];
    if (plan.attribute.mappedBy && slots.length === 0) return;
    // The order of an element that leaves stays in its row, as it does under OpenJPA.
    for (const entry of removed) this.#unlink(entry.element);
    const seen = new Set<unknown>();
    for (const { item, draft, kept } of next) {
      if (item.element === null || seen.has(item.element)) {
        throw badValue(
          plan.label,
          'its entries are the rows of its elements, so it holds neither null nor an entity twice',
        );
      }
      seen.add(item.element);
      if (!kept) this.#set(item.element, [...this.#ownerKey, ...slotPairs(plan, slots, draft.row)]);
      else if (draft.changed.some((slot) => String(draft.row[slot]) !== String(kept.row[slot]))) {
        this.#setIfOwned(item.element, slotPairs(plan, draft.changed, draft.row));
      }
    }
  }

  #nulls(): Pair[] {
    const plan = this.#plan;
    const columns = releasable(plan, this.#plans);
    return columns.length === 0 ? [] : [...pair(columns, []), ...slotPairs(plan, plan.key?.slots ?? [], [])];
  }

  #unlink(element: unknown): void {
    const state = this.#stateOf(element);
    if (!state || state.status === 'new') return;
    this.#setIfOwned(element, this.#nulls());
    this.#writes.last.push(() => {
      // The key that the row holds orders this write before the owner's delete.
      for (const [column, cell] of this.#ownerKey) {
        const write = state.draft?.writes?.[tableOf(state, column)];
        if (write && write.kind !== 'insert') write.before[write.table.position(column.name)] = cell;
      }
    });
  }

  /** An element may have gone to another owner since the collection was read, here or in another transaction. */
  #setIfOwned(element: unknown, pairs: readonly Pair[]): void {
    const [state, key] = [this.#stateOf(element), this.#ownerKey[0]?.[0]];
    if (!state || state.status === 'removed' || state.status === 'new' || !key) {
      this.#set(element, pairs);
      return;
    }
    this.#writes.last.push(() => {
      const table = tableOf(state, key);
      const plan = required(storagePlan(state.type).rows[table], 'a table');
      const given = state.draft?.writes?.[table]?.values[plan.table.position(key.name)];
      if (given !== undefined && given !== null) return;
      const write = new RowWrite('update', plan.table, STAGE.update);
      setPairs(write, pairs);
      if (write.values.every((cell) => cell === undefined)) return;
      for (const { column, slot } of plan.key)
        write.identify(column, coerce(state.row[slot] ?? null, plan.table.typeAt(column)));
      for (const [column, cell] of this.#ownerKey) write.identify(plan.table.position(column.name), cell);
      this.#writes.add(write);
    });
  }

  #set(element: unknown, pairs: readonly Pair[]): void {
    const state = this.#stateOf(element);
    if (!state || state.status === 'removed') return;
    for (const each of pairs) {
      const [column] = each;
      const writable = state.status === 'new' ? column.insertable : column.updatable;
      if (!writable) continue;
      const write = this.#writes.rowOf(state, tableOf(state, column));
      setPairs(write, [each]);
      const position = write.table.position(column.name);
      const text = (cells: Cells) => keyText(cells, [position], [write.table.typeAt(position)]);
      if (write.kind === 'update' && write.key.includes(position) && text(write.values) !== text(write.where)) {
        throw new EntityStateError(
          'id-changed',
          `${this.#plan.label} was given a stored ${state.type.name} of another owner, whose key is part of its id. Create a new one.`,
        );
      }
    }
  }

  /** The managed entity, if a detached one stands for it. Undefined for one that an earlier flush deleted. */
  #stateOf(element: unknown): EntityState | undefined {
    const state = stateOf(element);
    const { context } = this.#owner;
    if (!state || state.context === context) return state;
    if (!standsForRow(state)) return undefined;
    return context?.get(state.type, state.type.id.text(state.row) ?? '') ?? standIn(state);
  }
}

/** A detached entity may be in use elsewhere, so its write is drafted on a state of this flush's own. */
function standIn({ type, row }: EntityState): EntityState {
  const state = new EntityState(type, {});
  state.row = row;
  state.status = 'detached';
  return state;
}

/** A table-per-class subclass has the column in its own table. */
function tableOf({ type }: EntityState, column: ColumnUse): number {
  return Math.max(
    0,
    type.mapping.tables.findIndex((each) => each.table === column.table),
  );
}
