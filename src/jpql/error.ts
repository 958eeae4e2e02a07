import { UsageError } from '../support/errors.js';

const WIDEST_EXCERPT = 120;

/** Something wrong at one place of a query. The parser and the translator know the offset, but not always the text. */
class QueryFault extends UsageError {
  constructor(
    code: string,
    readonly offset: number,
    message: string,
    readonly suggestion?: string,
    readonly certain = true,
  ) {
    super(code, message);
  }
}

/** A JPQL query that cannot be run. The message shows the place; `line` and `column` count from 1 within the query. */
export class JpqlError extends UsageError {
  /** What is wrong, without the excerpt. */
  readonly reason: string;
  readonly suggestion?: string;
  /** False if the query may be right, and only Java classes that no path supplies could show it. */
  readonly certain: boolean;
  readonly offset: number;
  readonly line: number;
  readonly column: number;

  constructor(jpql: string, fault: QueryFault) {
    const { line, column, text } = placeIn(jpql, fault.offset);
    const help = fault.suggestion ? [`  help: ${fault.suggestion}`] : [];
    super(
      fault.code,
      [`${fault.message} (line ${line}, column ${column})`, ...excerpt(text, column), ...help].join('\n'),
    );
    this.reason = fault.message;
    this.suggestion = fault.suggestion;
    this.certain = fault.certain;
    this.offset = fault.offset;
    this.line = line;
    this.column = column;
  }
}

export function fail(code: string, where: { readonly at: number }, message: string, suggestion?: string): never {
  throw new QueryFault(code, where.at, message, suggestion);
}

/** Fails over something that may be no fault of the query, but of what is known of the application. */
export function doubt(code: string, where: { readonly at: number }, message: string, suggestion?: string): never {
  throw new QueryFault(code, where.at, message, suggestion, false);
}

/** Runs a step over a query, and gives each fault its place in the text. */
export function pointingInto<T>(jpql: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof QueryFault ? new JpqlError(jpql, error) : error;
  }
}

function placeIn(jpql: string, offset: number): { line: number; column: number; text: string } {
  const before = jpql.slice(0, offset).split(/\r\n|\r|\n/);
  const start = before.at(-1) ?? '';
  const [rest = ''] = jpql.slice(offset, offset + WIDEST_EXCERPT).split(/[\r\n]/);
  return { line: before.length, column: start.length + 1, text: start + rest };
}

function excerpt(text: string, column: number): string[] {
  const start = column <= WIDEST_EXCERPT ? 0 : column - WIDEST_EXCERPT / 2;
  const shown = text.slice(start, start + WIDEST_EXCERPT).replace(/\p{Cc}/gu, ' ');
  return [`  ${shown.trimEnd()}`, `  ${' '.repeat(column - 1 - start)}^`];
}
