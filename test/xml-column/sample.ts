import type { XmlBinding, XmlProperty, XmlSimpleType, XmlValueOptions } from '../../src/model/xml-binding.js';
import { calendarExample } from '../../src/xml-column/calendar.js';
import { marshal } from '../../src/xml-column/marshal.js';
import { isSimple, type Types, typesOf } from '../../src/xml-column/types.js';
import { unmarshal } from '../../src/xml-column/unmarshal.js';
import { type Choice, elementTag } from '../../src/xml-column/values.js';

/** A type may hold itself, so samples stop here. */
const DEPTH = 3;

/** A value with every property filled, in the form that reading it gives. Seeds vary its values, choices and subtypes. */
export function sampleXmlValue(binding: XmlBinding, seed: number, options?: XmlValueOptions): unknown {
  const types = typesOf(binding);
  const elements = binding.roots.filter(
    (root) => root.type.kind === 'complex' && types.elementFor(root.type.type, binding.roots) === root,
  );
  const value = sampleItem({ elements }, types, seed, 0);
  // Through text and back, so that keys such as `$element` stand only where reading puts them.
  return unmarshal(binding, marshal(binding, value, options), options);
}

function pick<T>(items: readonly T[], seed: number): T | undefined {
  return items[Math.abs(seed) % items.length];
}

function sampleItem(choice: Choice, types: Types, seed: number, depth: number): unknown {
  const candidates = choice.elements.flatMap((element): (() => unknown)[] => {
    const { type } = element;
    const $element = elementTag(element, choice);
    if (isSimple(type)) return [() => ({ $element, value: sampleSimple(type, seed) })];
    if (type.kind === 'opaque' || depth > DEPTH) return [];
    // Only what Java writes itself: a subtype under its own element if it has one, and no xsi:type on a root or a reference.
    const isOwn = (id: string) =>
      id === type.type || (depth > 0 && !choice.reference && types.elementFor(id, choice.elements) === element);
    return types
      .family(type.type)
      .filter(({ id, abstract, typeName }) => !abstract && isOwn(id) && (typeName || id === type.type))
      .map(({ id }) => () => ({ $element, $type: id, ...sampleProperties(id, types, seed, depth) }));
  });
  return pick(candidates, seed)?.() ?? null;
}

function sampleProperties(id: string, types: Types, seed: number, depth: number): Record<string, unknown> {
  return Object.fromEntries(
    types
      .properties(id)
      .map((property, index) => [property.property, sampleProperty(property, types, seed + index, depth + 1)]),
  );
}

function sampleProperty(property: XmlProperty, types: Types, seed: number, depth: number): unknown {
  if (property.kind === 'any-attributes') return {};
  if (property.kind !== 'elements') return sampleSimple(property.type, seed);
  if (!property.repeated) return sampleItem(property, types, seed, depth);
  // One item in a map or set, since Java would write more in the order of their hashes.
  const seeds = property.map || property.set ? [seed] : [seed, seed + 1];
  const items = seeds.map((each) => sampleItem(property, types, each, depth)).filter((item) => item !== null);
  return property.map ? new Map(items.map((entry) => [Object(entry).key, Object(entry).value])) : items;
}

function sampleSimple(type: XmlSimpleType, seed: number): unknown {
  const small = (Math.abs(seed) % 100) + 1;
  switch (type.kind) {
    case 'string':
      return type.uri ? `http://example.org/?a=${small}&b` : `text<&>é${small}`;
    case 'boolean':
      return small % 2 === 0;
    case 'char':
      return String.fromCharCode(65 + (small % 26));
    case 'byte':
    case 'short':
    case 'int':
    case 'long':
    case 'big-integer':
      return small;
    case 'big-decimal':
      return `${small}.50`;
    case 'float':
    case 'double':
      return small + 0.5;
    case 'base64':
    case 'hex':
      return Uint8Array.of(0, small, 255);
    case 'date-time':
    case 'date':
      return new Date(Date.UTC(2020, 0, small, 3, 4, 5, 678));
    case 'calendar':
      return calendarExample(type.form).replace('2024', String(2000 + 4 * (small % 24)));
    case 'duration':
      return `P${small}DT2H`;
    case 'uuid':
      return `00000000-0000-4000-8000-${String(small).padStart(12, '0')}`;
    case 'qname':
      return `{urn:sample}name${small}`;
    case 'enum':
      return pick(type.constants, seed)?.name;
    case 'list':
      return [sampleSimple(type.item, seed), sampleSimple(type.item, seed + 1)];
  }
}
