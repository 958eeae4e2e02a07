import { XMLParser, XMLValidator } from 'fast-xml-parser';
import type { XmlName } from '../model/xml-binding.js';
import { isXmlName, XML } from './names.js';

export const MAX_DEPTH = 200;

export interface XmlNode extends XmlName {
  /** With its prefix. */
  readonly written: string;
  /** Without the namespace declarations. */
  readonly attributes: readonly (XmlName & { readonly written: string; readonly value: string })[];
  /** Namespaces by prefix; the default one has the empty prefix. */
  readonly scope: ReadonlyMap<string, string>;
  readonly children: readonly (XmlNode | string)[];
}

/** Throws an error that says what is wrong, and quotes nothing of the text. */
export type Fail = (problem: string) => never;

/** fast-xml-parser's ordered form: one key holds the content, and `:@` the attributes. */
type RawNode = Readonly<Record<string, unknown>>;

/** The parser makes object keys of names, and refuses or renames the likes of `constructor`, so each gets a mark. */
const MARK = '@';
const ENTITIES = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));
const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: MARK,
  transformTagName: (name) => (name.startsWith(MARK) ? name : MARK + name),
  cdataPropName: '#cdata',
  trimValues: false,
  parseTagValue: false,
  processEntities: false,
  ignoreDeclaration: true,
  ignorePiTags: true,
  maxNestedTags: MAX_DEPTH + 1,
});

export function parseTree(xml: string, fail: Fail): XmlNode {
  const text = xml.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  if (/<!DOCTYPE/.test(text.replace(/<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)/gs, ''))) fail('it has a DOCTYPE');
  if (!isXmlText(text) || XMLValidator.validate(text) !== true) fail('it is not well-formed XML');
  const [root, second] = contentOf(rawNodes(text, fail), new Map([['xml', XML]]), fail).filter(
    (node) => typeof node !== 'string' || node.trim() !== '',
  );
  return typeof root === 'object' && second === undefined ? root : fail('it does not have exactly one root element');
}

function rawNodes(text: string, fail: Fail): RawNode[] {
  try {
    return parser.parse(text);
  } catch {
    return fail(`it is not well-formed XML, or nests more than ${MAX_DEPTH} elements deep`);
  }
}

function contentOf(nodes: readonly RawNode[], scope: XmlNode['scope'], fail: Fail): (XmlNode | string)[] {
  const content: (XmlNode | string)[] = [];
  for (const raw of nodes) {
    const item = itemOf(raw, scope, fail);
    const last = content.at(-1);
    if (typeof item === 'string' && typeof last === 'string') content[content.length - 1] = last + item;
    else if (item !== '') content.push(item);
  }
  return content;
}

function itemOf(raw: RawNode, outer: XmlNode['scope'], fail: Fail): XmlNode | string {
  const key = Object.keys(raw).find((each) => each !== ':@') ?? '';
  if (key === '#text') return decoded(String(raw[key]), fail);
  const inside = raw[key] as RawNode[];
  if (key === '#cdata') return String(inside[0]?.['#text'] ?? '');

  const all = Object.entries(raw[':@'] ?? {}).map(([name, value]) => ({
    written: name.slice(1),
    value: decoded(String(value).replace(/[\t\n]/g, ' '), fail),
  }));
  const declared = all
    .filter(isDeclaration)
    .map(({ written, value }) => [written.slice('xmlns:'.length), value] as const);
  const scope = declared.length === 0 ? outer : new Map([...outer, ...declared]);
  const resolved = (written: string, unprefixed?: string) =>
    resolveName(written, scope, unprefixed) ?? fail('it has a malformed name, or a prefix that is not declared');
  return {
    ...resolved(key.slice(1)),
    written: key.slice(1),
    attributes: all.filter((each) => !isDeclaration(each)).map((each) => ({ ...each, ...resolved(each.written, '') })),
    scope,
    children: contentOf(inside, scope, fail),
  };
}

function isDeclaration({ written }: { written: string }): boolean {
  return written === 'xmlns' || written.startsWith('xmlns:');
}

export function resolveName(
  written: string,
  scope: XmlNode['scope'],
  unprefixed = scope.get('') ?? '',
): XmlName | undefined {
  const colon = written.indexOf(':');
  const namespace = colon < 0 ? unprefixed : scope.get(written.slice(0, colon));
  const name = written.slice(colon + 1);
  return namespace !== undefined && isXmlName(name) ? { namespace, name } : undefined;
}

function decoded(text: string, fail: Fail): string {
  return text.replace(/&(?:#x([\da-fA-F]+);|#(\d+);|(\w+);)?/g, (_, hex?: string, decimal?: string, name = '') => {
    const code = hex === undefined ? Number(decimal) : Number.parseInt(hex, 16);
    const char = code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name);
    return char !== undefined && isXmlText(char) ? char : fail('it refers to an unknown entity or character');
  });
}

/** XML 1.0 has no way to write most control characters, or half of a surrogate pair. */
export function isXmlText(text: string): boolean {
  return !/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(text);
}

export function elementsOf(node: XmlNode): XmlNode[] {
  return node.children.filter((child) => typeof child !== 'string');
}

export function attributeOf(node: XmlNode, name: string, namespace = ''): string | undefined {
  return node.attributes.find((each) => each.name === name && each.namespace === namespace)?.value;
}
