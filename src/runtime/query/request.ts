import type { ParameterKey } from '../../jpql/plan.js';
import type { LockMode } from '../api.js';
import type { QueryHost } from '../query-host.js';

/** How the rows of a native query become results. With neither, they are its columns. */
export interface NativeResult {
  /** The name of the entity that each row holds. */
  readonly entity?: string;
  /** The name of a result set mapping. */
  readonly resultSetMapping?: string;
}

export type QuerySource =
  | { readonly language: 'jpql'; readonly text: string }
  | ({ readonly language: 'sql'; readonly text: string; readonly resultClass?: string } & NativeResult);

/** One run of a query, with all that was set on it. */
export interface QueryRequest {
  readonly host: QueryHost;
  readonly parameters: ReadonlyMap<ParameterKey, unknown>;
  readonly first: number;
  readonly max: number | undefined;
  readonly lock: LockMode;
  readonly load: readonly string[];
}

export interface QueryRunner {
  list(request: QueryRequest): Promise<unknown[]>;
  stream(request: QueryRequest): AsyncIterable<unknown>;
  update(request: QueryRequest): Promise<number>;
}

/** Pages rows that the database could not, a chunk at a time. */
export function pager({ first, max = Number.POSITIVE_INFINITY }: QueryRequest): <T>(rows: readonly T[]) => T[] {
  let seen = 0;
  return (rows) => {
    const page = rows.slice(Math.max(0, first - seen), Math.max(0, first + max - seen));
    seen += rows.length;
    return page;
  };
}
