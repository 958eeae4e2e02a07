import { postgresDialect } from '../dialect.js';

/** A statement of a script, or a command of psql, which starts with a backslash. */
export interface ScriptStatement {
  /** Without the comments before it, and without its semicolon. */
  readonly sql: string;
  readonly line: number;
}

const TOKENS = new RegExp(
  [
    ...(postgresDialect.quotedText ?? []),
    /'[^']*'?/,
    /"[^"]*"?/,
    /--.*/,
    /\/\*/,
    /\\.*/,
    /\bbegin\s+atomic\b/,
    /[\w$]+/,
    /\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gi',
);

/** Comments nest. */
function endOfComment(text: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  for (let depth = 0, mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return text.length;
}

/** Splits where psql does: at a semicolon that is outside quotes, comments, parentheses and the body of a function. */
export function* splitScript(text: string): Iterable<ScriptStatement> {
  const tokens = new RegExp(TOKENS);
  let [start, parentheses, blocks, line, counted] = [-1, 0, 0, 1, 0];
  const statement = (from: number, to: number): ScriptStatement => {
    for (; counted < from; counted++) if (text[counted] === '\n') line++;
    return { sql: text.slice(from, to).trimEnd(), line };
  };
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const token = match[0].toLowerCase();
    if (token === '/*') tokens.lastIndex = endOfComment(text, match.index);
    else if (token.startsWith('\\') && start < 0) yield statement(match.index, tokens.lastIndex);
    else if (token === ';' && parentheses <= 0 && blocks === 0) {
      if (start >= 0) yield statement(start, match.index);
      [start, parentheses] = [-1, 0];
    } else if (!token.startsWith('--')) {
      if (start < 0) start = match.index;
      if (token === '(' || token === ')') parentheses += token === '(' ? 1 : -1;
      else if (/^begin\s/.test(token) || (blocks > 0 && token === 'case')) blocks++;
      else if (blocks > 0 && token === 'end') blocks--;
    }
  }
  if (start >= 0) yield statement(start, text.length);
}
