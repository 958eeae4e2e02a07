import type { XmlName } from '../model/xml-binding.js';

export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
export const XML = 'http://www.w3.org/XML/1998/namespace';

const NAME_START =
  'A-Z_a-z\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u2070-\\u218f\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd';
const NC_NAME = new RegExp(`^[${NAME_START}][\\u0300-\\u036f\\-.0-9\\u00b7${NAME_START}]*$`);

export function isXmlName(name: string): boolean {
  return NC_NAME.test(name);
}

export function sameName(a: XmlName, b: XmlName | undefined): boolean {
  return a.name === b?.name && a.namespace === b.namespace;
}

/** `{namespace}name`, or the bare name, as Java's `QName` prints it. */
export function nameText({ namespace, name }: XmlName): string {
  return namespace === '' ? name : `{${namespace}}${name}`;
}

export function parseNameText(text: string): XmlName | undefined {
  const [, namespace = '', name = ''] = /^(?:\{([^}]*)\})?(.*)$/s.exec(text) ?? [];
  return isXmlName(name) ? { namespace, name } : undefined;
}

/** The words of a name, as JAXB breaks it up: `USA_Address2` has `USA`, `Address` and `2`. */
function words(name: string): string[] {
  return (
    name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{N}+|[\p{Lo}\p{Lm}\p{Lt}]+|[^\p{L}\p{N}\-.:_\u00b7\s]+/gu) ?? []
  );
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function toClassName(name: string): string {
  return words(name).map(capitalized).join('');
}

export function toVariableName(name: string): string {
  return words(name)
    .map((word, index) => (index === 0 ? word.toLowerCase() : capitalized(word)))
    .join('');
}

const JAVA_KEYWORDS = new Set(
  `abstract assert boolean break byte case catch char const continue default do double else enum extends false final
  finally float for goto if implements import instanceof int interface long native new null package private protected
  public return short static strictfp super switch synchronized this throw throws transient true try void volatile
  while`.split(/\s+/),
);

/** The field that the schema compiler generates for an element or attribute. */
export function toFieldName(name: string): string {
  const variable = toVariableName(name);
  if (variable === 'class') return 'clazz';
  return JAVA_KEYWORDS.has(variable) ? `_${variable}` : variable;
}

export function toConstantName(name: string): string {
  return words(name).join('_').toUpperCase();
}
