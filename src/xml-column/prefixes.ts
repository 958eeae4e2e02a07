// Which prefix JAXB gives each namespace, and the order in which it writes the declarations.
import type { XmlBinding, XmlComplexType, XmlName } from '../model/xml-binding.js';
import { declarationMarkup } from './markup.js';
import { XML, XSI } from './names.js';
import { typesOf } from './types.js';

/** The namespaces of all that a value of the type could hold, in the order in which JAXB meets them. */
function namespacesMet(binding: XmlBinding, id: string): { all: Set<string>; ofAttributes: Set<string> } {
  const types = typesOf(binding);
  const all = new Set<string>();
  const ofAttributes = new Set<string>();
  const visited = new Set<XmlComplexType>();
  const visit = (type: XmlComplexType) => {
    if (visited.has(type)) return;
    visited.add(type);
    if (type.base !== undefined) visit(types.get(type.base));
    for (const property of type.properties) {
      if (property.kind === 'attribute' && property.name.namespace !== '') {
        all.add(property.name.namespace);
        ofAttributes.add(property.name.namespace);
      }
      if (property.kind !== 'elements') continue;
      if (property.wrapper) all.add(property.wrapper.name.namespace);
      for (const element of property.elements) {
        if (element.type.kind === 'complex') visit(types.get(element.type.type));
        all.add(element.name.namespace);
      }
    }
    for (const root of binding.roots) {
      if (root.type.kind === 'complex' && root.type.type === type.id) all.add(root.name.namespace);
    }
  };
  visit(types.get(id));
  for (const type of visited) for (const subtype of types.family(type.id)) visit(subtype);
  // An xsi:type that has no namespace can be written only while there is no default one.
  for (const { base, typeName } of visited) if (base !== undefined && typeName?.namespace === '') all.add('');
  return { all, ofAttributes };
}

/** What JAXB declares on the root of a value of the type, by prefix. */
export function rootNamespaces(binding: XmlBinding, id: string): ReadonlyMap<string, string> {
  const bound = new Map(binding.prefixes?.map(({ prefix, namespace }) => [prefix, namespace]));
  const { all, ofAttributes } = namespacesMet(binding, id);
  for (const namespace of all) {
    const usable = [...bound].filter(([prefix]) => prefix !== '' || !ofAttributes.has(namespace));
    if (namespace === XML || usable.some(([, each]) => each === namespace)) continue;
    if (namespace === '') {
      const displaced = bound.get('');
      if (displaced !== undefined) bound.set(freePrefix(bound), displaced);
      bound.set('', '');
    } else {
      bound.set(bound.size === 0 && !ofAttributes.has(namespace) ? '' : freePrefix(bound), namespace);
    }
  }
  return bound;
}

/** A prefix is numbered by how many are bound, counting `xml`, and the default one even if it is empty. */
function freePrefix(bound: ReadonlyMap<string, string>): string {
  let prefix = `ns${bound.size + 1}`;
  while (bound.has(prefix)) prefix += '_';
  return prefix;
}

/** The order of a `java.util.HashMap`, in which JAXB's writer keeps an element's declarations. */
function inHashOrder(prefixes: readonly string[]): string[] {
  let buckets = 16;
  while (prefixes.length > buckets * 0.75) buckets *= 2;
  const bucketOf = (prefix: string) => {
    const hash = prefix.split('').reduce((sum, char) => (Math.imul(sum, 31) + char.charCodeAt(0)) | 0, 0);
    return (hash ^ (hash >>> 16)) & (buckets - 1);
  };
  return prefixes.toSorted((a, b) => bucketOf(a) - bucketOf(b));
}

/** The prefixes in force on one element. Any other namespace is declared there when it is first needed. */
export class Prefixes {
  #bound: ReadonlyMap<string, string>;
  readonly #declaredHere: string[];

  constructor(bound: ReadonlyMap<string, string>, declaredHere = [...bound.keys()]) {
    this.#bound = bound;
    this.#declaredHere = declaredHere;
  }

  get defaultNamespace(): string {
    return this.#bound.get('') ?? '';
  }

  get declarations(): string {
    return inHashOrder(this.#declaredHere.filter((prefix) => this.#bound.get(prefix)))
      .map((prefix) => declarationMarkup(prefix, this.#bound.get(prefix) ?? ''))
      .join('');
  }

  inner(): Prefixes {
    return new Prefixes(this.#bound, []);
  }

  /** An element's name, or a name in a value. Without a namespace, it cannot be written under a default one. */
  prefixed(name: XmlName): string | undefined {
    if (name.namespace === this.defaultNamespace) return name.name;
    return name.namespace === '' ? undefined : this.attribute(name);
  }

  attribute({ namespace, name }: XmlName): string {
    return namespace === '' ? name : `${this.#prefixOf(namespace)}:${name}`;
  }

  #prefixOf(namespace: string): string {
    if (namespace === XML) return 'xml';
    for (const [prefix, bound] of this.#bound) if (bound === namespace && prefix !== '') return prefix;
    const prefix = namespace === XSI && !this.#bound.has('xsi') ? 'xsi' : freePrefix(this.#bound);
    this.#bound = new Map([...this.#bound, [prefix, namespace]]);
    this.#declaredHere.push(prefix);
    return prefix;
  }
}
