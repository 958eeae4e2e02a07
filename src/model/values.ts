import type { Attribute } from './attributes.js';
import type { ColumnRef, ColumnUse } from './tables.js';

export type ScalarKind =
  | 'boolean'
  | 'byte'
  | 'short'
  | 'int'
  | 'long'
  | 'float'
  | 'double'
  | 'char'
  | 'string'
  | 'big-integer'
  | 'big-decimal'
  /** `java.lang.Number` */
  | 'number'
  /** `java.util.Date`, `Calendar` and the three `java.sql` types; the column's type says which part is kept. */
  | 'date'
  | 'instant'
  | 'local-date'
  | 'local-time'
  | 'local-date-time'
  | 'offset-time'
  | 'offset-date-time'
  | 'uuid'
  | 'locale'
  | 'bytes'
  | 'chars'
  /** Any other `Serializable`: its bytes are passed through. */
  | 'serialized';

export type ScalarType =
  | { readonly kind: ScalarKind; readonly java: string; readonly primitive?: boolean }
  | {
      readonly kind: 'enum';
      readonly java: string;
      readonly storage: 'ordinal' | 'string';
      /** In ordinal order; left out if no path supplies the enum. */
      readonly constants?: readonly string[];
    }
  /** A JAXB value, whose shape is in the repository's `xmlBindings` under `java`. */
  | { readonly kind: 'xml'; readonly java: string };

/** A step between the attribute's value and the value that is stored, which has the type `stored`. */
export type Conversion =
  | {
      readonly kind: 'external-values';
      readonly stored: ScalarType;
      readonly pairs: readonly { readonly java: string; readonly stored: string }[];
    }
  | { readonly kind: 'converter'; readonly stored: ScalarType; readonly className: string }
  /** Each method is `package.Class.method`, the key of its twin in `handlers`. */
  | {
      readonly kind: 'externalizer';
      readonly stored: ScalarType;
      readonly externalizer: string;
      readonly factory?: string;
    };

export interface BasicValue {
  readonly kind: 'basic';
  readonly type: ScalarType;
  readonly column: ColumnUse;
  readonly conversion?: Conversion;
}

/** A value that a custom handler spreads over columns. */
export interface HandledValue {
  readonly kind: 'handled';
  readonly java: string;
  readonly handler: string;
  readonly columns: readonly { readonly column: ColumnUse; readonly type: ScalarType }[];
}

export interface NullIndicator {
  readonly column: ColumnUse;
  /** A column of its own, holding 1 or null; otherwise one of the embeddable's columns. */
  readonly synthetic: boolean;
}

export interface EmbeddedValue {
  readonly kind: 'embedded';
  readonly className: string;
  /** With this use's own columns. */
  readonly attributes: readonly Attribute[];
  /** Without one, the value is never read as null. */
  readonly nullIndicator?: NullIndicator;
}

export interface JoinColumn {
  readonly column: ColumnUse;
  /** If the target is table-per-class, this is its column in one table; `keyPart` and `attribute` hold for all. */
  readonly referenced: ColumnRef;
  /** The index in the target's `identity.parts`, if the referenced column holds part of its id. */
  readonly keyPart?: number;
  /** Otherwise the path of the target's attribute that the referenced column stores. */
  readonly attribute?: readonly string[];
}

/** Columns that point at an entity's row. */
export interface Join {
  readonly columns: readonly JoinColumn[];
  /** Columns, on either side, that must hold a constant for the join to match. */
  readonly constants?: readonly { readonly column: ColumnUse; readonly value: string | number | null }[];
}

export type Cascade = 'persist' | 'merge' | 'remove' | 'refresh' | 'detach';

export interface EntityValue {
  readonly kind: 'entity';
  /** An entity name. */
  readonly target: string;
  /** Left out where the row that holds the collection's entry is the entity's own. */
  readonly join?: Join;
  readonly cascade: readonly Cascade[];
  /** The entity is deleted when it is dereferenced or its owner is deleted: orphan removal, or `@Dependent`. */
  readonly dependent: boolean;
  /** Only rows whose discriminator fits the target belong to the relation. */
  readonly classCriteria?: boolean;
}

/** A mapping whose columns are known but whose values ormxml cannot read or write. Using it is refused with `reason`. */
export interface UnsupportedValue {
  readonly kind: 'unsupported';
  readonly reason: string;
  readonly columns: readonly ColumnUse[];
  /** What Java stores in its column for null, and so what a new row must hold, if that is not SQL's null. */
  readonly nullAs?: number;
  /** The key in `handlers` that would make it usable. */
  readonly missingTwin?: string;
}

export type Value = BasicValue | HandledValue | EmbeddedValue | EntityValue | UnsupportedValue;
