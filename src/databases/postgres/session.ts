import type pg from 'pg';
import type { Bound, Compiled } from '../../sql/compile.js';
import { words } from '../../sql/standard.js';
import type { SqlType } from '../../sql/types.js';
import type { Cursor, Executions, RawResult, Session } from '../driver/adapter.js';
import type { TransactionOptions } from '../driver/driver.js';
import { DatabaseError } from '../driver/errors.js';
import { sqlStateOf } from './errors.js';
import { exchange, type Reply, type WireStep } from './exchange.js';
import type { PreparedStatements } from './prepared.js';
import { asOneStatement, resultsPerRow } from './set-batch.js';
import type { StringTypes } from './string-types.js';

const TYPES = new Map<number, SqlType>([
  [16, 'boolean'],
  [17, 'binary'],
  [19, 'text'],
  [20, 'bigint'],
  [21, 'smallint'],
  [23, 'integer'],
  [25, 'text'],
  [26, 'bigint'],
  [142, 'xml'],
  [700, 'real'],
  [701, 'double'],
  [1042, 'char'],
  [1043, 'text'],
  [1082, 'date'],
  [1083, 'time'],
  [1114, 'timestamp'],
  [1184, 'timestamptz'],
  [1266, 'timetz'],
  [1700, 'decimal'],
  [2950, 'uuid'],
]);

/** A table changed under a prepared statement, or something deallocated it. Nothing has run. */
const STALE_STATEMENT = /^(0A000|26000)$/;
/** The order of its rows broke a unique constraint, or a rule on the table rules out RETURNING. */
const NEEDS_SINGLE_ROWS = /^(23505|23P01|0A000|27000)$/;

export interface PostgresSetup {
  /** Without it, no statement outlives its execution. */
  readonly prepared?: PreparedStatements;
  readonly stringTypes: StringTypes;
  /** Settings to repeat in each transaction, where the connection is not ours to change. */
  readonly localSettings?: string;
}

const unnamed = (text: string, values: readonly Bound[] = [], describe = false): WireStep => ({
  name: '',
  text,
  values,
  describe,
});

function resultOf(reply: Reply | undefined): RawResult {
  if (!reply) return { rows: [], count: 0 };
  const { rows, tag, fields } = reply;
  const count = tag.startsWith('SELECT') ? 0 : Number(tag.slice(tag.lastIndexOf(' ') + 1)) || 0;
  return {
    rows,
    count,
    columns: fields?.map(({ name, dataTypeID }) => ({ name, type: TYPES.get(dataTypeID) ?? 'other' })),
  };
}

export class PostgresSession implements Session {
  readonly #client: pg.PoolClient;
  readonly #setup: PostgresSetup;
  #inTransaction = false;
  #cursors = 0;
  #lost: unknown;

  constructor(client: pg.PoolClient, setup: PostgresSetup) {
    this.#client = client;
    this.#setup = setup;
    // A pool listens only to its idle clients, and an error with no listener ends the process.
    client.on('error', this.#onError);
  }

  readonly #onError = (error: unknown) => {
    this.#lost ??= error;
  };

