import * as sql from '../../sql/build.js';
import type { Condition } from '../../sql/tree.js';
import { fail } from '../error.js';
import { dotted } from '../syntax/scalars.js';
import { isNull } from './comparisons.js';
import type { Fetch } from './from.js';
import type { Operand } from './operands.js';
import { pathOperand, variableNamed } from './paths.js';
import type { SelectedEntity } from './projection.js';
import { QueryScope } from './scope.js';

/**
 * Hands the path of each fetch join to the selected entity that it starts at, to be loaded in a batch. That keeps
 * paging exact and collections whole. An inner fetch join only adds the condition that there is something to fetch.
 */
export function applyFetches(
  fetches: readonly Fetch[],
  selected: readonly SelectedEntity[],
  scope: QueryScope,
): { conditions: Condition[]; fetchesCollection: boolean } {
  const conditions: Condition[] = [];
  const origins = new Map<Operand, { owners: readonly SelectedEntity[]; prefix: string }>();
  let fetchesCollection = false;
  scope.clause = 'FROM';
  for (const { declaration, joined } of fetches) {
    const { source, variable, type } = declaration;
    const [first, ...steps] = source.names;
    if (source.root || !first || steps.length === 0) {
      fail('jpql-invalid-path', source, 'A fetch join takes a variable and an attribute of it.');
    }
    const { operand: start } = variableNamed(first, scope);
    const holder = start.kind === 'entity' && start.via.kind === 'row' ? start.via.holder : undefined;
    const { owners, prefix } = origins.get(start) ?? {
      owners: selected.filter((each) => each.holder === holder),
      prefix: '',
    };
    const path = prefix + dotted(steps);
    if (variable) origins.set(variableNamed(variable, scope).operand, { owners, prefix: `${path}.` });
    for (const { output } of owners) output.load.push(path);
    // OpenJPA ignores a fetch join whose owner is not selected, as in a query that was turned into a count.
    const restricts = type === 'inner' && !joined && owners.length > 0;
    const target = pathOperand(source, restricts ? scope : new QueryScope(scope.translation, scope));
    const related = target.kind === 'collection' || target.kind === 'entity';
    if (restricts && related) conditions.push(sql.not(isNull(target, source, scope)));
    fetchesCollection ||= target.kind === 'collection' && owners.length > 0;
  }
  return { conditions, fetchesCollection };
}
