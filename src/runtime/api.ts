import type { TransactionOptions } from '../databases/driver/driver.js';
import type { Repository } from '../model/index.js';
import type { Query } from './query/api.js';
import type {
  AttributePath,
  DefaultTyping,
  EntityName,
  EntityOf,
  IdOf,
  InitialValues,
  ParametersOf,
  QueryName,
  ResultOf,
  Typing,
  Unchecked,
} from './typing.js';

export type { Query } from './query/api.js';

export type Entity = Record<string, Unchecked>;

/** A class of the user's own that an entity is bound to. It is constructed with no arguments. */
export type EntityClass = new () => object;

export type LockMode =
  | 'none'
  | 'optimistic'
  | 'optimistic-force-increment'
  | 'pessimistic-read'
  | 'pessimistic-write'
  | 'pessimistic-force-increment';

export interface FindOptions<E = Entity> {
  /** Attribute paths to load with the entity, such as `lines` or `lines.product`. */
  readonly load?: readonly AttributePath<E>[];
  readonly fetchGroups?: readonly string[];
  readonly lock?: LockMode;
}

/** It serves one task at a time: await each call before the next. */
export interface EntityManager<S extends Typing = DefaultTyping> {
  readonly inTransaction: boolean;
  /** A new, unmanaged entity with Java's initial values: zero, false, null, and empty collections. */
  create<Name extends EntityName<S>>(entityName: Name, values?: InitialValues<EntityOf<S, Name>>): EntityOf<S, Name>;
  persist(entity: object): void;
  remove(entity: object): void;
  /** A composite id is an object; a datastore id is its number. */
  find<Name extends EntityName<S>>(
    entityName: Name,
    id: IdOf<S, Name>,
    options?: FindOptions<EntityOf<S, Name>>,
  ): Promise<EntityOf<S, Name> | null>;
  /** Loads a lazy attribute if need be, and returns it. */
  load<E extends object, Name extends keyof E & string>(entity: E, attribute: Name): Promise<E[Name]>;
  /** The same for an attribute of an embeddable, such as `address.country`. */
  load<E extends object>(entity: E, path: `${keyof E & string}.${string}`): Promise<Unchecked>;
  /** Loads attribute paths for many entities, with a query for each step of a path and not for each entity. */
  loadAll<E extends object>(entities: Iterable<E>, ...paths: AttributePath<E>[]): Promise<void>;
  isLoaded<E extends object>(entity: E, attribute: AttributePath<E>): boolean;
  /** Copies what is loaded of a detached or new entity into a managed one, and returns that. */
  merge<E extends object>(entity: E): Promise<E>;
  refresh<E extends object>(entity: E, options?: FindOptions<E>): Promise<void>;
  lock(entity: object, mode: LockMode): Promise<void>;
  detach(entity: object): void;
  contains(entity: object): boolean;
  flush(): Promise<void>;
  clear(): void;
  /** The id in the form that `find` takes, a datastore id included. A generated one is null until a flush. */
  getId(entity: object): unknown;
  /** The version as it was last read or written, a surrogate one included. */
  getVersion(entity: object): unknown;
  getEntityName(entity: object): EntityName<S>;
  createQuery<Result = Unchecked>(jpql: string): Query<Result>;
  createNamedQuery<Name extends QueryName<S>>(name: Name): Query<ResultOf<S, Name>, ParametersOf<S, Name>>;
  createNativeQuery<Result = Unchecked>(
    sql: string,
    result?: { entity?: EntityName<S>; resultSetMapping?: string },
  ): Query<Result>;
  /** Runs work in a transaction, then flushes and commits. On a throw it rolls back, and detaches every entity. */
  transaction<T>(work: (em: EntityManager<S>) => T | Promise<T>, options?: TransactionOptions): Promise<T>;
  /** Detaches every entity. An entity manager holds no connection between calls, so it need not be closed. */
  close(): void;
}

export interface RetryOptions extends TransactionOptions {
  /** How many times to run the work again after a version conflict, a deadlock or a serialization failure. */
  readonly retries?: number;
}

export interface EntityManagerFactory<S extends Typing = DefaultTyping> {
  /** Its `diagnostics` are the warnings that loading the mappings gave. */
  readonly repository: Repository;
  /** The Java code that the mappings name, and that `handlers` neither gives a twin for nor waives. */
  readonly missingTwins: readonly string[];
  createEntityManager(): EntityManager<S>;
  /** Runs work with a new entity manager in a transaction of its own, even within another. */
  transaction<T>(work: (em: EntityManager<S>) => T | Promise<T>, options?: RetryOptions): Promise<T>;
  /** Makes a new entity manager the current one for the work, and for all that it starts, such as one request. */
  scope<T>(work: (em: EntityManager<S>) => T): T;
  /** That of the innermost `scope` or `transaction` around the caller. */
  currentEntityManager(): EntityManager<S>;
  /** Refuses new work, waits for the transactions under way, and closes the connections. */
  close(): Promise<void>;
}
