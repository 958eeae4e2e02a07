import type { Attribute, CollectionAttribute, InlineAttribute, Value } from '../../../model/index.js';
import type { ResolvedType } from '../../resolve/resolved.js';
import { type Context, locationOf } from '../context.js';
import { addToPrimaryKey } from '../entities/identity.js';
import { rowTableOf } from '../entities/tables.js';
import { versionValue } from '../entities/version.js';
import { generatorFor } from '../generators.js';
import { ownPlace } from './basic.js';
import { hasEntries, mapCollection } from './collection.js';
import { mapEmbedded } from './embedded.js';
import { javaNameOf, strategyFor } from './handlers.js';
import { mapsIdPath } from './maps-id.js';
import { classEmbeddedBy, membersOf, type Slot } from './slot.js';
import { mapToOne } from './to-one.js';
import { unsupported } from './unsupported.js';
import { mapValue } from './value.js';

/** Where an attribute is stored when that is not in its owner's rows. */
export type Entries = Pick<
  CollectionAttribute,
  'kind' | 'shape' | 'storage' | 'table' | 'owner' | 'element' | 'key' | 'order' | 'mappedBy'
>;

/** Whether mapping it has to wait until every entity has its id and its basic columns. */
export function holdsManagedType({ declaration }: Slot): boolean {
  const isManaged = (type: ResolvedType): boolean =>
    type.kind === 'managed' || ('element' in type && isManaged(type.element)) || ('key' in type && isManaged(type.key));
  return isManaged(declaration.type);
}

/** Maps an attribute on first use. Undefined if it is not stored, or if its own mapping is what asks. */
export function attributeOf(context: Context, slot: Slot): Attribute | undefined {
  if (slot.mapped === 'in-progress') return undefined;
  if (slot.mapped || !isStored(context, slot)) return slot.mapped;
  slot.mapped = 'in-progress';
  const storage = storageOf(context, slot);
  slot.mapped = storage.kind === 'collection' ? { ...describe(slot), ...storage } : inline(context, slot, storage);
  return slot.mapped;
}

function isStored(context: Context, { declaration: { value, type, javaType } }: Slot): boolean {
  const name = strategyFor(context, value.strategy, javaNameOf(type, javaType))?.name ?? '';
  return !/^(none|org\.apache\.openjpa\..*\.NoneFieldStrategy)$/.test(name);
}

function storageOf(context: Context, slot: Slot): Value | Entries {
  const { declaration } = slot;
  const { kind, type } = declaration;
  if (kind === 'version') return versionValue(context, slot);
  if (hasEntries(context, declaration)) {
    if (!slot.entryTable) return mapCollection(context, slot);
    return unsupported(context, slot, 'OpenJPA stores no collection inside the element or the key of another');
  }
  const embeddable = declaration.value.strategy ? undefined : classEmbeddedBy(context, declaration);
  if (type.kind === 'managed' && !embeddable) return mapToOne(context, slot, type.className);
  const place = ownPlace(context, slot, rowTableOf(context, slot));
  if (!embeddable) return mapValue(context, place, type);
  const value = mapEmbedded(context, place, embeddable, () => membersOf(context, slot));
  if (declaration.id) addToPrimaryKey(context, value);
  return value;
}

function inline(context: Context, slot: Slot, value: Value): InlineAttribute {
  const { generatedValue, mapsId } = slot.declaration;
  return {
    ...describe(slot),
    kind: 'inline',
    value,
    generator: generatedValue && generatorFor(context, slot.entity, generatedValue, value),
    mapsId: mapsId === undefined ? undefined : mapsIdPath(mapsId),
  };
}

function describe({ declaration }: Slot) {
  const { name, declaredBy, kind, type, javaType, typeFrom, access, fetch, readOnly, loadFetchGroup, id } = declaration;
  const plural = (type.kind === 'collection' || type.kind === 'map') && kind !== 'basic' && kind !== 'persistent';
  return {
    name,
    declaredBy,
    mapping: kind,
    javaType,
    typeFrom,
    access,
    lazy: !id && (fetch ? fetch === 'LAZY' : plural),
    optional: !id && (declaration.optional ?? true),
    readOnly: readOnly && (readOnly === 'IGNORE' ? ('ignore' as const) : ('restrict' as const)),
    loadFetchGroup,
    origin: locationOf(declaration.origin),
  };
}
