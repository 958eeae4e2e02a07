import type { XmlElement } from './tree.js';

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const BLANK = /^[ \t\r\n]*$/;

/** Escapes text for XML or HTML, in content or in a double-quoted attribute. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ESCAPES[character] ?? character);
}

/**
 * Writes a tree as a plain document: no DOCTYPE, prefixes, comments or white space between elements. An element's own
 * text comes before its children. `rename` may give an element another namespace.
 */
export function serializeXml(root: XmlElement, rename = (namespace: string) => namespace): string {
  const write = (element: XmlElement, inherited: string): string => {
    const namespace = rename(element.namespace);
    let markup = `<${element.name}`;
    if (namespace !== inherited) markup += ` xmlns="${escapeMarkup(namespace)}"`;
    element.attributes.forEach(({ namespace, name, value }, index) => {
      if (namespace === '') markup += ` ${name}`;
      else if (namespace === XML_NAMESPACE) markup += ` xml:${name}`;
      else markup += ` xmlns:a${index}="${escapeMarkup(namespace)}" a${index}:${name}`;
      markup += `="${escapeMarkup(value)}"`;
    });
    markup += element.children.length > 0 && BLANK.test(element.text) ? '>' : `>${escapeMarkup(element.text)}`;
    for (const child of element.children) markup += write(child, namespace);
    return `${markup}</${element.name}>`;
  };
  return write(root, '');
}
