import type { LifecycleEvent } from '../declarations/index.js';
import type { Location } from '../support/diagnostics/diagnostic.js';
import type { Attribute, Evidence } from './attributes.js';
import type { ColumnUse, TableId } from './tables.js';
import type { BasicValue, Join, ScalarType } from './values.js';

/** One column of an entity's id. Every entity of a hierarchy lists the same parts in the same order. */
export interface KeyPart {
  /** Its column is in the first of the entity's `tables`. */
  readonly value: BasicValue;
  /** Where it is in the id that `find` takes; empty if that id is a single value. */
  readonly idPath: readonly string[];
  /** Where it is in the entity, through embeddables and, for a derived id, relations. Empty for a datastore id. */
  readonly attributePath: readonly string[];
  /** For a derived id: the relation that supplies it, and the part of that entity's id which it copies. */
  readonly derivedFrom?: { readonly relation: readonly string[]; readonly keyPart: number };
}

export interface Identity {
  readonly kind: 'datastore' | 'simple' | 'embedded' | 'composite';
  /** The id attributes; none for a datastore id. */
  readonly attributes: readonly string[];
  readonly parts: readonly KeyPart[];
  readonly idClass?: string;
  /** The generator of a datastore id. An id attribute names its own. */
  readonly generator?: string;
}

export type Version =
  | {
      readonly kind: 'number' | 'timestamp';
      /** Left out for a surrogate version. The attribute is also among the entity's `attributes`. */
      readonly attribute?: string;
      readonly columns: readonly { readonly column: ColumnUse; readonly type: ScalarType }[];
    }
  /** No column: an update checks the values that were read. */
  | { readonly kind: 'state-comparison' };

export interface Discriminator {
  readonly column: ColumnUse;
  /** What the column holds for this entity: its value, or its class name. Left out if it has no rows of its own. */
  readonly value?: string;
}

/** A table that holds a row of each instance. */
export interface EntityTable {
  readonly table: TableId;
  readonly role: 'primary' | 'joined' | 'secondary';
  /** From this table to an earlier one in the list; the primary table has none. */
  readonly join?: Join;
}

export interface Callback {
  readonly event: LifecycleEvent;
  /** The entity's class, one of its superclasses, or a listener class. */
  readonly className: string;
  readonly method: string;
  readonly listener: boolean;
  readonly origin: Location;
}

export interface FetchGroup {
  readonly name: string;
  /** Those of included groups too. */
  readonly attributes: readonly { readonly name: string; readonly recursionDepth: number }[];
}

/** An entity with all that it inherits, from entities and mapped superclasses alike, resolved to its own columns. */
export interface EntityMapping {
  readonly name: string;
  readonly className: string;
  readonly abstract: boolean;
  /** The nearest entity among its superclasses. */
  readonly parent?: string;
  /** `inferred` also with no `parent`, if a mapped superclass or the lack of any superclass is a guess. */
  readonly parentFrom?: Evidence;
  /** The nearest superclass that is an entity or a mapped superclass. */
  readonly superclass?: string;
  /** The entities that have this one as `parent`. */
  readonly children: readonly string[];
  /** How its table relates to its parent's; for a root, the strategy that it declares for its subclasses. */
  readonly inheritance: 'single-table' | 'joined' | 'table-per-class';
  /** The table with the id first. Empty for an abstract table-per-class entity, whose columns are then notional. */
  readonly tables: readonly EntityTable[];
  readonly identity: Identity;
  readonly version?: Version;
  /** Without one, the deepest joined table with a row tells the class; a shared table cannot tell it at all. */
  readonly discriminator?: Discriminator;
  readonly attributes: readonly Attribute[];
  /** In the order of calling. */
  readonly callbacks: readonly Callback[];
  readonly fetchGroups: readonly FetchGroup[];
  readonly origin: Location;
}
