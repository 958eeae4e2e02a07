import { noteContainers } from '../context/containers.js';
import { separate } from '../context/ownership.js';
import type { EntityState } from '../context/state.js';
import { OptimisticLockError } from '../errors.js';
import type { ValueField } from '../plans/fields.js';
import { hasValue } from '../plans/properties.js';
import { rowsByKey } from './batches.js';
import type { Loader } from './loader.js';
import { readValue } from './read-fields.js';
import { selectLazyValue } from './selects.js';

/** Reads a lazy basic, handled or embedded attribute of entities of one class. */
export async function loadLazyValues(loader: Loader, field: ValueField, owners: readonly EntityState[]): Promise<void> {
  const type = owners[0]?.type;
  if (!type) return;
  const select = selectLazyValue(field, type);
  const keys = owners.map((owner) => type.id.keyIn(owner.row));
  const found = await rowsByKey(loader.unitOfWork, select, keys);
  owners.forEach((owner, index) => {
    const selected = found[index]?.[0];
    if (!selected) throw new OptimisticLockError(type.name, owner.entity, 'was deleted by another transaction');
    const row = owner.row.slice();
    field.slots.forEach((slot, position) => {
      row[slot] = selected[select.values[position] ?? 0];
    });
    owner.row = row;
    if (!hasValue(owner.entity, field.name)) {
      field.put(owner.entity, readValue(field, owner, loader));
      separate(owner);
    }
    noteContainers(owner);
  });
}
