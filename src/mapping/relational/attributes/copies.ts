import type { Attribute, InlineAttribute, Value } from '../../../model/index.js';
import { allAttributes, columnId, joinsOf, rowColumnsOf } from '../../../model/walks.js';
import type { BuildContext } from '../context.js';
import type { AttributeSlot } from '../plans.js';
import { unsupported } from './unsupported.js';

/**
 * An entity may override an attribute that its parent entity already stores. OpenJPA then keeps both mappings: it
 * writes both, reads an entity from the parent's, and takes the override's for a path in a query.
 */
export function withCopies(context: BuildContext, slot: AttributeSlot, own: Attribute): Attribute {
  const inherited = overriddenBy(context, slot).filter((each) => storageOf(each) !== storageOf(own));
  const [topmost, ...between] = inherited;
  if (!topmost || (own.kind === 'collection' && own.mappedBy)) return own;
  const { named } = context.provider;
  if (own.kind !== 'inline' || !inherited.every((each) => isAlike(own, each))) {
    if (!named) return own;
    const { name, declaredBy, mapping, javaType, typeFrom, access, lazy, optional, origin } = own;
    const reason = 'it overrides a mapping of its parent entity in a way that OpenJPA stores twice, and ormxml cannot';
    const value = unsupported(context, slot, reason, [], 'Move the override to the parent entity, or drop it.');
    return { kind: 'inline', name, declaredBy, mapping, javaType, typeFrom, access, lazy, optional, origin, value };
  }
  const values = (attributes: readonly Attribute[]) =>
    attributes.flatMap((each) => (each.kind === 'inline' ? [{ value: each.value }] : []));
  if (!named || topmost.kind !== 'inline') return { ...own, copies: values(inherited) };
  return { ...own, value: topmost.value, copies: [...values(between), { value: own.value, queried: true }] };
}

/** The same member as the entities above map it, the topmost first. */
function overriddenBy(context: BuildContext, { entity, declaration }: AttributeSlot): Attribute[] {
  const slot = entity.base?.slots.get(declaration.name);
  const attribute = slot?.declaration.declaredBy === declaration.declaredBy && context.attributeOf(slot);
  return attribute ? [...overriddenBy(context, slot), attribute] : [];
}

function storageOf(attribute: Attribute): string {
  const columns = attribute.kind === 'inline' ? rowColumnsOf(attribute.value) : [];
  const joined = allAttributes([attribute])
    .flatMap(joinsOf)
    .flatMap((join) => join.columns);
  return [...columns, ...joined.map(({ column }) => column)].map(columnId).join('\t');
}

/** Whether each column of one holds what the column in the same place of the other does. */
function isAlike(own: InlineAttribute, other: Attribute): boolean {
  return other.kind === 'inline' && formOf(own.value) === formOf(other.value);
}

function formOf(value: Value): string {
  if (value.kind === 'embedded') {
    const parts = value.attributes.map((each) => (each.kind === 'inline' ? formOf(each.value) : storageOf(each)));
    return `(${parts}) ${rowColumnsOf(value).length}`;
  }
  const targets = value.kind === 'entity' ? value.join?.columns.map(({ referenced }) => columnId(referenced)) : [];
  return `${value.kind} ${rowColumnsOf(value).length} ${targets}`;
}
