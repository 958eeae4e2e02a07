import type { XmlSimpleType, XmlValueType } from '../../model/xml-binding.js';
import { calendarForm } from '../../xml-column/calendar.js';
import type { Annotation, ClassShape, JavaType } from '../shapes.js';
import { classType, erasedName, localName, OBJECT } from '../types.js';
import { classes, jaxb, jaxbList, string } from './annotations.js';
import type { JaxbContext } from './context.js';
import type { BoundMember } from './members.js';

type PlainKind = Exclude<XmlSimpleType['kind'], 'enum' | 'list'>;

const JAVA_TYPES: Readonly<Partial<Record<PlainKind, string>>> = {
  string: 'java.lang.String java.io.File java.lang.Class',
  boolean: 'boolean java.lang.Boolean',
  char: 'char java.lang.Character',
  byte: 'byte java.lang.Byte',
  short: 'short java.lang.Short',
  int: 'int java.lang.Integer',
  long: 'long java.lang.Long',
  float: 'float java.lang.Float',
  double: 'double java.lang.Double',
  'big-integer': 'java.math.BigInteger',
  'big-decimal': 'java.math.BigDecimal',
  base64:
    'byte[] java.awt.Image javax.activation.DataHandler jakarta.activation.DataHandler javax.xml.transform.Source',
  'date-time': 'java.util.Date java.util.Calendar java.util.GregorianCalendar',
  calendar: 'javax.xml.datatype.XMLGregorianCalendar',
  duration: 'javax.xml.datatype.Duration',
  uuid: 'java.util.UUID',
  qname: 'javax.xml.namespace.QName',
};
const KINDS = new Map(
  (Object.entries(JAVA_TYPES) as [PlainKind, string][]).flatMap(([kind, names]) =>
    names.split(' ').map((name) => [name, kind] as const),
  ),
);
const COLLECTION = /^java\.util\.(?:concurrent\.)?\w*(?:Collection|List|Set|Queue|Deque|Vector|Stack)$/;
const MAP = /^java\.util\.(?:concurrent\.)?(?:\w*Map|Hashtable)$/;
/** JAXB's own adapters. Each stands in for the type to which it turns a value. */
const STANDARD_ADAPTER = /^(?:javax|jakarta)\.xml\.bind\.annotation\.adapters\./;
const ADAPTED = new Map<string, XmlSimpleType>([
  ['HexBinaryAdapter', { kind: 'hex' }],
  ['CollapsedStringAdapter', { kind: 'string', whiteSpace: 'collapse' }],
  ['NormalizedStringAdapter', { kind: 'string', whiteSpace: 'replace' }],
]);

export function isPrimitive(type: JavaType): boolean {
  return /^(boolean|char|byte|short|int|long|float|double)$/.test(erasedName(type));
}

export function itemTypeOf(type: JavaType): JavaType | undefined {
  if (type.kind === 'array') return erasedName(type) === 'byte[]' ? undefined : type.element;
  return type.kind === 'class' && COLLECTION.test(type.name) ? (type.arguments[0] ?? classType(OBJECT)) : undefined;
}

export function entryTypesOf(type: JavaType): [JavaType, JavaType] | undefined {
  if (type.kind !== 'class' || !MAP.test(type.name)) return undefined;
  const [key = classType(OBJECT), value = classType(OBJECT)] = type.arguments;
  return [key, value];
}

/** An adapter is Java code, so the value is taken in the form to which the adapter turns it. */
export function adapted(type: JavaType, member: BoundMember, context: JaxbContext): JavaType {
  const name = erasedName(type);
  const candidates = [
    jaxb(member.annotations, 'XmlJavaTypeAdapter'),
    ...jaxbList(context.packageAnnotations(member.owner), 'XmlJavaTypeAdapter').filter((each) => isFor(each, name)),
    jaxb(context.find(name)?.annotations, 'XmlJavaTypeAdapter'),
  ];
  for (const adapter of candidates.flatMap((each) => classes(each, 'value'))) {
    const [stored, bound] = adapterTypes(erasedName(adapter), member, context);
    // On a collection, an adapter is for the items unless it takes the collection itself.
    if (stored && (!itemTypeOf(type) || (bound && itemTypeOf(bound)))) return stored;
  }
  return type;
}

function isFor(annotation: Annotation, className: string): boolean {
  return classes(annotation, 'type').map(erasedName).includes(className);
}

/** The two type arguments with which an adapter extends `XmlAdapter`. */
function adapterTypes(name: string, member: BoundMember, context: JaxbContext): readonly JavaType[] {
  if (STANDARD_ADAPTER.test(name)) return [classType(name)];
  const shape = context.find(name);
  let types: readonly JavaType[] = [];
  for (const { superclass, typeParameters } of shape ? context.lineage(shape) : []) {
    const given = new Map(typeParameters.map((parameter, index) => [parameter.name, types[index]]));
    if (superclass?.kind !== 'class') break;
    types = superclass.arguments.map((each) => (each.kind === 'variable' && given.get(each.name)) || each);
    if (localName(superclass.name) === 'XmlAdapter') return types;
  }
  context.refuse(
    member.at,
    `no path supplies ${name}, the adapter of ${member.owner.name}.${member.name}, or its superclass`,
  );
  return [];
}

/** `reach` is told of each class that becomes a complex type. */
export function valueTypeOf(
  type: JavaType,
  member: BoundMember,
  context: JaxbContext,
  reach: (shape: ClassShape) => void,
): XmlValueType {
  const erased =
    type.kind === 'variable' ? member.owner.typeParameters.find(({ name }) => name === type.name)?.bound : type;
  const name = erased ? erasedName(erased) : OBJECT;
  const standard = STANDARD_ADAPTER.test(name) && ADAPTED.get(localName(name));
  if (standard) return standard;
  if (name === 'java.net.URI' || name === 'java.net.URL') return { kind: 'string', uri: true };
  const kind = KINDS.get(name);
  const form = calendarForm(schemaTypeOf(name, member, context));
  if (kind === 'calendar' && form) return { kind, form };
  if (kind) return { kind: name === 'java.util.Date' && form === 'date' ? 'date' : kind };
  const shape = context.find(name);
  if (shape?.kind === 'enum') return enumType(shape, context);
  if (shape?.kind === 'class') {
    reach(shape);
    return { kind: 'complex', type: name };
  }
  // Whatever else it is, its element is kept whole.
  return { kind: 'opaque' };
}

function schemaTypeOf(className: string, member: BoundMember, context: JaxbContext): string | undefined {
  const ofPackage = jaxbList(context.packageAnnotations(member.owner), 'XmlSchemaType').find((each) =>
    isFor(each, className),
  );
  return string(jaxb(member.annotations, 'XmlSchemaType') ?? ofPackage, 'name');
}

function enumType(shape: ClassShape, context: JaxbContext): XmlSimpleType {
  const constants = shape.enumConstants.map((name) => {
    const annotations = shape.fields.find((field) => field.name === name)?.annotations ?? [];
    context.checkConstants(annotations);
    return { name, text: string(jaxb(annotations, 'XmlEnumValue'), 'value') ?? name };
  });
  return { kind: 'enum', constants };
}
