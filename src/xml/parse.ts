import { SaxesParser, type SaxesTagNS } from 'saxes';
import type { Location } from '../support/diagnostics/diagnostic.js';
import { expandEntities, type LocatedText } from './entities.js';
import { overLimit, XML_LIMITS, XmlError } from './error.js';
import { locatorFor } from './positions.js';
import type { XmlAttribute, XmlElement } from './tree.js';

interface OpenElement extends XmlElement {
  children: XmlElement[];
  text: string;
  textAt?: Location;
}

const XMLNS = 'http://www.w3.org/2000/xmlns/';
const BEFORE_TEXT = /\s+|<!--.*?-->|<!\[CDATA\[|\]\]>/sy;

/** Parses a document into a tree whose nodes know their line and column. Nothing outside the text is ever read. */
export function parseXml(file: string, text: string): XmlElement {
  const written = { text, locate: locatorFor(file, text) };
  limitNodes(written);
  const source = expandEntities(written);
  if (source.text !== text) limitNodes(source);
  return new TreeBuilder(source).build();
}

/** Counts what looks like a node, so that a refusal comes before the tree has filled the memory. */
function limitNodes({ text, locate }: LocatedText): void {
  if (text.length <= XML_LIMITS.nodes) return;
  const node = /<(?!\/)|&|=\s*["']/g;
  for (let count = 1; node.test(text); count++) {
    if (count > XML_LIMITS.nodes) throw overLimit(locate(node.lastIndex), XML_LIMITS.nodes, 'nodes');
  }
}

class TreeBuilder {
  readonly #parser = new SaxesParser({ xmlns: true, position: false });
  readonly #open: OpenElement[] = [];
  #root: XmlElement | undefined;
  #lastClosed: XmlElement | undefined;
  #tagStart = 0;
  #attributeStarts: number[] = [];
  /** The end of the last tag or attribute. */
  #mark = 0;

  constructor(private readonly source: LocatedText) {}

  build(): XmlElement {
    const parser = this.#parser;
    parser.on('opentagstart', ({ name }) => this.#startTag(name));
    parser.on('attribute', () => this.#attribute());
    parser.on('opentag', (tag) => this.#openElement(tag));
    parser.on('closetag', () => this.#closeElement());
    parser.on('text', (text) => this.#text(text));
    parser.on('cdata', (text) => this.#text(text));
    parser.on('error', ({ message }) => {
      throw this.#malformed(message);
    });
    parser.write(this.source.text).close();
    if (!this.#root) throw this.#malformed('document must contain a root element.');
    return this.#root;
  }

  #startTag(name: string): void {
    this.#tagStart = this.source.text.lastIndexOf('<', this.#parser.position - 1);
    this.#mark = this.#tagStart + 1 + name.length;
    this.#attributeStarts = [];
    this.#limit(this.#open.length + 1, XML_LIMITS.depth, 'levels of nesting');
  }

  #attribute(): void {
    let start = this.#mark;
    while (this.source.text.charCodeAt(start) <= 32) start++;
    this.#limit(this.#attributeStarts.push(start), XML_LIMITS.attributesPerElement, 'attributes on one element');
    this.#mark = this.#parser.position;
  }

  #openElement(tag: SaxesTagNS): void {
    const { locate } = this.source;
    const attributes: XmlAttribute[] = [];
    Object.values(tag.attributes).forEach(({ uri, local, name, value }, index) => {
      this.#limit(value.length, XML_LIMITS.attributeLength, 'characters in one attribute');
      const at = locate(this.#attributeStarts[index] ?? this.#tagStart);
      if (uri !== XMLNS) attributes.push({ namespace: uri, name: local, written: name, value, at });
    });
    this.#mark = this.#parser.position;
    const element: OpenElement = {
      namespace: tag.uri,
      name: tag.local,
      written: tag.name,
      attributes,
      children: [],
      text: '',
      at: locate(this.#tagStart),
      tagEnd: locate(this.#mark - 1),
      textAt: undefined,
    };
    this.#root ??= element;
    this.#open.at(-1)?.children.push(element);
    this.#open.push(element);
  }

  #closeElement(): void {
    this.#lastClosed = this.#open.pop();
    this.#mark = this.#parser.position;
  }

  #text(text: string): void {
    const element = this.#open.at(-1);
    if (!element) return;
    element.text += text;
    if (element.textAt || !/[^ \t\r\n]/.test(text)) return;
    let start = this.#mark;
    BEFORE_TEXT.lastIndex = start;
    while (BEFORE_TEXT.test(this.source.text)) start = BEFORE_TEXT.lastIndex;
    element.textAt = this.source.locate(start);
  }

  #limit(count: number, limit: number, what: string): void {
    if (count > limit) throw overLimit(this.source.locate(this.#tagStart), limit, what);
  }

  #malformed(complaint: string): XmlError {
    const { text, locate } = this.source;
    const here = Math.max(0, Math.min(this.#parser.position, text.length) - 1);
    const error = (offset: number, message: string, suggestion?: string) =>
      new XmlError('malformed-xml', locate(offset), `The file is not well-formed XML: ${message}`, suggestion);
    if (!/\S/.test(text)) return error(0, 'it is empty.');
    if (!/^\s*</.test(text)) return error(text.search(/\S/), 'it does not begin with "<".');
    const ampersand = /entity|unclosed tag/.test(complaint) ? strayAmpersand(text, this.#mark, here) : undefined;
    if (ampersand !== undefined) {
      return error(ampersand, 'this "&" begins no known entity.', 'Write "&amp;", or put the text in a CDATA section.');
    }
    const unclosed = complaint.startsWith('unclosed tag') ? this.#open.at(-1) : this.#lastClosed;
    if (unclosed && /^(?:unclosed|unexpected close) tag/.test(complaint)) {
      const offset = complaint.startsWith('unclosed') ? here : text.lastIndexOf('<', here);
      const message = `<${unclosed.written}> of line ${unclosed.at.line} is not closed.`;
      return error(offset, message, `Close it with </${unclosed.written}>.`);
    }
    if (/XML declaration must (?:be|appear) at the start/.test(complaint)) {
      const cure = 'Remove what stands before it, blank lines and comments too.';
      return error(text.lastIndexOf('<?', here), 'the XML declaration is not at its very start.', cure);
    }
    if (complaint.startsWith('disallowed character in tag name')) {
      return error(here, complaint, 'In text, write "<" as "&lt;", or use a CDATA section.');
    }
    return error(here, complaint);
  }
}

/** The parser reads on from a bare "&" to the next ";", so it complains far from the cause. */
function strayAmpersand(text: string, from: number, to: number): number | undefined {
  const token = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|&(?!(?:lt|gt|amp|quot|apos|#\d+|#x[\da-fA-F]+);)/gs;
  for (const match of text.slice(from, to + 1).matchAll(token)) if (match[0] === '&') return from + match.index;
  return undefined;
}
