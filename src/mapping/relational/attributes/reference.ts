import type { ForeignKeyDeclaration, JoinColumnDeclaration, ValueDeclaration } from '../../../declarations/index.js';
import type { Cascade, EntityValue, Identifier, Join, JoinColumn, Value } from '../../../model/index.js';
import { addForeignKey } from '../constraints.js';
import type { BuildContext } from '../context.js';
import type { ColumnDraft } from '../draft/table.js';
import { ancestry, storedAs } from '../entities/hierarchy.js';
import { placeJoin } from '../joins.js';
import type { EntityPlan } from '../plans.js';
import { mapUntypedReference, placeValueColumn, type ValueTarget } from './basic.js';
import { FAULTY, unsupported } from './unsupported.js';

export interface ReferenceOptions {
  /** What stands before the referenced column's name in a default column's; `null` for nothing. Otherwise the place's name. */
  readonly prefix?: Identifier | null;
  readonly orphanRemoval?: boolean;
}

const CASCADES: readonly Cascade[] = ['persist', 'merge', 'remove', 'refresh', 'detach'];

export function entityValue(
  context: BuildContext,
  target: EntityPlan,
  declared: ValueDeclaration,
  orphanRemoval: boolean | undefined,
  join?: Join,
): EntityValue {
  const written = declared.cascade ?? [];
  const dependent = Boolean(orphanRemoval || declared.dependent);
  const cascades = (action: Cascade) =>
    written.some((type) => type === 'ALL' || type === action.toUpperCase()) || (action === 'remove' && dependent);
  const classCriteria = (declared.classCriteria ?? context.defaults.classCriteria) || undefined;
  return {
    kind: 'entity',
    target: target.source.name,
    join,
    cascade: CASCADES.filter(cascades),
    dependent,
    classCriteria,
  };
}

/** Columns that hold the key of another entity. */
export function mapReference(
  context: BuildContext,
  place: ValueTarget,
  className: string,
  options: ReferenceOptions,
): Value {
  const target = context.entities.get(className);
  if (!target || target.layout === 'none') return mapReferenceWithoutTable(context, place, className, options);
  context.mapIdentity(target);
  const { prefix = place.name } = options;
  const join = placeJoin(context, {
    table: place.table,
    target,
    declared: place.declared.joinColumns ?? place.declared.columns,
    defaultName: (referenced) => context.naming.joinColumn(prefix, referenced.name),
    purpose: place.purpose,
    origin: place.slot.declaration.origin,
  });
  return join ? entityValue(context, target, place.declared, options.orphanRemoval, join) : FAULTY;
}

/** Records the key behind a reference, and says whether it gets an index by default. */
export function addReferenceKey(context: BuildContext, value: EntityValue, declared?: ForeignKeyDeclaration): boolean {
  // Where the target has no table, there is nothing for a key to point at.
  if (!value.join || context.entitiesByName.get(value.target)?.layout === 'none') return false;
  return addForeignKey(context, value.join, declared, context.defaults.foreignKeyAction);
}

/** The target is an abstract table-per-class entity or a mapped superclass. The columns hold its id, and reference nothing. */
function mapReferenceWithoutTable(
  context: BuildContext,
  place: ValueTarget,
  className: string,
  options: ReferenceOptions,
): Value {
  const target = context.entities.get(className);
  const source = context.classes.get(className);
  const stored = target ? storedAs(target) : firstStoredSubclass(context, className);
  const hasId =
    source && ancestry(context, source).some((link) => link.dataStoreId || link.attributes.some(({ id }) => id));
  if (!stored || !hasId || context.defaults.unmappedIdsAsStrings) return mapUntypedReference(context, place);
  context.mapIdentity(stored);
  const parts = stored.identity?.parts ?? [];
  const declarations = place.declared.joinColumns ?? place.declared.columns ?? [];
  const columns = context.draft.columns(parts.map(({ value }) => value.column)).map((key, keyPart): JoinColumn => {
    const attribute = parts[keyPart]?.attributePath.join('.') ?? '';
    const declared = declarations.find((column) => references(column, attribute, key)) ?? declarations[keyPart];
    const name = parts.length === 1 ? place.name : context.naming.idPartStem(place.name, key.name);
    const column = placeValueColumn(context, place, { type: key.type, declared, name });
    return { column, referenced: { table: key.table.id, name: key.name }, keyPart };
  });
  if (target) return entityValue(context, target, place.declared, options.orphanRemoval, { columns });
  const uses = columns.map(({ column }) => column);
  return unsupported(context, place.slot, `its target ${className} is a mapped superclass, not an entity`, uses);
}

function references(declared: JoinColumnDeclaration, attribute: string, key: ColumnDraft): boolean {
  return declared.referencedAttributeName === attribute || key.table.find(declared.referencedColumnName ?? '') === key;
}

function firstStoredSubclass(context: BuildContext, className: string): EntityPlan | undefined {
  for (const plan of context.entities.values()) {
    if (plan.lineage.some((source) => source.className === className)) return storedAs(plan);
  }
  return undefined;
}
