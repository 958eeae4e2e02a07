import { memoize } from '../../support/memoize.js';
import type { Entity } from '../api.js';
import type { PersistenceContext } from '../context/persistence-context.js';
import { type Baseline, setTarget } from '../context/state.js';
import type { ReferenceField } from '../plans/fields.js';
import { keyText } from '../plans/keys.js';
import type { Plans } from '../plans/plans.js';
import { rowsByKey } from './batches.js';
import type { Loader } from './loader.js';
import { selectTargets } from './selects.js';

/** A reference whose target is wanted. Without a holder, only the baseline learns of it. */
export interface Wanted {
  readonly holder: Entity | undefined;
  readonly baseline: Baseline;
}

/** The target's type, and the slots that hold its id, if the reference is by id alone. */
const targetOf = memoize((field: ReferenceField, plans: Plans) => {
  const type = plans.type(field.target);
  const { columns, constants = [] } = field.link.join;
  const slots = type.id.slots.flatMap((part) => field.slots[columns.findIndex((each) => each.keyPart === part)] ?? []);
  const byId = slots.length === columns.length && slots.length === type.id.slots.length && constants.length === 0;
  return { type, idSlots: byId ? slots : undefined };
});

function pointsNowhere({ slots, link }: ReferenceField, { row }: Baseline): boolean {
  const joined = link.types.length;
  for (let index = 0; index < slots.length; index++) {
    const stored = row[slots[index] ?? 0];
    if (index < joined ? stored === null : stored !== link.constants[index - joined]) return true;
  }
  return false;
}

/** The target, if it takes no query to know it. */
export function knownTarget(
  field: ReferenceField,
  baseline: Baseline,
  plans: Plans,
  context: PersistenceContext,
): Entity | null | undefined {
  if (pointsNowhere(field, baseline)) return null;
  const { type, idSlots } = targetOf(field, plans);
  const key = idSlots && keyText(baseline.row, idSlots, type.id.types);
  return key === undefined ? undefined : context.find(type, key)?.entity;
}

export function fillReference(
  field: ReferenceField,
  holder: Entity | undefined,
  baseline: Baseline,
  target: Entity | null,
): void {
  setTarget(baseline, field.index, target);
  if (holder) field.put(holder, target);
}

/** A key that points at no row reads as null, as in Java, and stays in its column until the attribute is changed. */
export async function loadReferences(loader: Loader, field: ReferenceField, wanted: readonly Wanted[]): Promise<void> {
  const { plans, context } = loader.unitOfWork;
  const unknown = wanted.filter(({ holder, baseline }) => {
    const target = knownTarget(field, baseline, plans, context);
    if (target !== undefined) fillReference(field, holder, baseline, target);
    return target === undefined;
  });
  if (unknown.length === 0) return;
  const select = selectTargets(field, plans);
  const keys = unknown.map(({ baseline }) =>
    field.link.types.map((_, index) => baseline.row[field.slots[index] ?? 0] ?? null),
  );
  const found = await rowsByKey(loader.unitOfWork, select, keys);
  unknown.forEach(({ holder, baseline }, index) => {
    const row = found[index]?.[0];
    fillReference(field, holder, baseline, row ? loader.entity(select.selection, row, 0) : null);
  });
}
