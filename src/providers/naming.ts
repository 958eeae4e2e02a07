import type { Identifier } from '../model/index.js';

export type IsTaken = (name: Identifier) => boolean;

export interface ContainerNames {
  readonly attribute: string;
  /** The table of the row that owns the entries. */
  readonly ownerTable: Identifier;
  /** For an element collection, the name of the entity or the embeddable that declares it. */
  readonly ownerName?: string;
  /** For a collection of entities that have a table, that table. */
  readonly elementTable?: Identifier;
}

export interface MapKeyFacts {
  readonly entityKey: boolean;
  readonly entityElement: boolean;
  /** The entries are the element's own rows, or those of the relation's owning side. */
  readonly borrowedRows: boolean;
}

/**
 * Turns what a mapping declares or implies into the names that a provider uses, and keeps generated names apart. A stem
 * is what a value's default columns and index are named after.
 */
export interface Naming {
  /** One name, as a declaration or an attribute gives it. */
  declared(name: string): Identifier;
  /** A name that may have its schema or its table in front. */
  qualified(name: string): { readonly qualifier?: string; readonly name: Identifier };
  /** Keeps later generated names from being this one. */
  take(name: Identifier): Identifier;
  /** The name under which a table or a column is created: the wanted one, unless the database cannot take it. */
  usableTable(name: Identifier, isTaken: IsTaken): Identifier;
  usableColumn(name: Identifier, isTaken: IsTaken): Identifier;

  entityTable(entityName: string): Identifier;
  containerTable(names: ContainerNames): Identifier;

  readonly datastoreIdStem: Identifier;
  readonly discriminatorStem: Identifier;
  /** Of a version that no attribute holds. */
  versionStem(position: number): Identifier;
  orderStem(attribute: string): Identifier;
  nullIndicatorStem(embedded: Identifier): Identifier;
  /** `keyed` says that the element is the value of a map with stored keys. */
  elementStem(keyed: boolean, basic: boolean): Identifier;
  keyStem(facts: MapKeyFacts, isTaken: IsTaken): Identifier;
  /** Of one among several columns that hold an id, and reference no table. */
  idPartStem(stem: Identifier, keyColumn: Identifier): Identifier;

  valueColumn(stem: Identifier, isTaken: IsTaken): Identifier;
  idTableColumn(wanted: string): Identifier;
  /** What stands before the referenced column's name in a join column of a collection's element; null for nothing. */
  elementPrefix(attribute: string, map: 'keyed' | 'by-attribute' | undefined): Identifier | null;
  joinColumn(prefix: Identifier | null, referenced: Identifier): Identifier;
  /** A column of a secondary or container table that points at its owner. `isTaken` looks in the owner's table. */
  ownerColumn(prefix: string, referenced: Identifier, isTaken: IsTaken): Identifier;

  /** An index that is declared without a name. */
  index(table: Identifier, columns: readonly Identifier[]): Identifier;
  /** An index that the provider makes by itself. Without a stem, it is named after its first column. */
  defaultIndex(table: Identifier, columns: readonly Identifier[], stem?: Identifier): Identifier;
  readonly versionIndexStem?: Identifier;
  /** `listed` are the columns as a mapping's constraint lists them. An id table's constraint lists none. */
  unique(table: Identifier, stem: Identifier, listed?: readonly Identifier[]): Identifier;
}
