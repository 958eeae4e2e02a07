// biome-ignore lint/suspicious/noExplicitAny: without generated types, an entity's attributes are not known
export type Entity = Record<string, any>;

export type LockMode =
  | 'none'
  | 'optimistic'
  | 'optimistic-force-increment'
  | 'pessimistic-read'
  | 'pessimistic-write'
  | 'pessimistic-force-increment';

export interface FindOptions {
  /** Attribute paths to load with the entity, such as `lines` or `lines.product`. */
  readonly load?: readonly string[];
  readonly fetchGroups?: readonly string[];
  readonly lock?: LockMode;
}

export interface Query<Result = unknown> {
  /** By name, or by position from 1. */
  setParameter(name: string | number, value: unknown): this;
  setParameters(values: Readonly<Record<string, unknown>> | readonly unknown[]): this;
  setFirstResult(offset: number): this;
  setMaxResults(limit: number): this;
  setLockMode(mode: LockMode): this;
  /** Attribute paths to load with each entity of the result. */
  load(...paths: string[]): this;
  /** One value for each row if one thing is selected, else an array of them. */
  getResultList(): Promise<Result[]>;
  getSingleResult(): Promise<Result>;
  getSingleResultOrNull(): Promise<Result | null>;
  /** The results in constant memory. */
  getResultStream(): AsyncIterable<Result>;
  executeUpdate(): Promise<number>;
}

export interface EntityManager {
  /** A new, unmanaged entity with Java's initial values: zero, false, null, and empty collections. */
  create(entityName: string, values?: Entity): Entity;
  persist(entity: Entity): void;
  remove(entity: Entity): void;
  /** A composite id is an object; a datastore id is its number. */
  find(entityName: string, id: unknown, options?: FindOptions): Promise<Entity | null>;
  /** Loads a lazy attribute if need be, and returns it. */
  load(entity: Entity, attribute: string): Promise<Entity[string]>;
  /** Loads attribute paths for many entities, with a query for each step of a path and not for each entity. */
  loadAll(entities: Iterable<Entity>, ...paths: string[]): Promise<void>;
  isLoaded(entity: Entity, attribute: string): boolean;
  merge(entity: Entity): Promise<Entity>;
  refresh(entity: Entity, options?: FindOptions): Promise<void>;
  lock(entity: Entity, mode: LockMode): Promise<void>;
  detach(entity: Entity): void;
  contains(entity: Entity): boolean;
  flush(): Promise<void>;
  clear(): void;
  /** The id in the form that `find` takes, a datastore id included. A generated one is known after a flush. */
  getId(entity: Entity): unknown;
  /** The version as it was last read or written, a surrogate one included. */
  getVersion(entity: Entity): unknown;
  getEntityName(entity: Entity): string;
  createQuery(jpql: string): Query;
  createNamedQuery(name: string): Query;
  createNativeQuery(sql: string, result?: { entity?: string; resultSetMapping?: string }): Query;
  /** Runs work in a transaction, then flushes and commits; rolls back on a throw. */
  transaction<T>(work: (em: EntityManager) => T | Promise<T>): Promise<T>;
}
