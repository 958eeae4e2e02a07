import { pointingInto } from '../error.js';
import { TokenCursor } from './cursor.js';
import { statement } from './statements.js';
import type { ParsedQuery } from './tree.js';

const ADVICE = new Map([
  ['limit', 'Page with setFirstResult and setMaxResults.'],
  ['union', 'JPQL has no UNION: use a native query.'],
  ['right', 'JPQL has no right join: start from the other entity and use LEFT JOIN.'],
]);

/** Text to syntax tree. Needs no mappings, and throws only `JpqlError`. */
export function parseJpql(text: string): ParsedQuery {
  return pointingInto(text, () => {
    const cursor = new TokenCursor(text);
    const parsed = statement(cursor);
    if (cursor.peek().kind !== 'end') cursor.unexpected('the end of the query', ADVICE.get(cursor.peek().key));
    return { text, statement: parsed, parameters: [...cursor.parameters.values()] };
  });
}
