import { fillBlanks } from '../context/blanks.js';
import { wake } from '../context/sleepers.js';
import type { EntityState } from '../context/state.js';
import type { UnitOfWork } from '../context/unit-of-work.js';
import { holderOf } from '../plans/fields.js';
import { hasValue, isDeferred } from '../plans/properties.js';
import { Loader } from './loader.js';
import { checkPath, loadFetchGroups, loadPath } from './paths.js';

/** An attribute that is loaded already takes no turn, so it can be asked for of a detached entity too. */
export async function loadAttribute(unitOfWork: UnitOfWork, state: EntityState, path: string): Promise<unknown> {
  const { type, entity } = state;
  const field = type.field(path);
  fillBlanks(state);
  if (field.within.length > 0 || (isDeferred(field) && !hasValue(entity, field.name))) {
    await loadPaths(unitOfWork, [state], [path]);
  }
  return holderOf(entity, field)?.[field.name] ?? null;
}

export function loadPaths(
  unitOfWork: UnitOfWork,
  states: readonly EntityState[],
  paths: readonly string[],
): Promise<void> {
  return unitOfWork.exclusive(async () => {
    const { plans, context } = unitOfWork;
    for (const state of states) wake(state);
    const types = new Set(states.map(({ type }) => type));
    const roots = new Set(Array.from(types, (type) => plans.model.root(type.mapping)));
    for (const root of roots) for (const path of paths) checkPath(plans.type(root.name), path);
    // What is loaded for the results of a stream leaves with them.
    const { passing } = context;
    const loader = new Loader(unitOfWork, passing && states.every((state) => passing.has(state)) ? passing : undefined);
    for (const path of paths) await loadPath(loader, states, path);
    const names = paths.map((path) => path.split('.')[0] ?? '');
    const groups = [...types].flatMap(({ byName }) =>
      names.flatMap((name) => byName.get(name)?.attribute?.loadFetchGroup ?? []),
    );
    if (groups.length > 0) await loadFetchGroups(loader, states, groups);
    await loader.finish();
  });
}
