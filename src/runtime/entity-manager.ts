import type { TransactionOptions } from '../databases/driver/driver.js';
import { UsageError } from '../support/errors.js';
import { checkOptionTypes } from '../support/option-types.js';
import type { Entity, EntityManager, FindOptions, LockMode, Query } from './api.js';
import { create } from './context/create.js';
import { finishRemovals } from './context/finish-removals.js';
import { detach, notManaged, persist, remove } from './context/lifecycle.js';
import { lockStates } from './context/locks.js';
import { merge } from './context/merge.js';
import { wake } from './context/sleepers.js';
import { type EntityState, NO_ROW } from './context/state.js';
import { TRANSACTION_OPTIONS } from './context/transaction.js';
import type { UnitOfWork } from './context/unit-of-work.js';
import { QueryBridge } from './host/query-bridge.js';
import { applyOptions, checkFindOptions, find } from './load/find.js';
import { Loader } from './load/loader.js';
import { loadAttribute, loadPaths } from './load/on-demand.js';
import { refresh } from './load/refresh.js';
import { holderOf } from './plans/fields.js';
import { hasValue, isDeferred } from './plans/properties.js';
import { versionOf } from './plans/storage-plan.js';
import { createNamedQuery, createNativeQuery, createQuery } from './query/index.js';
import type { Untyped } from './typing.js';

/** The public face of a unit of work: it checks each call, and hands it on. */
export class Manager implements EntityManager<Untyped> {
  readonly #unitOfWork: UnitOfWork;
  #host: QueryBridge | undefined;

  constructor(unitOfWork: UnitOfWork) {
    this.#unitOfWork = unitOfWork;
  }

  get inTransaction(): boolean {
    return this.#unitOfWork.transaction !== undefined;
  }

  create(entityName: string, values?: Entity): Entity {
    return create(this.#unitOfWork.plans.type(entityName), values);
  }

  persist(entity: object): void {
    this.#unitOfWork.assertNotFlushing();
    persist(this.#unitOfWork, this.#state(entity, 'em.persist'));
  }

  remove(entity: object): void {
    this.#unitOfWork.assertNotFlushing();
    remove(this.#unitOfWork, this.#state(entity, 'em.remove'));
  }

  find(entityName: string, id: unknown, options?: FindOptions): Promise<Entity | null> {
    const unitOfWork = this.#unitOfWork;
    return unitOfWork.exclusive(() => find(unitOfWork, unitOfWork.plans.type(entityName), id, options));
  }

  async load(entity: object, path: string): Promise<Entity[string]> {
    return loadAttribute(this.#unitOfWork, this.#state(entity, 'em.load'), path);
  }

  async loadAll(entities: Iterable<object>, ...paths: string[]): Promise<void> {
    if (typeof entities?.[Symbol.iterator] !== 'function') {
      throw new UsageError('invalid-argument', 'em.loadAll takes an array of entities, then paths.');
    }
    const states = Array.from(entities, (entity) => this.#state(entity, 'em.loadAll'));
    await loadPaths(this.#unitOfWork, states, paths);
  }

  isLoaded(entity: object, path: string): boolean {
    const { type } = this.#state(entity, 'em.isLoaded');
    const field = type.field(path);
    const outer = type.field(field.within[0] ?? path);
    if (isDeferred(outer) && !hasValue(entity, outer.name)) return false;
    const holder = holderOf(entity, field);
    return !holder || !isDeferred(field) || hasValue(holder, field.name);
  }

  merge<E extends object>(entity: E): Promise<E> {
    return this.#unitOfWork.exclusive(() => merge(this.#unitOfWork, this.#state(entity, 'em.merge'))) as Promise<E>;
  }

  refresh(entity: object, options: FindOptions = {}): Promise<void> {
    return this.#unitOfWork.exclusive(async () => {
      await finishRemovals(this.#unitOfWork);
      const state = this.#managed(entity, 'refresh');
      if (state.status === 'new') throw notManaged(state, 'refresh');
      const loader = new Loader(this.#unitOfWork);
      await refresh(loader, state, checkFindOptions(this.#unitOfWork, state.type, options));
      await applyOptions(loader, state, options, true);
      await loader.finish();
    });
  }

  lock(entity: object, mode: LockMode): Promise<void> {
    return this.#unitOfWork.exclusive(async () => {
      await finishRemovals(this.#unitOfWork);
      const loader = new Loader(this.#unitOfWork);
      await lockStates(loader, [this.#managed(entity, 'lock')], mode, false);
      await loader.finish();
    });
  }

  detach(entity: object): void {
    this.#unitOfWork.assertIdle();
    detach(this.#unitOfWork.context, this.#state(entity, 'em.detach'));
  }

  contains(entity: object): boolean {
    const { context, status } = this.#state(entity, 'em.contains');
    return context === this.#unitOfWork.context && status !== 'removed';
  }

  flush(): Promise<void> {
    return this.#unitOfWork.exclusive(() => {
      this.#unitOfWork.requireTransaction('A flush');
      return this.#unitOfWork.autoFlush();
    });
  }

  clear(): void {
    this.#unitOfWork.assertIdle();
    this.#unitOfWork.clear();
  }

  getId(entity: object): unknown {
    const { type, row } = this.#state(entity, 'em.getId');
    const key = row === NO_ROW ? type.assignedKey(entity) : row;
    return key ? type.id.decode(key) : null;
  }

  getVersion(entity: object): unknown {
    const { type, row } = this.#state(entity, 'em.getVersion');
    return row === NO_ROW ? null : versionOf(type, row);
  }

  getEntityName(entity: object): string {
    return this.#state(entity, 'em.getEntityName').type.name;
  }

  createQuery<Result>(jpql: string): Query<Result> {
    return createQuery(this.#queryHost(), jpql) as Query<Result>;
  }

  createNamedQuery(name: string): Query {
    return createNamedQuery(this.#queryHost(), name);
  }

  createNativeQuery<Result>(sql: string, result?: { entity?: string; resultSetMapping?: string }): Query<Result> {
    return createNativeQuery(this.#queryHost(), sql, result) as Query<Result>;
  }

  async transaction<T>(
    work: (em: EntityManager<Untyped>) => T | Promise<T>,
    options: TransactionOptions = {},
  ): Promise<T> {
    if (typeof work !== 'function') throw new UsageError('invalid-argument', 'A transaction takes a function to run.');
    checkOptionTypes(options, TRANSACTION_OPTIONS);
    return this.#unitOfWork.transact(() => work(this), options);
  }

  close(): void {
    this.#unitOfWork.close();
  }

  #queryHost(): QueryBridge {
    this.#unitOfWork.assertOpen();
    this.#host ??= new QueryBridge(this.#unitOfWork);
    return this.#host;
  }

  #state(entity: unknown, method: string): EntityState {
    return this.#unitOfWork.plans.state(entity, method);
  }

  #managed(entity: unknown, action: string): EntityState {
    const state = this.#state(entity, `em.${action}`);
    wake(state);
    if (state.context !== this.#unitOfWork.context || state.status === 'removed') throw notManaged(state, action);
    return state;
  }
}
