import type {
  Attribute,
  BasicValue,
  CollectionAttribute,
  EntityMapping,
  ScalarKind,
  ScalarType,
  Value,
} from '../model/index.js';
import { attributesWithDefault, classCodeOf } from '../model/translations.js';
import { attributeAt } from '../model/walks.js';
import type { SqlModel } from '../sql/model.js';
import { arrayOf, block, quoted, type TypeDeclarations, type TypeMember, twinType, union } from './source.js';
import { xmlValueType } from './xml.js';

export interface TypegenContext {
  readonly model: SqlModel;
  readonly declarations: TypeDeclarations;
}

type Scalar = Pick<BasicValue, 'type' | 'conversion'>;

const SCALARS: Readonly<Record<ScalarKind, string>> = {
  boolean: 'boolean',
  byte: 'number',
  short: 'number',
  int: 'number',
  float: 'number',
  double: 'number',
  long: 'bigint',
  'big-integer': 'bigint',
  'big-decimal': 'string',
  number: 'string',
  char: 'string',
  chars: 'string',
  string: 'string',
  uuid: 'string',
  locale: 'string',
  date: 'Date',
  instant: 'Date',
  'local-date': 'string',
  'local-time': 'string',
  'local-date-time': 'string',
  'offset-time': 'string',
  'offset-date-time': 'string',
  bytes: 'Uint8Array',
  serialized: 'Uint8Array',
};

export function scalarType({ type, conversion }: Scalar, { model, declarations }: TypegenContext): string {
  if (type.kind === 'serialized' && conversion)
    return conversion.kind === 'external-values' ? 'string' : twinType(type.java);
  if (type.kind === 'xml') {
    const binding = model.repository.xmlBindings.find(({ className }) => className === type.java);
    return binding ? xmlValueType(binding, declarations) : 'unknown';
  }
  if (type.kind !== 'enum') return SCALARS[type.kind];
  const { constants, java, storage } = type;
  if (!constants) return storage === 'ordinal' && !conversion ? 'number' : 'string';
  return declarations.alias('enum', java, () => union(constants.map(quoted)));
}

/** What an id or a parameter may be given as. */
export function inputType(scalar: Scalar, context: TypegenContext): string {
  const { kind } = scalar.type;
  const takesNumber = !scalar.conversion && ['long', 'big-integer', 'big-decimal', 'number'].includes(kind);
  return union([scalarType(scalar, context), takesNumber && 'number']);
}

export function entityType({ name }: EntityMapping, { declarations }: TypegenContext): string {
  return declarations.name(`entity ${name}`, name);
}

/** Without null. */
export function valueType(value: Value, context: TypegenContext): string {
  switch (value.kind) {
    case 'basic':
      return scalarType(value, context);
    case 'handled':
      return twinType(value.java);
    case 'entity':
      return entityType(context.model.entity(value.target), context);
    case 'embedded':
      return context.declarations.alias('embeddable', value.className, () =>
        block(value.attributes.map((each) => attributeMember(each, context, false, value.className))),
      );
    case 'unsupported':
      return 'never';
  }
}

/** `isKey` is for an id or a version, which every stored entity has. `holder` is the class whose defaults count. */
export function attributeMember(attribute: Attribute, context: TypegenContext, isKey = false, holder = ''): TypeMember {
  const hasDefault = attributesWithDefault(classCodeOf(context.model.repository.javaCode, holder)).includes(
    attribute.name,
  );
  const { name, javaType, typeFrom, lazy } = attribute;
  const unsupported = attribute.kind === 'inline' && attribute.value.kind === 'unsupported' && attribute.value.reason;
  const notes = [
    typeFrom === 'inferred' ? `${javaType}, inferred from the descriptor.` : `${javaType}.`,
    hasDefault && 'Has a default: `create` gives it what Java does.',
    lazy && 'Lazy: load it before reading it.',
    unsupported,
  ];
  const type = union([attributeType(attribute, context), !isKey && isNullable(attribute) && 'null']);
  return { name, type, note: notes.filter(Boolean).join(' ') };
}

function isPrimitive(type: ScalarType): boolean {
  return 'primitive' in type && Boolean(type.primitive);
}

function isNullable(attribute: Attribute): boolean {
  if (attribute.kind === 'collection') return attribute.shape === 'single' && attribute.optional;
  const { value, optional } = attribute;
  if (value.kind === 'embedded') return value.nullIndicator !== undefined;
  return optional && !(value.kind === 'basic' && isPrimitive(value.type));
}

function attributeType(attribute: Attribute, context: TypegenContext): string {
  if (attribute.kind === 'inline') return valueType(attribute.value, context);
  const element = valueType(attribute.element, context);
  switch (attribute.shape) {
    case 'single':
      return element;
    case 'list':
      return arrayOf(element);
    case 'set':
      return `Set<${element}>`;
    case 'map':
      return `Map<${keyType(attribute, context)}, ${element}>`;
  }
}

function keyType({ key, element }: CollectionAttribute, context: TypegenContext): string {
  if (key?.kind === 'stored') return valueType(key.value, context);
  if (!key || element.kind !== 'entity') return 'unknown';
  const { attributes, identity } = context.model.entity(element.target);
  const [part, another] = identity.parts;
  if (key.path.length === 0 && part && !another) return scalarType(part.value, context);
  const attribute = attributeAt(attributes, key.path);
  return attribute?.kind === 'inline' ? valueType(attribute.value, context) : 'unknown';
}
