import { AsyncLocalStorage } from 'node:async_hooks';
import { checkWhole, DEFAULTS, warnerOf } from '../databases/driver/options.js';
import type { Repository } from '../model/index.js';
import type { EntityManager, EntityManagerFactory, RetryOptions } from '../runtime/api.js';
import { TRANSACTION_OPTIONS } from '../runtime/context/transaction.js';
import { factoryClosed, type Shared, UnitOfWork } from '../runtime/context/unit-of-work.js';
import { Manager } from '../runtime/entity-manager.js';
import { retrying } from '../runtime/retry.js';
import type { DefaultTyping, Typing, Untyped } from '../runtime/typing.js';
import { UsageError } from '../support/errors.js';
import { checkOptionTypes } from '../support/option-types.js';
import { missingTwins, unservedCode } from '../values/twins.js';
import { boot } from './boot.js';
import { checkFactoryOptions, type FactoryOptions } from './options.js';

export type { FactoryOptions } from './options.js';

/** Loads the mappings and opens the database. `S` is the schema type that `ormxml types` generates. */
export async function createEntityManagerFactory<S extends Typing = DefaultTyping>(
  options: FactoryOptions,
): Promise<EntityManagerFactory<S>> {
  checkFactoryOptions(options);
  // A schema type only narrows what the compiler accepts.
  return (await factoryFor(undefined, options)) as unknown as EntityManagerFactory<S>;
}

/** For a repository that is loaded already, if one is given. */
export async function factoryFor(
  repository: Repository | undefined,
  options: FactoryOptions = {},
): Promise<EntityManagerFactory<Untyped>> {
  const factory = new Factory(await boot(options, repository), options.closeTimeout ?? DEFAULTS.closeTimeout);
  try {
    if (factory.missingTwins.length > 0) warnerOf(options)(missingTwinsWarning(factory.missingTwins));
    const unserved = unservedCode(factory.repository, options.handlers ?? {}).map(({ name }) => name);
    if (unserved.length > 0) warnerOf(options)(unservedWarning([...new Set(unserved)].sort()));
  } catch (error) {
    await factory.close();
    throw error;
  }
  return factory;
}

const RETRY_OPTIONS = { ...TRANSACTION_OPTIONS, retries: 'number' };

class Factory implements EntityManagerFactory<Untyped> {
  readonly missingTwins: readonly string[];
  readonly #shared: Shared;
  readonly #closeTimeout: number;
  readonly #current = new AsyncLocalStorage<EntityManager<Untyped>>();
  #closing: Promise<void> | undefined;

  constructor(shared: Shared, closeTimeout: number) {
    this.#shared = shared;
    this.#closeTimeout = closeTimeout;
    const missing = missingTwins(this.repository, shared.plans.values.handlers);
    this.missingTwins = [...new Set(missing.map(({ name }) => name))].sort();
  }

  get repository(): Repository {
    return this.#shared.plans.model.repository;
  }

  createEntityManager(): EntityManager<Untyped> {
    if (this.#shared.closed) throw factoryClosed();
    return new Manager(new UnitOfWork(this.#shared));
  }

  async transaction<T>(work: (em: EntityManager<Untyped>) => T | Promise<T>, options: RetryOptions = {}): Promise<T> {
    checkOptionTypes(options, RETRY_OPTIONS);
    const { retries = 0, ...settings } = options;
    checkWhole('retries', retries, 0);
    return retrying(retries, () => this.scope((em) => em.transaction(work, settings).finally(() => em.close())));
  }

  scope<T>(work: (em: EntityManager<Untyped>) => T): T {
    if (typeof work !== 'function') throw new UsageError('invalid-argument', 'A scope takes a function to run.');
    const em = this.createEntityManager();
    return this.#current.run(em, work, em);
  }

  currentEntityManager(): EntityManager<Untyped> {
    const em = this.#current.getStore();
    if (em) return em;
    throw new UsageError(
      'no-scope',
      'There is no current entity manager here. Run this code within `factory.scope` or `factory.transaction`.',
    );
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    const shared = this.#shared;
    shared.closed = true;
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise((resolve) => {
      if (this.#closeTimeout > 0) timer = setTimeout(resolve, this.#closeTimeout);
    });
    await Promise.race([Promise.allSettled(shared.active), timeout]);
    clearTimeout(timer);
    for (const transaction of shared.transactions) transaction.abandon(factoryClosed());
    this.#current.disable();
    await shared.driver.close();
  }
}

function missingTwinsWarning(names: readonly string[]): string {
  const more = names.length > 5 ? ` and ${names.length - 5} more (see factory.missingTwins)` : '';
  return (
    `The mappings name Java code that has no JavaScript twin: ${names.slice(0, 5).join(', ')}${more}. ` +
    "A write that needs it is refused. Give each a twin in `handlers`, or 'waived' for a callback that Node can do without."
  );
}

function unservedWarning(names: readonly string[]): string {
  const more = names.length > 5 ? ` and ${names.length - 5} more` : '';
  return (
    `These initializers and accessors are not translated, so Node stores other values than Java: ${names.slice(0, 5).join(', ')}${more}. ` +
    "`ormxml validate` says why. Give the values yourself, or a twin or 'waived' for each in `handlers`."
  );
}
