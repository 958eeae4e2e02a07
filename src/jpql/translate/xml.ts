import { fail } from '../error.js';
import type { Name, Path } from '../syntax/tree.js';
import type { Typed } from './operands.js';
import type { Scope } from './scope.js';

/** What a value is an operand of. */
export type Use = 'comparison' | 'function' | 'arithmetic' | 'BETWEEN' | 'IS NULL' | 'LIKE' | 'IN' | 'other';

const RULE = 'A path into an XML column may stand only in WHERE, as an operand of =, <>, <, >, <= or >=.';

function misuse(use: Use, { clause }: Scope): string | undefined {
  if (use === 'function') return 'cannot be the input of a function';
  if (clause === 'SELECT') return 'cannot be projected in SELECT; select the whole value instead';
  if (clause !== 'WHERE') return `cannot be used in ${clause === 'ON' ? 'FROM' : clause}`;
  if (use === 'comparison') return undefined;
  return use === 'other' ? 'cannot be used here' : `cannot be used with ${use}`;
}

/** The single value at a path into an XML column. */
export function xmlValue(column: Typed, path: Path, names: readonly Name[], use: Use, scope: Scope): Typed {
  const problem = misuse(use, scope);
  if (problem) fail('jpql-xml-path', path, `An XML path ${problem}.`, RULE);
  return fail('jpql-xml-path', names[0] ?? path, `The shape of ${column.type.label} is not known.`);
}
