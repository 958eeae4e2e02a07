import type { Connection, Driver, Result, Values } from '../databases/driver/driver.js';
import type { DialectName } from '../model/index.js';
import type { Statement } from '../sql/tree.js';
import type { Row } from '../sql/types.js';

/** The only way in which `verify` reaches the database. */
export interface ReadOnlyDatabase {
  readonly dialect: DialectName;
  run(statement: Statement, values: Values): Promise<Result>;
  /** Shows each row to `visit`, and keeps none. */
  scan(statement: Statement, values: Values, visit: (row: Row) => void): Promise<void>;
}

const CHUNK = 250;

/** Each statement has a read-only transaction of its own, so no lock or snapshot outlasts the timeout by much. */
export function readOnly(driver: Driver, statementTimeout: number): ReadOnlyDatabase {
  async function guarded<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    const connection = await driver.connect();
    try {
      await connection.begin({ readOnly: true, statementTimeout });
      return await work(connection);
    } finally {
      connection.release();
    }
  }
  return {
    dialect: driver.dialect,
    run: (statement, values) => guarded((connection) => connection.run(statement, values)),
    scan: (statement, values, visit) =>
      guarded(async (connection) => {
        for await (const rows of connection.stream(statement, values, CHUNK)) rows.forEach(visit);
      }),
  };
}
