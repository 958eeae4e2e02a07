import { fail, pointingInto } from '../../../jpql/error.js';
import type { BulkPlan, QueryPlan, Variant } from '../../../jpql/plan.js';
import { parameterName } from '../../../jpql/syntax/literals.js';
import { parseJpql } from '../../../jpql/syntax/parse.js';
import type { ParsedQuery } from '../../../jpql/syntax/tree.js';
import { translate } from '../../../jpql/translate/index.js';
import type { SqlModel } from '../../../sql/model.js';
import { UsageError } from '../../../support/errors.js';
import type { ValueContext } from '../../../values/context.js';
import { checkUpdate, refuseStrayParameters, requireTransaction } from '../checks.js';
import { Recent } from '../recent.js';
import type { QueryRequest, QueryRunner } from '../request.js';
import { distinctEntities, nothingToLoad } from '../results.js';
import { type Binder, binderFor } from './binder.js';
import { entityOutputs, readerFor } from './reader.js';
import { variantKey, variantOf } from './variant.js';

const CACHED_VARIANTS = 32;

interface Compiled {
  readonly plan: QueryPlan;
  readonly bind: Binder;
  readonly read?: ReturnType<typeof readerFor>;
  /** An entity that is a parameter may get its id only from a flush. */
  readonly bindsEntity: boolean;
}

/** A parsed query, with a plan for each variant that it has been run in. */
export class JpqlRunner implements QueryRunner {
  readonly #query: ParsedQuery;
  readonly #model: SqlModel;
  readonly #values: ValueContext;
  readonly #maxKeys: number;
  readonly #variants = new Recent<Compiled>(CACHED_VARIANTS);

  constructor(text: string, model: SqlModel, values: ValueContext) {
    this.#query = parseJpql(text);
    this.#model = model;
    this.#values = values;
    this.#maxKeys = model.database.dialect.maxKeys;
  }

  async list(request: QueryRequest): Promise<unknown[]> {
    const { select, bind, read, bindsEntity } = this.#select(request);
    if (request.max === 0) return [];
    if (bindsEntity) await request.host.autoFlush();
    return request.host.select(select, bind(request), ({ rows }, reader) => read(rows, reader));
  }

  async *stream(request: QueryRequest): AsyncIterable<unknown> {
    const { select, bind, read, bindsEntity } = this.#select(request);
    if (request.max === 0) return;
    if (bindsEntity) await request.host.autoFlush();
    yield* request.host.stream(select, bind(request), read);
  }

  async update(request: QueryRequest): Promise<number> {
    const { plan, bind, bindsEntity } = this.#compiled(request);
    if (plan.kind === 'select') {
      throw new UsageError(
        'wrong-query-kind',
        'executeUpdate runs an UPDATE or a DELETE. Use getResultList for a SELECT.',
      );
    }
    checkUpdate(request);
    if (plan.written) request.host.permit(plan.written.entity, plan.written.attributes);
    if (bindsEntity) await request.host.autoFlush();
    return this.#write(plan, bind, request);
  }

  async #write(plan: BulkPlan, bind: Binder, request: QueryRequest): Promise<number> {
    const { host } = request;
    const values = bind(request);
    if (plan.kind === 'write') return host.execute(async (run) => (await run(plan.statement, values)).count);
    if (plan.kind === 'write-by-key') {
      return host.execute(async (run) => {
        const { rows } = await run(plan.keys, values);
        for (let start = 0; start < rows.length; start += this.#maxKeys) {
          const withKeys = bind(request, rows.slice(start, start + this.#maxKeys));
          for (const statement of plan.statements) await run(statement, withKeys);
        }
        return rows.length;
      });
    }
    const { select, outputs } = plan.entities;
    const count = await host.select(select, values, ({ rows }, reader) => {
      const found = entityOutputs(outputs).flatMap(({ selection, offset }) =>
        rows.map((row) => reader.entity(selection, row, offset)),
      );
      const entities = distinctEntities(found);
      for (const entity of entities) reader.remove(entity);
      return entities.length;
    });
    await host.autoFlush();
    return count;
  }

  #select(request: QueryRequest) {
    const { plan, bind, read, bindsEntity } = this.#compiled(request);
    if (plan.kind !== 'select' || !read) {
      throw new UsageError('wrong-query-kind', 'An UPDATE or a DELETE has no results. Run it with executeUpdate.');
    }
    if (request.lock !== 'none') requireTransaction(request.host, 'A lock');
    if (request.load.length > 0 && entityOutputs(plan.outputs).length === 0) throw nothingToLoad();
    return { select: plan.select, bind, bindsEntity, read: read(request) };
  }

  #compiled(request: QueryRequest): Compiled {
    const { text, parameters: declared } = this.#query;
    const variant = variantOf(declared, request, this.#maxKeys);
    const compiled = this.#variants.get(variantKey(variant), () => this.#compile(variant));
    const missing = declared.find(({ key }) => !request.parameters.has(key));
    if (missing || request.parameters.size > declared.length) {
      refuseStrayParameters(
        request,
        declared.map(({ key }) => key),
      );
    }
    if (!missing) return compiled;
    const message = `The parameter ${parameterName(missing.key)} has no value.`;
    return pointingInto(text, () => fail('missing-parameter', missing, message, 'Give it one with setParameter.'));
  }

  #compile(variant: Variant): Compiled {
    const [model, values] = [this.#model, this.#values];
    const plan = translate(this.#query, model, variant);
    return {
      plan,
      bind: binderFor(plan.slots, { model, values, maxKeys: this.#maxKeys }),
      read: plan.kind === 'select' ? readerFor(plan, values) : undefined,
      bindsEntity: plan.slots.some((slot) => 'encoding' in slot && slot.encoding.kind === 'entity'),
    };
  }
}
