import type { ResolvedClass } from '../../resolve/resolved.js';
import type { BuildContext } from '../context.js';
import type { AttributeSlot, EntityPlan } from '../plans.js';

/** A class and its managed superclasses, nearest first. */
export function ancestry(context: BuildContext, source: ResolvedClass): ResolvedClass[] {
  const classes = new Set<ResolvedClass>();
  let next: ResolvedClass | undefined = source;
  for (; next && !classes.has(next); next = next.superclass ? context.classes.get(next.superclass) : undefined) {
    classes.add(next);
  }
  return [...classes];
}

/** The entity that stands for this one where it has no table: its first descendant that has one. */
export function storedAs(plan: EntityPlan): EntityPlan | undefined {
  if (plan.layout !== 'none') return plan;
  for (const child of plan.children) {
    const stored = storedAs(child);
    if (stored) return stored;
  }
  return undefined;
}

/** The entity and those whose rows it extends, nearest first. */
export function withBases(plan: EntityPlan): EntityPlan[] {
  return plan.base ? [plan, ...withBases(plan.base)] : [plan];
}

/** The attributes that this entity maps itself, in the order in which OpenJPA maps them. */
export function ownSlots(plan: EntityPlan): AttributeSlot[] {
  return inMappingOrder([...plan.slots.values()].filter((slot) => slot.entity === plan));
}

/** Superclasses first, and each class's attributes by name. */
export function inMappingOrder(slots: readonly AttributeSlot[]): AttributeSlot[] {
  const classes = [...new Set(slots.map(({ declaration }) => declaration.declaredBy))];
  const rank = ({ declaration }: AttributeSlot) => classes.indexOf(declaration.declaredBy);
  return slots.toSorted((a, b) => rank(a) - rank(b) || (a.declaration.name < b.declaration.name ? -1 : 1));
}
