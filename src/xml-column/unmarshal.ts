import type {
  XmlBinding,
  XmlElementBinding,
  XmlElementsProperty,
  XmlProperty,
  XmlSimpleType,
  XmlValueOptions,
} from '../model/xml-binding.js';
import { unreadable } from '../support/value-errors.js';
import { fragmentMarkup } from './markup.js';
import { nameText, sameName, XSI } from './names.js';
import { parseSimple, zeroOf } from './simple.js';
import { attributeOf, elementsOf, parseTree, resolveName, type XmlNode } from './tree.js';
import { isSimple, simpleName, type Types, typesOf } from './types.js';
import { type Choice, elementTag, isXmlObject, usualElement, type XmlObject } from './values.js';

type Content = XmlNode | string;

/**
 * The value of a stored document. What the binding has no place for, which JAXB would drop, is kept in `$unknown` and
 * `$attributes` and written back. Where it cannot be kept, a `ValueError` says so.
 */
export function unmarshal(binding: XmlBinding, xml: string, options: XmlValueOptions = {}): unknown {
  const path = options.label ?? simpleName(binding.className);
  const root = parseTree(xml, (problem) => fail(path, problem));
  if (!binding.roots.some(({ name }) => sameName(name, root))) {
    const known = binding.roots.map(({ name }) => `<${nameText(name)}>`).join(', ');
    fail(path, `its root is <${nameText(root)}>, and the known ones are ${known}`);
  }
  return new Reader(typesOf(binding), options).item(root, { elements: binding.roots, implied: binding.type }, path);
}

function fail(path: string, problem: string): never {
  throw unreadable(path, problem);
}

function isBlank(content: Content): boolean {
  return typeof content === 'string' && !/[^ \t\n\r]/.test(content);
}

function isNil(node: XmlNode): boolean {
  return ['true', '1'].includes(attributeOf(node, 'nil', XSI)?.trim() ?? '');
}

function textOf(node: XmlNode): string {
  return node.children.filter((child) => typeof child === 'string').join('');
}

/** Whether a property names an element among its own. */
function names({ wrapper, elements }: XmlElementsProperty, node: XmlNode): boolean {
  return (wrapper ? [wrapper] : elements).some(({ name }) => sameName(name, node));
}

function unbound(content: Content): unknown {
  return typeof content === 'string' ? content : { $xml: fragmentMarkup(content) };
}

class Reader {
  readonly #types: Types;
  readonly #options: XmlValueOptions;

  constructor(types: Types, options: XmlValueOptions) {
    this.#types = types;
    this.#options = options;
  }

  item(content: Content, choice: Choice, path: string): unknown {
    if (typeof content === 'string') return content;
    const element = choice.elements.find(({ name }) => sameName(name, content));
    if (!element)
      return choice.any ? unbound(content) : fail(path, `it holds an unknown element, <${content.written}>`);
    const value = element.nillable && isNil(content) ? null : this.#value(content, element, choice, path);
    if (element.type.kind === 'opaque' && value !== null) return value;
    // Such a null could not be written back.
    if (value === null && !element.nillable && (choice.repeated || choice.reference || choice.elements.length > 1)) {
      fail(path, `<${content.written}> is empty, and its type has no empty value`);
    }

    const mayBeMistaken = (choice.mixed && typeof value === 'string') || (choice.reference && value === null);
    const isUsual =
      (choice.elements.length === 1 && !choice.implied) || usualElement(value, choice, this.#types) === element;
    if (isUsual && !mayBeMistaken) return value;
    const $element = elementTag(element, choice);
    if (isXmlObject(value)) return { $element, $type: this.#tagOf(content, element, path), ...value };
    return value === null ? { $element, $nil: true } : { $element, value };
  }

  #value(node: XmlNode, element: XmlElementBinding, choice: Choice, path: string): unknown {
    const { type } = element;
    if (type.kind === 'opaque') return unbound(node);
    if (isSimple(type)) {
      this.#checkBare(node, path, elementsOf(node).length > 0);
      return this.#simple(type, textOf(node) || (element.defaultText ?? ''), node, path);
    }
    const id = this.#typeOf(node, type.type, path);
    const isImplied = id === (choice.implied ?? this.#types.implied(choice.elements));
    return this.#object(node, id, isImplied ? [] : [['$type', this.#types.tag(id)]], path);
  }

  #tagOf(node: XmlNode, { type }: XmlElementBinding, path: string): string | undefined {
    return type.kind === 'complex' ? this.#types.tag(this.#typeOf(node, type.type, path)) : undefined;
  }

  #typeOf(node: XmlNode, declared: string, path: string): string {
    const written = attributeOf(node, 'type', XSI)?.trim();
    const name = written === undefined ? undefined : resolveName(written, node.scope);
    const type =
      written === undefined
        ? this.#types.get(declared)
        : this.#types.family(declared).find(({ typeName }) => name && sameName(name, typeName));
    if (!type) return fail(path, `its xsi:type, ${written}, is not a known subtype of ${this.#types.tag(declared)}`);
    return type.abstract
      ? fail(path, `it has no xsi:type to say which kind of ${this.#types.tag(declared)} it is`)
      : type.id;
  }

