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
  // Names come from files, and must not be able to steer the terminal.
  return lines.join('\n').replace(/[^\P{Cc}\n]/gu, ' ');
}

function excerpt({ sourceLine, sourceColumn = 1, line, column }: Diagnostic): string[] {
  if (!sourceLine?.trim()) return [];
  const offset = Math.max(0, Math.min(column - sourceColumn, sourceLine.length));
  const start = offset < WIDEST_EXCERPT ? 0 : offset - WIDEST_EXCERPT / 2;
  const text = sourceLine.slice(start, start + WIDEST_EXCERPT);
  const gutter = ' '.repeat(String(line).length);
  return [`  ${line} | ${text.trimEnd()}`, `  ${gutter} | ${' '.repeat(offset - start)}^`];
}
