import type { Origin } from '../declarations/index.js';
import type { WrittenMembers } from '../declarations/read-storage.js';
import { nonEmpty } from '../declarations/written.js';
import type { Location } from '../support/diagnostics/diagnostic.js';
import { attributeOf, type XmlAttribute, type XmlElement } from '../xml/tree.js';
import { canonicalNamespace, isSchemaLocation, isStandardNamespace, OPENJPA } from './namespaces.js';

/** A part of a descriptor that reached no declaration. */
export interface Unread {
  readonly element: XmlElement;
  readonly attribute?: XmlAttribute;
  readonly parent?: XmlElement;
  /** It was wanted, but its value means nothing, or it is missing. */
  readonly unusable?: boolean;
}

/** What the readers of one file have taken from it. */
class Ledger {
  readonly taken = new Set<XmlElement | XmlAttribute>();
  readonly unusable = new Set<XmlElement | XmlAttribute>();

  constructor(readonly rootNamespace: string) {}
}

const HYPHENATED = new Map<string, string>();

/** An attribute may be asked for by the name of the annotation's member: `columnDefinition` is `column-definition`. */
function hyphenated(name: string): string {
  const known = HYPHENATED.get(name) ?? name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  HYPHENATED.set(name, known);
  return known;
}

const BOOLEANS = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/**
 * An element as the readers see it. Whatever they ask for is noted, so that `unread` can list the rest: an element
 * cannot be dropped in silence by forgetting it. Values are trimmed, and an empty one counts as not written.
 */
export class Tag implements WrittenMembers {
  readonly #ledger: Ledger;

  constructor(
    readonly element: XmlElement,
    ledger = new Ledger(element.namespace),
  ) {
    this.#ledger = ledger;
    ledger.taken.add(element);
  }

  get name(): string {
    return this.element.name;
  }

  get origin(): Origin {
    const { file, line, column } = this.element.at;
    const origin: Origin = { file, line, column, form: 'xml' };
    return isExtension(this.element) ? { ...origin, extension: true } : origin;
  }

  /** The children with any of these names, in the order written. Under a standard element, only standard ones. */
  all(...names: string[]): Tag[] {
    return this.#select(names, (child) => this.#isNative(child)).map((child) => new Tag(child, this.#ledger));
  }

  one(name: string): Tag | undefined {
    const child = this.element.children.find((each) => each.name === name && this.#isNative(each));
    return child && new Tag(child, this.#ledger);
  }

  /** The children in OpenJPA's namespace that extend this standard element, such as `<openjpa:entity>`. */
  extensions(name = this.name): Tag[] {
    return this.#select([name], isExtension).map((child) => new Tag(child, this.#ledger));
  }

  /** Reads each child of a name, or gives nothing if there is none. */
  list<T>(name: string, read: (child: Tag) => T): T[] | undefined {
    return nonEmpty(this.all(name).map(read));
  }

  read<T>(name: string, read: (child: Tag) => T): T | undefined {
    const child = this.one(name);
    return child && read(child);
  }

  has(name: string): true | undefined {
    return this.one(name) && true;
  }

  text(): string {
    return this.element.text.trim();
  }

  textOf(name: string): string | undefined {
    return this.one(name)?.text() || undefined;
  }

  textAt(): Location {
    return this.element.textAt ?? this.element.at;
  }

  textChoice<const T extends string>(name: string, choices: readonly T[]): T | undefined {
    const child = this.one(name);
    return child && this.#usable(child.element, choose(child.text(), choices));
  }

  /** The text as a boolean; an empty element means true. */
  textFlag(name: string): boolean | undefined {
    const child = this.one(name);
    return child && this.#usable(child.element, BOOLEANS.get(child.text().toLowerCase() || 'true'));
  }

  /** An attribute for which being empty means something. */
  verbatim(name: string): string | undefined {
    return this.#parsed(name, (value) => value);
  }

  string(name: string): string | undefined {
    return this.verbatim(name) || undefined;
  }

  required(name: string): string {
    const value = this.string(name);
    if (value === undefined) this.#ledger.unusable.add(attributeOf(this.element, name) ?? this.element);
    return value ?? '';
  }

  flag(name: string): boolean | undefined {
    return this.#parsed(name, (value) => BOOLEANS.get(value.toLowerCase()));
  }

  integer(name: string): number | undefined {
    return this.#parsed(name, (value) => (/^[+-]?\d{1,15}$/.test(value) ? Number(value) : undefined));
  }

  choice<const T extends string>(name: string, choices: readonly T[]): T | undefined {
    return this.#parsed(name, (value) => choose(value, choices));
  }

  /** Everything at or below this element that no reader took, but for descriptions and schema locations. */
  unread(): Unread[] {
    const { taken, unusable } = this.#ledger;
    const found: Unread[] = [];
    const visit = (element: XmlElement, parent?: XmlElement) => {
      if (!taken.has(element)) {
        if (element.name !== 'description') found.push({ element, parent });
        return;
      }
      if (unusable.has(element)) found.push({ element, parent, unusable: true });
      for (const attribute of element.attributes) {
        if (unusable.has(attribute)) found.push({ element, attribute, unusable: true });
        else if (!taken.has(attribute) && !isSchemaLocation(attribute)) found.push({ element, attribute });
      }
      for (const child of element.children) visit(child, element);
    };
    visit(this.element);
    return found;
  }

  #select(names: readonly string[], accepts: (child: XmlElement) => boolean): XmlElement[] {
    return this.element.children.filter((child) => names.includes(child.name) && accepts(child));
  }

  #isNative({ namespace }: XmlElement): boolean {
    return (
      namespace === this.element.namespace || namespace === this.#ledger.rootNamespace || isStandardNamespace(namespace)
    );
  }

  #parsed<T>(name: string, parse: (value: string) => T | undefined): T | undefined {
    const attribute = attributeOf(this.element, hyphenated(name));
    if (!attribute) return undefined;
    this.#ledger.taken.add(attribute);
    return this.#usable(attribute, parse(attribute.value.trim()));
  }

  #usable<T>(node: XmlElement | XmlAttribute, value: T | undefined): T | undefined {
    if (value === undefined) this.#ledger.unusable.add(node);
    return value;
  }
}

function isExtension(element: XmlElement): boolean {
  return canonicalNamespace(element.namespace) === OPENJPA;
}

function choose<T extends string>(value: string, choices: readonly T[]): T | undefined {
  return choices.find((choice) => choice === value.toUpperCase());
}
