import type { ParameterKey } from '../../jpql/plan.js';
import { UsageError } from '../../support/errors.js';
import type { LockMode } from '../api.js';
import type { QueryHost } from '../query-host.js';
import type { Query } from './api.js';
import { NonUniqueResultError, NoResultError } from './errors.js';
import type { QueryRequest, QueryRunner, QuerySource } from './request.js';

const LARGEST_INT = 2 ** 31 - 1;

/** Loaded on first use, so that an application which only finds and persists boots without a parser. */
let runners: typeof import('./runners.js') | undefined;

/** Holds a query's settings. Each run takes a copy, so they may change while it is under way. */
export class QueryObject implements Query<unknown> {
  readonly #host: QueryHost;
  readonly #source: QuerySource;
  readonly #parameters = new Map<ParameterKey, unknown>();
  #first = 0;
  #max: number | undefined = undefined;
  #lock: LockMode = 'none';
  #load: readonly string[] = [];

  constructor(host: QueryHost, source: QuerySource) {
    this.#host = host;
    this.#source = source;
  }

  setParameter(name: string | number, value: unknown): this {
    // Taken as null, a forgotten value would turn `= :p` into IS NULL and match other rows.
    if (value === undefined) {
      throw new UsageError(
        'invalid-value',
        `The parameter ${String(name)} was given undefined. Pass null to mean NULL.`,
      );
    }
    this.#parameters.set(typeof name === 'string' && /^\d+$/.test(name) ? Number(name) : name, value);
    return this;
  }

  setParameters(values: Readonly<Record<string, unknown>> | readonly unknown[]): this {
    if (typeof values !== 'object' || values === null || values instanceof Map) {
      throw new UsageError('invalid-argument', 'setParameters takes an object of names, or an array of positions.');
    }
    if (Array.isArray(values)) for (const [index, value] of values.entries()) this.setParameter(index + 1, value);
    else for (const [name, value] of Object.entries(values)) this.setParameter(name, value);
    return this;
  }

  setFirstResult(offset: number): this {
    this.#first = checkedCount(offset, 'setFirstResult');
    return this;
  }

  setMaxResults(limit: number): this {
    this.#max = checkedCount(limit, 'setMaxResults');
    return this;
  }

  setLockMode(mode: LockMode): this {
    this.#lock = mode;
    return this;
  }

  load(...paths: string[]): this {
    this.#load = [...this.#load, ...paths];
    return this;
  }

  getResultList(): Promise<unknown[]> {
    return this.#run((runner, request) => runner.list(request));
  }

  async getSingleResult(): Promise<unknown> {
    const results = await this.getResultList();
    if (results.length === 0) throw new NoResultError();
    return theOnly(results);
  }

  async getSingleResultOrNull(): Promise<unknown> {
    return theOnly(await this.getResultList()) ?? null;
  }

  getResultStream(): AsyncIterable<unknown> {
    const request = this.#request();
    const source = this.#source;
    return (async function* () {
      runners ??= await import('./runners.js');
      yield* runners.runnerFor(source, request.host).stream(request);
    })();
  }

  executeUpdate(): Promise<number> {
    return this.#run((runner, request) => runner.update(request));
  }

  async #run<T>(work: (runner: QueryRunner, request: QueryRequest) => Promise<T>): Promise<T> {
    const request = this.#request();
    runners ??= await import('./runners.js');
    return work(runners.runnerFor(this.#source, this.#host), request);
  }

  #request(): QueryRequest {
    const parameters = new Map(this.#parameters);
    return { host: this.#host, parameters, first: this.#first, max: this.#max, lock: this.#lock, load: this.#load };
  }
}

function checkedCount(count: number, method: string): number {
  if (Number.isInteger(count) && count >= 0 && count <= LARGEST_INT) return count;
  throw new UsageError('invalid-argument', `${method} takes a whole number from 0 to ${LARGEST_INT}.`);
}

function theOnly(results: readonly unknown[]): unknown {
  if (results.length > 1) throw new NonUniqueResultError(results.length);
  return results[0];
}
