import type {
  XmlBinding,
  XmlComplexType,
  XmlElementBinding,
  XmlElementsProperty,
  XmlName,
  XmlProperty,
  XmlValueOptions,
} from '../model/xml-binding.js';
import { didYouMean } from '../support/diagnostics/suggest.js';
import { ValueError } from '../support/value-errors.js';
import { attributeMarkup, elementMarkup, fragmentMarkup, textMarkup } from './markup.js';
import { attributesOf } from './marshal-attributes.js';
import { sameName, XSI } from './names.js';
import { inside, refuse, STRING, textOf, type XmlPlace } from './place.js';
import { Prefixes, rootNamespaces } from './prefixes.js';
import { zeroOf } from './simple.js';
import { parseTree } from './tree.js';
import { isSimple, remembered, simpleName, type Types, typesOf } from './types.js';
import {
  type Choice,
  elementTag,
  isXmlObject,
  memberOf,
  RESERVED_KEYS,
  typeIdOf,
  usualElement,
  type XmlObject,
} from './values.js';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const namespaces = new WeakMap<XmlBinding, (id: string) => ReadonlyMap<string, string>>();

/** The document that JAXB writes for a value. Throws a `ValueError` that says where the value does not fit. */
export function marshal(binding: XmlBinding, value: unknown, options: XmlValueOptions = {}): string {
  const path = options.label ?? simpleName(binding.className);
  if (!isXmlObject(value)) refuse({ path }, 'takes a plain object');
  const types = typesOf(binding);
  const roots = { elements: binding.roots, implied: binding.type };
  const namespacesOf = namespaces.get(binding) ?? remembered((id: string) => rootNamespaces(binding, id));
  namespaces.set(binding, namespacesOf);
  const prefixes = new Prefixes(namespacesOf(typeIdOf(value, roots, types) ?? binding.type));
  return DECLARATION + new Writer(types).item(value, roots, { path, prefixes, depth: 1, timeZone: options.timeZone });
}

class Writer {
  readonly #types: Types;

  constructor(types: Types) {
    this.#types = types;
  }

  item(value: unknown, choice: Choice, place: XmlPlace): string {
    if (choice.mixed && typeof value === 'string') return textMarkup(textOf(STRING, value, place));
    if (isXmlObject(value) && '$xml' in value) return this.#fragment(value.$xml, choice, place);
    const tag = isXmlObject(value) ? memberOf(value, '$element') : null;
    const element = this.#chosen(value, tag, choice, place);
    const { type, name } = element;
    const isWrapped =
      isXmlObject(value) && tag !== null && (type.kind !== 'complex' || memberOf(value, '$nil') === true);
    const content = isWrapped ? memberOf(value, 'value') : value;
    if (content === null) return element.nillable ? this.#nil(name, place) : refuse(place, 'cannot be null');
    if (isSimple(type)) return this.#element(name, '', textMarkup(textOf(type, content, place)), place);
    if (type.kind === 'opaque') return refuse(place, 'takes an element as XML, in { $xml }');
    if (!isXmlObject(content)) return refuse(place, 'takes a plain object');
    const id = memberOf(content, '$type') === null && tag !== null ? type.type : typeIdOf(content, choice, this.#types);
    return this.#object(content, id, { name, declared: type.type }, place);
  }

  #chosen(value: unknown, tag: unknown, choice: Choice, place: XmlPlace): XmlElementBinding {
    const { elements } = choice;
    const tags = () => elements.map((each) => elementTag(each, choice)).join(', ');
    if (tag !== null) {
      const named = elements.find((each) => elementTag(each, choice) === tag);
      return named ?? refuse(place, `has an $element that is none of ${tags()}`);
    }
    // Where there is nothing to choose, the only element has the better complaint.
    const found = usualElement(value, choice, this.#types) ?? (elements.length === 1 ? elements[0] : undefined);
    if (found) return found;
    const ids = elements.flatMap(({ type }) => (type.kind === 'complex' ? type.type : []));
    if (isXmlObject(value) && ids.length > 0) return this.#refuseType(ids, place);
    return refuse(place, elements.length === 0 ? 'takes an element as XML, in { $xml }' : `fits none of ${tags()}`);
  }

  #refuseType(declared: readonly string[], place: XmlPlace): never {
    const concrete = declared.flatMap(this.#types.family).filter((each) => !each.abstract);
    return refuse(
      place,
      `needs a $type among ${[...new Set(concrete)].map(({ id }) => this.#types.tag(id)).join(', ')}`,
    );
  }

  #object(
    object: XmlObject,
    id: string | undefined,
    element: { name: XmlName; declared: string },
    place: XmlPlace,
  ): string {
    const types = this.#types;
    const type = id === undefined ? undefined : types.get(id);
    if (!type || type.abstract || !types.derives(type.id, element.declared)) {
      return this.#refuseType([element.declared], place);
    }
    const properties = types.properties(type.id);
    this.#checkKeys(object, type.id, properties, place);
    // JAXB writes a subtype's attributes before those of its base, and its elements after.
    const ownFirst = types.lineage(type.id).flatMap((each) => each.properties);
    const attributes =
      (type.id === element.declared ? '' : this.#instanceType(type, place)) + attributesOf(object, ownFirst, place);
    const content = [
      ...properties.flatMap((property) => this.#content(property, memberOf(object, property.property), place)),
      ...this.#items(memberOf(object, '$unknown'), { elements: [], any: true, mixed: true }, place, '.$unknown'),
    ];
    return this.#element(element.name, attributes, content.length === 0 ? undefined : content.join(''), place);
  }

  /** A misspelt key would be a value lost. */
  #checkKeys(object: XmlObject, id: string, properties: readonly XmlProperty[], place: XmlPlace): void {
    const names = properties.map(({ property }) => property);
    const stray = Object.keys(object).find(
      (key) => object[key] !== undefined && !names.includes(key) && !RESERVED_KEYS.includes(key),
    );
    if (stray === undefined) return;
    const types = this.#types;
    const subtype = types.family(id).find((each) => each.properties.some(({ property }) => property === stray));
    const hint = subtype
      ? `It belongs to the subtype that $type: '${types.tag(subtype.id)}' selects.`
      : didYouMean(stray, names);
    throw new ValueError(
      'invalid-value',
      `${place.path} has "${stray}", which ${types.tag(id)} lacks. ${hint ?? ''}`.trim(),
    );
  }

  #content(property: XmlProperty, value: unknown, place: XmlPlace): string[] {
    const step = `.${property.property}`;
    if (property.kind === 'text') {
      const given = value ?? (property.primitive ? zeroOf(property.type) : null);
      return given === null ? [] : [textMarkup(textOf(property.type, given, { ...place, path: place.path + step }))];
    }
    if (property.kind !== 'elements') return [];
    if (property.repeated) return this.#collection(property, value, place, step);
    const [first] = property.elements;
    const given = value ?? (property.primitive ? zeroOf(first?.type) : null);
    const isLeftOut = given === null && (property.reference || !property.elements.some((each) => each.nillable));
    return isLeftOut ? [] : [this.item(given, property, inside(place, step))];
  }

