import { onTestFinished, vi } from 'vitest';
import type { Connection, Driver, Executor, TransactionOptions } from '../../src/databases/driver/driver.js';
import { type ConnectionOptions, openDriver } from '../../src/databases/open.js';
import { native } from '../../src/sql/build.js';

/** A driver that is closed after the test. */
export async function driverFor(options: ConnectionOptions) {
  const driver = await openDriver({ closeTimeout: 1000, ...options });
  onTestFinished(() => driver.close());
  return driver;
}

export async function inTransaction<T>(
  driver: Driver,
  work: (connection: Connection) => Promise<T>,
  options?: TransactionOptions,
) {
  const connection = await driver.connect();
  try {
    await connection.begin(options);
    const result = await work(connection);
    await connection.commit();
    return result;
  } finally {
    connection.release();
  }
}

export const rowsOf = async (executor: Executor, sql: string) => (await executor.run(native(sql), [])).rows;
export const scalarOf = async (executor: Executor, sql: string) => (await rowsOf(executor, sql))[0][0];

/** What a promise rejects with. */
export const failureOf = (promise: Promise<unknown>) =>
  promise.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );

/** Two transactions that each lock a row and then want the other's. Gives the errors. */
export async function crossLocks(driver: Driver, lock: (id: number) => string) {
  let holding = 0;
  const outcomes = await Promise.allSettled(
    [0, 1].map((own) =>
      inTransaction(driver, async (connection) => {
        await rowsOf(connection, lock(own + 1));
        holding++;
        await vi.waitUntil(() => holding === 2, 60_000);
        await rowsOf(connection, lock(2 - own));
      }),
    ),
  );
  return outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? [outcome.reason] : []));
}
