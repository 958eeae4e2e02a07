import type { Column, Identifier, JdbcType, ReferentialAction, ScalarType, StorageSettings } from '../model/index.js';
import type { ColumnType } from './column-type.js';
import type { IdRules } from './ids.js';
import type { Naming } from './naming.js';

/** What a provider does where a mapping says nothing, under one unit's settings and on one database. */
export interface Conventions {
  readonly dictionary: Dictionary;
  readonly defaults: MappingDefaults;
  /** The schema of tables and sequences that name none. */
  readonly schema?: string;
  /** See `StorageSettings`. */
  readonly nullTakesDefault?: boolean;
  readonly naming: Naming;
  readonly types: ColumnTypes;
  readonly ids: IdRules;
}

/** What the provider takes the database to hold and to enforce. */
export interface Dictionary extends StorageSettings {
  readonly characterColumnSize: number;
  readonly charsAsNumbers: boolean;
  /** The column of a streamed value, if that is not a LOB. */
  readonly streamType?: JdbcType;
  /** What that column holds for null. */
  readonly nullStream?: number;
  readonly useSchemaName: boolean;
  readonly primaryKeys: boolean;
  readonly foreignKeys: boolean;
  readonly uniqueConstraints: boolean;
  readonly deferredConstraints: boolean;
  /** Whether, where constraints can be deferred, a unique one is declared so. */
  readonly deferrableUniques: boolean;
  readonly nullsInUniqueColumns: boolean;
  readonly setDefaultOnDelete: boolean;
  /** Whether an enforced key may get an index, because the database does not make one itself. */
  readonly indexesEnforcedKeys: boolean;
}

export interface ColumnTypes {
  /** The column that a Java type gets by default. `sized` says that a precision or a scale is declared. */
  of(type: ScalarType, sized?: boolean): ColumnType;
  /** The type as the DDL writes it. */
  sql(type: ColumnType, identity: boolean): string;
  /** How the DDL makes a column an identity column, where its type does not. */
  identity(table: Identifier, column: Identifier): Column['identity'];
}

/** `none` is a key that only the provider knows of. */
export type KeyAction = ReferentialAction | 'none';

export interface MappingDefaults {
  readonly baseClassStrategy?: string;
  readonly subclassStrategy?: string;
  readonly versionStrategy?: string;
  readonly discriminatorStrategy?: string;
  /** Strategies by the name of a Java type. */
  readonly fieldStrategies: ReadonlyMap<string, string>;
  readonly foreignKeyAction: KeyAction;
  readonly joinForeignKeyAction: KeyAction;
  readonly deferConstraints: boolean;
  readonly indexLogicalKeys: boolean;
  readonly indexEnforcedKeys: boolean;
  readonly indexDiscriminator: boolean;
  readonly indexVersion: boolean;
  readonly orderLists: boolean;
  readonly addNullIndicator: boolean;
  readonly enumOrdinals: boolean;
  readonly unmappedIdsAsStrings: boolean;
  readonly classCriteria: boolean;
  /** A collection or a map of anything but entities is one serialized value. */
  readonly collectionsAsBlobs: boolean;
}
