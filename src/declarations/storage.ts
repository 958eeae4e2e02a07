import type { Location } from '../support/diagnostics/diagnostic.js';

export interface Origin extends Location {
  readonly form: 'xml' | 'annotation';
  /** Written in OpenJPA's own vocabulary (`@XJoinColumn`, `<openjpa:…>`) and not in the standard's. */
  readonly extension?: boolean;
}

export interface Declared {
  readonly origin: Origin;
}

/** Any kind of value column: plain, element, key, version, datastore id. */
export interface ColumnDeclaration extends Declared {
  readonly name?: string;
  readonly table?: string;
  readonly unique?: boolean;
  readonly nullable?: boolean;
  readonly insertable?: boolean;
  readonly updatable?: boolean;
  readonly columnDefinition?: string;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
}

/** Any kind of join column, primary key join columns included. */
export interface JoinColumnDeclaration extends ColumnDeclaration {
  readonly referencedColumnName?: string;
  readonly referencedAttributeName?: string;
  readonly foreignKey?: ForeignKeyDeclaration;
}

export interface OrderColumnDeclaration extends ColumnDeclaration {
  readonly enabled?: boolean;
}

export interface DiscriminatorColumnDeclaration extends ColumnDeclaration {
  readonly discriminatorType?: 'STRING' | 'CHAR' | 'INTEGER';
}

export type ForeignKeyAction = 'RESTRICT' | 'CASCADE' | 'NULL' | 'DEFAULT';

/** OpenJPA's foreign key, or the standard's; `origin.extension` tells which. */
export interface ForeignKeyDeclaration extends Declared {
  readonly name?: string;
  readonly enabled?: boolean;
  readonly deferred?: boolean;
  /** A key that the application keeps up and the database does not. */
  readonly implicit?: boolean;
  readonly specified?: boolean;
  readonly deleteAction?: ForeignKeyAction;
  readonly updateAction?: ForeignKeyAction;
  readonly columnNames?: readonly string[];
  readonly constraintMode?: 'CONSTRAINT' | 'NO_CONSTRAINT' | 'PROVIDER_DEFAULT';
  readonly definition?: string;
}

export interface IndexDeclaration extends Declared {
  readonly name?: string;
  readonly enabled?: boolean;
  readonly unique?: boolean;
  readonly specified?: boolean;
  /** The items of a standard `columnList`, each with any ASC or DESC, or OpenJPA's `columnNames`. */
  readonly columnNames?: readonly string[];
}

export interface UniqueDeclaration extends Declared {
  readonly name?: string;
  readonly enabled?: boolean;
  readonly deferred?: boolean;
  readonly columnNames?: readonly string[];
}

export interface TableDeclaration extends Declared {
  readonly name?: string;
  readonly catalog?: string;
  readonly schema?: string;
  readonly uniqueConstraints?: readonly UniqueDeclaration[];
  readonly indexes?: readonly IndexDeclaration[];
}

/** A table that joins to its owner: secondary, join, collection or container table. */
export interface JoinedTableDeclaration extends TableDeclaration {
  readonly kind: 'secondary-table' | 'join-table' | 'collection-table' | 'container-table';
  readonly joinColumns?: readonly JoinColumnDeclaration[];
  readonly joinForeignKey?: ForeignKeyDeclaration;
  readonly joinIndex?: IndexDeclaration;
  readonly inverseJoinColumns?: readonly JoinColumnDeclaration[];
  readonly inverseForeignKey?: ForeignKeyDeclaration;
}

/** An attribute override, an association override, or one of OpenJPA's mapping overrides. */
export interface OverrideDeclaration extends Declared {
  readonly kind: 'attribute' | 'association' | 'mapping';
  /** As written: it may be dotted, and may begin with `key.` or `value.`. */
  readonly name: string;
  readonly columns?: readonly ColumnDeclaration[];
  readonly joinColumns?: readonly JoinColumnDeclaration[];
  readonly elementColumns?: readonly ColumnDeclaration[];
  readonly elementJoinColumns?: readonly JoinColumnDeclaration[];
  readonly keyColumns?: readonly ColumnDeclaration[];
  readonly keyJoinColumns?: readonly JoinColumnDeclaration[];
  readonly table?: JoinedTableDeclaration;
}

export interface ConvertDeclaration extends Declared {
  readonly converter?: string;
  readonly attributeName?: string;
  readonly disableConversion?: boolean;
}
