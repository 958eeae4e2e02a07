import { didYouMean } from '../../support/diagnostics/suggest.js';
import { attributeOf, type XmlAttribute, type XmlElement } from '../../xml/tree.js';
import {
  type AttributeRule,
  attributesOf,
  type ComplexType,
  contentOf,
  type ElementRule,
  FOREIGN_ELEMENT,
  type Type,
} from '../grammar/grammar.js';
import { elementsOf } from '../grammar/notation.js';
import { EXTENDABLE, isSchemaLocation, OPENJPA } from '../namespaces.js';
import type { SchemaSubject } from './choose.js';
import { either, type Fault, fault, MOST_FAULTS } from './fault.js';
import { ChildOrder, type Matched } from './order.js';
import { accepts, cureFor, quoted } from './values.js';
import { type ElementPath, needsLaterVersion, unknownVersion } from './versions.js';

const LONGEST_LISTING = 12;
const orders = new WeakMap<ComplexType, ChildOrder>();

/**
 * Says what is wrong with a document by walking the grammar that its schema was generated from. Unlike libxml2,
 * this knows columns and other versions, and goes on after a misplaced element.
 */
export function explain(subject: SchemaSubject): Fault[] {
  const walk = new Walk(subject);
  walk.element(subject.root, subject.schema.root().type, []);
  return walk.faults.slice(0, MOST_FAULTS);
}

class Walk {
  readonly faults: Fault[] = [];

  constructor(private readonly subject: SchemaSubject) {}

  element(element: XmlElement, type: Type, path: ElementPath): void {
    if (this.faults.length >= MOST_FAULTS) return;
    this.#attributes(element, type.kind === 'complex' ? attributesOf(type) : [], path);
    if (type.kind === 'complex') {
      this.#children(element, type, path);
      return;
    }
    const [child] = element.children;
    if (child) {
      const message = `<${element.written}> holds only text, and cannot hold <${child.written}>.`;
      this.faults.push(fault('unknown-element', child, message, 'In text, write "<" as "&lt;".'));
    } else if (!accepts(type, element.text)) this.#badValue(element, element.text, type, path, `<${element.written}>`);
  }

  #attributes(element: XmlElement, rules: readonly AttributeRule[], path: ElementPath): void {
    for (const attribute of element.attributes) {
      const rule = attribute.namespace === '' ? rules.find(({ name }) => name === attribute.name) : undefined;
      if (!rule) {
        if (!isSchemaLocation(attribute)) this.faults.push(this.#unknownAttribute(element, attribute, rules, path));
      } else if (!accepts(rule.type, attribute.value)) {
        const place = `the attribute "${attribute.name}" of <${element.written}>`;
        this.#badValue(attribute, attribute.value, rule.type, [...path, `@${attribute.name}`], place);
      }
    }
    for (const { name, type, required } of rules) {
      if (!required || attributeOf(element, name)) continue;
      const example = `Add ${name}="${type.kind === 'version-number' ? type.value : '…'}".`;
      this.faults.push(
        fault('missing-attribute', element, `<${element.written}> lacks the attribute "${name}".`, example),
      );
    }
  }

  #children(element: XmlElement, type: ComplexType, path: ElementPath): void {
    const order = orders.get(type) ?? new ChildOrder(contentOf(type));
    orders.set(type, order);
    if (element.textAt || (order.rules.length === 0 && element.text && element.children.length === 0)) {
      this.faults.push(strayText(element, order.rules.length === 0));
    }
    const matched: Matched[] = [];
    for (const child of element.children) {
      if (this.faults.length >= MOST_FAULTS) return;
      const rule = this.#ruleFor(child, order.rules);
      if (rule) matched.push({ element: child, rule });
      else this.faults.push(this.#unknownElement(element, child, type, order.rules, path));
      if (rule && rule.name !== FOREIGN_ELEMENT) this.element(child, rule.type, [...path, child.name]);
    }
    this.faults.push(...order.check(element, matched).slice(0, MOST_FAULTS));
  }

