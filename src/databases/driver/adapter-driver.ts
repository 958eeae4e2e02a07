import type { DialectName } from '../../model/index.js';
import type { Statement } from '../../sql/tree.js';
import { UsageError } from '../../support/errors.js';
import type { Adapter } from './adapter.js';
import { ManagedConnection } from './connection.js';
import type { Connection, Driver, Executor, Result, Values } from './driver.js';
import { Engine } from './engine.js';
import { PoolTimeoutError } from './errors.js';
import { Gate } from './gate.js';
import { type ConnectionOptions, DEFAULTS } from './options.js';

const closed = () => new UsageError('closed', 'The database has been closed.');

function exhausted(size: number, timeout: number): PoolTimeoutError {
  const cause =
    size === 1
      ? 'There is only one, so nothing else can use the database while a transaction is open.'
      : `All ${size} are in use: raise poolSize, or look for transactions that do not end.`;
  return new PoolTimeoutError(`No connection came free within ${timeout} ms. ${cause}`);
}

/** A driver over any adapter. */
export class AdapterDriver implements Driver {
  readonly dialect: DialectName;
  readonly #engine: Engine;
  readonly #gate: Gate;
  /** Guards the connection that is kept for `autonomous`. */
  readonly #spare: Gate | undefined;
  readonly #closeTimeout: number;
  readonly #open = new Set<ManagedConnection>();
  /** The callers that hold a connection or wait for one. */
  #users = 0;
  #onIdle: (() => void) | undefined;
  #closing: Promise<void> | undefined;
  #closed = false;

  constructor(adapter: Adapter, options: ConnectionOptions) {
    const {
      poolTimeout = DEFAULTS.poolTimeout,
      closeTimeout = DEFAULTS.closeTimeout,
      poolSize = adapter.capacity,
    } = options;
    const gate = (size: number) => new Gate(size, poolTimeout, () => exhausted(size, poolTimeout));
    this.dialect = adapter.dialect;
    this.#engine = new Engine(adapter, options);
    this.#gate = gate(Math.max(1, Math.min(poolSize, adapter.capacity - 1)));
    this.#spare = adapter.capacity > 1 ? gate(1) : undefined;
    this.#closeTimeout = closeTimeout;
  }

  connect(): Promise<Connection> {
    return this.#closing ? Promise.reject(closed()) : this.#connectThrough(this.#gate);
  }

  async run(statement: Statement, values: Values): Promise<Result> {
    const connection = await this.connect();
    try {
      return await connection.run(statement, values);
    } finally {
      connection.release();
    }
  }

  async autonomous<T>(current: Connection, work: (executor: Executor) => Promise<T>) {
    if (!this.#spare) return { result: await work(current), committed: false };
    const connection = await this.#connectThrough(this.#spare);
    try {
      await connection.begin({ isolation: 'read committed' });
      const result = await work(connection);
      await connection.commit();
      return { result, committed: true };
    } finally {
      connection.release();
    }
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    await this.#untilIdle();
    this.#closed = true;
    this.#gate.refuseWaiters(closed);
    this.#spare?.refuseWaiters(closed);
    for (const connection of this.#open) connection.drop();
    // A client library may have to cancel a statement before it can let go.
    if (this.#open.size > 0) await this.#untilIdle();
    try {
      await this.#engine.adapter.close();
    } catch (error) {
      throw this.#engine.translate(error);
    }
  }

  async #untilIdle(): Promise<void> {
    if (this.#users === 0) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#onIdle = resolve;
      if (this.#closeTimeout) timer = setTimeout(resolve, this.#closeTimeout);
    });
    clearTimeout(timer);
  }

  async #connectThrough(gate: Gate): Promise<Connection> {
    if (this.#closed) throw closed();
    let entered = false;
    const leave = () => {
      if (entered) gate.leave();
      if (--this.#users === 0) this.#onIdle?.();
    };
    this.#users++;
    try {
      const turn = gate.enter();
      if (turn) await turn;
      entered = true;
      const connection = new ManagedConnection(this.#engine, await this.#engine.acquire(), () => {
        this.#open.delete(connection);
        leave();
      });
      this.#open.add(connection);
      if (this.#closed) connection.drop();
      return connection;
    } catch (error) {
      leave();
      throw error;
    }
  }
}
