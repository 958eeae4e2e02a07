import type { JoinedTableDeclaration, ValueDeclaration } from '../../../declarations/index.js';
import type { MapKey, UnsupportedValue, Value } from '../../../model/index.js';
import type { ResolvedAttribute, ResolvedType } from '../../resolve/resolved.js';
import { addTableConstraints } from '../constraints.js';
import type { BuildContext } from '../context.js';
import type { EntityPlan, EntryStorage } from '../plans.js';
import { type AttributeSlot, labelOf } from '../plans.js';
import { elementDeclaration, joinTableOfOwningSide, keyDeclaration, overridesFor } from './entry-declarations.js';
import { type EntryRows, placeContainer, placeKeyInElement, throughOwningSide } from './entry-rows.js';
import { strategyFor } from './handlers.js';
import { targetClassOf } from './inverses.js';
import { checkedElementPath, orderingOf } from './ordering.js';
import { entityValue } from './reference.js';
import { FAULTY } from './unsupported.js';
import { mapValue } from './value.js';

type PluralType = Extract<ResolvedType, { kind: 'collection' | 'map' }>;

/** Whether a collection or a map is stored entry by entry. Otherwise it is one serialized or handled value. */
export function hasEntries(
  context: BuildContext,
  { kind, type, value, element, key, javaType }: ResolvedAttribute,
): boolean {
  if ((type.kind !== 'collection' && type.kind !== 'map') || kind === 'basic' || kind === 'persistent') return false;
  const handler = strategyFor(context, value.strategy, javaType)?.name;
  if (handler && !/^org\.apache\.openjpa\..*(Table|InverseKey)FieldStrategy$/.test(handler)) return false;
  const fits = (part: ResolvedType, declared: ValueDeclaration | undefined) => {
    if (part.kind === 'managed') return !context.defaults.collectionsAsBlobs || context.entities.has(part.className);
    if (context.defaults.collectionsAsBlobs) return false;
    if (declared?.strategy || value.lob || part.kind === 'untyped-entity') return true;
    return (
      part.kind === 'scalar' &&
      (part.type.kind !== 'serialized' ||
        part.conversion !== undefined ||
        context.defaults.fieldStrategies.has(part.type.java))
    );
  };
  return fits(type.element, element) && (type.kind === 'collection' || fits(type.key, key));
}

export function mapCollection(context: BuildContext, slot: AttributeSlot): EntryStorage | UnsupportedValue {
  const { type, mappedBy, orphanRemoval } = slot.declaration;
  if (type.kind !== 'collection' && type.kind !== 'map') return FAULTY;
  const reversed = joinTableOfOwningSide(context, slot);
  const table = reversed ?? slot.declaration.table;
  const declared = elementDeclaration(context, slot.declaration, table);
  const target = declared.embedded ? undefined : context.entities.get(targetClassOf(type) ?? '');
  const rows =
    mappedBy && !reversed ? throughOwningSide(context, slot) : placeRows(context, slot, target, declared, table);
  if (rows?.kind !== 'rows') return rows ?? FAULTY;

  const placed = target && (rows.storage === 'element' || rows.toElement);
  const mapElement = (): Value =>
    placed
      ? entityValue(context, target, declared, orphanRemoval, rows.toElement)
      : placeElement(context, slot, type, rows, declared);
  // OpenJPA places a map's key first only where neither side is an entity.
  const early =
    type.kind === 'map' && !target && !isEntity(context, type.key) ? keyOf(context, slot, type, rows) : undefined;
  const element = mapElement();
  const key = early ?? (type.kind === 'map' ? keyOf(context, slot, type, rows) : undefined);
  const order = orderingOf(context, slot, rows);
  if (rows.storage === 'container' && !rows.toElement) addTableConstraints(context, rows.table, table, slot.owner);
  const shape = type.kind === 'map' ? 'map' : type.shape === 'set' ? 'set' : 'list';
  const { storage, owner } = rows;
  return {
    kind: 'collection',
    shape,
    storage,
    table: rows.table.id,
    owner,
    element,
    key,
    order,
    mappedBy: mappedBy?.split('.'),
  };
}

function placeRows(
  context: BuildContext,
  slot: AttributeSlot,
  target: EntityPlan | undefined,
  declared: ValueDeclaration,
  table: JoinedTableDeclaration | undefined,
): EntryRows | undefined {
  const { kind, type, value, mapKey } = slot.declaration;
  const standardForm = kind === 'one-to-many' && Boolean(value.joinColumns?.length);
  const keyedByColumn = type.kind === 'map' && mapKey === undefined;
  const ownForm =
    !table?.name && !table?.joinColumns?.length && Boolean(declared.joinColumns?.length) && !keyedByColumn;
  if (!target || target.layout === 'none' || !(standardForm || ownForm)) return placeContainer(context, slot, table);
  return placeKeyInElement(
    context,
    slot,
    target,
    standardForm ? { ...declared, joinColumns: value.joinColumns } : declared,
  );
}

function placeElement(
  context: BuildContext,
  slot: AttributeSlot,
  type: PluralType,
  { table }: EntryRows,
  declared: ValueDeclaration,
): Value {
  const { declaration } = slot;
  const { naming } = context;
  const map = type.kind !== 'map' ? undefined : declaration.mapKey === undefined ? 'keyed' : 'by-attribute';
  const place = {
    slot,
    table,
    declared,
    name: naming.elementStem(map === 'keyed', type.element.kind === 'scalar'),
    purpose: labelOf(slot),
  };
  return mapValue(context, place, type.element, {
    prefix: naming.elementPrefix(declaration.name, map),
    orphanRemoval: declaration.orphanRemoval,
    overrides: overridesFor(context, declaration, 'value'),
  });
}

function keyOf(
  context: BuildContext,
  slot: AttributeSlot,
  type: PluralType & { kind: 'map' },
  rows: EntryRows,
): MapKey {
  const { declaration } = slot;
  if (declaration.mapKey !== undefined) {
    const path = checkedElementPath(context, slot, declaration.mapKey, 'map key');
    return path ? { kind: 'attribute', path } : { kind: 'stored', value: FAULTY };
  }
  const overrides = overridesFor(context, declaration, 'key');
  const declared = keyDeclaration(context, declaration);
  const place = {
    slot,
    table: rows.table,
    // An override makes even an entity an embedded key.
    declared: overrides.length > 0 ? { ...declared, embedded: true } : declared,
    name: keyName(context, type, rows),
    purpose: `${labelOf(slot)} (key)`,
  };
  return { kind: 'stored', value: mapValue(context, place, type.key, { overrides }) };
}

function isEntity({ entities }: BuildContext, type: ResolvedType): boolean {
  return type.kind === 'managed' && entities.has(type.className);
}

function keyName(context: BuildContext, { key, element }: PluralType & { kind: 'map' }, rows: EntryRows): string {
  const borrowedRows = rows.storage === 'element' || rows.toElement !== undefined;
  const facts = { entityKey: isEntity(context, key), entityElement: isEntity(context, element), borrowedRows };
  return context.naming.keyStem(facts, rows.table.has);
}
