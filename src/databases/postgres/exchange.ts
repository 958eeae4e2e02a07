import pg from 'pg';
import type { Bound } from '../../sql/compile.js';
import type { Row, SqlValue } from '../../sql/types.js';

export interface WireStep {
  /** The prepared statement. The empty name lasts until the next one is parsed. */
  readonly name: string;
  /** Left out if the server has the statement already. */
  readonly text?: string;
  readonly values: readonly Bound[];
  readonly describe?: boolean;
  /** The oid of each parameter's type, or 0 for the server to infer it. */
  readonly types?: readonly number[];
  /** It is not run, and has no reply. */
  readonly parseOnly?: boolean;
}

export interface Reply {
  readonly rows: unknown[][];
  /** Such as `UPDATE 3`. */
  tag: string;
  fields?: readonly pg.FieldDef[];
}

/** Statements with parameters, after closing prepared ones that are no longer wanted; or a script that has none. */
export type WireRequest = { readonly steps: readonly WireStep[]; readonly close: readonly string[] } | string;

/**
 * Any number of statements in one round trip, with one reply for each. pg's own queries describe their result each
 * time, copy each row, and wait for each statement of a batch.
 */
class Exchange extends pg.Query {
  declare callback: (error: Error | undefined, replies?: Reply[]) => void;
  readonly #request: WireRequest;
  readonly #replies: Reply[] = [];
  #current: Reply = { rows: [], tag: '' };

  constructor(request: WireRequest, text: string, callback: Exchange['callback']) {
    super(text);
    this.#request = request;
    this.callback = callback;
  }

  override submit = (connection: pg.Connection): void => {
    const request = this.#request;
    if (typeof request === 'string') {
      connection.query(request);
      return;
    }
    connection.stream.cork?.();
    for (const name of request.close) connection.close({ type: 'S', name }, true);
    for (const { name, text, values, describe, types = [], parseOnly } of request.steps) {
      if (text !== undefined) connection.parse({ name, text, types: types as unknown as string[] }, true);
      if (parseOnly) continue;
      connection.bind({ statement: name, values: values.map(wireValue) }, true);
      if (describe) connection.describe({ type: 'P' }, true);
      connection.execute({}, true);
    }
    connection.sync();
    connection.stream.uncork?.();
  };

  handleRowDescription({ fields }: { fields: pg.FieldDef[] }): void {
    this.#current.fields = fields;
  }

  handleDataRow({ fields }: { fields: unknown[] }): void {
    this.#current.rows.push(fields);
  }

  handleCommandComplete({ text }: { text: string }): void {
    this.#current.tag = text;
    this.handleEmptyQuery();
  }

  handleEmptyQuery(): void {
    this.#replies.push(this.#current);
    this.#current = { rows: [], tag: '' };
  }

  handleReadyForQuery(): void {
    this.callback(undefined, this.#replies);
  }
}

/** `text` is what tracing tools show for the request. */
export function exchange(client: pg.ClientBase, request: WireRequest, text: string): Promise<Reply[]> {
  return new Promise((resolve, reject) => {
    client.query(new Exchange(request, text, (error, replies = []) => (error ? reject(error) : resolve(replies))));
  });
}

function wireValue(value: Bound): string | Buffer | null {
  if (value === null || typeof value === 'string') return value;
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return typeof value === 'object' ? arrayText(value) : scalarText(value);
}

function scalarText(value: number | boolean): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

const SPECIAL = /["\\]/;
const isPlainText = (value: SqlValue) => typeof value === 'string' && !SPECIAL.test(value);
const isPlainScalar = (value: SqlValue) =>
  typeof value === 'boolean' || (typeof value === 'number' && !Object.is(value, -0));

function arrayText(values: Row): string {
  if (values.every(isPlainScalar)) return `{${values.join()}}`;
  return values.every(isPlainText) ? `{"${values.join('","')}"}` : `{${values.map(elementText).join()}}`;
}

function elementText(value: SqlValue): string {
  if (value === null) return 'NULL';
  if (typeof value === 'string') return `"${SPECIAL.test(value) ? value.replace(/["\\]/g, '\\$&') : value}"`;
  return value instanceof Uint8Array ? `"\\\\x${Buffer.from(value).toString('hex')}"` : scalarText(value);
}
