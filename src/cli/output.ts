import { type Diagnostic, hasErrors } from '../diagnostics/diagnostic.js';
import { formatDiagnostic } from '../diagnostics/format.js';

export const EXIT = { fine: 0, findings: 1, wrongCall: 2 } as const;

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function printDiagnostics(
  diagnostics: readonly Diagnostic[],
  stream: NodeJS.WritableStream = process.stderr,
): void {
  for (const diagnostic of diagnostics) stream.write(`${formatDiagnostic(diagnostic)}\n\n`);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** `2 errors, 1 warning` */
export function summarize(diagnostics: readonly Diagnostic[]): string {
  const count = (severity: string) => diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
  return `${counted(count('error'), 'error')}, ${counted(count('warning'), 'warning')}`;
}

/** For a command whose result is its findings: prints them on stdout, and sets the exit status if one is an error. */
export function reportFindings(
  diagnostics: readonly Diagnostic[],
  { json }: { readonly json?: boolean },
  subject: string,
): void {
  if (json) printJson({ diagnostics });
  else {
    printDiagnostics(diagnostics, process.stdout);
    process.stdout.write(`${subject}: ${summarize(diagnostics)}\n`);
  }
  if (hasErrors(diagnostics)) process.exitCode = EXIT.findings;
}
