import type { Lock } from '../../sql/tree.js';
import type { Row } from '../../sql/types.js';
import { groupBy, range } from '../../support/collections.js';
import { memoize } from '../../support/memoize.js';
import { cascadeFrom } from '../context/relations.js';
import type { EntityState } from '../context/state.js';
import type { UnitOfWork } from '../context/unit-of-work.js';
import { EntityStateError } from '../errors.js';
import type { EntityType } from '../plans/entity-type.js';
import { flatten, holderOf } from '../plans/fields.js';
import { hasValue, isDeferred, markUnloaded } from '../plans/properties.js';
import { rowsByKey } from './batches.js';
import type { Loader } from './loader.js';
import { type KeyedSelect, selectOwnRows } from './selects.js';

const lockingSelects = memoize((type: EntityType): Record<Lock['mode'], KeyedSelect> => {
  const select = selectOwnRows(type);
  const locking = (mode: Lock['mode']) => ({
    ...select,
    statement: { ...select.statement, lock: { mode, aliases: select.aliases } },
  });
  return { read: locking('read'), write: locking('write') };
});

/** The eager columns that the database has for each entity now. One that is gone has none. */
export async function currentRows(
  unitOfWork: UnitOfWork,
  states: readonly EntityState[],
  lock?: Lock['mode'],
): Promise<Map<EntityState, Row | undefined>> {
  const rows = new Map<EntityState, Row | undefined>();
  for (const [type, ofType] of groupBy(states, (state) => state.type)) {
    const keys = ofType.map((state) => type.id.keyIn(state.row));
    const found = await rowsByKey(unitOfWork, lock ? lockingSelects(type)[lock] : selectOwnRows(type), keys);
    for (const [index, state] of ofType.entries()) rows.set(state, found[index]?.[0]);
  }
  return rows;
}

/** Gives an entity the values of a row, and has the loader read again what else was loaded. */
export function overwrite(loader: Loader, state: EntityState, row: Row): void {
  const { type, entity, row: before } = state;
  const loaded = flatten(type.fields).filter((field) => {
    const holder = field.lazy && field.kind !== 'refused' ? holderOf(entity, field) : null;
    return holder && hasValue(holder, field.name);
  });
  state.row = type.shape.rowFrom(row, range(type.layout.eager), 0);
  state.targets = undefined;
  const { adopted } = loader.unitOfWork.context;
  for (const [child, owner] of adopted) if (owner === state) adopted.delete(child);
  state.entries = undefined;
  for (const field of type.fields) if (isDeferred(field)) markUnloaded(entity, field);
  try {
    loader.populate(state);
  } catch (error) {
    // Its old values would pass for changes to the new row.
    loader.unitOfWork.context.evict(state);
    state.row = before;
    throw error;
  }
  loader.made.push(state);
  for (const field of loaded) {
    const holder = holderOf(entity, field);
    if (holder) loader.want(field, state, holder);
  }
}

/** `lock` is for the entity itself, not for those that the refresh cascades to. */
export async function refresh(loader: Loader, root: EntityState, lock: Lock['mode'] | undefined): Promise<void> {
  const { unitOfWork } = loader;
  const reached: EntityState[] = [];
  cascadeFrom(root, 'refresh', (state) => {
    if (state.context !== unitOfWork.context || state.status !== 'stored') return false;
    reached.push(state);
    return true;
  });
  const rows = [...(await currentRows(unitOfWork, [root], lock)), ...(await currentRows(unitOfWork, reached.slice(1)))];
  if (!rows[0]?.[1]) {
    throw new EntityStateError(
      'entity-not-found',
      `This ${root.type.name} cannot be refreshed: its row has been deleted.`,
    );
  }
  for (const [state, row] of rows) {
    if (row) overwrite(loader, state, row);
    else unitOfWork.context.evict(state);
  }
}
