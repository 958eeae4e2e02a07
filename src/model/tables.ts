import type { Location } from '../support/diagnostics/diagnostic.js';

/** A table, column or constraint name. A delimited one is wrapped in double quotes, whatever the database. */
export type Identifier = string;

export interface QualifiedName {
  readonly name: Identifier;
  readonly schema?: Identifier;
  readonly catalog?: Identifier;
}

/** The key of a table in the repository: its `id`. */
export type TableId = string;

/** The `java.sql.Types` name under which OpenJPA binds a column. */
export type JdbcType =
  | 'BIT'
  | 'BOOLEAN'
  | 'TINYINT'
  | 'SMALLINT'
  | 'INTEGER'
  | 'BIGINT'
  | 'REAL'
  | 'FLOAT'
  | 'DOUBLE'
  | 'NUMERIC'
  | 'DECIMAL'
  | 'CHAR'
  | 'VARCHAR'
  | 'LONGVARCHAR'
  | 'CLOB'
  | 'DATE'
  | 'TIME'
  | 'TIMESTAMP'
  | 'TIME_WITH_TIMEZONE'
  | 'TIMESTAMP_WITH_TIMEZONE'
  | 'BINARY'
  | 'VARBINARY'
  | 'LONGVARBINARY'
  | 'BLOB'
  | 'SQLXML'
  | 'UUID'
  | 'OTHER';

export interface Column {
  readonly name: Identifier;
  readonly jdbcType: JdbcType;
  /** The type as the DDL writes it, such as `VARCHAR(80)`, or the `column-definition`. */
  readonly sqlType: string;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly nullable: boolean;
  readonly autoIncrement?: boolean;
  /** How the DDL makes it an identity column, where its type does not. */
  readonly identity?:
    | { readonly kind: 'clause'; readonly clause: string }
    | { readonly kind: 'trigger'; readonly trigger: Identifier; readonly sequence: Identifier };
  /** What it stores: `Customer.billing.city`, `Customer (version)`. */
  readonly purpose: string;
  /** Whether the name was declared, or is OpenJPA's default. */
  readonly named: boolean;
  readonly origin: Location;
}

export type ReferentialAction = 'restrict' | 'cascade' | 'null' | 'default';

/** A key that the database enforces. */
export interface ForeignKey {
  readonly name?: Identifier;
  readonly columns: readonly Identifier[];
  readonly target: TableId;
  readonly targetColumns: readonly Identifier[];
  readonly onDelete: ReferentialAction;
  readonly onUpdate: ReferentialAction;
  readonly deferrable?: boolean;
  readonly deferred: boolean;
}

export interface UniqueConstraint {
  readonly name?: Identifier;
  readonly columns: readonly Identifier[];
  readonly deferrable?: boolean;
  readonly deferred: boolean;
}

export interface Index {
  readonly name: Identifier;
  readonly columns: readonly Identifier[];
  readonly unique: boolean;
}

export interface Table extends QualifiedName {
  readonly id: TableId;
  readonly role: 'entity' | 'secondary' | 'container' | 'generator';
  readonly columns: readonly Column[];
  readonly primaryKey?: { readonly name?: Identifier; readonly columns: readonly Identifier[] };
  readonly foreignKeys: readonly ForeignKey[];
  readonly uniques: readonly UniqueConstraint[];
  readonly indexes: readonly Index[];
  readonly origin: Location;
}

export interface Sequence extends QualifiedName {
  readonly start: number;
  readonly increment: number;
  /** The DDL leaves the increment, which is 1, unsaid. */
  readonly implicitIncrement?: boolean;
  readonly cache?: number;
  readonly origin: Location;
}

/** `name` is spelled exactly as in the table's `columns`. */
export interface ColumnRef {
  readonly table: TableId;
  readonly name: Identifier;
}

/** A column as one mapping uses it. Several mappings may share a column, and not all of them may write it. */
export interface ColumnUse extends ColumnRef {
  readonly insertable: boolean;
  readonly updatable: boolean;
}
