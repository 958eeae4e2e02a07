import { didYouMean } from '../../support/diagnostics/suggest.js';
import { fail } from '../error.js';
import { LIMITS } from '../limits.js';
import { type Token, tokenize } from './lexer.js';
import type { JpqlParameter, Name } from './tree.js';

const KEYWORDS = (
  'SELECT FROM WHERE UPDATE DELETE SET JOIN LEFT INNER OUTER FETCH GROUP ORDER BY HAVING DISTINCT AND BETWEEN LIKE ' +
  'ESCAPE NULL EMPTY MEMBER EXISTS ASC DESC WHEN THEN ELSE END'
).split(' ');

/** A position in a query's tokens. The grammar needs a few tokens of look-ahead, and never goes back. */
export class TokenCursor {
  readonly parameters = new Map<string | number, JpqlParameter>();
  readonly #tokens: readonly Token[];
  readonly #end: Token;
  #index = 0;
  #depth = 0;

  constructor(text: string) {
    this.#tokens = tokenize(text);
    this.#end = this.#tokens.at(-1) ?? { kind: 'end', text: '', key: '', at: 0 };
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.#index + ahead] ?? this.#end;
  }

  next(): Token {
    const token = this.peek();
    this.#index++;
    return token;
  }

  /** Whether these keywords or symbols come next, in this order. */
  sees(...keys: string[]): boolean {
    return keys.every((key, ahead) => this.peek(ahead).key === key);
  }

  accept(...keys: string[]): boolean {
    if (!this.sees(...keys)) return false;
    this.#index += keys.length;
    return true;
  }

  acceptOneOf<Key extends string>(keys: readonly Key[]): Key | undefined {
    return keys.find((key) => this.accept(key));
  }

  expect(key: string): void {
    if (!this.accept(key)) this.unexpected(/\w/.test(key) ? key.toUpperCase() : `"${key}"`);
  }

  /** Any word: where only a name can stand, a reserved one such as `Order` or `value` is taken as a name. */
  name(what: string): Name {
    if (this.peek().kind !== 'word') this.unexpected(what);
    const { text, at } = this.next();
    return { text, at };
  }

  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  /** Parses something one level down. What it adds with `deepen` ends with it. */
  nested<T>(parse: () => T): T {
    const depth = this.#depth;
    this.deepen();
    const result = parse();
    this.#depth = depth;
    return result;
  }

  deepen(): void {
    if (++this.#depth > LIMITS.depth) {
      fail('jpql-limit', this.peek(), `The query is nested more than ${LIMITS.depth} levels deep.`);
    }
  }

  unexpected(expected: string, suggestion?: string): never {
    const token = this.peek();
    const found = token.kind === 'end' ? 'the query ends' : `found ${describe(token)}`;
    // A misspelt keyword is often taken for a variable, and the fault then shows one token later.
    const suspects = [this.peek(-1), token].filter(({ kind }) => kind === 'word').map(({ key }) => key.toUpperCase());
    const misspelt = suspects
      .filter((word) => word.length > 3 && !KEYWORDS.includes(word))
      .map((word) =>
        didYouMean(
          word,
          KEYWORDS.filter((each) => each[0] === word[0]),
        ),
      )
      .find(Boolean);
    return fail('jpql-syntax', token, `Expected ${expected}, but ${found}.`, suggestion ?? misspelt);
  }
}

function describe({ kind, text }: Token): string {
  if (kind === 'string') return 'a string';
  return kind === 'named' || kind === 'positional' ? 'a parameter' : `"${text.slice(0, 80)}"`;
}
