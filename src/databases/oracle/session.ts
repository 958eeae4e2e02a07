import type OracleDb from 'oracledb';
import type { Bound, Compiled } from '../../sql/compile.js';
import type { Cursor, Executions, RawResult, Session } from '../driver/adapter.js';
import type { TransactionOptions } from '../driver/driver.js';
import { ConnectionError } from '../driver/errors.js';
import { KEY_PARAMETER } from './dialect.js';
import { type NativeForm, nativeForm, withDatesAsText } from './native.js';
import { bindDefinitions, bindValues, fetchTypeHandler, type OracleLibrary } from './values.js';

const FETCH_ROWS = 500;

const keyRows = (outBinds: unknown): unknown[][] =>
  (outBinds as Record<string, unknown[]> | undefined)?.[KEY_PARAMETER]?.map((key) => [key]) ?? [];

export interface OracleSetup {
  readonly statementTimeout?: number;
  /** Gives a borrowed connection back the settings that it came with. */
  readonly restore?: string;
  /** This process has the JVM's time zone. */
  readonly sharesZone: boolean;
}

export class OracleSession implements Session {
  readonly #oracledb: OracleLibrary;
  readonly #connection: OracleDb.Connection;
  readonly #restore: string | undefined;
  readonly #sharesZone: boolean;
  readonly #givenTimeout: number;
  readonly #timeout: number;
  readonly #cursors = new Set<OracleDb.ResultSet<unknown[]>>();
  #inTransaction = false;
  #busy = false;

  constructor(
    oracledb: OracleLibrary,
    connection: OracleDb.Connection,
    { statementTimeout, restore, sharesZone }: OracleSetup,
  ) {
    this.#sharesZone = sharesZone;
    this.#oracledb = oracledb;
    this.#connection = connection;
    this.#restore = restore;
    this.#givenTimeout = connection.callTimeout ?? 0;
    this.#timeout = statementTimeout ?? this.#givenTimeout;
    connection.callTimeout = this.#timeout;
  }

  async execute(query: Compiled, parameters: readonly Bound[]): Promise<RawResult> {
    const { result, columns } = await this.#execute(query, parameters, false);
    const rows = result.rows ? withDatesAsText(result.rows, columns, this.#sharesZone) : keyRows(result.outBinds);
    return { rows, count: result.rowsAffected ?? 0, columns };
  }

  async executeMany(query: Compiled, rows: Executions): Promise<RawResult[]> {
    const bindDefs = bindDefinitions(this.#oracledb, query, rows);
    const { dmlRowCounts = [], outBinds = [] } = await this.#call(
      this.#connection.executeMany(query.sql, rows.map(bindValues) as OracleDb.BindParameters[], {
        bindDefs,
        dmlRowCounts: true,
        autoCommit: false,
      }),
    );
    return rows.map((_, index) => ({ rows: keyRows(outBinds[index]), count: dmlRowCounts[index] ?? 0 }));
  }

  async openCursor(query: Compiled, parameters: readonly Bound[]): Promise<Cursor> {
    const { result, columns } = await this.#execute(query, parameters, true);
    const { resultSet } = result;
    if (resultSet) this.#cursors.add(resultSet);
    return {
      read: async (size) => ({
        rows: resultSet ? withDatesAsText(await this.#call(resultSet.getRows(size)), columns, this.#sharesZone) : [],
        count: 0,
        columns,
      }),
      close: async () => {
        if (resultSet && this.#cursors.delete(resultSet)) await resultSet.close();
      },
    };
  }

  /** Oracle has no level between read committed and serializable, and a read-only transaction is the latter. */
  async begin({ readOnly, isolation, statementTimeout = this.#timeout }: TransactionOptions): Promise<void> {
    this.#inTransaction = true;
    this.#connection.callTimeout = statementTimeout;
    const level = isolation && `ISOLATION LEVEL ${isolation === 'read committed' ? 'READ COMMITTED' : 'SERIALIZABLE'}`;
    const mode = readOnly ? 'READ ONLY' : level;
    if (mode) await this.#call(this.#connection.execute(`SET TRANSACTION ${mode}`, {}, { autoCommit: false }));
  }

  commit(): Promise<void> {
    return this.#end('commit');
  }

  rollback(): Promise<void> {
    return this.#end('rollback');
  }

  /** A server that is being drained marks its connections unhealthy, but lets their transactions finish. */
  lost(): unknown {
    if (this.#inTransaction || this.#connection.isHealthy()) return undefined;
    return new ConnectionError('The connection to Oracle was lost.');
  }

  async release(discard: boolean): Promise<void> {
    const connection = this.#connection;
    let drop = discard;
    try {
      // Closing waits for the running call.
      if (this.#busy) await connection.break();
      if (this.#restore) await connection.execute(this.#restore, {}, { autoCommit: false });
    } catch {
      drop = true;
    }
    connection.callTimeout = this.#givenTimeout;
    await connection.close({ drop });
  }

  /** Every option that the application could have set for all of oracledb is given. */
  async #execute(query: Compiled, parameters: readonly Bound[], resultSet: boolean) {
    const oracledb = this.#oracledb;
    const { sql, columns }: NativeForm =
      query.statement.kind === 'native' ? await this.#call(nativeForm(this.#connection, query.sql)) : query;
    const values = bindValues(parameters);
    const binds = Object.entries(bindDefinitions(oracledb, query, [parameters])).map(([name, definition]) => [
      name,
      { ...definition, val: values[name] },
    ]);
    const result = await this.#call(
      this.#connection.execute<unknown[]>(sql, Object.fromEntries(binds) as OracleDb.BindParameters, {
        resultSet,
        autoCommit: !this.#inTransaction,
        outFormat: oracledb.OUT_FORMAT_ARRAY,
        maxRows: 0,
        fetchArraySize: FETCH_ROWS,
        fetchTypeHandler: fetchTypeHandler(oracledb),
      }),
    );
    return { result, columns };
  }

  async #end(how: 'commit' | 'rollback'): Promise<void> {
    // A cursor would outlive the transaction, and count against the session's limit.
    for (const cursor of this.#cursors) await cursor.close();
    this.#cursors.clear();
    await this.#call(this.#connection[how]());
    this.#inTransaction = false;
    this.#connection.callTimeout = this.#timeout;
  }

  async #call<T>(running: Promise<T>): Promise<T> {
    this.#busy = true;
    try {
      return await running;
    } finally {
      this.#busy = false;
    }
  }
}
