import type { Attribute, BasicValue, Cascade, CollectionAttribute } from '../../model/index.js';
import type { SqlValue } from '../../sql/types.js';
import type { Codec, HandledCodec } from '../../values/codec.js';
import type { Entity } from '../api.js';
import type { StoredRow } from '../context/state.js';
import type { Link } from './link.js';
import type { StartingValues } from './starting-values.js';

/** An attribute, or the key or element of a collection, bound to the slots of a row. */
export interface FieldBase {
  readonly name: string;
  /** `Customer.billing.city` */
  readonly label: string;
  /** The names of the embeddables around it, outermost first. */
  readonly within: readonly string[];
  readonly attribute: Attribute | undefined;
  readonly lazy: boolean;
  /** What a change to it does once the entity is stored. */
  readonly guard: 'id' | 'version' | 'ignore' | 'restrict' | undefined;
  readonly slots: readonly number[];
  /** Gives the holder an ordinary property, even if the field was marked as not loaded. */
  readonly put: (holder: Entity, value: unknown) => void;
}

export interface BasicField extends FieldBase {
  readonly kind: 'basic';
  readonly slot: number;
  readonly value: BasicValue;
  readonly codec: Codec;
}

export interface HandledField extends FieldBase {
  readonly kind: 'handled';
  readonly codec: HandledCodec;
}

export interface Indicator {
  readonly slot: number;
  readonly synthetic: boolean;
  readonly present: SqlValue;
  /** In a column that cannot be null, OpenJPA lets zero or the empty string stand for null. */
  readonly absent: SqlValue;
}

export interface EmbeddedField extends FieldBase {
  readonly kind: 'embedded';
  readonly start: StartingValues | undefined;
  readonly fields: readonly Field[];
  readonly byName: ReadonlyMap<string, Field>;
  readonly indicator: Indicator | undefined;
}

export interface ReferenceField extends FieldBase {
  readonly kind: 'reference';
  /** Its place in a baseline's `targets`. */
  readonly index: number;
  readonly target: string;
  readonly link: Link;
  readonly cascade: readonly Cascade[];
  readonly dependent: boolean;
}

export interface CollectionField extends FieldBase {
  readonly kind: 'collection';
  readonly attribute: CollectionAttribute;
  /** Its place in a state's `entries`. */
  readonly index: number;
}

/** One whose values cannot be read or written. The rest of its entity can. */
export interface RefusedField extends FieldBase {
  readonly kind: 'refused';
  readonly refusal: () => Error;
  /** Java code decides what even a new row holds. */
  readonly blocksInsert: boolean;
}

export type ValueField = BasicField | HandledField | EmbeddedField;
export type RelationField = ReferenceField | CollectionField;
export type Field = ValueField | RelationField | RefusedField;

/** The object that has the field as a property: the root, or an embeddable in it. Null if an embeddable is. */
export function holderOf(root: Entity, { within }: FieldBase): Entity | null {
  let holder = root;
  for (const name of within) {
    holder = holder[name];
    if (holder === null || holder === undefined) return null;
  }
  return holder;
}

export function pathOf(field: FieldBase): string {
  return [...field.within, field.name].join('.');
}

export function readsAsNull({ indicator }: EmbeddedField, row: StoredRow): boolean {
  if (!indicator) return false;
  const stored = row[indicator.slot] ?? null;
  return stored === null || stored === indicator.absent;
}

/** The fields, each embeddable followed by its own. */
export function flatten(fields: readonly Field[]): Field[] {
  return fields.flatMap((field) => (field.kind === 'embedded' ? [field, ...flatten(field.fields)] : [field]));
}

/** The same for an attribute in each subclass that inherits it. */
export function attributeName(field: RelationField): string {
  return `${field.attribute?.declaredBy}.${pathOf(field)}`;
}
