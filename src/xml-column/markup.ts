import type { XmlNode } from './tree.js';

const ESCAPES = new Map(Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }));

function escaped(char: string): string {
  return ESCAPES.get(char) ?? `&#${char.charCodeAt(0)};`;
}

export function textMarkup(text: string): string {
  return text.replace(/[&<>\r]/g, escaped);
}

/** JAXB leaves a tab as it is, and so reads it back as a space. Here it is kept. */
export function attributeMarkup(name: string, value: string): string {
  return ` ${name}="${value.replace(/[&<>"\t\n\r]/g, escaped)}"`;
}

export function declarationMarkup(prefix: string, namespace: string): string {
  return attributeMarkup(prefix === '' ? 'xmlns' : `xmlns:${prefix}`, namespace);
}

/** No content gives `<a/>`, and empty text gives `<a></a>`, as in JAXB. */
export function elementMarkup(name: string, attributes: string, content: string | undefined): string {
  return content === undefined ? `<${name}${attributes}/>` : `<${name}${attributes}>${content}</${name}>`;
}

/** An element cut out of its document, with the declarations that it needs where the default namespace is as given. */
export function fragmentMarkup(node: XmlNode, defaultNamespace = ''): string {
  // A prefix may also be used in a value, such as that of xsi:type, so any mention counts.
  const bare = markupOf(node, node.scope);
  const isUnneeded = (prefix: string) => prefix === 'xml' || (prefix !== '' && !bare.includes(`${prefix}:`));
  return markupOf(node, new Map([...[...node.scope].filter(([prefix]) => isUnneeded(prefix)), ['', defaultNamespace]]));
}

function markupOf(node: XmlNode, declared: XmlNode['scope']): string {
  const declarations = [...new Map([['', ''], ...node.scope])]
    .filter(([prefix, namespace]) => (declared.get(prefix) ?? '') !== namespace)
    .map(([prefix, namespace]) => declarationMarkup(prefix, namespace));
  const attributes = node.attributes.map(({ written, value }) => attributeMarkup(written, value));
  const content = node.children.map((child) =>
    typeof child === 'string' ? textMarkup(child) : markupOf(child, node.scope),
  );
  return elementMarkup(node.written, [...attributes, ...declarations].join(''), content.join('') || undefined);
}
