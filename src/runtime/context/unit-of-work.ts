import type { Driver, Executor, TransactionOptions } from '../../databases/driver/driver.js';
import type { Statement } from '../../sql/tree.js';
import { UsageError } from '../../support/errors.js';
import type { Constraints } from '../flush/constraints.js';
import { flush } from '../flush/flush.js';
import { needsFlush } from '../flush/relevance.js';
import type { IdAllocator } from '../ids/allocator.js';
import type { Plans } from '../plans/plans.js';
import type { Permits } from './permits.js';
import { PersistenceContext } from './persistence-context.js';
import { Transaction } from './transaction.js';

/** What the entity managers of one factory share. */
export interface Shared {
  readonly plans: Plans;
  readonly driver: Driver;
  readonly ids: IdAllocator;
  readonly permits: Permits;
  readonly constraints: Constraints;
  readonly maxKeys: number;
  /** The transactions that closing the factory waits for. */
  readonly active: Set<Promise<unknown>>;
  /** The transactions that have not ended. */
  readonly transactions: Set<Transaction>;
  closed: boolean;
}

/** The inside of an entity manager: its entities, its transaction, and the rule that it does one thing at a time. */
export class UnitOfWork {
  readonly shared: Shared;
  readonly plans: Plans;
  readonly context = new PersistenceContext();
  transaction: Transaction | undefined = undefined;
  /** A stream outside a transaction needs one for its cursor. Other reads share it, and so its connection. */
  cursor: Transaction | undefined = undefined;
  #busy = false;
  #flushing = false;
  #running: Promise<unknown> | undefined = undefined;
  #closed = false;

  constructor(shared: Shared) {
    this.shared = shared;
    this.plans = shared.plans;
  }

  get executor(): Executor {
    return this.transaction ?? this.cursor ?? this.shared.driver;
  }

  get maxKeys(): number {
    return this.shared.maxKeys;
  }

  get permits(): Permits {
    return this.shared.permits;
  }

  assertOpen(): void {
    if (this.#closed) {
      throw new UsageError(
        'closed',
        'This entity manager is closed. One that `factory.transaction` made ends with it.',
      );
    }
    if (this.shared.closed && !this.transaction) throw factoryClosed();
  }

  assertIdle(): void {
    this.assertOpen();
    if (this.#busy) throw concurrentUse();
  }

  /** Persisting and removing are safe while a read is under way, but not while a flush is. */
  assertNotFlushing(): void {
    this.assertOpen();
    if (this.#flushing) throw concurrentUse();
  }

  requireTransaction(what: string): Transaction {
    if (this.transaction) return this.transaction;
    throw new UsageError(
      'transaction-required',
      `${what} needs a transaction. Use \`factory.transaction\` or \`em.transaction\`.`,
    );
  }

  async exclusive<T>(work: () => Promise<T>): Promise<T> {
    this.assertIdle();
    this.#busy = true;
    try {
      const running = work();
      this.#running = running;
      return await running;
    } finally {
      this.#busy = false;
    }
  }

  /** Writes the changes if there is a transaction, unless they cannot affect `query`. The caller holds `exclusive`. */
  async autoFlush(query?: Statement): Promise<void> {
    const { transaction } = this;
    if (!transaction) return;
    transaction.assertUsable();
    this.#flushing = true;
    try {
      if (!query || needsFlush(this.context, query)) await flush(this, transaction);
    } catch (error) {
      throw transaction.fail(error);
    } finally {
      this.#flushing = false;
    }
  }

  async transact<T>(work: () => T | Promise<T>, options?: TransactionOptions): Promise<T> {
    this.assertIdle();
    if (this.transaction || this.cursor) {
      const open = this.transaction ? 'in a transaction already' : 'streaming outside a transaction';
      throw new UsageError(
        'transaction-active',
        `This entity manager is ${open}. Give each task its own, from the factory.`,
      );
    }
    const running = this.#run(new Transaction(this.shared, options), work);
    this.shared.active.add(running);
    try {
      return await running;
    } finally {
      this.shared.active.delete(running);
    }
  }

  clear(): void {
    this.context.clear();
  }

  close(): void {
    if (this.transaction) {
      throw new UsageError('transaction-active', 'An entity manager cannot be closed within its own transaction.');
    }
    this.#closed = true;
    this.cursor?.abandon(new UsageError('closed', 'The entity manager was closed.'));
    this.context.clear();
  }

  async #run<T>(transaction: Transaction, work: () => T | Promise<T>): Promise<T> {
    this.transaction = transaction;
    this.context.undo = transaction.undo;
    try {
      const result = await work();
      await this.exclusive(async () => {
        this.context.sleepers.wakeChanged();
        await this.autoFlush();
        this.#flushing = true;
        await transaction.commit();
        this.transaction = undefined;
      });
      return result;
    } catch (error) {
      // A task that the work left running must not go on with a connection that the pool has taken back.
      transaction.fail(error);
      while (this.#busy) await this.#running?.catch(() => undefined);
      await transaction.rollback();
      const managed = [...this.context.stored(), ...this.context.removed, ...this.context.created];
      this.context.undo = undefined;
      this.context.clear();
      transaction.undo.rollBack(managed);
      throw error;
    } finally {
      this.#flushing = false;
      this.transaction = undefined;
      this.context.undo = undefined;
    }
  }
}

export function factoryClosed(): UsageError {
  return new UsageError('closed', 'The entity manager factory is closed.');
}

function concurrentUse(): UsageError {
  return new UsageError(
    'concurrent-use',
    'This entity manager is busy with another call. Await each call before the next, or give each task its own entity manager.',
  );
}
