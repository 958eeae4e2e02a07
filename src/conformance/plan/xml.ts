import type { Repository } from '../../model/index.js';
import type { XmlProperty, XmlSimpleType, XmlValueType } from '../../model/xml-binding.js';
import { calendarExample } from '../../xml-column/calendar.js';
import { type Types, typesOf } from '../../xml-column/types.js';
import type { Datum, ScalarShape, ValueShape, XmlShape } from './plan.js';
import { NoSampleError } from './sample-model.js';

/** A JAXB class may hold itself, so its shape stops here. */
const DEPTH = 3;

const CALENDAR = 'javax.xml.datatype.XMLGregorianCalendar';
/** A binding does not name the class, so Java takes the one that the property is declared with. */
const DECLARED = '';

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

  'date-time': ['date', DECLARED],
};

/** Covers text, numbers, booleans, bytes, times, enums, nested classes and lists. Other properties stay null. */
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
  const classes = ids.map((id) => {
    const all = types.properties(id).map((each) => ({ name: each.property, shape: propertyShape(types, each, depth) }));
    const slots = all.flatMap(({ name, shape }) => (shape ? [{ name, shape }] : []));
    const unsampled = all.flatMap(({ name, shape }) => (shape ? [] : [name]));
    return {
      className: id,
      name: types.tag(id),
      sampled: !types.get(id).abstract,
      slots,
      ...(unsampled.length > 0 && { unsampled }),
    };
  });
  return { kind: 'xml', classes };
}

function propertyShape(types: Types, property: XmlProperty, depth: number): ValueShape | undefined {
  if (property.kind === 'any-attributes') return undefined;
  if (property.kind !== 'elements') return valueShape(types, property.type, depth);
  const [only, ...others] = property.elements;
  if (!only || others.length > 0 || property.map || property.reference || property.any || property.mixed)
    return undefined;
  const element = valueShape(types, only.type, depth);
  if (!element || !property.repeated) return element;
  // Java writes a set in the order of its hashes.
  if (property.set || (element.kind === 'scalar' && element.java === DECLARED)) return undefined;
  return { kind: 'collection', set: false, ordered: true, element };
}

function valueShape(types: Types, type: XmlValueType, depth: number): ValueShape | undefined {
  if (type.kind === 'opaque') return undefined;
  if (type.kind === 'complex') {
    return depth < DEPTH && !types.get(type.type).abstract ? classesShape(types, [type.type], depth + 1) : undefined;
  }
  if (type.kind === 'enum')
    return { kind: 'scalar', type: 'enum', java: DECLARED, choices: type.constants.map(({ name }) => name) };
  if (type.kind === 'string' && (type.uri || type.whiteSpace))
    return {
      kind: 'scalar',
      type: 'string',
      java: type.uri ? DECLARED : 'java.lang.String',
      choices: ['urn:a', 'urn:b'],
    };
  if (type.kind === 'calendar')
    return { kind: 'scalar', type: 'string', java: CALENDAR, choices: [calendarExample(type.form)] };
  const scalar = SCALARS[type.kind];
  return scalar && { kind: 'scalar', type: scalar[0], java: scalar[1] };
}

/** The properties that the samples leave null, at any depth. */
export function unsampledIn(shape: ValueShape): string[] {
  if (shape.kind === 'collection') return unsampledIn(shape.element);
  const classes = shape.kind === 'xml' ? shape.classes : [];
  const names = classes.flatMap(({ name, slots, unsampled = [] }) => [
    ...unsampled.map((property) => `${name}.${property}`),
    ...slots.flatMap((slot) => unsampledIn(slot.shape)),
  ]);
  return [...new Set(names)];
}

/** The `n`th value of a shape. Consecutive ones take the subclasses in turn. Its strings end in `text`. */
export function xmlSample(shape: ValueShape, n: number, text = 'text'): Datum {
  if (shape.kind === 'collection') return { list: [n, n + 1].map((each) => xmlSample(shape.element, each, text)) };
  if (shape.kind === 'scalar') return scalarSample(shape, n, text);
  const classes = shape.kind === 'xml' ? shape.classes.filter(({ sampled }) => sampled) : [];
  const chosen = classes[n % classes.length];
  if (!chosen) return null;
  const fields = chosen.slots.map((slot, index) => [slot.name, xmlSample(slot.shape, n + index, text)]);
  return { type: chosen.name, fields: Object.fromEntries(fields) };
}

function scalarSample({ type, choices }: ScalarShape, n: number, text: string): Datum {
  if (choices) return choices[n % choices.length] ?? null;
  switch (type) {
    case 'date':
      return new Date(Date.UTC(2003, 0, n, 9, 8, 7, 654)).toISOString();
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
