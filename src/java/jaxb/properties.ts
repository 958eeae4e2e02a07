import { written } from '../../declarations/written.js';
import type {
  XmlComplexType,
  XmlElementBinding,
  XmlElementsProperty,
  XmlProperty,
  XmlSimpleType,
  XmlValueType,
} from '../../model/xml-binding.js';
import { sameName, toVariableName } from '../../xml-column/names.js';
import { isSimple } from '../../xml-column/types.js';
import type { Annotation, ClassShape, JavaType } from '../shapes.js';
import { classType, erasedName, localName } from '../types.js';
import { classes, flag, jaxb, jaxbList, string } from './annotations.js';
import type { JaxbContext } from './context.js';
import type { BoundMember } from './members.js';
import { adapted, entryTypesOf, isPrimitive, itemTypeOf, valueTypeOf } from './value-types.js';

/** Takes the types that properties refer to. */
export interface TypeSink {
  reach(shape: ClassShape): void;
  define(type: XmlComplexType): void;
}

/** Binds one field or property. */
export class PropertyBinder {
  readonly #member: BoundMember;
  readonly #context: JaxbContext;
  readonly #sink: TypeSink;
  /** After any adapter. */
  readonly #type: JavaType;
  /** The type of each item, if it is a collection. */
  readonly #item: JavaType | undefined;

  constructor(member: BoundMember, context: JaxbContext, sink: TypeSink) {
    this.#member = member;
    this.#context = context;
    this.#sink = sink;
    this.#type = adapted(member.type, member, context);
    const item = itemTypeOf(this.#type);
    this.#item = item && (this.#type === member.type ? adapted(item, member, context) : item);
  }

  bind(): XmlProperty {
    const { name: property, owner, annotations } = this.#member;
    this.#context.checkConstants(annotations);
    const common = written({ property, primitive: isPrimitive(this.#type) || undefined });
    const attribute = this.#has('XmlAttribute');
    if (attribute) {
      const name = this.#context.localName(attribute, toVariableName(property), owner, 'attributeFormDefault');
      return { kind: 'attribute', ...common, name, type: this.#simpleType() };
    }
    if (this.#has('XmlValue')) return { kind: 'text', ...common, type: this.#simpleType() };
    if (this.#has('XmlAnyAttribute')) return { kind: 'any-attributes', property };
    const content = this.#content();
    const set = (content.repeated && erasedName(this.#type).endsWith('Set')) || undefined;
    return written({ kind: 'elements', ...common, ...content, set });
  }

  #content(): Omit<XmlElementsProperty, 'kind' | 'property'> {
    const element = this.#has('XmlElement');
    if (this.#has('XmlList')) return { elements: [this.#element(element, this.#simpleType())] };
    const entryTypes = entryTypesOf(this.#type);
    const wrapping = this.#has('XmlElementWrapper');
    const wrapper = wrapping && written({ name: this.#name(wrapping), nillable: flag(wrapping, 'nillable') });
    if (entryTypes) {
      const own = written({ name: this.#name(element), nillable: flag(element, 'nillable') });
      return { elements: [this.#entry(entryTypes)], repeated: true, map: true, wrapper: wrapper ?? own };
    }
    const repeated = this.#item !== undefined || undefined;
    const references = jaxbList(this.#member.annotations, 'XmlElementRef');
    const any = this.#has('XmlAnyElement') && true;
    const mixed = this.#has('XmlMixed') && true;
    if (references.length > 0 || any || mixed) {
      return {
        elements: references.flatMap((each) => this.#referenced(each)),
        repeated,
        wrapper,
        reference: true,
        any,
        mixed,
      };
    }
    const declared = jaxbList(this.#member.annotations, 'XmlElement');
    const elements = declared.map((each) => this.#element(each, this.#valueType(this.#typeIn(each))));
    // The items of a collection that has no annotation may be null.
    const implied = () =>
      written({ name: this.#name(undefined), type: this.#valueType(this.#item ?? this.#type), nillable: repeated });
    return { elements: elements.length > 0 ? elements : [implied()], repeated, wrapper };
  }

  #element(annotation: Annotation | undefined, type: XmlValueType): XmlElementBinding {
    return written({
      name: this.#name(annotation),
      type,
      nillable: flag(annotation, 'nillable'),
      defaultText: string(annotation, 'defaultValue'),
    });
  }

  /** The type that an annotation names in place of the member's own. An adapter has the last word. */
  #typeIn(annotation: Annotation): JavaType {
    const [given] = this.#has('XmlJavaTypeAdapter') ? [] : classes(annotation, 'type');
    return given ? adapted(given, this.#member, this.#context) : (this.#item ?? this.#type);
  }

  #entry([key, value]: readonly [JavaType, JavaType]): XmlElementBinding {
    const id = `${this.#member.owner.name}$${this.#member.name}-entry`;
    const part = (name: string, type: JavaType): XmlProperty => ({
      kind: 'elements',
      property: name,
      elements: [{ name: { namespace: '', name }, type: this.#valueType(type) }],
    });
    this.#sink.define({ id, properties: [part('key', key), part('value', value)] });
    return { name: { namespace: '', name: 'entry' }, type: { kind: 'complex', type: id } };
  }

  /** A declared element with those that may stand in for it, or else the root elements of a class and its subclasses. */
  #referenced(annotation: Annotation): XmlElementBinding[] {
    const context = this.#context;
    const { owner, at } = this.#member;
    const target = erasedName(this.#typeIn(annotation));
    if (localName(target) !== 'JAXBElement') {
      context.add(context.find(target));
      return context.family(target).flatMap((shape) => {
        const name = context.rootName(shape);
        return name ? { name, type: this.#valueType(classType(shape.name)) } : [];
      });
    }
    const name = this.#name(annotation);
    const all = context.declarations(owner);
    const inScope = (scope?: string) => all.find((each) => each.scope === scope && sameName(each.name, name));
    const head = inScope(owner.name) ?? inScope(undefined);
    if (!head) context.refuse(at, `no ObjectFactory among the paths declares the element "${name.name}"`);
    const group = new Set(head ? [head] : []);
    for (const member of group) for (const each of all) if (sameName(member.name, each.head)) group.add(each);
    return [...group].map(({ name, type, annotations }) => {
      const binder = new PropertyBinder({ ...this.#member, type, annotations }, context, this.#sink);
      return { name, type: binder.#item ? binder.#simpleType() : binder.#valueType(binder.#type), nillable: true };
    });
  }

  #simpleType(): XmlSimpleType {
    const type = this.#valueType(this.#item ?? this.#type);
    if (isSimple(type)) return this.#item ? { kind: 'list', item: type } : type;
    // A class that is all one @XmlValue, or one that no path supplies: its text is handed over as it is.
    return this.#item ? { kind: 'list', item: { kind: 'string' } } : { kind: 'string' };
  }

  #valueType(type: JavaType): XmlValueType {
    if (this.#has('XmlIDREF') || this.#has('XmlAttachmentRef')) return { kind: 'string' };
    return valueTypeOf(type, this.#member, this.#context, (shape) => this.#sink.reach(shape));
  }

  #name(annotation: Annotation | undefined) {
    return this.#context.localName(annotation, this.#member.name, this.#member.owner, 'elementFormDefault');
  }

  #has(name: string): Annotation | undefined {
    return jaxb(this.#member.annotations, name);
  }
}
