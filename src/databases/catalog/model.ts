import type { Identifier, JdbcType, QualifiedName, ReferentialAction } from '../../model/index.js';
import type { SqlType } from '../../sql/types.js';

/** Every name in a catalog is spelled as the database stores it, with no quotes. */
export interface LiveName {
  readonly schema: string;
  readonly name: string;
}

export interface LiveColumn {
  readonly name: string;
  /** As DDL would write it, such as `character varying(80)`. A domain shows as its base type. */
  readonly typeName: string;
  readonly type: SqlType;
  readonly jdbcType: JdbcType;
  /** The most characters or bytes, where there is a limit. */
  readonly length?: number;
  readonly precision?: number;
  /** The digits after the point of a decimal, or of the seconds of a time. */
  readonly scale?: number;
  readonly nullable: boolean;
  /** The default, as SQL. */
  readonly default?: string;
  /** An identity column, or one whose default draws on a sequence. */
  readonly identity: boolean;
  /** The database derives it from other columns, and it cannot be written. */
  readonly computed: boolean;
}

export interface LiveKey {
  readonly name: string;
  readonly columns: readonly string[];
  readonly deferrable: boolean;
  /** Checked at commit unless a transaction asks otherwise. */
  readonly deferred: boolean;
}

export interface LiveForeignKey extends LiveKey {
  readonly target: LiveName;
  readonly targetColumns: readonly string[];
  readonly onDelete: ReferentialAction;
  readonly onUpdate: ReferentialAction;
}

/** Keys that are disabled are left out. */
export interface LiveTable extends LiveName {
  readonly kind: 'table' | 'view';
  readonly columns: readonly LiveColumn[];
  readonly primaryKey?: LiveKey;
  /** Unique constraints, and unique indexes over plain columns of all rows. */
  readonly uniques: readonly LiveKey[];
  readonly foreignKeys: readonly LiveForeignKey[];
}

export interface LiveSequence extends LiveName {
  readonly increment: bigint;
  /**
   * The value that it gives next, if the user may see that. Values that a session has cached count as given, and on SQL
   * Server a sequence that has given only its first value looks unused.
   */
  readonly next?: bigint;
}

/** Each lookup takes a mapping's name, and finds what a statement with that name would. */
export interface Catalog {
  readonly tables: readonly LiveTable[];
  readonly sequences: readonly LiveSequence[];
  table(name: QualifiedName): LiveTable | undefined;
  column(table: LiveTable, name: Identifier): LiveColumn | undefined;
  sequence(name: QualifiedName): LiveSequence | undefined;
}
