import type { Location } from '../support/diagnostics/diagnostic.js';
import { type Doctype, readDoctype } from './doctype.js';
import { XML_LIMITS, XmlError } from './error.js';
import { type Locator, lastAtOrBefore } from './positions.js';

export interface LocatedText {
  readonly text: string;
  readonly locate: Locator;
}

interface Reference {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly inAttribute: boolean;
}

const TOKEN = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|[<>"']|&([^\s&;<>"'#]+);/gs;
const PREDEFINED = new Set(['lt', 'gt', 'amp', 'quot', 'apos']);

/**
 * Replaces references to a DOCTYPE's internal entities, which may hold elements, before the text is parsed.
 * Whatever came from an entity is located at the reference.
 */
export function expandEntities({ text, locate }: LocatedText): LocatedText {
  const doctype = readDoctype(text, locate);
  if (!doctype?.entities.size) return { text, locate };
  const expander = new Expander(doctype.entities);
  // Pieces of the source and replacements alternate.
  const pieces: string[] = [];
  const [starts, sourceStarts] = [[0], [0]];
  let [copied, length] = [0, 0];
  for (const reference of referencesIn(text, doctype.end, doctype.entities)) {
    const replacement = expander.expand(reference, locate(reference.start), []);
    pieces.push(text.slice(copied, reference.start), replacement);
    length += reference.start - copied + replacement.length;
    starts.push(length - replacement.length, length);
    sourceStarts.push(reference.start, reference.end);
    copied = reference.end;
  }
  return {
    text: pieces.join('') + text.slice(copied),
    locate(offset) {
      const piece = lastAtOrBefore(starts, offset);
      return locate((sourceStarts[piece] ?? 0) + (piece % 2 ? 0 : offset - (starts[piece] ?? 0)));
    },
  };
}

function* referencesIn(text: string, from: number, entities: Doctype['entities']): Generator<Reference> {
  const tokens = new RegExp(TOKEN);
  tokens.lastIndex = from;
  let [inTag, quote] = [false, ''];
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token, name] = match;
    if (name !== undefined) {
      if (!entities.has(name) || PREDEFINED.has(name) || (inTag && !quote)) continue;
      yield { name, start: match.index, end: tokens.lastIndex, inAttribute: inTag };
    } else if (quote) quote = token === quote ? '' : quote;
    else if (token === '<' || token === '>') inTag = token === '<';
    else if (inTag && token.length === 1) quote = token;
  }
}

/** What one reference costs beside its text, so that entities with no text cannot multiply for free. */
const REFERENCE_COST = 32;

class Expander {
  #budget: number = XML_LIMITS.entityExpansion;

  constructor(private readonly entities: Doctype['entities']) {}

  expand({ name, inAttribute }: Reference, at: Location, open: readonly string[]): string {
    const text = this.#replacementOf(name, at, open);
    let [expanded, copied] = ['', 0];
    for (const inner of text.includes('&') ? referencesIn(text, 0, this.entities) : []) {
      expanded += text.slice(copied, inner.start) + this.expand(inner, at, [...open, name]);
      copied = inner.end;
    }
    expanded += text.slice(copied);
    return inAttribute ? expanded.replaceAll('"', '&quot;').replaceAll("'", '&apos;') : expanded;
  }

  #replacementOf(name: string, at: Location, open: readonly string[]): string {
    const text = this.entities.get(name);
    if (text === undefined) {
      const message = `&${name}; is an external entity, and those are never read.`;
      const cure = 'Put its content in this file, or list it as a <mapping-file> of its own.';
      throw new XmlError('external-entity', at, message, cure);
    }
    if (open.includes(name)) throw new XmlError('malformed-xml', at, `The entity &${name}; refers to itself.`);
    if (open.length >= XML_LIMITS.entityDepth) {
      throw new XmlError('xml-limit', at, `Entities nest deeper than the limit of ${XML_LIMITS.entityDepth}.`);
    }
    this.#budget -= text.length + REFERENCE_COST;
    if (this.#budget < 0) {
      const limit = XML_LIMITS.entityExpansion.toLocaleString('en');
      throw new XmlError('xml-limit', at, `Entity expansion passes the limit of ${limit} characters.`);
    }
    return text;
  }
}
