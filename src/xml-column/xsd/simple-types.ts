import type { XmlName, XmlSimpleType } from '../../model/xml-binding.js';
import { calendarForm } from '../calendar.js';
import { toConstantName } from '../names.js';
import { MAX_DEPTH } from '../tree.js';
import { type Component, type Schemas, unusableSchema, XS } from './schemas.js';

type PlainKind = Exclude<XmlSimpleType['kind'], 'enum' | 'list'>;

const STRING: XmlSimpleType = { kind: 'string' };
const TOKENS = ['token', 'language', 'Name', 'NCName', 'NMTOKEN', 'ID', 'ENTITY'];

/** As the schema compiler binds them. Every other built-in type is a string. */
const BUILT_IN: readonly (readonly [PlainKind, string])[] = [
  ['boolean', 'boolean'],
  ['byte', 'byte'],
  ['short', 'short unsignedByte'],
  ['int', 'int unsignedShort'],
  ['long', 'long unsignedInt'],
  ['big-integer', 'integer unsignedLong positiveInteger negativeInteger nonPositiveInteger nonNegativeInteger'],
  ['big-decimal', 'decimal'],
  ['float', 'float'],
  ['double', 'double'],
  ['base64', 'base64Binary'],
  ['hex', 'hexBinary'],
  ['duration', 'duration'],
  ['qname', 'QName'],
];

export function namedSimpleType(name: XmlName, schemas: Schemas, depth = 0): XmlSimpleType {
  if (name.namespace !== XS) return simpleType(schemas.required('simpleType', name), schemas, depth);
  if (['NMTOKENS', 'IDREFS', 'ENTITIES'].includes(name.name)) return { kind: 'list', item: STRING };
  const form = calendarForm(name.name);
  if (form) return { kind: 'calendar', form };
  if (name.name === 'normalizedString') return { kind: 'string', whiteSpace: 'replace' };
  if (TOKENS.includes(name.name)) return { kind: 'string', whiteSpace: 'collapse' };
  return { kind: BUILT_IN.find(([, names]) => names.split(' ').includes(name.name))?.[0] ?? 'string' };
}

/** The type that a component names in an attribute, or holds as a child. */
export function simpleTypeOf(holder: Component, attribute: string, schemas: Schemas, depth = 0): XmlSimpleType {
  if (depth > MAX_DEPTH) unusableSchema('a simple type of its XSD derives from itself');
  const name = holder.reference(attribute);
  if (name) return namedSimpleType(name, schemas, depth + 1);
  const inline = holder.child('simpleType');
  return inline ? simpleType(inline, schemas, depth + 1) : STRING;
}

function simpleType(definition: Component, schemas: Schemas, depth: number): XmlSimpleType {
  const list = definition.child('list');
  if (list) return { kind: 'list', item: simpleTypeOf(list, 'itemType', schemas, depth) };
  const restriction = definition.child('restriction');
  if (!restriction) return STRING;
  const base = simpleTypeOf(restriction, 'base', schemas, depth);
  if (base.kind === 'big-integer' || base.kind === 'long') return narrowed(restriction) ?? base;
  const constants = restriction.children('enumeration').map((facet) => {
    const text = facet.get('value') ?? '';
    return { name: toConstantName(text), text };
  });
  // Only a named type whose values all make distinct Java names becomes an enum.
  const names = new Set(constants.map(({ name }) => name).filter((name) => /^\p{L}[\p{L}\p{N}_]*$/u.test(name)));
  const isEnum = base.kind === 'string' && definition.get('name') && names.size > 0 && names.size === constants.length;
  return isEnum ? { kind: 'enum', constants } : base;
}

/** An integer that is bounded on both sides gets the narrowest of `int` and `long` that holds it. */
function narrowed(restriction: Component): XmlSimpleType | undefined {
  const bounds = [restriction.child('minInclusive', 'minExclusive'), restriction.child('maxInclusive', 'maxExclusive')];
  const fitIn = (bits: number) =>
    bounds.every((facet) => {
      const text = facet?.get('value') ?? '';
      return /^[+-]?\d+$/.test(text) && BigInt.asIntN(bits, BigInt(text)) === BigInt(text);
    });
  if (fitIn(32)) return { kind: 'int' };
  return fitIn(64) ? { kind: 'long' } : undefined;
}
