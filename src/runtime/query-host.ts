import type { Result, ResultColumns, Values } from '../databases/driver/driver.js';
import type { EntityMapping, Join, Value } from '../model/index.js';
import type { SqlModel } from '../sql/model.js';
import type { EntitySelection, ValueSelection } from '../sql/sources/entity-source.js';
import type { Statement } from '../sql/tree.js';
import type { Row } from '../sql/types.js';
import type { ValueContext } from '../values/codec.js';
import type { Entity, LockMode } from './api.js';

/** Turns rows into objects. What it returns is complete once `finish` has resolved. */
export interface RowReader {
  /** The managed entity whose columns start at `offset`; null if its id is. The row is kept, and must not be changed. */
  entity(selection: EntitySelection, row: Row, offset: number): Entity | null;
  /** A value of any kind but `entity` whose columns start at `offset`. An embeddable is a copy that nothing manages. */
  value(selection: ValueSelection, row: Row, offset: number): unknown;
  /**
   * Asks for an attribute path, such as `lines.product`, to be loaded with these entities. A fetch join hands its path
   * over this way, so that neither a condition nor paging can leave a collection partly filled.
   */
  load(entities: readonly Entity[], path: string): void;
  /** Asks for a lock on these entities. `held` says that the statement has locked their rows already. */
  lock(entities: readonly Entity[], mode: LockMode, held: boolean): void;
  /** Removes an entity, as `em.remove` does. */
  remove(entity: Entity): void;
  /** Loads eager relations and what was asked for, in batches, then calls `postLoad` twins. */
  finish(): Promise<void>;
}

/** `columns` are those of a native statement. */
export type ChunkReader<T> = (
  rows: readonly Row[],
  reader: Omit<RowReader, 'finish'>,
  columns?: ResultColumns,
) => readonly T[];

/** What a query needs from its entity manager. Inside a transaction, each asynchronous method first flushes what could affect it. */
export interface QueryHost {
  /** The same object for every entity manager of a factory, so it can key a cache of compiled queries. */
  readonly model: SqlModel;
  readonly values: ValueContext;
  readonly inTransaction: boolean;
  /** Runs a query. `read` makes the results, and `finish` is called for it afterwards. */
  select<T>(
    statement: Statement,
    values: Values,
    read: (result: Result, reader: Omit<RowReader, 'finish'>) => T,
  ): Promise<T>;
  /** The same, a chunk of rows at a time. The entities of a chunk are detached when the next one is read. */
  stream<T>(statement: Statement, values: Values, read: ChunkReader<T>): AsyncIterable<T>;
  /** Runs an update or delete and counts its rows. Several run in order, in one transaction. */
  execute<T>(work: (run: (statement: Statement, values: Values) => Promise<Result>) => Promise<T>): Promise<T>;
  /** Flushes, inside a transaction. Call it before binding an entity whose id may not have been generated yet. */
  autoFlush(): Promise<void>;
  /** Throws if a bulk update of these attributes, or with none a bulk delete, goes through something inferred. */
  permit(entity: EntityMapping, attributes: readonly string[]): void;
  /** The columns of a basic, handled or embedded value, in the order of `selectValue`. */
  encode(value: Value, given: unknown): Row;
  /** Undefined for what is not an entity of this factory. */
  entityNameOf(value: unknown): string | undefined;
  /** The id columns of an instance of `entity`, or of its bare id; with a join, the columns that the join points at. */
  keyOf(entity: EntityMapping, instance: unknown, join?: Join): Row;
}
