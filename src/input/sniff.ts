import { baseName, type InputCandidate } from './file.js';

export type DescriptorKind = 'persistence' | 'entity-mappings';

const NEVER_XML =
  /(\.(properties|mf|sf|txt|md|html?|xhtml|jspx?|jspf|vm|ftl|tld|dtd|xslt?|wsdl|css|[cm]?[jt]sx?|map|json|ya?ml|sql|png|gif|jpe?g|ico|svg|woff2?|ttf|eot|pdf|zip|gz|so|dll|log|kt|scala|groovy|bak|orig|rej|swp)|~)$/i;
/** Enough for a licence header; the second try is for a long DOCTYPE or a page of comments. */
const HEADS = [4096, 1024 * 1024];
const PROLOG_ITEMS = [
  ['<!--', '-->'],
  ['<?', '?>'],
  ['<!', '>'],
] as const;

/** Tells a descriptor by its root element, since names such as `orm.xml.oracle` are common. */
export function descriptorKind(file: InputCandidate): DescriptorKind | undefined {
  if (!file.named && NEVER_XML.test(file.relativePath)) return undefined;
  for (const length of HEADS) {
    const head = file.head(length);
    const root = rootElement(head);
    if (root === 'persistence' || root === 'entity-mappings') return root;
    if (root !== undefined || head.length < length) break;
  }
  return kindByName(file.relativePath);
}

/** A file with a descriptor's own name is reported if it is empty or malformed, not passed over. */
function kindByName(path: string): DescriptorKind | undefined {
  if (/(^|\/)META-INF\/persistence\.xml$/.test(path)) return 'persistence';
  return /(^|\.)orm\.xml$/.test(baseName(path)) ? 'entity-mappings' : undefined;
}

/** The root's local name; the empty string if this is not XML; nothing if the bytes end first. */
function rootElement(head: Uint8Array): string | undefined {
  // Markup is ASCII, so dropping zero bytes reads UTF-16 and UTF-32 as well.
  const text = Buffer.from(head).toString('latin1').replaceAll('\0', '');
  if (!/^[\xef\xbb\xbf\xfe\xff]{0,3}\s*(<|$)/.test(text)) return '';
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at)) {
    const item = PROLOG_ITEMS.find(([open]) => text.startsWith(open, at));
    if (!item) return /^<(?:[^\s:>/]+:)?([^\s>/]*)[\s>/]/.exec(text.slice(at, at + 256))?.[1];
    at = item[0] === '<!' ? declarationEnd(text, at) : text.indexOf(item[1], at);
    if (at < 0) break;
  }
  return undefined;
}

/** Skips quoted text, in which an entity's value may hold markup, and stops where a DOCTYPE's subset opens. */
function declarationEnd(text: string, start: number): number {
  for (let at = start; at < text.length; at++) {
    const char = text.charAt(at);
    if (char === '>' || char === '[') return at;
    if (char === '"' || char === "'") at = text.indexOf(char, at + 1);
    if (at < 0) break;
  }
  return -1;
}
