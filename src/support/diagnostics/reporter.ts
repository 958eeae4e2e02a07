import type { Diagnostic, Location, Severity } from './diagnostic.js';
import { maskSecrets } from './secrets.js';

const LINE_BREAK = /\r\n|\r|\n/;
/** A generated file may be one line of megabytes, which no diagnostic should repeat. */
const LONGEST_LINE = 400;

/** Collects the findings of one run, so that all of them can be shown together. */
export class Reporter {
  readonly #found = new Map<string, Diagnostic>();
  readonly #sources = new Map<string, string>();

  /** Registers a file's text, from which its diagnostics take their source line. */
  source(file: string, text: string): void {
    this.#sources.set(file, text);
  }

  sourceOf(file: string): string | undefined {
    return this.#sources.get(file);
  }

  error(code: string, at: Location, message: string, suggestion?: string): void {
    this.report('error', code, at, message, suggestion);
  }

  warning(code: string, at: Location, message: string, suggestion?: string): void {
    this.report('warning', code, at, message, suggestion);
  }

  /** A finding made twice, as when two subclasses inherit one attribute, is kept once. */
  report(severity: Severity, code: string, at: Location, message: string, suggestion?: string): void {
    const { file, line, column } = at;
    const cure = suggestion && maskSecrets(suggestion);
    const diagnostic = { severity, code, message: maskSecrets(message), file, line, column, suggestion: cure };
    this.#found.set(JSON.stringify([code, file, line, column, message]), diagnostic);
  }

  /** Everything reported so far, by file and position. */
  diagnostics(): Diagnostic[] {
    const linesByFile = new Map<string, string[] | undefined>();
    const lineAt = ({ file, line }: Location) => {
      if (line === 0) return undefined;
      if (!linesByFile.has(file)) linesByFile.set(file, this.#maskedLines(file));
      return linesByFile.get(file)?.[line - 1];
    };
    return [...this.#found.values()]
      .sort((a, b) => a.file.localeCompare(b.file, 'en') || a.line - b.line || a.column - b.column)
      .map((diagnostic) => ({
        ...diagnostic,
        ...excerptOf(lineAt(diagnostic), diagnostic),
      }));
  }

  #maskedLines(file: string): string[] | undefined {
    const text = this.#sources.get(file);
    // Masked as a whole, because a property's name and its value may stand on different lines.
    return text === undefined ? undefined : maskSecrets(text).split(LINE_BREAK);
  }
}

function excerptOf(text: string | undefined, { column }: Location): Pick<Diagnostic, 'sourceLine' | 'sourceColumn'> {
  if (text === undefined || text.length <= LONGEST_LINE) return { sourceLine: text };
  const start = Math.max(0, Math.min(column, text.length) - LONGEST_LINE / 2);
  return { sourceLine: text.slice(start, start + LONGEST_LINE), sourceColumn: start + 1 };
}
