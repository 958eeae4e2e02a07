import { XmlError } from './error.js';
import type { Locator } from './positions.js';

export interface Doctype {
  /** The offset just past it. */
  readonly end: number;
  /** The replacement text of each general entity; an external one has none. */
  readonly entities: ReadonlyMap<string, string | undefined>;
}

const PROLOG_PART = /\s+|<\?.*?\?>|<!--.*?-->/sy;
const TOKEN = /<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|"[^"]*"?|'[^']*'?|<!(?:ENTITY|ATTLIST)|<!|[[\]>]|%[^\s;%]+;/gs;
const ENTITY = /\s+(%\s+)?([^\s"'>]+)\s+(?:"([^"]*)"|'([^']*)')?/y;
const CHARACTER_REFERENCE = /&#(x[0-9a-fA-F]{1,6}|[0-9]{1,7});/g;

/** Reads the entities of a document's internal subset. An external subset is never opened. */
export function readDoctype(text: string, locate: Locator): Doctype | undefined {
  const start = endOfProlog(text);
  if (!text.startsWith('<!DOCTYPE', start)) return undefined;
  const entities = new Map<string, string | undefined>();
  const tokens = new RegExp(TOKEN);
  tokens.lastIndex = start + 2;
  let inSubset = false;
  let declaration = '';
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    if (token === '[' || token === ']') inSubset = token === '[';
    else if (token === '>' && !inSubset) return { end: tokens.lastIndex, entities };
    else if (token.startsWith('%')) throw unsupported(`the parameter entity ${token}`, locate, match.index);
    else if (/^["']/.test(token) && declaration === '<!ATTLIST') {
      throw unsupported('a default value for an attribute', locate, match.index);
    } else if (token.startsWith('<!')) declaration = token;
    if (token === '<!ENTITY') declareEntity(text, tokens.lastIndex, entities);
  }
  return undefined;
}

function endOfProlog(text: string): number {
  let offset = 0;
  PROLOG_PART.lastIndex = 0;
  while (PROLOG_PART.test(text)) offset = PROLOG_PART.lastIndex;
  return offset;
}

function declareEntity(text: string, offset: number, entities: Map<string, string | undefined>): void {
  ENTITY.lastIndex = offset;
  const [, parameter, name, doubleQuoted, singleQuoted] = ENTITY.exec(text) ?? [];
  // Of two declarations of one name, the first binds.
  if (parameter || name === undefined || entities.has(name)) return;
  entities.set(name, (doubleQuoted ?? singleQuoted)?.replace(CHARACTER_REFERENCE, characterOf));
}

function characterOf(reference: string, digits: string): string {
  const code = Number(digits.startsWith('x') ? `0${digits}` : digits);
  return code <= 0x10ffff ? String.fromCodePoint(code) : reference;
}

function unsupported(what: string, locate: Locator, offset: number): XmlError {
  const message = `The DOCTYPE uses ${what}, which is not supported.`;
  return new XmlError('unsupported-doctype', locate(offset), message, 'Write what it stands for in the file itself.');
}
