import { baseName, type InputFile } from '../../input/file.js';
import type { XmlName } from '../../model/xml-binding.js';
import { InputError } from '../../support/errors.js';
import { decodeXml } from '../../xml/decode.js';
import { nameText } from '../names.js';
import { attributeOf, elementsOf, parseTree, resolveName, type XmlNode } from '../tree.js';

export const XS = 'http://www.w3.org/2001/XMLSchema';

const GLOBALS = ['element', 'attribute', 'complexType', 'simpleType', 'group', 'attributeGroup'];

interface SchemaDocument {
  readonly root: XmlNode;
  /** Its own, or else that of the schema which includes it. */
  readonly namespace: string;
}

/** A schema component, with the `<xs:schema>` that holds it. */
export class Component {
  readonly node: XmlNode;
  readonly schema: SchemaDocument;

  constructor(node: XmlNode, schema: SchemaDocument) {
    this.node = node;
    this.schema = schema;
  }

  get kind(): string {
    return this.node.name;
  }

  /** Its name in the target namespace, which a local element or attribute has only if it is qualified. */
  get name(): XmlName {
    const { root, namespace } = this.schema;
    const isLocal = (this.kind === 'element' || this.kind === 'attribute') && !root.children.includes(this.node);
    const isQualified = !isLocal || (this.get('form') ?? attributeOf(root, `${this.kind}FormDefault`)) === 'qualified';
    return { namespace: isQualified ? namespace : '', name: this.get('name') ?? '' };
  }

  get(attribute: string): string | undefined {
    return attributeOf(this.node, attribute)?.trim();
  }

  is(attribute: string): true | undefined {
    return this.get(attribute) === 'true' || this.get(attribute) === '1' || undefined;
  }

  reference(attribute: string): XmlName | undefined {
    const written = this.get(attribute);
    if (written === undefined) return undefined;
    const name = resolveName(written, this.node.scope);
    if (!name) return unusableSchema(`its XSD refers to "${written}", which is not a declared name`);
    const isAdopted = name.namespace === '' && !attributeOf(this.schema.root, 'targetNamespace');
    return isAdopted ? { ...name, namespace: this.schema.namespace } : name;
  }

  children(...kinds: string[]): Component[] {
    return elementsOf(this.node)
      .filter((child) => child.namespace === XS && kinds.includes(child.name))
      .map((child) => new Component(child, this.schema));
  }

  child(...kinds: string[]): Component | undefined {
    return this.children(...kinds)[0];
  }
}

export function unusableSchema(reason: string): never {
  throw new InputError('unusable-xml-type', reason);
}

/** The global components of every XSD among the paths. An include or import is met from these; no location is followed. */
export class Schemas {
  /** Why each XSD that could not be read was left out. */
  readonly problems: string[] = [];
  readonly #globals = new Map<string, Component>();
  readonly #redefined = new Set<string>();

  constructor(files: readonly InputFile[]) {
    const schemas = files.flatMap((file) => this.#read(file));
    const includers = new Map<string, Component>();
    for (const { schema } of schemas) {
      for (const each of schema.children('include')) includers.set(baseName(each.get('schemaLocation') ?? ''), schema);
      const redefined = schema.children('redefine', 'override').flatMap((each) => each.children(...GLOBALS));
      for (const each of redefined) this.#redefined.add(keyOf(each.kind, each.name));
    }
    for (const { name, schema } of schemas) {
      const namespace = schema.schema.namespace || (includers.get(name)?.schema.namespace ?? '');
      for (const each of new Component(schema.node, { root: schema.node, namespace }).children(...GLOBALS)) {
        const key = keyOf(each.kind, each.name);
        if (!this.#globals.has(key)) this.#globals.set(key, each);
      }
    }
  }

  #read(file: InputFile): { name: string; schema: Component }[] {
    try {
      const root = parseTree(decodeXml(file.path, file.read()).text, unusableSchema);
      const namespace = attributeOf(root, 'targetNamespace') ?? '';
      return [{ name: baseName(file.path), schema: new Component(root, { root, namespace }) }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.problems.push(`${file.path} cannot be read: ${error.message}`);
      return [];
    }
  }

  all(kind: string): Component[] {
    return [...this.#globals.values()].filter((each) => each.kind === kind);
  }

  find(kind: string, name: XmlName): Component | undefined {
    const key = keyOf(kind, name);
    return this.#redefined.has(key) ? unusableSchema(`its XSD redefines the ${key}`) : this.#globals.get(key);
  }

  required(kind: string, name: XmlName): Component {
    return this.find(kind, name) ?? unusableSchema(`no XSD among the paths defines the ${keyOf(kind, name)}`);
  }

  /** What a `ref` names, or else the component itself. */
  target(component: Component): Component {
    const name = component.reference('ref');
    return name ? this.required(component.kind, name) : component;
  }
}

function keyOf(kind: string, name: XmlName): string {
  return `${kind} ${nameText(name)}`;
}
