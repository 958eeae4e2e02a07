import { fail } from '../error.js';
import { LIMITS } from '../limits.js';

export interface Token {
  readonly kind: 'word' | 'string' | 'number' | 'named' | 'positional' | 'symbol' | 'end';
  /** As written, except that a string is unquoted and a parameter has lost its mark. */
  readonly text: string;
  /** What keywords and symbols are matched by: a word in lower case, a symbol itself, and nothing for the rest. */
  readonly key: string;
  readonly at: number;
}

const WORD = String.raw`[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}]*`;
const SPACE = /\s*/y;
const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['word', new RegExp(`(${WORD})`, 'uy')],
  ['number', /((?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?:(?:b[di]|[lfd])\b)?)/iy],
  ['named', new RegExp(String.raw`:\s*(${WORD})`, 'uy')],
  ['positional', /\?\s*(\d+)/y],
  ['symbol', /(<>|!=|<=|>=|[=<>+\-*/(),.{}])/y],
];

const ADVICE = new Map([
  ['?', 'Number each positional parameter: ?1, ?2.'],
  [':', 'A named parameter is a colon and a name, as in :total.'],
  [';', 'A query is one statement, with no semicolon.'],
  ['|', 'Join strings with CONCAT(a, b), and conditions with OR.'],
  ['&', 'Join conditions with AND.'],
  ['%', 'The remainder is MOD(a, b). A LIKE pattern goes in single quotes.'],
]);

/** The tokens of a query, the last of kind `end`. */
export function tokenize(text: string): Token[] {
  if (text.length > LIMITS.length) {
    const advice = 'Pass a long list of values as one collection parameter.';
    fail(
      'jpql-limit',
      { at: 0 },
      `The query has ${text.length} characters, and the limit is ${LIMITS.length}.`,
      advice,
    );
  }
  const tokens: Token[] = [];
  let at = skipSpace(text, 0);
  while (at < text.length) {
    const [token, end] = text[at] === "'" || text[at] === '"' ? stringAt(text, at) : tokenAt(text, at);
    tokens.push(token);
    at = skipSpace(text, end);
  }
  tokens.push({ kind: 'end', text: '', key: '', at: text.trimEnd().length });
  return tokens;
}

function skipSpace(text: string, at: number): number {
  SPACE.lastIndex = at;
  SPACE.test(text);
  return SPACE.lastIndex;
}

function tokenAt(text: string, at: number): [Token, number] {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[1];
    if (found === undefined) continue;
    const key = kind === 'word' || kind === 'symbol' ? found.toLowerCase() : '';
    return [{ kind, text: found, key, at }, pattern.lastIndex];
  }
  const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
  return fail('jpql-syntax', { at }, `Unexpected character ${JSON.stringify(character)}.`, ADVICE.get(character));
}

/** Double quotes are OpenJPA's extension. A backslash means nothing in either form. */
function stringAt(text: string, at: number): [Token, number] {
  const quote = text.charAt(at);
  let end = text.indexOf(quote, at + 1);
  while (end >= 0 && text[end + 1] === quote) end = text.indexOf(quote, end + 2);
  if (end < 0) fail('jpql-syntax', { at }, 'This string is never closed.', 'Write a quote within a string twice.');
  const value = text.slice(at + 1, end).replaceAll(quote + quote, quote);
  return [{ kind: 'string', text: value, key: '', at }, end + 1];
}
