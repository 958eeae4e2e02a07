import { written } from '../../declarations/written.js';
import type {
  XmlComplexType,
  XmlElementBinding,
  XmlElementsProperty,
  XmlName,
  XmlProperty,
  XmlValueType,
} from '../../model/xml-binding.js';
import { isXmlName, sameName, toClassName, toFieldName, toVariableName, XML } from '../names.js';
import type { XmlNode } from '../tree.js';
import { type Component, type Schemas, unusableSchema, XS } from './schemas.js';
import { namedSimpleType, simpleTypeOf } from './simple-types.js';

const PARTICLES = ['element', 'any', 'sequence', 'choice', 'all', 'group'];
const PRIMITIVES = ['boolean', 'byte', 'short', 'int', 'long', 'float', 'double'];
/** Groups may refer to each other in a circle, or double their size at each step. */
const MAX_PARTICLES = 100_000;
const MAX_GROUP_DEPTH = 100;

interface Occurrence {
  readonly optional: boolean;
  readonly depth: number;
}

function repeats(particle: Component): boolean {
  return particle.get('maxOccurs') === 'unbounded' || Number(particle.get('maxOccurs')) > 1;
}

export function derivationOf(definition: Component): Component | undefined {
  return definition.child('complexContent', 'simpleContent')?.child('extension', 'restriction');
}

/** Gives complex types the classes and properties that the schema compiler would generate for them. */
export class SchemaBinder {
  readonly #schemas: Schemas;
  readonly #reached = new Map<XmlNode, { readonly id: string; readonly definition: Component }>();
  #particles = 0;

  constructor(schemas: Schemas) {
    this.#schemas = schemas;
  }

