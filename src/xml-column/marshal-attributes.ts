import type { XmlName, XmlProperty, XmlSimpleType } from '../model/xml-binding.js';
import { attributeMarkup } from './markup.js';
import { nameText, parseNameText, XSI } from './names.js';
import { refuse, STRING, textOf, type XmlPlace } from './place.js';
import { zeroOf } from './simple.js';
import { isXmlObject, memberOf, type XmlObject } from './values.js';

/** The markup of an object's attributes: those that are bound, then the others. */
export function attributesOf(object: XmlObject, properties: readonly XmlProperty[], place: XmlPlace): string {
  const written = new Map<string, string>();
  const at = (key: string) => ({ ...place, path: `${place.path}.${key}` });
  const add = (name: XmlName, type: XmlSimpleType, value: unknown, key: string) => {
    if (written.has(nameText(name))) refuse(at(key), 'repeats an attribute');
    written.set(nameText(name), attributeMarkup(place.prefixes.attribute(name), textOf(type, value, at(key))));
  };
  for (const each of properties) {
    if (each.kind !== 'attribute') continue;
    const value = memberOf(object, each.property) ?? (each.primitive ? zeroOf(each.type) : null);
    if (value !== null) add(each.name, each.type, value, each.property);
  }
  for (const key of [
    ...properties.flatMap((each) => (each.kind === 'any-attributes' ? each.property : [])),
    '$attributes',
  ]) {
    const others = memberOf(object, key) ?? {};
    if (!isXmlObject(others)) refuse(at(key), 'takes an object of strings by attribute name');
    for (const [text, value] of Object.entries(others)) add(otherAttribute(text, at(key)), STRING, value, key);
  }
  return [...written.values()].join('');
}

function otherAttribute(text: string, place: XmlPlace): XmlName {
  const name = parseNameText(textOf(STRING, text, place));
  const isReserved = text === 'xmlns' || text === `{${XSI}}type` || name?.namespace === 'http://www.w3.org/2000/xmlns/';
  return name && !isReserved ? name : refuse(place, 'has a key that cannot name an attribute');
}
