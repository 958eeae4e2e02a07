import type { Repository } from '../../mapping/model/index.js';
import type { XmlProperty, XmlSimpleType, XmlValueType } from '../../xml-column/binding.js';
import { type Types, typesOf } from '../../xml-column/types.js';
import { NoSampleError } from './mappings.js';
import type { Datum, ScalarShape, Shape, XmlShape } from './plan.js';

/** A JAXB class may hold itself, so its shape stops here. */
const DEPTH = 3;

const SCALARS: Readonly<Partial<Record<XmlSimpleType['kind'], readonly [ScalarShape['type'], java: string]>>> = {
  string: ['string', 'java.lang.String'],
  boolean: ['boolean', 'boolean'],
  byte: ['byte', 'byte'],
  short: ['short', 'short'],
  int: ['int', 'int'],
  long: ['long', 'long'],
  float: ['float', 'float'],
  double: ['double', 'double'],
  'big-integer': ['big-integer', 'java.math.BigInteger'],
  'big-decimal': ['big-decimal', 'java.math.BigDecimal'],
  base64: ['bytes', 'byte[]'],
  hex: ['bytes', 'byte[]'],
};

/** Covers text, numbers, booleans, bytes, nested classes and lists of those. Other properties stay null. */
export function xmlShape({ xmlBindings }: Repository, className: string): XmlShape {
  const binding = xmlBindings.find((each) => each.className === className);
  if (!binding) throw new NoSampleError(`nothing says what XML a ${className} becomes`);
  const roots = binding.roots.flatMap(({ type }) => (type.kind === 'complex' ? [type.type] : []));
  const shape = classesShape(typesOf(binding), [...new Set([binding.type, ...roots])], 0);
  const writable = shape.classes.map((each) => ({ ...each, sampled: each.sampled && roots.includes(each.className) }));
  if (!writable.some(({ sampled }) => sampled)) throw new NoSampleError(`${className} has no root element`);
  return { kind: 'xml', classes: writable };
}

function classesShape(types: Types, ids: readonly string[], depth: number): XmlShape {
  const classes = ids.map((id) => ({
    className: id,
    name: types.tag(id),
    sampled: !types.get(id).abstract,
    slots: types.properties(id).flatMap((property) => {
      const shape = propertyShape(types, property, depth);
      return shape ? [{ name: property.property, shape }] : [];
    }),
  }));
  return { kind: 'xml', classes };
}

function propertyShape(types: Types, property: XmlProperty, depth: number): Shape | undefined {
  if (property.kind === 'any-attributes') return undefined;
  if (property.kind !== 'elements') return valueShape(types, property.type, depth);
  const [only, ...others] = property.elements;
  if (!only || others.length > 0 || property.map || property.reference || property.any || property.mixed)
    return undefined;
  const element = valueShape(types, only.type, depth);
  return element && property.repeated ? { kind: 'collection', set: false, ordered: true, element } : element;
}

function valueShape(types: Types, type: XmlValueType, depth: number): Shape | undefined {
  if (type.kind === 'opaque') return undefined;
  if (type.kind === 'complex') {
    return depth < DEPTH && !types.get(type.type).abstract ? classesShape(types, [type.type], depth + 1) : undefined;
  }
  const scalar = SCALARS[type.kind];
  return scalar && { kind: 'scalar', type: scalar[0], java: scalar[1] };
}

/** The `n`th value of a shape. Consecutive ones take the subclasses in turn. Its strings end in `text`. */
export function xmlSample(shape: Shape, n: number, text = 'text'): Datum {
  if (shape.kind === 'collection') return { list: [n, n + 1].map((each) => xmlSample(shape.element, each, text)) };
  if (shape.kind === 'scalar') return scalarSample(shape, n, text);
  const classes = shape.kind === 'xml' ? shape.classes.filter(({ sampled }) => sampled) : [];
  const chosen = classes[n % classes.length];
  if (!chosen) return null;
  const fields = chosen.slots.map((slot, index) => [slot.name, xmlSample(slot.shape, n + index, text)]);
  return { type: chosen.name, fields: Object.fromEntries(fields) };
}

function scalarSample({ type }: ScalarShape, n: number, text: string): Datum {
  switch (type) {
    case 'string':
      return `0${n}${text}`;
    case 'boolean':
      return n % 2 === 0;
    case 'long':
    case 'big-integer':
      return `9007199254740${n % 1000}1`;
    case 'big-decimal':
      return `${n}.50`;
    case 'bytes':
      return Buffer.from([0, n % 256, 255]).toString('hex');
    default:
      return (n % 100) + (type === 'float' || type === 'double' ? 0.5 : 1);
  }
}
