import { InputError } from '../errors.js';
import type { XmlBinding, XmlComplexType, XmlElementBinding, XmlProperty } from './binding.js';

const indexes = new WeakMap<XmlBinding, Types>();

export function typesOf(binding: XmlBinding): Types {
  const types = indexes.get(binding) ?? new Types(binding.types);
  indexes.set(binding, types);
  return types;
}

/** Answers questions about the complex types of one binding. */
export class Types {
  readonly #byId: ReadonlyMap<string, XmlComplexType>;

  constructor(types: readonly XmlComplexType[]) {
    this.#byId = new Map(types.map((type) => [type.id, type]));
  }

  get(id: string): XmlComplexType {
    const type = this.#byId.get(id);
    if (!type) throw new InputError('damaged-xml-binding', `The shape of an XML column lacks its type ${id}.`);
    return type;
  }

  /** The type and its bases, nearest first. */
  lineage(id: string): XmlComplexType[] {
    const found = new Set([this.get(id)]);
    for (const { base } of found) if (base !== undefined) found.add(this.get(base));
    return [...found];
  }

  /** Those of the bases come first. */
  properties(id: string): XmlProperty[] {
    return this.lineage(id)
      .reverse()
      .flatMap((type) => type.properties);
  }

  /** The type and all that derive from it. */
  family(id: string): XmlComplexType[] {
    return [...this.#byId.values()].filter((type) => this.lineage(type.id).some((each) => each.id === id));
  }

  /** What `$type` calls a type: its simple name, unless another type shares that. */
  tag(id: string): string {
    const isShared = [...this.#byId.keys()].some((other) => other !== id && simpleName(other) === simpleName(id));
    return isShared ? id : simpleName(id);
  }

  named(tag: string): XmlComplexType | undefined {
    return (
      this.#byId.get(tag) ?? [...this.#byId.values()].find(({ id }) => simpleName(id) === tag && this.tag(id) === tag)
    );
  }

  /** The element for a value of a type: its own, or else that of its nearest base, which then takes an `xsi:type`. */
  elementFor(id: string, elements: readonly XmlElementBinding[]): XmlElementBinding | undefined {
    for (const each of this.lineage(id)) {
      const found = elements.find(({ type }) => type.kind === 'complex' && type.type === each.id);
      if (found) return found;
    }
    return undefined;
  }
}

export function simpleName(className: string): string {
  return className.slice(Math.max(className.lastIndexOf('.'), className.lastIndexOf('$')) + 1);
}

/** The type of an object that has no `$type`: that of the first element which holds objects. */
export function impliedType(elements: readonly XmlElementBinding[]): string | undefined {
  for (const { type } of elements) if (type.kind === 'complex') return type.type;
  return undefined;
}
