import type { XmlBinding, XmlName } from './binding.js';
import { declarationMarkup } from './markup.js';
import { XML, XSI } from './names.js';

/** The namespaces that JAXB declares on the root, by prefix: all that the binding's elements and attributes have. */
export function rootPrefixes(binding: XmlBinding): ReadonlyMap<string, string> {
  const properties = binding.types.flatMap((type) => type.properties);
  const elements = [
    ...properties.flatMap((each) => (each.kind === 'elements' ? [each.wrapper ?? [], each.elements].flat() : [])),
    ...binding.roots,
  ].map(({ name }) => name.namespace);
  const attributes = properties.flatMap((each) => (each.kind === 'attribute' ? each.name.namespace : []));
  const subtypes = binding.types.flatMap((type) =>
    type.base !== undefined && type.typeName ? type.typeName.namespace : [],
  );
  // Where some name has no namespace, the default one must stay empty.
  const mayDefault = ![...elements, ...subtypes].includes('');
  const prefixes = new Map<string, string>();
  for (const namespace of new Set([...elements, ...attributes].filter((each) => each !== '' && each !== XML))) {
    const wanted = binding.prefixes?.find((each) => each.namespace === namespace)?.prefix ?? '';
    const isFree = !prefixes.has(wanted) && (wanted !== '' || (mayDefault && !attributes.includes(namespace)));
    prefixes.set(isFree ? wanted : freePrefix(prefixes, mayDefault), namespace);
  }
  return prefixes;
}

/** JAXB numbers a prefix by how many are bound, counting `xml`, and the default one even while it is empty. */
function freePrefix(bound: ReadonlyMap<string, string>, mayDefault: boolean): string {
  let number = bound.size + (mayDefault ? 1 : 2);
  while (bound.has(`ns${number}`)) number++;
  return `ns${number}`;
}

/** The prefixes in force on one element. Any other namespace is declared there when it is first needed. */
export class Prefixes {
  #bound: ReadonlyMap<string, string>;
  declarations = '';

  constructor(bound: ReadonlyMap<string, string>) {
    this.#bound = bound;
  }

  static onRoot(bound: ReadonlyMap<string, string>): Prefixes {
    const prefixes = new Prefixes(bound);
    prefixes.declarations = [...bound].map(([prefix, namespace]) => declarationMarkup(prefix, namespace)).join('');
    return prefixes;
  }

  get defaultNamespace(): string {
    return this.#bound.get('') ?? '';
  }

  inner(): Prefixes {
    return new Prefixes(this.#bound);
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
    const prefix = namespace === XSI && !this.#bound.has('xsi') ? 'xsi' : freePrefix(this.#bound, this.#bound.has(''));
    this.#bound = new Map([...this.#bound, [prefix, namespace]]);
    this.declarations += declarationMarkup(prefix, namespace);
    return prefix;
  }
}
