import { type Location, wholeFile } from '../support/diagnostics/diagnostic.js';
import { overLimit, XML_LIMITS } from './error.js';

export type Locator = (offset: number) => Location;

/** Turns offsets in a text into lines and columns. */
export function locatorFor(file: string, text: string): Locator {
  const lineStarts = [0];
  const lineBreak = /\r\n?|\n/g;
  while (lineBreak.test(text)) {
    const line = lineStarts.push(lineBreak.lastIndex);
    if (line > XML_LIMITS.lines) throw overLimit(wholeFile(file), XML_LIMITS.lines, 'lines');
  }
  return (offset) => {
    const index = lastAtOrBefore(lineStarts, offset);
    return { file, line: index + 1, column: offset - (lineStarts[index] ?? 0) + 1 };
  };
}

/** The index of the last of some ascending numbers that does not exceed `limit`. */
export function lastAtOrBefore(ascending: readonly number[], limit: number): number {
  let [low, high] = [0, ascending.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((ascending[middle] ?? 0) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}
