import type Mssql from 'mssql';
import type { Bound, Compiled } from '../../sql/compile.js';
import { type Cursor, type Executions, isWrite, type RawResult, type Session } from '../driver/adapter.js';
import type { ResultColumns, TransactionOptions } from '../driver/driver.js';
import { DatabaseError } from '../driver/errors.js';
import type { ConnectionOptions } from '../driver/options.js';
import { type ClientColumn, nativeRow, typeOf } from './native.js';
import { type MssqlLibrary, parameterType, parameterValue } from './parameters.js';
import { COUNT_COLUMN, executionsPerRequest, scriptOf } from './script.js';
import { Spool } from './spool.js';

type RowHandler = (row: unknown[], columns: readonly ClientColumn[]) => void;

export interface SqlServerSetup extends ConnectionOptions {
  /** The client sends a BIGINT by way of a double. */
  readonly roundsBigints: boolean;
}

/** mssql lends a connection only to a transaction. Outside one, each statement borrows its own. */
export class SqlServerSession implements Session {
  readonly #mssql: MssqlLibrary;
  readonly #pool: Mssql.ConnectionPool;
  readonly #options: SqlServerSetup;
  readonly #spools = new Set<Spool>();
  #transaction: (TransactionOptions & { readonly handle: Mssql.Transaction }) | undefined;
  #running: { readonly request: Mssql.Request; readonly ended: Promise<unknown> } | undefined;

  constructor(mssql: MssqlLibrary, pool: Mssql.ConnectionPool, options: SqlServerSetup) {
    this.#mssql = mssql;
    this.#pool = pool;
    this.#options = options;
  }

  async execute(query: Compiled, parameters: readonly Bound[]): Promise<RawResult> {
    if (isWrite(query.statement.kind)) return (await this.executeMany(query, [parameters]))[0] as RawResult;
    const rows: unknown[][] = [];
    return { rows, ...(await this.#query(query, parameters, (row) => rows.push(row))) };
  }

  async executeMany(query: Compiled, rows: Executions): Promise<RawResult[]> {
    const results: RawResult[] = [];
    const size = executionsPerRequest(query);
    for (let start = 0; start < rows.length; start += size) {
      await this.#request(query, rows.slice(start, start + size), ([count, ...key], [column]) => {
        if (column?.name === COUNT_COLUMN) results.push({ rows: key.length > 0 ? [key] : [], count: Number(count) });
      });
    }
    const keyless = results.some(({ rows: [key] }) => key?.[0] === null);
    if (results.length === rows.length && !keyless) return results;
    const lack = keyless ? 'no identity value for a new row' : 'no row count for a write';
    throw new DatabaseError('statement-failed', `SQL Server gave ${lack}. Does a trigger replace it?`, query);
  }

  async openCursor(query: Compiled, parameters: readonly Bound[]): Promise<Cursor> {
    const spool = new Spool();
    this.#spools.add(spool);
    const { columns } = await this.#query(query, parameters, (row) => spool.add(row));
    return {
      read: async (size) => ({ rows: spool.take(size), count: 0, columns }),
      close: async () => {
        this.#spools.delete(spool);
        spool.close();
      },
    };
  }

  async begin(options: TransactionOptions): Promise<void> {
    const handle = this.#pool.transaction();
    await handle.begin(this.#mssql.ISOLATION_LEVEL.READ_COMMITTED);
    this.#transaction = { ...options, handle };
  }

  /** SQL Server has no read-only transaction, so whatever one did is undone. */
  async commit(): Promise<void> {
    if (this.#transaction?.readOnly) return this.rollback();
    await this.#end()?.commit();
  }

  async rollback(): Promise<void> {
    await this.#end()
      ?.rollback()
      .catch((error) => {
        // The server has rolled back already.
        if (error.code !== 'EABORT') throw error;
      });
  }

  async release(): Promise<void> {
    this.#running?.request.cancel();
    await this.#running?.ended;
    await this.rollback().catch(() => {});
  }

  #end(): Mssql.Transaction | undefined {
    const handle = this.#transaction?.handle;
    this.#transaction = undefined;
    for (const spool of this.#spools) spool.close();
    this.#spools.clear();
    return handle;
  }

  /** As with JDBC, the rows are those of the first result. */
  async #query(query: Compiled, parameters: readonly Bound[], onRow: (row: unknown[]) => void) {
    if (query.statement.kind !== 'native') {
      await this.#request(query, [parameters], onRow);
      return { count: 0 };
    }
    const useUTC = (this.#pool as { config?: Mssql.config }).config?.options?.useUTC ?? true;
    let first: readonly ClientColumn[] | undefined;
    const { counts, described } = await this.#request(query, [parameters], (row, columns) => {
      first ??= columns;
      if (columns === first) onRow(nativeRow(row, columns, useUTC));
    });
    const columns: ResultColumns | undefined = (first ?? described)?.map((each) => ({
      name: each.name,
      type: typeOf(each),
    }));
    // A trigger's counts come before that of the statement which fired it.
    return { count: columns ? 0 : (counts.at(-1) ?? 0), columns };
  }

  async #request(query: Compiled, executions: Executions, onRow: RowHandler) {
    const { handle, readOnly, isolation, statementTimeout = this.#options.statementTimeout } = this.#transaction ?? {};
    if (readOnly && (isWrite(query.statement.kind) || query.statement.kind === 'next-value')) {
      throw new DatabaseError('statement-failed', 'A read-only transaction cannot write.', query);
    }
    const request = (handle ?? this.#pool).request();
    Object.assign(request, { stream: true, arrayRowMode: true });
    for (const [index, binding] of query.bindings.entries()) {
      const values = executions.map((parameters) => parameters[index] ?? null);
      const asText =
        binding.type === 'bigint' &&
        this.#options.roundsBigints &&
        values.some((value) => !Number.isSafeInteger(Number(value)));
      const type = parameterType(this.#mssql, asText ? 'text' : binding.type, values);
      for (const [row, value] of values.entries()) {
        request.input(`p${row * query.bindings.length + index + 1}`, type, parameterValue(value));
      }
    }

    const errors: unknown[] = [];
    let described: readonly ClientColumn[] | undefined;
    request.on('error', (error) => errors.push(error));
    request.on('recordset', (columns) => {
      described = columns;
    });
    request.on('row', (row) => {
      try {
        if (errors.length === 0) onRow(row, described ?? []);
      } catch (error) {
        // Thrown from here, it would end the process.
        errors.push(error);
      }
    });
    const script = scriptOf(query, executions, { isolation, lockTimeout: this.#options.lockTimeout });
    const ended = request.query(script).catch((error) => void errors.push(error));
    const timer = statementTimeout ? setTimeout(() => request.cancel(), statementTimeout) : undefined;
    this.#running = { request, ended };
    const result = await ended;
    this.#running = undefined;
    clearTimeout(timer);
    if (errors.length > 0) throw errors[0];
    return { counts: result?.rowsAffected ?? [], described };
  }
}
