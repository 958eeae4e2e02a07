import type { OverrideDeclaration } from '../../../declarations/index.js';
import type { Value } from '../../../model/index.js';
import { columnsOf } from '../../../model/walks.js';
import type { ResolvedType } from '../../resolve/resolved.js';
import { addIndex, addUnique } from '../constraints.js';
import type { BuildContext } from '../context.js';
import { addToPrimaryKey } from '../entities/key-parts.js';
import { mapBasic, mapUntypedReference, serialized, type ValueTarget } from './basic.js';
import { mapEmbedded } from './embedded.js';
import { mapHandled, refusedIfCustom } from './handlers.js';
import { addReferenceKey, mapReference, type ReferenceOptions } from './reference.js';
import { embeddedClass, embeddedSlots } from './slot.js';

export interface ValueOptions extends ReferenceOptions {
  /** For an embeddable in a collection. */
  readonly overrides?: readonly OverrideDeclaration[];
}

/** Gives a value its columns in a row, with their index and constraints. */
export function mapValue(
  context: BuildContext,
  place: ValueTarget,
  type: ResolvedType,
  options: ValueOptions = {},
): Value {
  const value = mapHandled(context, place, type) ?? mapByType(context, place, type, options);
  if (place.slot.declaration.id || place.slot.inPrimaryKey) addToPrimaryKey(context, value);
  if (value.kind !== 'embedded') addValueConstraints(context, place, value);
  return value.kind === 'entity' ? refusedIfCustom(context, place, type, value) : value;
}

function mapByType(context: BuildContext, place: ValueTarget, type: ResolvedType, options: ValueOptions): Value {
  switch (type.kind) {
    case 'scalar':
      return mapBasic(context, place, type.type, type.conversion);
    case 'untyped-entity':
      return mapUntypedReference(context, place);
    case 'managed': {
      const embeddable = embeddedClass(context, type, place.declared.embedded);
      if (!embeddable) return mapReference(context, place, type.className, options);
      const overrides = [...(place.declared.embeddedMapping?.overrides ?? []), ...(options.overrides ?? [])];
      const members = () => embeddedSlots(context, place.slot, { embeddable, overrides, entryTable: place.table });
      return mapEmbedded(context, place, embeddable, members);
    }
    case 'collection':
    case 'map':
      return mapBasic(context, place, serialized(place.slot.declaration.javaType));
  }
}

function addValueConstraints(context: BuildContext, { declared, name }: ValueTarget, value: Value): void {
  const columns = columnsOf(value);
  const declarations = (value.kind === 'entity' ? declared.joinColumns : declared.columns) ?? [];
  const unique = declared.unique ?? (declarations.length > 0 && declarations.every((column) => column.unique) && {});
  const key = declared.foreignKey ?? declared.joinColumns?.[0]?.foreignKey;
  const byDefault = value.kind === 'entity' && addReferenceKey(context, value, key);
  if (unique) addUnique(context, columns, unique);
  addIndex(context, columns, { declared: declared.index, byDefault, subject: name });
}
