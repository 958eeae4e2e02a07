import { memoize } from '../../support/memoize.js';
import type { ValueContext } from '../../values/context.js';
import type { QueryHost } from '../query-host.js';
import { JpqlRunner } from './jpql/runner.js';
import { NativeRunner } from './native/runner.js';
import { Recent } from './recent.js';
import type { QueryRunner, QuerySource } from './request.js';

const CACHED_QUERIES = 1000;

/** A factory has one value context, so each factory gets a cache of its own. */
const cacheOf = memoize((_: ValueContext) => new Recent<QueryRunner>(CACHED_QUERIES));

export function runnerFor(source: QuerySource, { model, values }: QueryHost): QueryRunner {
  const cache = cacheOf(values);
  if (source.language === 'jpql') return cache.get(`j${source.text}`, () => new JpqlRunner(source.text, model, values));
  const { text, entity, resultClass, resultSetMapping } = source;
  const key = JSON.stringify([text, entity, resultClass, resultSetMapping]);
  return cache.get(key, () => new NativeRunner(source, model, values));
}
