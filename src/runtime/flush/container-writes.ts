import type { EntityMapping } from '../../model/index.js';
import { attributeAt, tableSharer } from '../../model/walks.js';
import type { EntityState, Entry } from '../context/state.js';
import type { CollectionPlan } from '../plans/collection-plan.js';
import type { Field } from '../plans/fields.js';
import { type Cell, isComparable } from '../plans/keys.js';
import type { Plans } from '../plans/plans.js';
import { type TablePlan, tablePlan } from '../plans/table-plan.js';
import type { Writes } from './entity-writes.js';
import { type EntryDiff, entryText, fieldsText, type NextEntry } from './entry-diff.js';
import { type Pair, pair, setPairs, slotPairs } from './pairs.js';
import { RowWrite, STAGE } from './row-write.js';

type SlotCells = readonly (Cell | undefined)[];

/** Writes one owner's rows in a container table. */
export class ContainerWriter {
  readonly #writes: Writes;
  readonly #plans: Plans;
  readonly #plan: CollectionPlan;
  readonly #table: TablePlan;
  readonly #owner: readonly Pair[];
  readonly #ownerType: EntityMapping;

  constructor(writes: Writes, plan: CollectionPlan, owner: EntityState) {
    const { plans } = owner.type;
    this.#writes = writes;
    this.#plans = plans;
    this.#plan = plan;
    this.#table = tablePlan(plans.model.table(plan.attribute.table), plans.model);
    this.#owner = pair(plan.owner.columns, plan.owner.cellsFor(owner));
    this.#ownerType = owner.type.mapping;
  }

  /** When its owner is deleted, OpenJPA does this for the inverse side too. */
  clear(): void {
    this.#write('delete', STAGE.unlink, [], []);
  }

  apply(diff: EntryDiff): void {
    const plan = this.#plan;
    if (plan.attribute.mappedBy) {
      this.#annotate(diff);
    } else if (plan.keepsRow && diff.removed.length > 0) {
      for (const { item, draft } of diff.next)
        this.#write('update', STAGE.link, this.#element(draft.row, item.element), []);
    } else if (diff.appendsOnly) {
      for (const entry of diff.added) this.#insert(entry);
    } else if (tableSharer(this.#ownerType.attributes, plan.attribute)) {
      this.#rewriteOwnRows(diff);
    } else if (plan.order || diff.next.length === 0 || !this.#canSingleOut(diff)) {
      this.clear();
      for (const entry of diff.next) this.#insert(entry);
    } else {
      this.#patch(diff);
    }
  }

  /**
   * Where two collections share the table, the rows of each have null for the other's element. OpenJPA deletes all the
   * owner's rows when it writes one of them anew, and so empties the other.
   */
  #rewriteOwnRows(diff: EntryDiff): void {
    const { next, removed } = diff;
    const stored = [...removed, ...next.flatMap(({ kept }) => kept ?? [])];
    if (!this.#plan.order && this.#canSingleOut(diff) && removed.every(({ element }) => element !== null)) {
      this.#patch(diff);
      return;
    }
    for (const element of new Set(stored.map((entry) => entry.element))) {
      if (element !== null) this.#write('delete', STAGE.unlink, [], this.#element([], element));
    }
    for (const entry of next) this.#insert(entry);
  }

  /** A map's entry whose value changed is updated in place, which keeps the columns that nothing maps. */
  #patch({ added, removed }: EntryDiff): void {
    const { key } = this.#plan;
    const replaced = new Map(removed.map((entry, index) => [key ? fieldsText([key], entry.row) : index, entry]));
    for (const entry of added) {
      const text = key ? fieldsText([key], entry.draft.row) : '';
      const before = replaced.get(text);
      replaced.delete(text);
      if (before)
        this.#write('update', STAGE.link, this.#element(entry.draft.row, entry.item.element), this.#identity(before));
      else this.#insert(entry);
    }
    for (const entry of replaced.values()) this.#write('delete', STAGE.unlink, [], this.#identity(entry));
  }

  /** Whether a WHERE can pick each removed entry, and none that stays. */
  #canSingleOut({ next, removed }: EntryDiff): boolean {
    const plan = this.#plan;
    const comparable = (entry: Entry) =>
      this.#identity(entry).every(([column]) => isComparable(this.#table.typeAt(this.#table.position(column.name))));
    if (!removed.every(comparable)) return false;
    const staying = new Set(
      next.flatMap(({ kept }) => (kept ? entryText(this.#plans, plan, kept.row, kept.element) : [])),
    );
    return !removed.some((entry) => staying.has(entryText(this.#plans, plan, entry.row, entry.element)));
  }

  /** The owning side writes the rows. The inverse adds its own key, and its order if the owner is a to-one relation. */
  #annotate({ next }: EntryDiff): void {
    const { attribute, elements, key } = this.#plan;
    const owning =
      elements && attributeAt(this.#plans.model.entity(elements.target).attributes, attribute.mappedBy ?? []);
    const ordered = owning?.kind === 'collection' && owning.shape === 'single';
    if (!ordered && !key) return;
    for (const { item, draft } of next) {
      const own = [...this.#cells(key, draft.row), ...(ordered ? this.#order(draft.row) : [])];
      this.#write('update', STAGE.order, own, this.#element(draft.row, item.element));
    }
  }

  #insert({ item, draft: { row } }: NextEntry): void {
    const values = [...this.#cells(this.#plan.key, row), ...this.#element(row, item.element), ...this.#order(row)];
    this.#write('insert', STAGE.link, [...this.#owner, ...values], []);
  }

  #identity({ row, element }: Entry): Pair[] {
    return this.#plan.key ? this.#cells(this.#plan.key, row) : this.#element(row, element);
  }

  #element(row: SlotCells, element: unknown): Pair[] {
    const { elements } = this.#plan;
    if (!elements?.link) return this.#cells(this.#plan.element, row);
    const target = element === null ? null : this.#plans.state(element, elements.label, elements.target);
    return pair(elements.link.columns, elements.link.cellsFor(target));
  }

  #cells(field: Field | undefined, row: SlotCells): Pair[] {
    return slotPairs(this.#plan, field?.slots ?? [], row);
  }

  #order(row: SlotCells): Pair[] {
    const { order } = this.#plan;
    return slotPairs(this.#plan, order ? [order.slot] : [], row);
  }

  #write(kind: RowWrite['kind'], stage: number, values: readonly Pair[], where: readonly Pair[]): void {
    const table = this.#table;
    const write = new RowWrite(kind, table, stage);
    setPairs(write, values);
    if (kind !== 'delete' && write.values.every((cell) => cell === undefined)) return;
    for (const [column, cell] of kind === 'insert' ? [] : [...this.#owner, ...where])
      write.identify(table.position(column.name), cell);
    this.#writes.add(write);
  }
}
