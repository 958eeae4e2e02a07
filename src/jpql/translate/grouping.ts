import type { Expression } from '../../sql/tree.js';
import { fail } from '../error.js';
import type { ScalarNode, SelectStatement } from '../syntax/tree.js';
import type { Filters } from './clauses.js';
import type { Projection } from './projection.js';
import type { QueryScope } from './scope.js';

/** Points at a selected attribute that has no single value in a group. Anything less plain is left to the database. */
export function checkGrouping(
  node: SelectStatement,
  projection: Projection,
  { groupBy = [] }: Filters,
  scope: QueryScope,
): void {
  // PostgreSQL accepts what depends on a grouped id.
  if (!scope.aggregated || node.groupBy.some((each) => mayBeId(each, scope))) return;
  const text = (expression: Expression) => JSON.stringify(expression);
  const grouped = new Set(groupBy.map(text));
  const loose = projection.firstColumns.find(({ column }) => column.kind === 'column' && !grouped.has(text(column)));
  if (!loose) return;
  fail(
    'jpql-misplaced',
    loose.node,
    'This is selected beside an aggregate, but is not in GROUP BY.',
    'Group by it, or put it in an aggregate.',
  );
}

function mayBeId(node: ScalarNode, { translation }: QueryScope): boolean {
  const last = node.kind === 'path' ? node.names.at(-1)?.text : undefined;
  return translation.model.repository.entities.some(({ identity }) =>
    identity.parts.some(({ attributePath }) => last !== undefined && attributePath.includes(last)),
  );
}
