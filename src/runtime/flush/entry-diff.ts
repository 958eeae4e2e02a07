import { addTo } from '../../support/collections.js';
import { badValue } from '../../support/value-errors.js';
import type { Entry } from '../context/state.js';
import type { CollectionPlan, Item } from '../plans/collection-plan.js';
import type { Field } from '../plans/fields.js';
import { type Cell, PendingValue } from '../plans/keys.js';
import type { Plans } from '../plans/plans.js';
import { entryChanged } from './changes.js';
import { RowDraft } from './row-draft.js';

/** An entry that a collection holds now. */
export interface NextEntry {
  readonly item: Item;
  readonly draft: RowDraft;
  /** The stored entry that it is, unchanged. */
  readonly kept: Entry | undefined;
}

export interface EntryDiff {
  readonly next: readonly NextEntry[];
  readonly added: readonly NextEntry[];
  readonly removed: readonly Entry[];
  /** Every stored entry is still in its place; the rest were appended. */
  readonly appendsOnly: boolean;
}

/** Pairs a collection's items with its stored entries. An item that is kept keeps its stored row, digit for digit. */
export function diffEntries(
  plans: Plans,
  plan: CollectionPlan,
  items: readonly Item[],
  stored: readonly Entry[],
): EntryDiff {
  const width = plan.shape.uses.length;
  const isMap = plan.key !== undefined;
  const unmatched = new Set(stored);
  const byValue = new Map<unknown, Entry[]>();
  for (const entry of stored) addTo(byValue, isMap ? entry.key : entry.element, entry);
  const claim = (item: Item, candidates: readonly (Entry | undefined)[] = []) => {
    const entry = candidates.find((each) => each && unmatched.has(each) && !entryChanged(plan, item, each));
    if (entry) unmatched.delete(entry);
    return entry;
  };
  const inPlace = items.map((item, index) => claim(item, [stored[index]]));
  const moved = items.map((item, index) => inPlace[index] ?? claim(item, byValue.get(isMap ? item.key : item.element)));
  // What is left may be an equal copy of an entry, in another place.
  const byText = new Map<string, Entry[]>();
  for (const entry of unmatched) addTo(byText, entryText(plans, plan, entry.row, entry.element), entry);
  const next = items.map((item, index): NextEntry => {
    const same = moved[index];
    if (same) return { item, draft: new RowDraft(width, same), kept: same };
    const draft = encode(plans, plan, item);
    const kept = byText.size === 0 ? undefined : byText.get(entryText(plans, plan, draft.row, item.element))?.shift();
    if (kept) unmatched.delete(kept);
    return { item, draft: kept ? new RowDraft(width, kept) : draft, kept };
  });
  const added = next.filter((each) => !each.kept);
  if (added.length > 0) checkDistinct(plan, next);
  return {
    next,
    added,
    removed: [...unmatched],
    appendsOnly: stored.every((entry, index) => next[index]?.kept === entry),
  };
}

/** JavaScript tells 1 from 1n, and one Date from an equal one. Java does not, and neither do the rows. */
function checkDistinct({ attribute, key, element, label }: CollectionPlan, next: readonly NextEntry[]): void {
  const field = attribute.shape === 'set' ? element : key;
  if (field?.kind !== 'basic' || field.value.type.kind === 'bytes' || field.value.type.kind === 'serialized') return;
  if (new Set(next.map(({ draft }) => fieldsText([field], draft.row))).size === next.length) return;
  throw badValue(label, `two of its ${field === key ? 'keys' : 'elements'} stand for the same value`);
}

function encode(plans: Plans, plan: CollectionPlan, item: Item): RowDraft {
  const draft = new RowDraft(plan.shape.uses.length);
  for (const field of plan.fields) draft.setValue(field, item);
  for (const field of plan.shape.references) draft.setReference(field, item, plans);
  return draft;
}

/** The same text for the same cells in these fields. */
export function fieldsText(fields: readonly Field[], row: readonly (Cell | undefined)[]): string {
  return JSON.stringify(
    fields
      .flatMap((field) => field.slots.map((slot) => row[slot]))
      .map((cell) => (cell instanceof PendingValue ? cell.text : cell)),
  );
}

/** The same text for entries that are stored alike, their order aside. */
export function entryText(
  plans: Plans,
  plan: CollectionPlan,
  row: readonly (Cell | undefined)[],
  element: unknown,
): string {
  const state = plan.elements && plans.findState(element);
  const id = state ? `${state.type.family} ${state.type.id.text(state.draft?.row ?? state.row)}` : '';
  return `${fieldsText(plan.fields, row)}${id}`;
}

/**
 * Numbers the entries as OpenJPA does: those that were appended go on from the last stored number, and any other change
 * numbers them all from zero.
 */
export function numberEntries({ order }: CollectionPlan, { next, added, appendsOnly }: EntryDiff): void {
  if (!order) return;
  const last = appendsOnly ? next[next.length - added.length - 1]?.draft.row[order.slot] : undefined;
  const first = last === undefined ? 0 : Number(last) + 1;
  for (const [index, { draft }] of (appendsOnly ? added : next).entries()) draft.set(order.slot, first + index);
}

export function entriesAfter(next: readonly NextEntry[]): Entry[] {
  return next.map(({ item, draft }) => ({
    row: draft.settled(),
    targets: draft.targets,
    key: item.key,
    element: item.element,
  }));
}
