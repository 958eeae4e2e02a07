import type { Location } from '../support/diagnostics/diagnostic.js';

export interface ParsedName {
  /** The empty string for none. */
  readonly namespace: string;
  readonly name: string;
  /** With the prefix that the file uses. */
  readonly written: string;
}

export interface XmlAttribute extends ParsedName {
  readonly value: string;
  readonly at: Location;
}

export interface XmlElement extends ParsedName {
  /** Without the namespace declarations. */
  readonly attributes: readonly XmlAttribute[];
  readonly children: readonly XmlElement[];
  /** Its own text and CDATA sections, joined and not trimmed. */
  readonly text: string;
  readonly at: Location;
  /** The `>` of the start tag. */
  readonly tagEnd: Location;
  /** The first character of `text` that is not white space. */
  readonly textAt?: Location;
}

export function attributeOf(element: XmlElement, name: string): XmlAttribute | undefined {
  return element.attributes.find((attribute) => attribute.name === name && attribute.namespace === '');
}
