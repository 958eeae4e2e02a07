import type { Diagnostic, Location } from './diagnostic.js';

const WIDEST_EXCERPT = 160;

export function formatLocation({ file, line, column }: Location): string {
  return line > 0 ? `${file}:${line}:${column}` : file;
}

/** A diagnostic as a compiler prints one: place, finding, the source line with a caret, and what to do. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, code, message, suggestion } = diagnostic;
  const place = diagnostic.file ? `${formatLocation(diagnostic)}: ` : '';
  const lines = [`${place}${severity} ${code}: ${message}`, ...excerpt(diagnostic)];
  if (suggestion) lines.push(`  help: ${suggestion}`);
  return lines.join('\n');
}

function excerpt({ sourceLine, line, column }: Diagnostic): string[] {
  if (!sourceLine?.trim()) return [];
  const offset = Math.max(0, column - 1);
  const start = offset < WIDEST_EXCERPT ? 0 : offset - WIDEST_EXCERPT / 2;
  const text = sourceLine.slice(start, start + WIDEST_EXCERPT).replace(/\p{Cc}/gu, ' ');
  const gutter = ' '.repeat(String(line).length);
  return [`  ${line} | ${text.trimEnd()}`, `  ${gutter} | ${' '.repeat(offset - start)}^`];
}