  #object(node: XmlNode, id: string, entries: [string, unknown][], path: string): XmlObject {
    const properties = this.#types.properties(id);
    const { byProperty, unknown } = sortContent(node, properties);
    const others = node.attributes
      .filter(({ namespace, name }) => namespace !== XSI || (name !== 'type' && name !== 'nil'))
      .filter((attribute) => !properties.some((each) => each.kind === 'attribute' && sameName(each.name, attribute)))
      .map((attribute) => [nameText(attribute), attribute.value]);
    const wildcard = properties.find((each) => each.kind === 'any-attributes');
    for (const property of properties) {
      const value =
        property.kind === 'any-attributes'
          ? Object.fromEntries(property === wildcard ? others : [])
          : this.#property(property, node, byProperty.get(property) ?? [], `${path}.${property.property}`);
      entries.push([property.property, value]);
    }
    if (!wildcard && others.length > 0) entries.push(['$attributes', Object.fromEntries(others)]);
    if (unknown.length > 0) entries.push(['$unknown', unknown.map(unbound)]);
    // This defines own properties, so a name such as `__proto__` is as harmless as any other.
    return Object.fromEntries(entries);
  }

  #property(
    property: Exclude<XmlProperty, { kind: 'any-attributes' }>,
    node: XmlNode,
    content: readonly Content[],
    path: string,
  ): unknown {
    if (property.kind === 'elements') {
      if (property.repeated && !property.wrapper) return this.#collection(content, property, path);
      const [only, second] = content;
      if (second !== undefined) fail(path, 'it is a single value, and its element is repeated');
      const value = only === undefined ? null : this.#single(only, property, path);
      return value ?? (property.primitive ? zeroOf(property.elements[0]?.type) : null);
    }
    const text =
      property.kind === 'text' ? textOf(node) : attributeOf(node, property.name.name, property.name.namespace);
    const value = text === undefined ? null : this.#simple(property.type, text, node, path);
    return value ?? (property.primitive ? zeroOf(property.type) : null);
  }

  #single(content: Content, property: XmlElementsProperty, path: string): unknown {
    if (!property.wrapper || typeof content === 'string') return this.item(content, property, path);
    if (property.wrapper.nillable && isNil(content)) return null;
    const children = content.children.filter((child) => property.mixed || !isBlank(child));
    this.#checkBare(content, path, !property.mixed && children.some((child) => typeof child === 'string'));
    return this.#collection(children, property, path);
  }

  #collection(content: readonly Content[], property: XmlElementsProperty, path: string): unknown {
    const items = content.map((each, index) => this.item(each, property, `${path}[${index}]`));
    if (property.set) return new Set(items);
    if (!property.map) return items;
    const entries = items.filter(isXmlObject);
    if (entries.some((entry) => Object.keys(entry).length > 2))
      fail(path, 'an entry holds more than a key and a value');
    return new Map(entries.map(({ key, value }) => [key, value]));
  }

  /** An element that becomes a bare value or an array has nowhere to keep anything else. */
  #checkBare(node: XmlNode, path: string, hasStrayContent: boolean): void {
    if (hasStrayContent || node.attributes.some(({ namespace }) => namespace !== XSI)) {
      fail(path, `<${node.written}> has attributes or content that its Java type cannot hold`);
    }
  }

  #simple(type: XmlSimpleType, text: string, { scope }: XmlNode, path: string): unknown {
    const value = parseSimple(type, text, { ...this.#options, resolved: (written) => resolveName(written, scope) });
    if (value !== undefined) return value;
    return isBlank(text) ? null : fail(path, `its text is not a valid ${type.kind}`);
  }
}

/** Hands each child to the property that names it, else to a wildcard. As in JAXB, their order does not matter. */
function sortContent(node: XmlNode, properties: readonly XmlProperty[]) {
  // A subtype's property hides one of its base that has the same element.
  const holders = properties.filter((each) => each.kind === 'elements').reverse();
  const hasText = properties.some((each) => each.kind === 'text');
  const byProperty = new Map<XmlProperty, Content[]>(holders.map((each) => [each, []]));
  const unknown: Content[] = [];
  for (const child of node.children) {
    const holder =
      typeof child === 'string'
        ? holders.find((each) => each.mixed && !each.wrapper)
        : (holders.find((each) => names(each, child)) ?? holders.find((each) => each.any && !each.wrapper));
    if (holder) byProperty.get(holder)?.push(child);
    else if (typeof child !== 'string' || !(hasText || isBlank(child))) unknown.push(child);
  }
  return { byProperty, unknown };
}
