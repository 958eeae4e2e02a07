import type { AttributeKind } from '../declarations/index.js';
import type { Location } from '../support/diagnostics/diagnostic.js';
import type { ColumnUse, TableId } from './tables.js';
import type { Join, Value } from './values.js';

/** Where a type or a superclass was learnt. Writing to a caller's database through an `inferred` one needs consent. */
export type Evidence = 'option' | 'class-file' | 'source' | 'database' | 'descriptor' | 'inferred';

interface AttributeBase {
  readonly name: string;
  /** The class that declares it. */
  readonly declaredBy: string;
  readonly mapping: Exclude<AttributeKind, 'transient'>;
  /** The Java type as a programmer writes it, qualified: `java.util.List<shop.OrderLine>`. */
  readonly javaType: string;
  readonly typeFrom: Evidence;
  readonly access: 'FIELD' | 'PROPERTY';
  readonly lazy: boolean;
  readonly optional: boolean;
  /** What a change to it does once the entity is stored. */
  readonly readOnly?: 'ignore' | 'restrict';
  /** The fetch group that loads when this attribute does. */
  readonly loadFetchGroup?: string;
  readonly origin: Location;
}

/** A value in the owner's own rows: basic, handled, embedded, or the key of another entity. */
export interface InlineAttribute extends AttributeBase {
  readonly kind: 'inline';
  readonly value: Value;
  /**
   * Where an override maps it a second time: these are written with `value`, column for column, and no entity is read
   * from them. A path in a query takes the one that is `queried`, if any is.
   */
  readonly copies?: readonly { readonly value: Value; readonly queried?: true }[];
  /** The name of a generator in the repository. */
  readonly generator?: string;
  /** The path, within the entity's id attribute, that this relation supplies; empty for the whole id. */
  readonly mapsId?: readonly string[];
}

export type MapKey =
  | { readonly kind: 'stored'; readonly value: Value }
  /** An attribute of the element; the empty path means its id. */
  | { readonly kind: 'attribute'; readonly path: readonly string[] };

export type Ordering =
  | { readonly kind: 'column'; readonly column: ColumnUse }
  /** Paths within the element; the empty path means its id, or the element itself if it is a basic value. */
  | {
      readonly kind: 'by';
      readonly items: readonly { readonly path: readonly string[]; readonly descending: boolean }[];
    };

/**
 * Entries in rows that point back at the owner, composed of owner join, key, element and order. A to-one relation whose
 * key is not in the owner's rows (a `mapped-by` one-to-one, or one through a join table) is the shape `single`.
 */
export interface CollectionAttribute extends AttributeBase {
  readonly kind: 'collection';
  readonly shape: 'list' | 'set' | 'map' | 'single';
  /** `container`: a table of its own with a row per entry. `element`: the entries are the element entity's own rows. */
  readonly storage: 'container' | 'element';
  /** With `element` storage and a table-per-class element, one of its tables; each subclass has columns of its own. */
  readonly table: TableId;
  /** From the entry's row to the owner. */
  readonly owner: Join;
  readonly element: Value;
  readonly key?: MapKey;
  readonly order?: Ordering;
  /** The path of the element's attribute that owns the relation. This side then writes only its key and order columns. */
  readonly mappedBy?: readonly string[];
}

export type Attribute = InlineAttribute | CollectionAttribute;
