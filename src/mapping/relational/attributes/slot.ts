import type { OverrideDeclaration } from '../../../declarations/index.js';
import type { Attribute } from '../../../model/index.js';
import type { ResolvedAttribute, ResolvedClass, ResolvedType } from '../../resolve/resolved.js';
import type { Context } from '../context.js';
import type { TableDraft } from '../draft/table.js';
import { ancestry, type EntityPlan } from '../entities/plan.js';
import { withDerivedColumnNames } from './maps-id.js';
import { applyOverrides, inheritedAttributes } from './overrides.js';

/** One use of an attribute: in one entity, at one path, with every override applied. Each gets columns of its own. */
export interface Slot {
  readonly declaration: ResolvedAttribute;
  readonly entity: EntityPlan;
  readonly path: readonly string[];
  /** The entity's class or, inside an embedded value, the embeddable. */
  readonly owner: ResolvedClass;
  /** The attribute that holds the embedded value. */
  readonly holder?: Slot;
  /** Inside a collection's element or key: the table of the entries. */
  readonly entryTable?: TableDraft;
  /** The id of an embedded entity, which OpenJPA adds to the primary key of the table that embeds it. */
  readonly inPrimaryKey?: boolean;
  /** For an embedded attribute, those of its value. */
  members?: ReadonlyMap<string, Slot>;
  mapped?: Attribute | 'in-progress';
}

/** `Customer.billing.city` */
export function labelOf(slot: Slot): string {
  return [slot.entity.source.name, ...slot.path].join('.');
}

export function slotsFor(context: Context, entity: EntityPlan, classes: readonly ResolvedClass[]): Slot[] {
  const below = entity.base ? classes.slice(0, classes.indexOf(entity.base.source)) : [];
  const redefined = new Set(
    below.flatMap(({ attributes, overrides = [] }) =>
      [...attributes, ...overrides].map(({ name }) => name.split('.')[0]),
    ),
  );
  const attributes = withDerivedColumnNames(context, [...inheritedAttributes(context, classes).values()]);
  return attributes.map((declaration) => {
    const inherited = entity.base?.slots.get(declaration.name);
    const fixed = inherited?.declaration.id || inherited?.declaration.kind === 'version';
    if (inherited && (fixed || !redefined.has(declaration.name))) return inherited;
    return { declaration, entity, path: [declaration.name], owner: entity.source };
  });
}

/** The class whose state is stored in place of a value of this type, if it is one. */
export function embeddedClass(
  context: Context,
  type: ResolvedType,
  declaredEmbedded: boolean | undefined,
): ResolvedClass | undefined {
  const source = type.kind === 'managed' ? context.classes.get(type.className) : undefined;
  return source && (source.kind === 'embeddable' || declaredEmbedded) ? source : undefined;
}

/** The class that an attribute's own value embeds. */
export function classEmbeddedBy(context: Context, { type, kind, value }: ResolvedAttribute): ResolvedClass | undefined {
  return embeddedClass(context, type, kind === 'embedded' || value.embedded);
}

export interface Embedding {
  readonly embeddable: ResolvedClass;
  readonly overrides: readonly OverrideDeclaration[];
  readonly entryTable?: TableDraft;
}

export function embeddedSlots(context: Context, holder: Slot, embedding: Embedding): Map<string, Slot> {
  const { embeddable: owner, overrides, entryTable = holder.entryTable } = embedding;
  const attributes = inheritedAttributes(context, ancestry(context, owner));
  applyOverrides(context, attributes, overrides, owner);
  const slots = new Map<string, Slot>();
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
export function membersOf(context: Context, slot: Slot): ReadonlyMap<string, Slot> {
  if (slot.members) return slot.members;
  const { overrides = [], value } = slot.declaration;
  const embeddable = classEmbeddedBy(context, slot.declaration);
  const all = [...(value.embeddedMapping?.overrides ?? []), ...overrides];
  slot.members = embeddable ? embeddedSlots(context, slot, { embeddable, overrides: all }) : new Map();
  return slot.members;
}

export function slotAt(
  context: Context,
  entity: EntityPlan,
  [first = '', ...rest]: readonly string[],
): Slot | undefined {
  return rest.reduce((slot, name) => slot && membersOf(context, slot).get(name), entity.slots.get(first));
}
