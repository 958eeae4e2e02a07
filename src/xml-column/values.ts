// The JavaScript form of an XML value. Keys that begin with `$` say what the Java class of a value would.
import type { XmlElementBinding, XmlElementsProperty } from '../model/xml-binding.js';
import { nameText } from './names.js';
import { fits } from './simple.js';
import type { Types } from './types.js';

export type XmlObject = Readonly<Record<string, unknown>>;

/** The elements among which a value is placed: those of a property, or the roots. */
export type Choice = Pick<XmlElementsProperty, 'elements' | 'repeated' | 'any' | 'mixed' | 'reference'> & {
  readonly implied?: string;
};

export const RESERVED_KEYS = ['$type', '$element', '$attributes', '$unknown'];

export function isXmlObject(value: unknown): value is XmlObject {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** A getter of the user's own class counts; what every object inherits, such as `constructor`, does not. */
export function memberOf(object: XmlObject, key: string): unknown {
  return Object.hasOwn(object, key) || !(key in Object.prototype) ? (object[key] ?? null) : null;
}

/** What `$element` calls an element: its local name, unless another of the choice shares that. */
export function elementTag({ name }: XmlElementBinding, { elements }: Choice): string {
  return elements.filter((each) => each.name.name === name.name).length > 1 ? nameText(name) : name.name;
}

export function typeIdOf(object: XmlObject, choice: Choice, types: Types): string | undefined {
  const tag = memberOf(object, '$type');
  return tag === null ? (choice.implied ?? types.implied(choice.elements)) : types.named(String(tag))?.id;
}

/** The element for a value that names none. A value that was read from another element carries `$element`. */
export function usualElement(value: unknown, choice: Choice, types: Types): XmlElementBinding | undefined {
  if (value === null) return choice.elements.find((element) => element.nillable);
  if (!isXmlObject(value)) return choice.elements.find((element) => fits(element.type, value));
  const id = typeIdOf(value, choice, types);
  return id === undefined ? undefined : types.elementFor(id, choice.elements);
}
