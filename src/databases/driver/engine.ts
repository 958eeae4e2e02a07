import type { Compiled } from '../../sql/compile.js';
import type { Dialect } from '../../sql/dialect.js';
import { StatementCache } from '../../sql/statement-cache.js';
import { OrmxmlError } from '../../support/errors.js';
import type { Database } from '../database.js';
import { databaseNamed } from '../registry.js';
import type { Adapter, RawResult, Session } from './adapter.js';
import { type RowDecoder, rowDecoder } from './decode.js';
import type { Result } from './driver.js';
import type { ConnectionOptions } from './options.js';
import { StatementLog } from './statement-log.js';

/** What the connections of one driver share. */
export class Engine {
  readonly adapter: Adapter;
  readonly database: Database;
  readonly dialect: Dialect;
  readonly statements: StatementCache;
  readonly log: StatementLog;
  readonly #decoders = new WeakMap<Compiled, RowDecoder>();

  constructor(adapter: Adapter, { log, logValues = false }: ConnectionOptions) {
    this.adapter = adapter;
    this.database = databaseNamed(adapter.dialect);
    this.dialect = this.database.dialect;
    this.statements = new StatementCache(this.dialect);
    this.log = new StatementLog(log, logValues);
  }

  async acquire(): Promise<Session> {
    try {
      return await this.adapter.acquire();
    } catch (error) {
      throw this.translate(error);
    }
  }

  translate(error: unknown, sql?: string): OrmxmlError {
    return error instanceof OrmxmlError ? error : this.adapter.translate(error, sql);
  }

  decode(query: Compiled, raw: RawResult): Result {
    const { rows, count } = raw;
    if (!query.results) {
      const { columns = [] } = raw;
      const types = columns.map(({ type }) => type);
      return { rows: rowDecoder(types, this.database, query.sql)(rows), count, columns };
    }
    if (rows.length === 0) return raw as Result;
    let decode = this.#decoders.get(query);
    if (!decode) {
      decode = rowDecoder(query.results, this.database, query.sql);
      this.#decoders.set(query, decode);
    }
    return { rows: decode(rows), count };
  }
}
