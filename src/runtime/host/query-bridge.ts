import type { Result, Values } from '../../databases/driver/driver.js';
import type { EntityMapping, Join, Value } from '../../model/index.js';
import type { SqlModel } from '../../sql/model.js';
import type { Statement } from '../../sql/tree.js';
import type { Row } from '../../sql/types.js';
import type { ValueContext } from '../../values/codec.js';
import type { UnitOfWork } from '../context/unit-of-work.js';
import type { ChunkReader, QueryHost, RowReader } from '../query-host.js';
import { EntityResultReader } from './reader.js';
import { stream } from './stream.js';
import { encodeValue, keyOf } from './values.js';

/** Gives queries their access to one entity manager. */
export class QueryBridge implements QueryHost {
  readonly model: SqlModel;
  readonly values: ValueContext;
  readonly #unitOfWork: UnitOfWork;

  constructor(unitOfWork: UnitOfWork) {
    this.#unitOfWork = unitOfWork;
    this.model = unitOfWork.plans.model;
    this.values = unitOfWork.plans.values;
  }

  get inTransaction(): boolean {
    return this.#unitOfWork.transaction !== undefined;
  }

  select<T>(statement: Statement, values: Values, read: (result: Result, reader: RowReader) => T): Promise<T> {
    const unitOfWork = this.#unitOfWork;
    return unitOfWork.exclusive(async () => {
      if (unitOfWork.transaction) await unitOfWork.autoFlush(statement);
      const reader = new EntityResultReader(unitOfWork);
      const results = read(await unitOfWork.executor.run(statement, values), reader);
      // What a query loads or locks besides is not in its statement.
      if (reader.hasRequests) await unitOfWork.autoFlush();
      await reader.finish();
      return results;
    });
  }

  stream<T>(statement: Statement, values: Values, read: ChunkReader<T>): AsyncIterable<T> {
    return stream(this.#unitOfWork, statement, values, read);
  }

  execute<T>(work: (run: (statement: Statement, values: Values) => Promise<Result>) => Promise<T>): Promise<T> {
    const unitOfWork = this.#unitOfWork;
    return unitOfWork.exclusive(async () => {
      const transaction = unitOfWork.requireTransaction('An update or a delete');
      await unitOfWork.autoFlush();
      try {
        return await work((statement, values) => transaction.run(statement, values));
      } catch (error) {
        throw transaction.fail(error);
      }
    });
  }

  autoFlush(): Promise<void> {
    return this.#unitOfWork.exclusive(() => this.#unitOfWork.autoFlush());
  }

  permit(entity: EntityMapping, attributes: readonly string[]): void {
    const { plans, permits } = this.#unitOfWork;
    const type = plans.type(entity.name);
    permits.write(
      type,
      attributes.map((name) => type.field(name)),
    );
  }

  encode(value: Value, given: unknown): Row {
    return encodeValue(this.#unitOfWork.plans, value, given);
  }

  entityNameOf(value: unknown): string | undefined {
    return this.#unitOfWork.plans.findState(value)?.type.name;
  }

  keyOf(entity: EntityMapping, instance: unknown, join?: Join): Row {
    return keyOf(this.#unitOfWork.plans, entity, instance, join);
  }
}