  #collection(property: XmlElementsProperty, value: unknown, place: XmlPlace, step: string): string[] {
    const { wrapper } = property;
    if (!wrapper) return this.#items(value, property, place, step);
    const within = inside(place, step);
    if (value === null) return wrapper.nillable ? [this.#nil(wrapper.name, within)] : [];
    if (property.map && !(value instanceof Map)) refuse(within, 'takes a Map');
    const items =
      property.map && value instanceof Map ? [...value].map(([key, each]) => ({ key, value: each })) : value;
    return [this.#element(wrapper.name, '', this.#items(items, property, within, '').join('') || undefined, within)];
  }

  #items(value: unknown, choice: Choice, place: XmlPlace, step: string): string[] {
    if (value === null) return [];
    if (!Array.isArray(value) && !(value instanceof Set)) return refuse(inside(place, step), 'takes an array');
    return [...value].map((item, index) => this.item(item ?? null, choice, inside(place, `${step}[${index}]`)));
  }

  /** XML from the user is parsed and written anew, so that it cannot reach outside its own element. */
  #fragment(xml: unknown, choice: Choice, place: XmlPlace): string {
    const node = parseTree(textOf(STRING, xml, place), (problem) =>
      refuse(place, `has a $xml that cannot be stored: ${problem}`),
    );
    const isAllowed =
      choice.any || choice.elements.some(({ name, type }) => type.kind === 'opaque' && sameName(name, node));
    return isAllowed
      ? fragmentMarkup(node, place.prefixes.defaultNamespace)
      : refuse(place, 'cannot hold the element in its $xml');
  }

  #instanceType({ id, typeName }: XmlComplexType, place: XmlPlace): string {
    const attribute = place.prefixes.attribute({ namespace: XSI, name: 'type' });
    const name = typeName && place.prefixes.prefixed(typeName);
    return attributeMarkup(attribute, name ?? refuse(place, `is a ${this.#types.tag(id)}, which has no XML type name`));
  }

  #nil(name: XmlName, place: XmlPlace): string {
    const attribute = place.prefixes.attribute({ namespace: XSI, name: 'nil' });
    return this.#element(name, attributeMarkup(attribute, 'true'), undefined, place);
  }

  #element(name: XmlName, attributes: string, content: string | undefined, { prefixes }: XmlPlace): string {
    return elementMarkup(prefixes.prefixed(name) ?? name.name, attributes + prefixes.declarations, content);
  }
}
