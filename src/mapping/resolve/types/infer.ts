import type { AttributeDeclaration, ValueDeclaration } from '../../../declarations/index.js';
import type { JavaType } from '../../../java/shapes.js';
import { classType, OBJECT } from '../../../java/types.js';
import type { Evidence } from '../../../model/index.js';
import type { AttributeCandidate } from '../attributes/collect.js';
import { isNamed, nameableMembers } from '../attributes/members.js';
import type { ManagedClass } from '../classes/managed.js';
import type { ResolveContext } from '../context.js';
import { SERIALIZABLE, STRING } from './jdk.js';

export interface InferredType {
  readonly type: JavaType;
  readonly from: Evidence;
}

/** Stands for an enum whose class nothing names. */
export const SOME_ENUM = 'java.lang.Enum';
export const BYTES: JavaType = { kind: 'array', element: classType('byte') };

const BY_COLUMN_DEFINITION: readonly [RegExp, JavaType][] = [
  [/^(?:bool|bit\b|tinyint\s*\(1\)|number\s*\(1(?:,\s*0)?\))/i, classType('java.lang.Boolean')],
  [/^(?:bigint|int8|bigserial)/i, classType('java.lang.Long')],
  [/^(?:smallint|int2|tinyint)/i, classType('java.lang.Short')],
  [/^(?:int(?:eger|4)?|mediumint|serial)\b/i, classType('java.lang.Integer')],
  [/^(?:dec|numeric|number|money)/i, classType('java.math.BigDecimal')],
  [/^(?:real|float4|binary_float)/i, classType('java.lang.Float')],
  [/^(?:double|float|binary_double)/i, classType('java.lang.Double')],
  [/^(?:timestamp|(?:small)?datetime)/i, classType('java.sql.Timestamp')],
  [/^date/i, classType('java.sql.Date')],
  [/^time/i, classType('java.sql.Time')],
  [/^(?:\w*blob|bytea|(?:var)?binary|image|(?:long )?raw)/i, BYTES],
];

/** The likeliest type of an attribute that has no Java member. */
export function inferType(candidate: AttributeCandidate, context: ResolveContext): InferredType {
  const { declaration, owner } = candidate;
  const { kind, value, element = {} } = declaration;
  switch (kind) {
    case 'many-to-one':
    case 'one-to-one':
      return stated(value.type) ?? guess(context.targets().entity(declaration, owner));
    case 'one-to-many':
    case 'many-to-many':
      return container(
        declaration,
        stated(value.type ?? element.type) ?? guess(context.targets().entity(declaration, owner)),
      );
    case 'embedded':
      return stated(value.type) ?? guess(context.targets().embeddable(declaration, owner, true) ?? OBJECT);
    case 'element-collection':
    case 'persistent-collection':
    case 'persistent-map':
      return container(declaration, stated(element.type ?? value.type) ?? inferElement(candidate, context));
    default: {
      const known = idClassField(declaration, owner, context);
      if (known) return known;
      if (declaration.externalValues) return guess(STRING);
      if (kind === 'persistent' && value.joinColumns) return guess(context.targets().entity(declaration, owner));
      return stated(value.type) ?? { type: inferScalar(value, declaration), from: 'inferred' };
    }
  }
}

function stated(className: string | undefined): InferredType | undefined {
  return className === undefined ? undefined : { type: classType(className), from: 'descriptor' };
}

function guess(className: string): InferredType {
  return { type: classType(className), from: 'inferred' };
}

function container({ kind, key, mapKey, keyOverrides }: AttributeDeclaration, element: InferredType): InferredType {
  if (kind !== 'persistent-map' && !key && !keyOverrides && mapKey === undefined) {
    return { type: classType('java.util.List', [element.type]), from: element.from };
  }
  const keyType = key?.type ? classType(key.type) : inferScalar(key ?? {});
  const from = key?.type || mapKey !== undefined ? element.from : 'inferred';
  return { type: classType('java.util.Map', [keyType, element.type]), from };
}

function inferElement({ declaration, owner }: AttributeCandidate, context: ResolveContext): InferredType {
  const element = { ...declaration.value, ...declaration.element };
  if (element.joinColumns || declaration.mappedBy) return guess(context.targets().entity(declaration, owner));
  const embeddable = element.columns
    ? undefined
    : context.targets().embeddable(declaration, owner, element.embedded === true);
  return embeddable ? guess(embeddable) : { type: inferScalar(element), from: 'inferred' };
}

function inferScalar(value: ValueDeclaration, attribute?: AttributeDeclaration): JavaType {
  const [column] = value.columns ?? [];
  const definition = column?.columnDefinition?.trim() ?? '';
  if (value.strategy) return classType(SERIALIZABLE);
  if (value.enumerated) return classType(SOME_ENUM);
  if (value.temporal) return classType(attribute?.kind === 'version' ? 'java.sql.Timestamp' : 'java.util.Date');
  const generated = attribute?.generatedValue;
  if (generated?.strategy === 'UUID' || generated?.generator?.startsWith('uuid-')) return classType(STRING);
  const defined = BY_COLUMN_DEFINITION.find(([pattern]) => pattern.test(definition))?.[1];
  if (generated && (defined || !definition)) return classType('long');
  if (attribute?.kind === 'version' && !/^(?:time|date|bigint)/i.test(definition)) return classType('int');
  if (defined) return defined;
  return classType(column?.precision || column?.scale ? 'java.math.BigDecimal' : STRING);
}

/** An id class has a field of the same type for each id attribute, and may be supplied where its entity is not. */
function idClassField(
  { id, name }: AttributeDeclaration,
  owner: ManagedClass,
  context: ResolveContext,
): InferredType | undefined {
  const { idClass } = owner.declaration;
  const shape = id && idClass ? context.classPath.find(idClass) : undefined;
  const member = shape && nameableMembers(shape, context.classPath).find((each) => isNamed(each, name));
  return member && { type: member.type, from: member.owner.from };
}
