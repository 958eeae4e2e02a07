import type { ColumnRef, ColumnUse, EntityTable } from '../../model/index.js';
import { copiedColumns, membersOf, ownConstants, sameColumn } from '../../model/walks.js';
import type { SqlValue } from '../../sql/types.js';
import { memoize } from '../../support/memoize.js';
import { required } from '../../support/required.js';
import { type Codec, codecFor } from '../../values/codec.js';
import { versionStepper } from '../../values/version.js';
import type { StoredRow } from '../context/state.js';
import { type EntityType, versionColumns } from './entity-type.js';
import { coerce, isComparable } from './keys.js';
import { type TablePlan, tablePlan } from './table-plan.js';

/** Where a slot of an entity's row is stored. */
export interface Place {
  readonly slot: number;
  /** The index among the entity's tables. */
  readonly table: number;
  readonly column: number;
  readonly insertable: boolean;
  readonly updatable: boolean;
}

/** An entity's row in one table. */
export interface RowPlan {
  readonly table: TablePlan;
  /** The columns that identify it, and the slots that hold their values. */
  readonly key: readonly { readonly column: number; readonly slot: number }[];
  /** Those of `key`, and of the constants that identify it. */
  readonly keyColumns: readonly number[];
  /** The discriminator, the constants of the join, and what stands for null in a value that is refused. */
  readonly constants: readonly { readonly column: number; readonly value: SqlValue; readonly identifies: boolean }[];
  readonly places: readonly Place[];
  /** The places whose stored values every update and delete must find unchanged. */
  readonly checked: readonly Place[];
  /** For a secondary table, the slot that is null if the row is missing. */
  readonly presence: number | undefined;
}

export interface StoragePlan {
  readonly rows: readonly RowPlan[];
  /** By slot. */
  readonly places: readonly (Place | undefined)[];
  /** The further places of slots that are stored twice. */
  readonly copies: readonly Place[];
  readonly versions: readonly {
    readonly slot: number;
    readonly codec: Codec;
    readonly next: (last: SqlValue) => SqlValue;
  }[];
}

/** The types whose old values OpenJPA's state comparison puts in a WHERE. */
const COMPARED = new Set([
  'boolean',
  'byte',
  'char',
  'short',
  'int',
  'long',
  'big-integer',
  'string',
  'locale',
  'enum',
]);

/** The slots that stand for an entity's version. */
export function checkedSlots(type: EntityType): readonly number[] {
  if (type.mapping.version?.kind !== 'state-comparison') return type.versionSlots;
  return type.fields.flatMap((field) => {
    if (field.kind !== 'basic' || field.guard === 'id' || !isComparable(field.codec.sqlType)) return [];
    const { type: declared, conversion, column } = field.value;
    return COMPARED.has((conversion?.stored ?? declared).kind) && column.insertable && column.updatable
      ? field.slot
      : [];
  });
}

export const storagePlan = memoize((type: EntityType): StoragePlan => {
  const { mapping, shape, plans } = type;
  const { model } = plans;
  const tables = mapping.tables.map((each) => tablePlan(model.table(each.table), model));
  const placeOf = (use: ColumnUse, slot: number): Place => {
    const table = mapping.tables.findIndex((each) => each.table === use.table);
    const column = required(tables[table], `the table ${use.table} among those of ${type.name}`).position(use.name);
    return { slot, table, column, insertable: use.insertable, updatable: use.updatable };
  };
  const places = shape.uses.map((use, slot) => use && placeOf(use, slot));
  const copies = copiedSlots(type).map(({ to, slot }) => placeOf(to, slot));
  const checked = checkedSlots(type);
  const rows = mapping.tables.map((each, index): RowPlan => {
    const table = required(tables[index], 'a table');
    const own = places.filter((place) => place?.table === index).filter((place) => place !== undefined);
    const joined = each.role === 'secondary' ? each.join?.columns[0]?.column : undefined;
    const key = keyOf(type, each).map(({ column, slot }) => ({ column: table.position(column.name), slot }));
    const constants = constantsOf(type, each, table);
    return {
      table,
      key,
      keyColumns: [...key, ...constants.filter(({ identifies }) => identifies)].map(({ column }) => column),
      constants,
      places: [...own, ...copies.filter((place) => place.table === index)],
      checked: own.filter((place) => checked.includes(place.slot)),
      presence: joined && type.layout.find(joined),
    };
  });
  const versions = versionColumns(mapping).map(({ column, type: scalar }, index) => ({
    slot: required(type.versionSlots[index], 'a version'),
    codec: codecFor({ type: scalar }, model.column(column), plans.values),
    next: versionStepper(scalar, model.column(column), plans.values),
  }));
  return { rows, places, copies, versions };
});

function copiedSlots({ fields, shape }: EntityType): { readonly slot: number; readonly to: ColumnUse }[] {
  return fields.flatMap(({ attribute, slots }) =>
    (attribute ? copiedColumns(attribute) : []).flatMap(({ from, to }) =>
      slots.filter((slot) => sameColumn(shape.uses[slot] ?? to, from)).map((slot) => ({ slot, to })),
    ),
  );
}

/** The value of the version's column, or an array if it has several. Null if it has none. */
export function versionOf(type: EntityType, row: StoredRow): unknown {
  const values = storagePlan(type).versions.map(({ slot, codec }) => codec.decode(row[slot] ?? null));
  return values.length > 1 ? values : (values[0] ?? null);
}

function keyOf({ mapping, layout, id }: EntityType, { join }: EntityTable): { column: ColumnRef; slot: number }[] {
  if (!join) return id.parts.map((part, slot) => ({ column: part.value.column, slot }));
  return join.columns.map(({ column, keyPart, referenced }) => ({
    column,
    slot: required(keyPart ?? layout.find(referenced), `an attribute of ${mapping.name} for ${referenced.name}`),
  }));
}

function constantsOf(
  { mapping }: EntityType,
  { table: id, join }: EntityTable,
  table: TablePlan,
): RowPlan['constants'] {
  const { column, value } = mapping.discriminator ?? {};
  const constants = (join ? ownConstants(join) : []).map((each) => ({ ...each, identifies: true }));
  if (column?.table === id && column.insertable && value !== undefined)
    constants.push({ column, value, identifies: false });
  for (const { attribute } of membersOf(mapping.attributes)) {
    const own = attribute.kind === 'inline' && attribute.value.kind === 'unsupported' ? attribute.value : undefined;
    for (const column of own?.columns.filter(({ table, insertable }) => table === id && insertable) ?? []) {
      if (own?.nullAs !== undefined) constants.push({ column, value: own.nullAs, identifies: false });
    }
  }
  return constants.map((each) => {
    const position = table.position(each.column.name);
    return { column: position, value: coerce(each.value, table.typeAt(position)), identifies: each.identifies };
  });
}
