import type {
  XmlBinding,
  XmlComplexType,
  XmlElementBinding,
  XmlProperty,
  XmlSimpleType,
  XmlValueType,
} from '../model/xml-binding.js';
import { InputError } from '../support/errors.js';

const indexes = new WeakMap<XmlBinding, Types>();

export function typesOf(binding: XmlBinding): Types {
  const types = indexes.get(binding) ?? new Types(binding.types);
  indexes.set(binding, types);
  return types;
}

/** These are asked for at every element of every value. */
export function remembered<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, { value: V }>();
  return (key) => {
    const entry = known.get(key) ?? { value: compute(key) };
    known.set(key, entry);
    return entry.value;
  };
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
  readonly lineage = remembered((id: string): readonly XmlComplexType[] => {
    const found = new Set([this.get(id)]);
    for (const { base } of found) if (base !== undefined) found.add(this.get(base));
    return [...found];
  });

  /** Those of the bases come first. */
  readonly properties = remembered((id: string): readonly XmlProperty[] =>
    this.lineage(id)
      .toReversed()
      .flatMap((type) => type.properties),
  );

  /** The type and all that derive from it. */
  readonly family = remembered((id: string): readonly XmlComplexType[] =>
    [...this.#byId.values()].filter((type) => this.derives(type.id, id)),
  );

  /** What `$type` calls a type: its simple name, unless another type shares that. */
  readonly tag = remembered((id: string): string => {
    const isShared = [...this.#byId.keys()].some((other) => other !== id && simpleName(other) === simpleName(id));
    return isShared ? id : simpleName(id);
  });

  derives(id: string, base: string): boolean {
    return this.lineage(id).some((each) => each.id === base);
  }

  named(tag: string): XmlComplexType | undefined {
    return this.#byId.get(tag) ?? [...this.#byId.values()].find(({ id }) => this.tag(id) === tag);
  }

  /** The element for a value of a type: its own, or else that of its nearest base, which then takes an `xsi:type`. */
  elementFor(id: string, elements: readonly XmlElementBinding[]): XmlElementBinding | undefined {
    for (const each of this.lineage(id)) {
      const found = elements.find(({ type }) => type.kind === 'complex' && type.type === each.id);
      if (found) return found;
    }
    return undefined;
  }

  /** The type of an object that has no `$type`: the one among the elements' types from which all the others derive. */
  implied(elements: readonly XmlElementBinding[]): string | undefined {
    const ids = elements.flatMap(({ type }) => (type.kind === 'complex' ? type.type : []));
    return ids.find((base) => ids.every((id) => this.derives(id, base)));
  }
}

export function simpleName(className: string): string {
  return className.slice(Math.max(className.lastIndexOf('.'), className.lastIndexOf('$')) + 1);
}

export function isSimple(type: XmlValueType): type is XmlSimpleType {
  return type.kind !== 'complex' && type.kind !== 'opaque';
}
