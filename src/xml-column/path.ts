import type { XmlBinding, XmlName, XmlProperty, XmlSimpleType, XmlValueType } from '../model/xml-binding.js';
import type { XmlStep } from '../sql/tree.js';
import { didYouMean } from '../support/diagnostics/suggest.js';
import { isSimple, type Types, typesOf } from './types.js';

export type XmlPath =
  /** The steps lead from the root element, whatever its name, to the element or attribute that holds the text. */
  | { readonly kind: 'value'; readonly steps: readonly XmlStep[]; readonly type: XmlSimpleType }
  | {
      readonly kind: 'refused';
      readonly rule: 'unknown-attribute' | 'single-valued' | 'open-content' | 'simple-value' | 'one-element';
      /** Which of the names is at fault. */
      readonly index: number;
      readonly message: string;
      readonly suggestion?: string;
    };

type Refusal = Extract<XmlPath, { kind: 'refused' }>;
type Step = { readonly steps: readonly XmlStep[]; readonly type: XmlValueType };

/** Where the Java attribute names that follow an XML attribute in a JPQL path lead, or the rule that forbids them. */
export function xmlPath(binding: XmlBinding, names: readonly string[]): XmlPath {
  const types = typesOf(binding);
  const steps: XmlStep[] = [];
  let type: XmlValueType = { kind: 'complex', type: binding.type };
  for (const [index, name] of names.entries()) {
    const next = stepInto(type, name, types);
    if ('rule' in next) return { kind: 'refused', index, ...next };
    steps.push(...next.steps);
    type = next.type;
  }
  if (isSimple(type)) return { kind: 'value', steps, type };
  const message = `An XML path must end at a simple value, and "${names.at(-1)}" holds elements or attributes of its own.`;
  return { kind: 'refused', rule: 'simple-value', index: names.length - 1, message };
}

function stepInto(type: XmlValueType, name: string, types: Types): Step | Omit<Refusal, 'kind' | 'index'> {
  if (type.kind !== 'complex')
    return { rule: 'unknown-attribute', message: `A simple XML value has no attribute "${name}".` };
  const own = types.properties(type.type);
  const inSubtypes = types.family(type.type).flatMap((each) => each.properties);
  const matching = (properties: readonly XmlProperty[]) => properties.filter(({ property }) => property === name);
  const [property, ...rivals] = matching(own).length > 0 ? matching(own).slice(-1) : matching(inSubtypes);
  if (!property) {
    const suggestion = didYouMean(
      name,
      [...own, ...inSubtypes].map((each) => each.property),
    );
    return {
      rule: 'unknown-attribute',
      message: `The XML type ${types.tag(type.type)} has no attribute "${name}".`,
      suggestion,
    };
  }
  if (rivals.some((rival) => JSON.stringify(rival) !== JSON.stringify(property))) return ambiguous(name);
  if (property.kind === 'any-attributes') return openContent(name);
  if (property.kind !== 'elements') {
    if (property.type.kind === 'list') return manyValued(name);
    return {
      steps: property.kind === 'text' ? [] : [{ ...stepTo(property.name), attribute: true }],
      type: property.type,
    };
  }
  const [element, other] = property.elements;
  if (!element || property.any || property.mixed || element.type.kind === 'opaque') return openContent(name);
  if (property.repeated || element.type.kind === 'list') return manyValued(name);
  return other ? ambiguous(name) : { steps: [stepTo(element.name)], type: element.type };
}

function stepTo({ name, namespace }: XmlName): XmlStep {
  return namespace === '' ? { name } : { name, namespace };
}

function manyValued(name: string) {
  return { rule: 'single-valued', message: `An XML path must be single-valued, and "${name}" is a list.` } as const;
}

function openContent(name: string) {
  return {
    rule: 'open-content',
    message: `An XML path cannot go into "any" or mixed content, which "${name}" is.`,
  } as const;
}

function ambiguous(name: string) {
  const message = `An XML path must lead to one element, and "${name}" may be stored as any of several.`;
  return { rule: 'one-element', message } as const;
}
