import type { JoinedTableDeclaration, ValueDeclaration } from '../../../declarations/index.js';
import type { Identifier, Join, UnsupportedValue } from '../../../model/index.js';
import type { ResolvedAttribute } from '../../resolve/resolved.js';
import { addForeignKey, addIndex, addUnique } from '../constraints.js';
import type { BuildContext } from '../context.js';
import type { TableDraft } from '../draft/table.js';
import { rowTableOf } from '../entities/tables.js';
import { placeJoin } from '../joins.js';
import type { EntityPlan } from '../plans.js';
import { type AttributeSlot, labelOf } from '../plans.js';
import { qualifiedName, tableOf } from '../table-names.js';
import { owningSlot, targetClassOf } from './inverses.js';
import { placeOwnerJoin } from './owner-join.js';
import { FAULTY, unsupported } from './unsupported.js';

/** The rows that hold the entries of a collection, and how they point at its owner. */
export interface EntryRows {
  readonly kind: 'rows';
  readonly storage: 'container' | 'element';
  readonly table: TableDraft;
  readonly owner: Join;
  /** From a container row to the element, where the owning side has placed it already. */
  readonly toElement?: Join;
}

/** A table of the attribute's own. */
export function placeContainer(
  context: BuildContext,
  slot: AttributeSlot,
  declared: JoinedTableDeclaration | undefined,
): EntryRows | undefined {
  const origin = declared?.origin ?? slot.declaration.origin;
  const home = slot.holder ? rowTableOf(context, slot.holder) : tableOf(context, slot.entity);
  // The `table` of a column names the container table too, but not that of a descriptor's key column.
  const { value, key } = slot.declaration;
  const written =
    declared?.name ??
    [...(key?.columns ?? []).filter(({ origin }) => origin.form === 'annotation'), ...(value.columns ?? [])].find(
      ({ table }) => table,
    )?.table;
  const name = qualifiedName(
    context,
    { ...declared, name: written },
    defaultContainerName(context, slot, home),
    home.identity,
  );
  const table = context.draft.table(name, 'container', origin);
  const purpose = `${labelOf(slot)} (owner)`;
  const owner = placeOwnerJoin(context, { table, entity: slot.entity, user: slot, declared, purpose, origin });
  return owner && { kind: 'rows', storage: 'container', table, owner };
}

/** An entity that is embedded in a collection is a value like any embeddable. */
export function embedsElements({ kind, element }: ResolvedAttribute): boolean {
  return element?.embedded ?? kind === 'element-collection';
}

function defaultContainerName(
  context: BuildContext,
  { declaration, owner }: AttributeSlot,
  home: TableDraft,
): Identifier {
  const { kind, type, name } = declaration;
  const related = type.kind === 'collection' && !embedsElements(declaration);
  const element = related ? context.entities.get(targetClassOf(type) ?? '') : undefined;
  return context.naming.containerTable({
    attribute: name,
    ownerTable: home.identity.stem,
    ownerName: kind === 'element-collection' ? owner.name : undefined,
    elementTable: element && element.layout !== 'none' ? tableOf(context, element).identity.stem : undefined,
  });
}

/** The element's own table gets the key to the owner, though the element has no attribute for it. */
export function placeKeyInElement(
  context: BuildContext,
  slot: AttributeSlot,
  element: EntityPlan,
  declared: ValueDeclaration,
): EntryRows | undefined {
  const { name, origin, type } = slot.declaration;
  context.mapIdentity(element);
  const table = tableOf(context, element);
  const owner = placeJoin(context, {
    table,
    target: slot.entity,
    declared: declared.joinColumns,
    defaultName: (referenced) => context.naming.joinColumn(name, referenced.name),
    purpose: `${labelOf(slot)} (owner)`,
    origin,
  });
  if (!owner) return undefined;
  const key = declared.foreignKey ?? declared.joinColumns?.[0]?.foreignKey;
  const indexed = addForeignKey(context, owner, key, context.defaults.foreignKeyAction);
  const columns = owner.columns.map(({ column }) => column);
  const keyedByColumn = type.kind === 'map' && slot.declaration.mapKey === undefined;
  if (type.kind === 'managed' || keyedByColumn) {
    addIndex(context, columns, {
      declared: declared.index,
      byDefault: indexed,
      subject: keyedByColumn ? 'value' : name,
    });
  } else if (declared.index && declared.index.enabled !== false) {
    const onId = context.provider.departs(
      'joinColumnOfElementIndex',
      { label: labelOf(slot) },
      declared.index.origin,
      context.reporter,
    );
    const ids = element.key.map((column) => ({ table: table.id, name: column.name }));
    addIndex(context, onId ? ids : columns, { declared: declared.index, byDefault: false });
  }
  if (declared.unique) addUnique(context, columns, declared.unique);
  return { kind: 'rows', storage: 'element', table, owner };
}

/** The rows of a `mapped-by` relation, which are those of the owning side seen from the other end. */
export function throughOwningSide(context: BuildContext, slot: AttributeSlot): EntryRows | UnsupportedValue {
  const other = owningSlot(context, slot);
  // A `mapped-by` that names nothing, or another `mapped-by`, is reported when the unit is resolved.
  const owning = other && !other.declaration.mappedBy ? context.attributeOf(other) : undefined;
  if (!owning) return FAULTY;
  const value = owning.kind === 'inline' ? owning.value : owning.element;
  if (value.kind !== 'entity')
    return unsupported(context, slot, `its owning side ${owning.name} is not a usable relation`);
  const table = context.draft.tableById(
    owning.kind === 'inline' ? (value.join?.columns[0]?.column.table ?? '') : owning.table,
  );
  if (!table || !value.join) {
    return unsupported(
      context,
      slot,
      `its owning side ${owning.name} keeps the key in the table of ${slot.entity.source.name}`,
    );
  }
  if (owning.kind === 'inline') return { kind: 'rows', storage: 'element', table, owner: value.join };
  return { kind: 'rows', storage: 'container', table, owner: value.join, toElement: owning.owner };
}
