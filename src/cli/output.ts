import { counted } from '../support/counted.js';
import { type Diagnostic, hasErrors } from '../support/diagnostics/diagnostic.js';
import { formatDiagnostic } from '../support/diagnostics/format.js';

export const EXIT = { fine: 0, findings: 1, wrongCall: 2 } as const;

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

const [FOLD_ABOVE, SHOWN_OF_MANY] = [8, 5];
let folding = true;

export function showAllWarnings(): void {
  folding = false;
}

/** Each declaration that OpenJPA skips has its own consequence, so none of those is hidden. */
const mayFold = ({ severity, code }: Diagnostic) => severity !== 'error' && code !== 'skipped-by-openjpa';

/** Of a warning that comes very often, only the first few are printed, so that the others are not drowned. */
export function printDiagnostics(all: readonly Diagnostic[], stream: NodeJS.WritableStream = process.stderr): void {
  // Beside a command's real output, mere information would be noise on every run.
  const diagnostics = stream === process.stderr && folding ? all.filter(({ severity }) => severity !== 'info') : all;
  const totals = new Map<string, number>();
  for (const { code } of diagnostics.filter(mayFold)) totals.set(code, (totals.get(code) ?? 0) + 1);
  const folded = new Map([...totals].filter(([, total]) => folding && total > FOLD_ABOVE));
  const shown = new Map<string, number>();
  for (const diagnostic of diagnostics) {
    if (mayFold(diagnostic) && folded.has(diagnostic.code)) {
      const count = (shown.get(diagnostic.code) ?? 0) + 1;
      shown.set(diagnostic.code, count);
      if (count > SHOWN_OF_MANY) continue;
    }
    stream.write(`${formatDiagnostic(diagnostic)}\n\n`);
  }
  for (const [code, total] of folded) {
    stream.write(`… and ${total - SHOWN_OF_MANY} more of ${code}; --all-warnings or --json lists them.\n\n`);
  }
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
