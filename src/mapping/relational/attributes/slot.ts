import type { OverrideDeclaration } from '../../../declarations/index.js';
import type { ResolvedAttribute, ResolvedClass, ResolvedType } from '../../resolve/resolved.js';
import type { BuildContext } from '../context.js';
import type { TableDraft } from '../draft/table.js';
import { ancestry } from '../entities/hierarchy.js';
import type { AttributeSlot, EntityPlan } from '../plans.js';
import { applyOverrides, inheritedAttributes } from './overrides.js';

/** The class whose state is stored in place of a value of this type, if it is one. */
export function embeddedClass(
  context: BuildContext,
  type: ResolvedType,
  declaredEmbedded: boolean | undefined,
): ResolvedClass | undefined {
  const source = type.kind === 'managed' ? context.classes.get(type.className) : undefined;
  return source && (source.kind === 'embeddable' || declaredEmbedded) ? source : undefined;
}

/** The class that an attribute's own value embeds. */
export function classEmbeddedBy(
  context: BuildContext,
  { type, kind, value }: ResolvedAttribute,
): ResolvedClass | undefined {
  return embeddedClass(context, type, kind === 'embedded' || value.embedded);
}

export interface Embedding {
  readonly embeddable: ResolvedClass;
  readonly overrides: readonly OverrideDeclaration[];
  readonly entryTable?: TableDraft;
}

export function embeddedSlots(
  context: BuildContext,
  holder: AttributeSlot,
  embedding: Embedding,
): Map<string, AttributeSlot> {
  const { embeddable: owner, overrides, entryTable = holder.entryTable } = embedding;
  const attributes = inheritedAttributes(context, ancestry(context, owner));
  applyOverrides(context, attributes, overrides, owner);
  const slots = new Map<string, AttributeSlot>();
  for (const [name, attribute] of attributes) {
    // An entity may be embedded too, and its id and its version are then plain attributes.
    const declaration = { ...attribute, id: false, kind: attribute.kind === 'version' ? 'basic' : attribute.kind };
    const inPrimaryKey = attribute.id && !entryTable;
    const path = [...holder.path, name];
    slots.set(name, { declaration, entity: holder.entity, path, owner, holder, entryTable, inPrimaryKey });
  }
  return slots;
}

/** The attributes of an embedded attribute's value; none for any other attribute. */
export function memberSlotsOf(context: BuildContext, slot: AttributeSlot): ReadonlyMap<string, AttributeSlot> {
  if (slot.members) return slot.members;
  const { overrides = [], value } = slot.declaration;
  const embeddable = classEmbeddedBy(context, slot.declaration);
  const all = [...(value.embeddedMapping?.overrides ?? []), ...overrides];
  slot.members = embeddable ? embeddedSlots(context, slot, { embeddable, overrides: all }) : new Map();
  return slot.members;
}

export function slotAt(
  context: BuildContext,
  entity: EntityPlan,
  [first = '', ...rest]: readonly string[],
): AttributeSlot | undefined {
  return rest.reduce((slot, name) => slot && memberSlotsOf(context, slot).get(name), entity.slots.get(first));
}
