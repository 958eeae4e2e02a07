import type { Result, Values } from '../../databases/driver/driver.js';
import type { EntityMapping, Join, Value } from '../../model/index.js';
import type { Metamodel } from '../../model/metamodel.js';
import type { Statement } from '../../sql/tree.js';
import type { Row } from '../../sql/types.js';
import type { ValueContext } from '../../values/codec.js';
import type { Session } from '../context/session.js';
import type { ChunkReader, QueryHost, RowReader } from '../query-host.js';
import { Reader } from './reader.js';
import { stream } from './stream.js';
import { encodeValue, keyOf } from './values.js';

/** Gives queries their access to one entity manager. */
export class Host implements QueryHost {
  readonly model: Metamodel;
  readonly values: ValueContext;
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
    this.model = session.plans.model;
    this.values = session.plans.values;
  }

  get inTransaction(): boolean {
    return this.#session.transaction !== undefined;
  }

  select<T>(statement: Statement, values: Values, read: (result: Result, reader: RowReader) => T): Promise<T> {
    const session = this.#session;
    return session.exclusive(async () => {
      if (session.transaction) await session.autoFlush(statement);
      const reader = new Reader(session);
      const results = read(await session.executor.run(statement, values), reader);
      // What a query loads or locks besides is not in its statement.
      if (reader.hasRequests) await session.autoFlush();
      await reader.finish();
      return results;
    });
  }

  stream<T>(statement: Statement, values: Values, read: ChunkReader<T>): AsyncIterable<T> {
    return stream(this.#session, statement, values, read);
  }

  execute<T>(work: (run: (statement: Statement, values: Values) => Promise<Result>) => Promise<T>): Promise<T> {
    const session = this.#session;
    return session.exclusive(async () => {
      const transaction = session.requireTransaction('An update or a delete');
      await session.autoFlush();
      try {
        return await work((statement, values) => transaction.run(statement, values));
      } catch (error) {
        throw transaction.fail(error);
      }
    });
  }

  autoFlush(): Promise<void> {
    return this.#session.exclusive(() => this.#session.autoFlush());
  }

  permit(entity: EntityMapping, attributes: readonly string[]): void {
    const { plans, permits } = this.#session;
    const type = plans.type(entity.name);
    permits.write(
      type,
      attributes.map((name) => type.field(name)),
    );
  }

  encode(value: Value, given: unknown): Row {
    return encodeValue(this.#session.plans, value, given);
  }

  entityNameOf(value: unknown): string | undefined {
    return this.#session.plans.findState(value)?.type.name;
  }

  keyOf(entity: EntityMapping, instance: unknown, join?: Join): Row {
    return keyOf(this.#session.plans, entity, instance, join);
  }
}
