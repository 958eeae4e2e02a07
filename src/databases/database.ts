import type { Column, Table } from '../model/index.js';
import type { SqlDatabase } from '../sql/database.js';
import type { RealTables } from '../sql/real-columns.js';
import type { Native } from '../sql/tree.js';
import type { CatalogQueries } from './catalog/queries.js';
import type { Adapter } from './driver/adapter.js';
import type { Executor } from './driver/driver.js';
import type { ConnectionOptions } from './driver/options.js';
import type { ScratchRules } from './scratch.js';

/** All about one database. What is large, or needs a client library, is loaded when it is first used. */
export interface Database extends SqlDatabase {
  /** How an application names the unit or the file that is meant for it. */
  readonly mentionedAs: RegExp;
  readonly ddl: DdlRules;
  /** Gives a sequence's INCREMENT BY. Its slots hold the qualified name, the stored name, and the stored schema or null. */
  readonly sequenceIncrement: Native['parts'];
  /** Gives the stored schema and name that a synonym stands for, where one may name a sequence. Its slots are the same. */
  readonly synonymTarget?: Native['parts'];
  /** The bytes to which it cuts a long name, in DDL and in queries alike. */
  readonly cutsNamesTo?: number;
  /** What its URLs start with, after any `jdbc:`. */
  readonly schemes: readonly string[];
  readonly client?: Client;
  /** A quicker way than its catalog to learn the types of these tables' columns, which every boot needs. */
  realTables?(executor: Executor, tables: readonly Table[]): Promise<RealTables>;
  readonly catalog?: () => Promise<CatalogQueries>;
  readonly scratch?: () => Promise<ScratchRules>;
}

export interface DdlRules {
  /** Left out where a schema is not ours to create, or comes into being on first use. */
  createSchema?(schema: string): string;
  /** Whether the column takes no NOT NULL, because something else in its definition says as much. */
  impliesNotNull?(column: Column): boolean;
}

/** The client library through which ormxml reaches a database. */
export interface Client {
  /** The members by which a pool of the library is known. */
  readonly poolMembers: readonly string[];
  /** It hands over text and digits in the very form that `SqlType` describes. */
  readonly givesExactText?: boolean;
  open(options: ConnectionOptions): Promise<Adapter>;
}
