import type { Repository } from '../../model/index.js';
import { didYouMean } from '../../support/diagnostics/suggest.js';
import { UsageError } from '../../support/errors.js';
import { memoize } from '../../support/memoize.js';
import type { LockMode } from '../api.js';
import type { QueryHost } from '../query-host.js';
import type { Query } from './api.js';
import { QueryObject } from './query.js';
import type { NativeResult } from './request.js';

export type { NativeResult } from './request.js';

const OLD_LOCK_MODES = new Map<string, LockMode>([
  ['READ', 'optimistic'],
  ['WRITE', 'optimistic-force-increment'],
]);

const namedQueriesOf = memoize(
  ({ namedQueries }: Repository) => new Map(namedQueries.map((each) => [each.name, each])),
);

export function createQuery(host: QueryHost, jpql: string): Query {
  return new QueryObject(host, { language: 'jpql', text: checkedText(jpql) });
}

export function createNativeQuery(host: QueryHost, sql: string, result: NativeResult = {}): Query {
  const { entity, resultSetMapping, ...others } = result;
  if (typeof result !== 'object' || Object.keys(others).length > 0 || (entity && resultSetMapping)) {
    throw new UsageError('invalid-argument', 'The result of a native query is { entity } or { resultSetMapping }.');
  }
  return new QueryObject(host, { language: 'sql', text: checkedText(sql), entity, resultSetMapping });
}

export function createNamedQuery(host: QueryHost, name: string): Query {
  const declared = namedQuery(host.model.repository, name);
  const query = new QueryObject(host, declared);
  const { lockMode } = declared;
  if (!lockMode) return query;
  return query.setLockMode(OLD_LOCK_MODES.get(lockMode) ?? (lockMode.toLowerCase().replaceAll('_', '-') as LockMode));
}

export function namedQuery(repository: Repository, name: string) {
  const known = namedQueriesOf(repository);
  const found = known.get(name);
  if (found) return found;
  const hint = didYouMean(String(name), known.keys()) ?? '';
  throw new UsageError('unknown-query', `No query is named "${String(name)}". ${hint}`.trim());
}

function checkedText(text: unknown): string {
  if (typeof text === 'string') return text;
  throw new UsageError('invalid-argument', 'A query is a string.');
}
