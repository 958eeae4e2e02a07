import type { ResolvedType } from '../../resolve/resolved.js';
import type { BuildContext } from '../context.js';
import { ancestry, inMappingOrder, storedAs } from '../entities/hierarchy.js';
import type { AttributeSlot, EntityPlan } from '../plans.js';
import { slotAt } from './slot.js';

/** The class at the far end of a relation of any cardinality. */
export function targetClassOf(type: ResolvedType): string | undefined {
  const target = type.kind === 'collection' || type.kind === 'map' ? type.element : type;
  return target.kind === 'managed' ? target.className : undefined;
}

function targetOf(context: BuildContext, slot: AttributeSlot): EntityPlan | undefined {
  const plan = context.entities.get(targetClassOf(slot.declaration.type) ?? '');
  return plan && storedAs(plan);
}

/** The attribute that a `mapped-by` names. */
export function owningSlot(context: BuildContext, slot: AttributeSlot): AttributeSlot | undefined {
  const target = targetOf(context, slot);
  return target && slotAt(context, target, (slot.declaration.mappedBy ?? '').split('.'));
}

/** The attributes of a relation's target that name it in their `mapped-by`. */
export function inversesOf(context: BuildContext, slot: AttributeSlot): AttributeSlot[] {
  const { name, declaredBy, inverseLogical } = slot.declaration;
  const pointsBack = ({ declaration }: AttributeSlot) => {
    const source = context.classes.get(targetClassOf(declaration.type) ?? '');
    return source !== undefined && ancestry(context, source).some(({ className }) => className === declaredBy);
  };
  const candidates = [...(targetOf(context, slot)?.slots.values() ?? [])].filter(
    ({ declaration }) =>
      declaration.mappedBy === name || declaration.inverseLogical === name || declaration.name === inverseLogical,
  );
  return inMappingOrder(candidates.filter(pointsBack));
}

/** The other end of a relation, as far as it names default columns. OpenJPA overlooks an inverse that is a map. */
export function inverseOf(context: BuildContext, slot: AttributeSlot): AttributeSlot | undefined {
  if (slot.declaration.mappedBy) return owningSlot(context, slot);
  return inversesOf(context, slot).find(({ declaration }) => declaration.type.kind !== 'map');
}
