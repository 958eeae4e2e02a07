import { InputError } from '../../errors.js';
import type { InputFile } from '../../input/file.js';
import { decodeXml } from '../../xml/decode.js';
import type { XmlName } from '../binding.js';
import { nameText } from '../names.js';
import { attributeOf, elementsOf, parseTree, resolveName, type XmlNode } from '../tree.js';

export const XS = 'http://www.w3.org/2001/XMLSchema';

/** A schema component, with the `<xs:schema>` that holds it. */
export class Component {
  readonly node: XmlNode;
  readonly schema: XmlNode;

  constructor(node: XmlNode, schema: XmlNode) {
    this.node = node;
    this.schema = schema;
  }

  get kind(): string {
    return this.node.name;
  }

  /** Its name in the target namespace, which a local element or attribute has only if it is qualified. */
  get name(): XmlName {
    const isLocal = (this.kind === 'element' || this.kind === 'attribute') && !this.schema.children.includes(this.node);
    const isQualified =
      !isLocal || (this.get('form') ?? attributeOf(this.schema, `${this.kind}FormDefault`)) === 'qualified';
    return {
      namespace: (isQualified && attributeOf(this.schema, 'targetNamespace')) || '',
      name: this.get('name') ?? '',
    };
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
    return (
      resolveName(written, this.node.scope) ??
      unusableSchema(`its XSD refers to "${written}", which is not a declared name`)
    );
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

  constructor(files: readonly InputFile[]) {
    for (const file of files.filter(({ path }) => /\.xsd$/i.test(path))) {
      try {
        const schema = parseTree(decodeXml(file.path, file.read()).text, unusableSchema);
        const kinds = ['element', 'attribute', 'complexType', 'simpleType', 'group', 'attributeGroup'];
        for (const each of new Component(schema, schema).children(...kinds)) {
          if (!this.find(each.kind, each.name)) this.#globals.set(`${each.kind} ${nameText(each.name)}`, each);
        }
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.problems.push(`${file.path} cannot be read: ${error.message}`);
      }
    }
  }

  all(kind: string): Component[] {
    return [...this.#globals.values()].filter((each) => each.kind === kind);
  }

  find(kind: string, name: XmlName): Component | undefined {
    return this.#globals.get(`${kind} ${nameText(name)}`);
  }

  required(kind: string, name: XmlName): Component {
    return this.find(kind, name) ?? unusableSchema(`no XSD among the paths defines the ${kind} ${nameText(name)}`);
  }

  /** What a `ref` names, or else the component itself. */
  target(component: Component): Component {
    const name = component.reference('ref');
    return name ? this.required(component.kind, name) : component;
  }
}
