import type { Location } from '../support/diagnostics/diagnostic.js';

const LINE_BREAK = /\r\n|\r|\n/;
const MARKUP = /<!--.*?-->|<!\[CDATA\[|\]\]>/sy;
const ONE_CHARACTER = /&(?:lt|gt|amp|quot|apos|#\w+);/y;

/** Where an offset of a query stands in its descriptor, in which the query starts at `start`. */
export function placeInDescriptor(
  query: string,
  offset: number,
  start: Location,
  source: string | undefined,
): Location {
  const written =
    source
      ?.split(LINE_BREAK)
      .slice(start.line - 1)
      .join('\n')
      .slice(start.column - 1) ?? query;
  const lines = written.slice(0, writtenOffset(query, offset, written)).split(LINE_BREAK);
  const column = (lines.at(-1)?.length ?? 0) + (lines.length === 1 ? start.column : 1);
  return { file: start.file, line: start.line + lines.length - 1, column };
}

/** Walks both texts, and stops early where they part, as they do at an entity that a DOCTYPE declares. */
function writtenOffset(query: string, offset: number, written: string): number {
  let at = 0;
  const skip = (pattern: RegExp) => {
    pattern.lastIndex = at;
    const found = pattern.test(written);
    if (found) at = pattern.lastIndex;
    return found;
  };
  for (let index = 0; index < offset; index++) {
    while (skip(MARKUP));
    if (skip(ONE_CHARACTER)) continue;
    if (written[at] !== query[index]) return at;
    at++;
  }
  while (offset < query.length && skip(MARKUP));
  return at;
}
