import type { Connection, Driver, Executor, Result, TransactionOptions, Values } from '../../drivers/driver.js';
import { TransactionAbortedError } from '../../drivers/errors.js';
import type { Statement } from '../../sql/tree.js';
import { holderOf } from '../plans/fields.js';
import { type EntityState, NO_ROW, type StoredRow } from './state.js';

/** A transaction that takes its connection, and begins, with its first statement. */
export class Transaction implements Executor {
  readonly #driver: Driver;
  readonly #options: TransactionOptions | undefined;
  #connection: Connection | undefined;
  #failure: Error | undefined;
  /** The row of each entity before this transaction first wrote it. */
  readonly #before = new Map<EntityState, StoredRow>();

  constructor(driver: Driver, options?: TransactionOptions) {
    this.#driver = driver;
    this.#options = options;
  }

  async connection(): Promise<Connection> {
    if (this.#failure) throw new TransactionAbortedError(this.#failure);
    if (!this.#connection) {
      try {
        this.#connection = await this.#driver.connect();
        await this.#connection.begin(this.#options);
      } catch (error) {
        throw this.fail(error);
      }
    }
    return this.#connection;
  }

  async run(statement: Statement, values: Values): Promise<Result> {
    const connection = await this.connection();
    try {
      return await connection.run(statement, values);
    } catch (error) {
      throw this.fail(error);
    }
  }

  /** From now on it can only roll back, even if the caller catches the error. */
  fail(error: unknown): unknown {
    this.#failure ??= error instanceof Error ? error : new TypeError(String(error));
    return error;
  }

  assertUsable(): void {
    if (this.#failure) throw new TransactionAbortedError(this.#failure);
  }

  /** Call before an entity's snapshot takes what was written. */
  remember(state: EntityState): void {
    if (!this.#before.has(state)) this.#before.set(state, state.row);
  }

  async commit(): Promise<void> {
    this.assertUsable();
    await this.#connection?.commit();
    this.#release();
  }

  async rollback(): Promise<void> {
    try {
      await this.#connection?.rollback();
    } catch {
      // The connection is broken, so the database rolls back by itself. The caller has the error that led here.
    } finally {
      this.#release();
    }
  }

  /**
   * After a rollback, takes back the versions and generated values that entities were given. Otherwise a later merge
   * could match another transaction's version, and overwrite its work. The entities must be detached already.
   */
  undo(): void {
    for (const [state, row] of this.#before) {
      const { versionField, generated } = state.type;
      const wasNew = row === NO_ROW;
      state.row = row;
      state.status = wasNew ? 'transient' : 'detached';
      if (versionField) state.entity[versionField.name] = versionField.codec.decode(row[versionField.slot] ?? null);
      for (const { field } of generated) {
        const holder = holderOf(state.entity, field);
        if (holder && (wasNew || row[field.slot] !== undefined)) holder[field.name] = field.codec.decode(row[field.slot] ?? null);
      }
    }
  }

  #release(): void {
    this.#connection?.release();
    this.#connection = undefined;
  }
}
