import type { ResultColumns } from '../../../databases/driver/driver.js';
import type { SqlModel } from '../../../sql/model.js';
import type { Native } from '../../../sql/tree.js';
import type { Row } from '../../../sql/types.js';
import { UsageError } from '../../../support/errors.js';
import type { ValueContext } from '../../../values/context.js';
import type { Entity } from '../../api.js';
import { checkUpdate } from '../checks.js';
import { Recent } from '../recent.js';
import { pager, type QueryRequest, type QueryRunner, type QuerySource } from '../request.js';
import { distinctEntities, nothingToLoad, type Read, type ResultReader } from '../results.js';
import { entitiesById } from './by-id.js';
import { entityColumns } from './entities.js';
import { type Marker, scanSql } from './scan.js';
import { type ResultShape, resultShape } from './shape.js';
import { bindNative } from './statement.js';

const CACHED_VARIANTS = 32;

/** SQL as the user wrote it. Like OpenJPA, it pages by skipping rows, since the SQL cannot be rewritten. */
export class NativeRunner implements QueryRunner {
  readonly #pieces: readonly (string | Marker)[];
  readonly #shape: ResultShape;
  readonly #model: SqlModel;
  readonly #values: ValueContext;
  /** The driver prepares a statement that it meets again. */
  readonly #statements = new Recent<Native>(CACHED_VARIANTS);

  constructor(source: Extract<QuerySource, { language: 'sql' }>, model: SqlModel, values: ValueContext) {
    this.#pieces = scanSql(source.text, model.database.dialect);
    this.#shape = resultShape(source, model, values);
    this.#model = model;
    this.#values = values;
  }

  async list(request: QueryRequest): Promise<unknown[]> {
    const { statement, values } = this.#select(request);
    const { rows, entities, items } = await request.host.select(statement, values, (result, reader) => {
      const rows = pager(request)(result.rows);
      return { rows, ...this.#read(rows, result.columns ?? [], reader, request) };
    });
    for (const [position, each] of entities.entries()) {
      if (each.lacking.length === 0) continue;
      const found = await entitiesById(each.entity, rows.map(each.pick), request);
      for (const [index, item] of items.entries()) item[position] = found[index];
    }
    return items.map(unwrapped);
  }

  async *stream(request: QueryRequest): AsyncIterable<unknown> {
    const { statement, values } = this.#select(request);
    const page = pager(request);
    let left = request.max ?? Number.POSITIVE_INFINITY;
    if (left === 0) return;
    const results = request.host.stream(statement, values, (rows, reader, columns = []) => {
      const { entities, items } = this.#read(page(rows), columns, reader, request);
      const partial = entities.find(({ lacking }) => lacking.length > 0);
      if (!partial) return items.map(unwrapped);
      const lacks = `the result lacks ${partial.lacking.join(', ')}`;
      throw new UsageError(
        'missing-result-column',
        `A stream needs every column of ${partial.entity.name}, and ${lacks}.`,
      );
    });
    for await (const result of results) {
      yield result;
      if (--left === 0) return;
    }
  }

  async update(request: QueryRequest): Promise<number> {
    checkUpdate(request);
    const { statement, values } = this.#bound(request);
    return request.host.execute(async (run) => (await run(statement, values)).count);
  }

  /** The items of each row. An entity that the result gives only in part is left null. */
  #read(rows: readonly Row[], columns: ResultColumns, reader: ResultReader, { load }: QueryRequest) {
    if (rows.length === 0) return { entities: [], items: [] };
    const entities = this.#shape.entities.map((each) => entityColumns(each, columns, this.#model));
    const reads = [
      ...entities.map(
        ({ selection, lacking, pick }): Read =>
          (row) =>
            lacking.length > 0 ? null : reader.entity(selection, pick(row), 0),
      ),
      ...this.#shape.others(columns),
    ];
    const items = rows.map((row) => reads.map((read) => read(row, reader)));
    for (const path of load) {
      for (const position of entities.keys())
        reader.load(distinctEntities(items.map((item) => item[position] as Entity | null)), path);
    }
    return { entities, items };
  }

  #select(request: QueryRequest) {
    if (request.lock !== 'none') {
      throw new UsageError('invalid-query-setting', 'A native query takes no lock mode. Write the lock in its SQL.');
    }
    if (request.load.length > 0 && this.#shape.entities.length === 0) throw nothingToLoad();
    return this.#bound(request);
  }

  #bound(request: QueryRequest) {
    const { parts, values } = bindNative(this.#pieces, request, this.#values);
    return { statement: this.#statements.get(JSON.stringify(parts), () => ({ kind: 'native', parts })), values };
  }
}

function unwrapped(items: readonly unknown[]): unknown {
  return items.length === 1 ? items[0] : items;
}
