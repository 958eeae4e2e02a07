import type { Attribute, InlineAttribute, Value } from '../../../model/index.js';
import { sameColumn } from '../../../model/walks.js';
import { locationOf } from '../../../support/diagnostics/diagnostic.js';
import type { BuildContext } from '../context.js';
import { addToPrimaryKey } from '../entities/key-parts.js';
import { rowTableOf } from '../entities/tables.js';
import { versionValue } from '../entities/version.js';
import { generatorFor } from '../generators.js';
import type { AttributeSlot, EntryStorage } from '../plans.js';
import { ownPlace } from './basic.js';
import { hasEntries, mapCollection } from './collection.js';
import { mapEmbedded } from './embedded.js';
import { javaClassOf, strategyFor } from './handlers.js';
import { mapsIdPath } from './maps-id.js';
import { classEmbeddedBy, memberSlotsOf } from './slot.js';
import { mapToOne } from './to-one.js';
import { unsupported } from './unsupported.js';
import { mapValue } from './value.js';

/** What stands behind `BuildContext.attributeOf`. */
export function mapAttribute(context: BuildContext, slot: AttributeSlot): Attribute | undefined {
  if (slot.mapped === 'in-progress') return undefined;
  if (slot.mapped || !isStored(context, slot)) return slot.mapped;
  slot.mapped = 'in-progress';
  const storage = storageOf(context, slot);
  slot.mapped = storage.kind === 'collection' ? { ...describe(slot), ...storage } : inline(context, slot, storage);
  return slot.mapped;
}

function isStored(context: BuildContext, { declaration: { value, type, javaType } }: AttributeSlot): boolean {
  const name = strategyFor(context, value.strategy, javaClassOf(type, javaType))?.name ?? '';
  return !/^(none|org\.apache\.openjpa\..*\.NoneFieldStrategy)$/.test(name);
}

function storageOf(context: BuildContext, slot: AttributeSlot): Value | EntryStorage {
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
  const value = mapEmbedded(context, place, embeddable, () => memberSlotsOf(context, slot));
  if (declaration.id) addToPrimaryKey(context, value);
  return value;
}

function inline(context: BuildContext, slot: AttributeSlot, value: Value): InlineAttribute {
  const { generatedValue, mapsId } = slot.declaration;
  return {
    ...describe(slot),
    kind: 'inline',
    value,
    generator:
      generatedValue && !takesHoldersId(slot, value)
        ? generatorFor(context, slot.entity, generatedValue, value)
        : undefined,
    mapsId: mapsId === undefined ? undefined : mapsIdPath(mapsId),
  };
}

/** The id of an embedded entity may fall on the id column of its holder. Only the holder's is then generated. */
function takesHoldersId({ entity, inPrimaryKey }: AttributeSlot, value: Value): boolean {
  if (!inPrimaryKey || value.kind !== 'basic') return false;
  return Boolean(entity.identity?.parts.some((part) => sameColumn(part.value.column, value.column)));
}

function describe({ declaration }: AttributeSlot) {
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
