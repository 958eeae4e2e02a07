import type { Row } from '../../sql/types.js';
import { watchDependents } from '../context/adoption.js';
import { noteContainers } from '../context/containers.js';
import { ownCollection } from '../context/ownership.js';
import { type EntityState, type Entry, NO_ROW, setEntries, stateOf } from '../context/state.js';
import type { CollectionPlan } from '../plans/collection-plan.js';
import { type CollectionField, holderOf } from '../plans/fields.js';
import { valueAt } from '../plans/id-plan.js';
import { hasValue } from '../plans/properties.js';
import { rowsByKey } from './batches.js';
import type { Loader } from './loader.js';
import { loadPath } from './paths.js';
import { readFields } from './read-fields.js';
import { type CollectionSelect, selectEntries } from './selects.js';

/** Reads a collection of many owners. An owner whose attribute was assigned keeps that value, and gains the baseline. */
export async function loadCollections(
  loader: Loader,
  field: CollectionField,
  owners: readonly EntityState[],
): Promise<void> {
  const { plans } = loader.unitOfWork;
  const plan = plans.collection(field);
  if (plan.refusal) throw plan.refusal();
  const select = selectEntries(plan, plans);
  const keys = owners.map((owner) => plan.owner.keyOf(owner));
  const found = await rowsByKey(loader.unitOfWork, select, keys);
  const read = found.map((rows) => rows.map((row) => readEntry(loader, plan, select, row)));
  if (plan.shape.references.length > 0) await loader.resolveReferences();
  if (field.attribute.key?.kind === 'attribute') await deriveKeys(loader, field.attribute.key.path, read.flat());
  owners.forEach((owner, index) => {
    const entries = distinct(plan, read[index] ?? []);
    setEntries(owner, field.index, entries);
    const holder = holderOf(owner.entity, field);
    if (holder && !hasValue(holder, field.name)) {
      const collection = plan.collect(entries);
      field.put(holder, collection);
      ownCollection(collection, holder, field, plan);
      if (plan.elements?.dependent) watchDependents(owner);
    }
    noteContainers(owner);
  });
}

function readEntry(loader: Loader, plan: CollectionPlan, select: CollectionSelect, selected: Row): Entry {
  const row = select.entry.length === 0 ? NO_ROW : plan.shape.rowFrom(selected, select.entry, 0);
  const element = select.selection ? loader.entity(select.selection, selected, 0) : null;
  const entry: Entry = { row, targets: undefined, key: undefined, element };
  if (!plan.isPlain) readFields(plan.fields, entry, entry, loader);
  return entry;
}

async function deriveKeys(loader: Loader, path: readonly string[], entries: readonly Entry[]): Promise<void> {
  const elements = entries.flatMap((entry) => stateOf(entry.element) ?? []);
  if (path.length > 0) await loadPath(loader, elements, path.join('.'), () => loader.resolveValues());
  for (const entry of entries) {
    const state = stateOf(entry.element);
    if (state) entry.key = path.length === 0 ? state.type.id.decode(state.row) : valueAt(state.entity, path);
  }
}

/** A table without a key may hold an entry twice, which a set or a map cannot. That must not look like a change. */
function distinct({ attribute: { shape } }: CollectionPlan, entries: Entry[]): Entry[] {
  if (shape === 'list' || entries.length < 2) return entries;
  if (shape === 'single') return entries.slice(0, 1);
  return [...new Map(entries.map((entry) => [shape === 'map' ? entry.key : entry.element, entry])).values()];
}