  async execute(query: Compiled, parameters: readonly Bound[]): Promise<RawResult> {
    const { sql } = query;
    if (query.statement.kind === 'native') {
      const replies = await (parameters.length > 0
        ? this.#send([{ ...unnamed(sql, parameters, true), types: await this.#parameterTypes(query) }], sql)
        : this.script(sql));
      return resultOf(replies.at(-1));
    }
    try {
      return resultOf((await this.#send([this.#step(sql, parameters)], sql)).at(-1));
    } catch (error) {
      if (this.#inTransaction || !this.#setup.prepared || !STALE_STATEMENT.test(sqlStateOf(error) ?? '')) throw error;
      return resultOf((await this.#send([this.#step(sql, parameters)], sql)).at(-1));
    }
  }

  async executeMany(query: Compiled, rows: Executions): Promise<RawResult[]> {
    const results = await this.#executeAsOne(query, rows);
    if (results) return results;
    const first = this.#step(query.sql, []);
    const steps = rows.map((values, index) => (index === 0 ? { ...first, values } : { name: first.name, values }));
    return (await this.#send(steps, query.sql)).map(resultOf);
  }

  /** The statement is left unnamed, so that it is planned for the true number of rows. */
  async #executeAsOne(query: Compiled, rows: Executions): Promise<RawResult[] | undefined> {
    const whole = asOneStatement(query, rows);
    if (!whole) return undefined;
    const step = unnamed(whole.sql, whole.arrays);
    if (query.statement.kind === 'insert') {
      return resultsPerRow(query, rows.length, resultOf((await this.#send([step], whole.sql))[0]));
    }
    // A join takes rows in an order of its own, which matters if one row frees a unique value for the next.
    try {
      const replies = await this.#send(
        [unnamed('SAVEPOINT ormxml_batch'), step, unnamed('RELEASE ormxml_batch')],
        whole.sql,
      );
      return resultsPerRow(query, rows.length, resultOf(replies[1]));
    } catch (error) {
      if (!NEEDS_SINGLE_ROWS.test(sqlStateOf(error) ?? '')) throw error;
      await this.script('ROLLBACK TO ormxml_batch; RELEASE ormxml_batch');
      return undefined;
    }
  }

  async openCursor(query: Compiled, parameters: readonly Bound[]): Promise<Cursor> {
    const { sql } = query;
    const types = query.statement.kind === 'native' ? await this.#parameterTypes(query) : [];
    const name = `ormxml_cursor_${++this.#cursors}`;
    await this.#send([{ ...unnamed(`DECLARE ${name} NO SCROLL CURSOR FOR ${sql}`, parameters), types }], sql);
    return {
      read: async (size) => resultOf((await this.script(`FETCH ${size} FROM ${name}`))[0]),
      close: async () => void (await this.script(`CLOSE ${name}`)),
    };
  }

  async begin({ readOnly, isolation, statementTimeout }: TransactionOptions): Promise<void> {
    const statements = [
      words('BEGIN', isolation && `ISOLATION LEVEL ${isolation.toUpperCase()}`, readOnly && 'READ ONLY'),
      this.#setup.localSettings,
      statementTimeout !== undefined && `SET LOCAL statement_timeout = ${statementTimeout}`,
    ];
    this.#inTransaction = true;
    await this.script(statements.filter(Boolean).join('; '));
  }

  async commit(): Promise<void> {
    const [reply] = await this.script('COMMIT');
    this.#inTransaction = false;
    if (reply?.tag === 'ROLLBACK')
      throw new DatabaseError('transaction-aborted', 'The database rolled back instead of committing.');
  }

  async rollback(): Promise<void> {
    await this.script('ROLLBACK');
    this.#inTransaction = false;
  }

  lost(): unknown {
    return this.#lost;
  }

  release(discard: boolean): void {
    this.#client.release(discard || this.#lost !== undefined);
    this.#client.off('error', this.#onError);
  }

  /** Any number of statements that have no parameters. */
  script(sql: string): Promise<Reply[]> {
    const settings = this.#inTransaction ? undefined : this.#setup.localSettings;
    return exchange(this.#client, settings ? `${settings}; ${sql}` : sql, sql);
  }

  #parameterTypes(query: Compiled): Promise<readonly number[]> {
    return this.#setup.stringTypes.of(query, async (types) => {
      const parse = { ...unnamed(query.sql), types, parseOnly: true };
      const guarded = [unnamed('SAVEPOINT ormxml_parse'), parse, unnamed('RELEASE ormxml_parse')];
      try {
        await this.#send(this.#inTransaction ? guarded : [parse], query.sql);
        return undefined;
      } catch (error) {
        // Anything but a fault in the text, such as a timeout, is the statement's own failure.
        if (!sqlStateOf(error)?.startsWith('42')) throw error;
        if (this.#inTransaction) await this.script('ROLLBACK TO ormxml_parse; RELEASE ormxml_parse');
        return error;
      }
    });
  }

  #step(sql: string, values: readonly Bound[]): WireStep {
    return this.#setup.prepared?.step(sql, values) ?? unnamed(sql, values);
  }

  /** Steps that go together share one transaction, so local settings reach a statement that is outside any. */
  async #send(steps: readonly WireStep[], sql: string): Promise<Reply[]> {
    const { prepared, localSettings } = this.#setup;
    const all = localSettings && !this.#inTransaction ? [unnamed(localSettings), ...steps] : steps;
    try {
      return await exchange(this.#client, { steps: all, close: prepared?.takeUnwanted() ?? [] }, sql);
    } catch (error) {
      // Whether the server got as far as preparing it is not known.
      if (STALE_STATEMENT.test(sqlStateOf(error) ?? '')) prepared?.forgetAll();
      else prepared?.forget(sql);
      throw error;
    }
  }
}