  #ruleFor(element: XmlElement, rules: readonly ElementRule[]): ElementRule | undefined {
    const namespace = this.subject.namespaceOf(element.namespace);
    return rules.find(({ name, owner }) =>
      name === FOREIGN_ELEMENT
        ? namespace !== '' && namespace !== owner.source.namespace
        : name === element.name && namespace === owner.source.namespace,
    );
  }

  #badValue(node: Fault['node'], value: string, type: Type, path: ElementPath, place: string): void {
    const { schema, root } = this.subject;
    if (node === attributeOf(root, 'version')) {
      this.faults.push(unknownVersion(schema, node, value));
      return;
    }
    this.faults.push(
      needsLaterVersion(schema, path, node, `The value ${quoted(value)}`, value) ??
        fault('invalid-value', node, `${quoted(value)} is not a valid value for ${place}.`, cureFor(type, value)),
    );
  }

  #unknownAttribute(
    element: XmlElement,
    attribute: XmlAttribute,
    rules: readonly AttributeRule[],
    path: ElementPath,
  ): Fault {
    const { written } = attribute;
    const subject = `The attribute "${written}" of <${element.written}>`;
    const names = rules.map(({ name }) => name);
    const known = names.length > 0 ? `It takes ${either(names)}.` : 'It takes none.';
    const message = `<${element.written}> has no attribute "${written}".`;
    return (
      needsLaterVersion(this.subject.schema, [...path, `@${written}`], attribute, subject) ??
      fault('unknown-xml-attribute', attribute, message, didYouMean(attribute.name, names) ?? known)
    );
  }

  #unknownElement(
    parent: XmlElement,
    child: XmlElement,
    type: ComplexType,
    rules: readonly ElementRule[],
    path: ElementPath,
  ): Fault {
    const { schema, namespaceOf } = this.subject;
    const subject = `<${child.written}>`;
    if (namespaceOf(child.namespace) === OPENJPA && schema.namespace !== EXTENDABLE) {
      const cure = `The root must have xmlns="${EXTENDABLE}" and version="2.0".`;
      return fault('wrong-namespace', child, `${subject} is allowed only in an extension descriptor.`, cure);
    }
    const namespace = rules.find(({ name }) => name === child.name)?.owner.source.namespace;
    if (namespace !== undefined) {
      const message = `In <${parent.written}>, ${subject} belongs to the namespace "${namespace}".`;
      return fault('wrong-namespace', child, message, `Give it a prefix that is bound to that namespace.`);
    }
    return (
      needsLaterVersion(schema, [...path, child.name], child, subject) ??
      fault('unknown-element', child, `<${parent.written}> cannot hold ${subject}.`, alternativeTo(child, type, rules))
    );
  }
}

function alternativeTo({ name }: XmlElement, type: ComplexType, rules: readonly ElementRule[]): string {
  if (attributesOf(type).some((rule) => rule.name === name)) return `Write it as an attribute: ${name}="…".`;
  const names = rules.map((rule) => rule.name).filter((each) => each !== FOREIGN_ELEMENT);
  const holders = rules.filter(({ type }) => type.kind === 'complex' && holds(type, name));
  const inside =
    holders.length > 0 ? `It belongs inside ${either(holders.map((rule) => `<${rule.name}>`))}.` : undefined;
  const listing = names.length > LONGEST_LISTING ? 'Remove it.' : `It may hold ${either(names)}.`;
  return inside ?? didYouMean(name, names) ?? (names.length > 0 ? listing : 'It must be empty.');
}

function holds(type: ComplexType, name: string): boolean {
  return elementsOf(contentOf(type)).some((rule) => rule.name === name);
}

function strayText(element: XmlElement, mustBeEmpty: boolean): Fault {
  const { written, textAt, tagEnd } = element;
  if (!mustBeEmpty) return fault('stray-text', element, `<${written}> cannot hold text.`, 'Remove it.', textAt);
  const message = `<${written}> must be empty${textAt ? '' : ', even of white space'}.`;
  return fault('stray-text', element, message, 'End the tag with "/>".', textAt ?? tagEnd);
}
