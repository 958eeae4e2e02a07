import type { Output } from '../../jpql/plan.js';
import type { Json } from '../../runtime/json.js';
import { counted } from '../../support/counted.js';

const WIDEST_CELL = 60;

type Cells = Readonly<Record<string, Json>>;

/** A column for each selected item, or for each attribute if the one item has them. */
export function formatResults(results: readonly Json[], outputs: readonly Output[]): string {
  const footer = `(${counted(results.length, 'result')})\n`;
  if (results.length === 0) return footer;
  const rows = results.map((result) => cellsOf(result, outputs));
  const names = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const lines = [
    names.map(shown),
    ...rows.map((row) => names.map((name) => (Object.hasOwn(row, name) ? shown(row[name]) : ''))),
  ];
  const widths = names.map((_, column) =>
    lines.reduce((widest, line) => Math.max(widest, line[column]?.length ?? 0), 0),
  );
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const padded = lines.map((line) =>
    line
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
  return `${padded.join('\n')}\n${footer}`;
}

function cellsOf(result: Json, outputs: readonly Output[]): Cells {
  const isTuple = outputs.length !== 1 && Array.isArray(result);
  if (!isTuple && typeof result === 'object' && result !== null && !Array.isArray(result)) return result;
  const items = isTuple ? result : [result];
  return Object.fromEntries(items.map((item, index) => [outputs[index]?.name ?? `value${index + 1}`, item]));
}

/** A stored control character must not reach the terminal. */
function shown(value: Json | undefined): string {
  const text = typeof value === 'string' ? value : JSON.stringify(value ?? null);
  const escaped = text
    .slice(0, WIDEST_CELL + 1)
    .replace(/\p{Cc}/gu, (each) => `\\x${each.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return escaped.length > WIDEST_CELL ? `${escaped.slice(0, WIDEST_CELL - 1)}…` : escaped;
}