  /** Every type that was reached, and all that those lead to. */
  types(): XmlComplexType[] {
    const types = [];
    for (const { id, definition } of this.#reached.values()) types.push(this.#complexType(id, definition));
    return types;
  }

  /** The id of a type, which will be bound along with its subtypes. */
  reach(definition: Component, name = toClassName(definition.name.name)): string {
    const known = this.#reached.get(definition.node);
    if (known) return known.id;
    const isTaken = [...this.#reached.values()].some((each) => each.id === name);
    const id = isTaken ? `${name}${this.#reached.size}` : name;
    this.#reached.set(definition.node, { id, definition });
    const isSubtype = (each: Component) => sameName(definition.name, derivationOf(each)?.reference('base'));
    for (const each of this.#schemas.all('complexType').filter(isSubtype)) this.reach(each);
    return id;
  }

  element(declaration: Component): XmlElementBinding {
    const defaultText = declaration.get('default');
    return written({
      name: checked(declaration.name),
      type: this.#typeOf(declaration),
      nillable: declaration.is('nillable'),
      defaultText,
    });
  }

  #typeOf(element: Component, depth = 0): XmlValueType {
    const name = element.reference('type');
    const definition = name ? this.#schemas.find('complexType', name) : element.child('complexType');
    if (definition) return { kind: 'complex', type: this.reach(definition, toClassName((name ?? element.name).name)) };
    if (name ? !sameName(name, { namespace: XS, name: 'anyType' }) : element.child('simpleType')) {
      return simpleTypeOf(element, 'type', this.#schemas);
    }
    const head = name || depth > MAX_GROUP_DEPTH ? undefined : element.reference('substitutionGroup');
    return head ? this.#typeOf(this.#schemas.required('element', head), depth + 1) : { kind: 'opaque' };
  }

  #complexType(id: string, definition: Component): XmlComplexType {
    const derivation = derivationOf(definition);
    const baseName = derivation?.reference('base');
    const isSimple = definition.child('simpleContent') !== undefined;
    const isDerived =
      baseName && baseName.namespace !== XS && (!isSimple || this.#schemas.find('complexType', baseName));
    const base = isDerived ? this.reach(this.#schemas.required('complexType', baseName)) : undefined;
    const holder = derivation ?? definition;
    const mixed = definition.is('mixed') ?? definition.child('complexContent')?.is('mixed');
    const text: XmlProperty[] =
      isSimple && baseName && !base
        ? [{ kind: 'text', property: 'value', type: namedSimpleType(baseName, this.#schemas) }]
        : [];
    // A restriction only narrows what its base has.
    const properties =
      base && derivation?.kind === 'restriction'
        ? []
        : [...text, ...this.#content(holder, mixed), ...this.#attributes(holder, 0)];
    const typeName = definition.get('name') === undefined ? undefined : checked(definition.name);
    if (new Set(properties.map(({ property }) => property)).size < properties.length) {
      unusableSchema(`the type ${id} of its XSD has an element and an attribute that would be one Java property`);
    }
    return written({ id, typeName, base, abstract: definition.is('abstract'), properties });
  }

  #content(holder: Component, mixed: true | undefined): XmlElementsProperty[] {
    const parts = holder.children(...PARTICLES).flatMap((each) => this.#particle(each, { optional: false, depth: 0 }));
    const isAmbiguous = new Set(parts.map(({ property }) => property)).size < parts.length;
    return mixed || isAmbiguous ? [written({ ...merged('content', parts), mixed })] : parts;
  }

  #particle(particle: Component, outer: Occurrence): XmlElementsProperty[] {
    this.#count(outer.depth);
    if (particle.get('maxOccurs') === '0') return [];
    const optional = outer.optional || particle.get('minOccurs') === '0';
    const repeated = repeats(particle) || undefined;
    if (particle.kind === 'any')
      return [written({ kind: 'elements', property: 'any', elements: [], any: true, repeated })];
    if (particle.kind === 'element') return [this.#elementProperty(this.#schemas.target(particle), optional, repeated)];
    const inner = { optional: optional || particle.kind === 'choice', depth: outer.depth + 1 };
    const parts = this.#schemas
      .target(particle)
      .children(...PARTICLES)
      .flatMap((each) => this.#particle(each, inner));
    if (!repeated || parts.length === 0) return parts;
    const names = parts.slice(0, 3).map(({ property }, index) => (index === 0 ? property : toClassName(property)));
    const name = particle.kind === 'group' ? toVariableName(particle.reference('ref')?.name ?? '') : undefined;
    return [merged(name ?? names.join(particle.kind === 'choice' ? 'Or' : 'And'), parts)];
  }

  #elementProperty(declaration: Component, optional: boolean, repeated: true | undefined): XmlElementsProperty {
    const group = new Set([declaration]);
    for (const head of this.#schemas.find('element', declaration.name) === declaration ? group : []) {
      for (const each of this.#schemas.all('element'))
        if (sameName(head.name, each.reference('substitutionGroup'))) group.add(each);
    }
    const elements = [...group].filter((each) => !each.is('abstract')).map((each) => this.element(each));
    const nillable = declaration.is('nillable');
    const reference = group.size > 1 || (nillable && optional && !repeated) || undefined;
    const isPrimitive =
      !optional && !repeated && !nillable && !reference && PRIMITIVES.includes(elements[0]?.type.kind ?? '');
    const property = toFieldName(declaration.name.name);
    return written({ kind: 'elements', property, primitive: isPrimitive || undefined, elements, repeated, reference });
  }

  #attributes(holder: Component, depth: number): XmlProperty[] {
    const uses = [...holder.children('attribute'), ...holder.children('attributeGroup', 'anyAttribute')];
    return uses.flatMap((use): XmlProperty[] => {
      this.#count(depth);
      if (use.kind === 'anyAttribute') return [{ kind: 'any-attributes', property: 'otherAttributes' }];
      if (use.kind === 'attributeGroup') return this.#attributes(this.#schemas.target(use), depth + 1);
      if (use.get('use') === 'prohibited') return [];
      const reference = use.reference('ref');
      const declaration = reference?.namespace === XML ? use : this.#schemas.target(use);
      const name = checked(reference ?? declaration.name);
      const type = simpleTypeOf(declaration, 'type', this.#schemas);
      const primitive = (use.get('use') === 'required' && PRIMITIVES.includes(type.kind)) || undefined;
      return [written({ kind: 'attribute', property: toFieldName(name.name), primitive, name, type })];
    });
  }

  #count(depth: number): void {
    if (depth > MAX_GROUP_DEPTH || ++this.#particles > MAX_PARTICLES)
      unusableSchema('the groups of its XSD hold each other without end');
  }
}

function checked(name: XmlName): XmlName {
  return isXmlName(name.name) ? name : unusableSchema(`"${name.name}" in its XSD is not a name that XML allows`);
}

/** One list for elements whose order among each other matters. */
function merged(property: string, parts: readonly XmlElementsProperty[]): XmlElementsProperty {
  const all = parts.flatMap((part) => part.elements);
  const elements = all.filter((element, index) => all.findIndex(({ name }) => sameName(name, element.name)) === index);
  return written({
    kind: 'elements',
    property,
    elements,
    repeated: true,
    any: parts.some((part) => part.any) || undefined,
  });
}
