import type { ParameterKey } from '../../jpql/plan.js';
import { parameterName } from '../../jpql/syntax/literals.js';
import { didYouMean } from '../../support/diagnostics/suggest.js';
import { UsageError } from '../../support/errors.js';
import type { QueryRequest } from './request.js';

/** A value that no parameter takes is most likely meant for one that is misspelt. */
export function refuseStrayParameters(
  { parameters }: Pick<QueryRequest, 'parameters'>,
  declared: readonly ParameterKey[],
): void {
  for (const key of parameters.keys()) {
    if (declared.includes(key)) continue;
    const names = declared.map(parameterName);
    const listing = names.length > 0 ? `It has ${names.slice(0, 20).join(', ')}.` : 'It has none.';
    const hint = typeof key === 'string' ? didYouMean(key, declared.map(String)) : undefined;
    throw new UsageError('unknown-parameter', `The query has no parameter named "${String(key)}". ${hint ?? listing}`);
  }
}

/** Paging would seem to bound what is written, and does not. */
export function checkUpdate({ host, first, max, lock, load }: QueryRequest): void {
  requireTransaction(host, 'executeUpdate');
  if (first > 0 || max !== undefined || lock !== 'none' || load.length > 0) {
    throw new UsageError('invalid-query-setting', 'Paging, a lock mode and `load` do not apply to executeUpdate.');
  }
}

export function requireTransaction(host: QueryRequest['host'], what: string): void {
  if (host.inTransaction) return;
  throw new UsageError('transaction-required', `${what} needs a transaction. Use \`factory.transaction\`.`);
}
