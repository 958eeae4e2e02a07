import type { ColumnDeclaration, ValueDeclaration } from '../../../declarations/index.js';
import type { ColumnUse, Conversion, Identifier, JdbcType, ScalarType, Value } from '../../../model/index.js';
import type { ColumnType } from '../../../providers/column-type.js';
import { declaredSize, placeColumn } from '../columns.js';
import type { BuildContext } from '../context.js';
import type { TableDraft } from '../draft/table.js';
import { type AttributeSlot, labelOf } from '../plans.js';
import { unsupported } from './unsupported.js';

/** Where one value goes: an attribute's own, a collection's element or a map's key. */
export interface ValueTarget {
  readonly slot: AttributeSlot;
  readonly table: TableDraft;
  readonly declared: ValueDeclaration;
  /** What its default columns and index are named after. */
  readonly name: Identifier;
  readonly purpose: string;
}

export function ownPlace(context: BuildContext, slot: AttributeSlot, table: TableDraft): ValueTarget {
  const { name, value: declared } = slot.declaration;
  return { slot, table, declared, name: context.naming.declared(name), purpose: labelOf(slot) };
}

export function placeValueColumn(
  context: BuildContext,
  { slot, table, name, purpose }: ValueTarget,
  column: { type: ColumnType; declared?: ColumnDeclaration; forcedType?: JdbcType; name?: Identifier },
): ColumnUse {
  return placeColumn(context, table, {
    defaultName: context.naming.valueColumn(column.name ?? name, table.has),
    defaultType: column.type,
    declared: column.declared,
    forcedType: column.forcedType,
    purpose,
    origin: slot.declaration.origin,
  });
}

function isText({ kind }: ScalarType): boolean {
  return kind === 'string' || kind === 'chars';
}

/** The column type that `lob` or `temporal` asks for. */
export function forcedType(declared: ValueDeclaration, type: ScalarType): JdbcType | undefined {
  if (declared.lob) return isText(type) ? 'CLOB' : 'BLOB';
  return isText(type) && declaredSize(declared.columns?.[0]) === -1 ? 'CLOB' : declared.temporal;
}

export function serialized(java: string): ScalarType {
  return { kind: 'serialized', java };
}

/** A LOB that is neither text nor bytes is serialized, whatever its type. */
function storedType(context: BuildContext, declared: ValueDeclaration, type: ScalarType): ScalarType {
  if (declared.lob && !isText(type) && type.kind !== 'bytes' && type.kind !== 'xml') return serialized(type.java);
  if (type.kind !== 'enum') return type;
  const byDefault = context.defaults.enumOrdinals ? type.storage : 'string';
  return {
    ...type,
    storage: declared.enumerated ? (declared.enumerated === 'STRING' ? 'string' : 'ordinal') : byDefault,
  };
}

export function mapBasic(
  context: BuildContext,
  place: ValueTarget,
  javaType: ScalarType,
  conversion?: Conversion,
): Value {
  const { declared } = place;
  const [column] = declared.columns ?? [];
  const stored = storedType(context, declared, conversion?.stored ?? javaType);
  if (stored.java === 'java.io.InputStream' || stored.java === 'java.io.Reader')
    return mapStream(context, place, stored);
  const sized = (declaredSize(column) ?? 0) > 0 || (column?.scale ?? 0) > 0;
  const type = context.types.of(stored, sized);
  const use = placeValueColumn(context, place, { type, declared: column, forcedType: forcedType(declared, stored) });
  if (conversion) return { kind: 'basic', type: javaType, column: use, conversion: { ...conversion, stored } };
  return { kind: 'basic', type: stored, column: use };
}

function mapStream(context: BuildContext, place: ValueTarget, { java }: ScalarType): Value {
  const lob = java === 'java.io.Reader' ? 'CLOB' : 'BLOB';
  const type: ColumnType = { jdbcType: context.dictionary.streamType ?? lob };
  const column = placeValueColumn(context, place, { type, declared: place.declared.columns?.[0] });
  const value = unsupported(context, place.slot, `it is a ${java}, which OpenJPA streams`, [column]);
  return { ...value, nullAs: context.dictionary.nullStream };
}

/** A reference that OpenJPA stores as text, because it cannot tell the table of what is referenced. */
export function mapUntypedReference(context: BuildContext, place: ValueTarget): Value {
  const [declared] = place.declared.columns ?? place.declared.joinColumns ?? [];
  const column = placeValueColumn(context, place, { type: { jdbcType: 'VARCHAR' }, declared });
  // A target that no path supplies was reported when the unit was resolved.
  if (place.slot.declaration.typeFrom === 'inferred') {
    return { kind: 'unsupported', reason: 'no path supplies the class that it refers to', columns: [column] };
  }
  return unsupported(context, place.slot, "OpenJPA stores the referenced object's class and id as one string", [
    column,
  ]);
}
