/** A place in a file. `line` and `column` count from 1, and are 0 where a file has no lines (a class file, a jar). */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export type Severity = 'error' | 'warning' | 'info';

export interface Diagnostic extends Location {
  readonly severity: Severity;
  /** Stable and kebab-case, such as `unknown-field`. Each is listed in docs/diagnostics.md. */
  readonly code: string;
  /** What is wrong. */
  readonly message: string;
  /** What to do about it. */
  readonly suggestion?: string;
  /** The text of the line, with any password masked. */
  readonly sourceLine?: string;
  /** The column at which `sourceLine` begins, if it is only a part of a long line. */
  readonly sourceColumn?: number;
}

export function wholeFile(file: string): Location {
  return { file, line: 0, column: 0 };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'error');
}

export function locationOf({ file, line, column }: Location): Location {
  return { file, line, column };
}
