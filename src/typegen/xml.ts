import type {
  XmlBinding,
  XmlElementsProperty,
  XmlProperty,
  XmlSimpleType,
  XmlValueType,
} from '../model/xml-binding.js';
import { type Types, typesOf } from '../xml-column/types.js';
import { arrayOf, block, quoted, type TypeDeclarations, union } from './source.js';

const SIMPLE: Partial<Record<XmlSimpleType['kind'], string>> = {
  boolean: 'boolean',
  byte: 'number',
  short: 'number',
  int: 'number',
  float: 'number',
  double: 'number',
  long: 'bigint',
  'big-integer': 'bigint',
  base64: 'Uint8Array',
  hex: 'Uint8Array',
  date: 'Date',
  'date-time': 'Date',
};

const MARKUP = '{ $xml: string }';
const NAMED_ELEMENT = '{ $element: string; value?: unknown; $nil?: true }';

interface Context {
  readonly types: Types;
  readonly declarations: TypeDeclarations;
}

export function xmlValueType(binding: XmlBinding, declarations: TypeDeclarations): string {
  return union(
    alternatives({ kind: 'complex', type: binding.type }, binding.type, { types: typesOf(binding), declarations }),
  );
}

/** Each concrete subtype but the implied one says which it is in `$type`. */
function alternatives(type: XmlValueType, implied: string | undefined, context: Context): string[] {
  if (type.kind === 'opaque') return [MARKUP];
  if (type.kind !== 'complex') return [simpleType(type)];
  const { types, declarations } = context;
  const family = types.family(type.type).filter((each) => !each.abstract);
  return family.map(({ id }) => {
    const name = declarations.alias('xml', id, () =>
      block(types.properties(id).map((each) => ({ name: each.property, type: propertyType(each, context) }))),
    );
    return `(${name} & { $type${id === implied ? '?' : ''}: ${quoted(types.tag(id))} })`;
  });
}

function simpleType(type: XmlSimpleType): string {
  if (type.kind === 'list') return arrayOf(simpleType(type.item));
  return type.kind === 'enum' ? union(type.constants.map(({ name }) => quoted(name))) : (SIMPLE[type.kind] ?? 'string');
}

function propertyType(property: XmlProperty, context: Context): string {
  if (property.kind === 'any-attributes') return 'Record<string, string>';
  const orNull = (type: string) => union([type, !property.primitive && 'null']);
  if (property.kind !== 'elements') return orNull(simpleType(property.type));
  if (property.map) return orNull(mapType(property, context));
  const items = itemTypes(property, context);
  if (!property.repeated) return orNull(union(items));
  const item = union([...items, property.elements.some(({ nillable }) => nillable) && 'null']);
  const list = property.set ? `Set<${item}>` : arrayOf(item);
  return property.wrapper ? orNull(list) : list;
}

function itemTypes({ elements, any, mixed, reference }: XmlElementsProperty, context: Context): string[] {
  const implied = context.types.implied(elements);
  const isSimple = elements.some(({ type }) => type.kind !== 'complex');
  const isAmbiguous =
    (isSimple && (elements.length > 1 || mixed)) || (reference && elements.some(({ nillable }) => nillable));
  return [
    ...elements.flatMap(({ type }) => alternatives(type, implied, context)),
    ...(isAmbiguous ? [NAMED_ELEMENT] : []),
    ...(any ? [MARKUP] : []),
    ...(mixed ? ['string'] : []),
  ];
}

function mapType({ elements: [entry] }: XmlElementsProperty, context: Context): string {
  const properties = entry?.type.kind === 'complex' ? context.types.properties(entry.type.type) : [];
  const part = (name: string) => {
    const found = properties.find(({ property }) => property === name);
    return found ? propertyType(found, context) : 'unknown';
  };
  return `Map<${part('key')}, ${part('value')}>`;
}
