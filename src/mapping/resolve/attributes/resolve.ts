import type { AttributeDeclaration, ValueDeclaration } from '../../../declarations/index.js';
import type { JavaType } from '../../../java/shapes.js';
import { classType } from '../../../java/types.js';
import type { ResolveContext } from '../context.js';
import { attributeLabel } from '../names.js';
import { overlay } from '../overlay.js';
import type { ResolvedAttribute, ResolvedType } from '../resolved.js';
import { basicType } from '../types/basic.js';
import { containerOf, serialized } from '../types/classify.js';
import { convertedType } from '../types/conversions.js';
import { externalType } from '../types/external.js';
import type { InferredType } from '../types/infer.js';
import { typeText } from '../types/java-type.js';
import { type AttributeSite, embeddedType, entityType, isSerializedRelation, valueType } from '../types/values.js';
import type { AttributeCandidate } from './collect.js';

type Kind = ResolvedAttribute['kind'];

const RELATIONS: readonly Kind[] = ['many-to-one', 'one-to-one', 'one-to-many', 'many-to-many'];

/** Nothing, after a finding, if the attribute cannot be mapped. */
export function resolveAttribute(
  { declaration, owner, access }: AttributeCandidate,
  kind: Kind,
  { type: javaType, from }: InferredType,
  context: ResolveContext,
): ResolvedAttribute | undefined {
  const label = attributeLabel(owner.className, declaration.name);
  const site: AttributeSite = { label, owner, declaration, kind, evidence: from, context };
  const type = attributeType(javaType, site);
  if (!type) return undefined;
  const cascades = context.contents.defaults?.cascadePersist && (RELATIONS.includes(kind) || kind === 'persistent');
  const stored = withColumnsFor(kind, type, declaration.value);
  return {
    ...declaration,
    value: cascades ? withPersist(stored) : stored,
    kind: type.kind === 'scalar' && !['version', 'persistent'].includes(kind) ? 'basic' : kind,
    access,
    declaredBy: owner.className,
    javaType: typeText(javaType),
    type,
    typeFrom: site.evidence,
  };
}

/** A relation that ends up serialized keeps the name of its join column, and a `<basic>` relation that of its column. */
function withColumnsFor(kind: Kind, type: ResolvedType, value: ValueDeclaration): ValueDeclaration {
  const { columns, joinColumns } = value;
  if (type.kind === 'scalar') return joinColumns && !columns ? { ...value, columns: joinColumns } : value;
  return kind === 'many-to-one' && columns && !joinColumns
    ? { ...value, columns: undefined, joinColumns: columns }
    : value;
}

function withPersist(value: ValueDeclaration): ValueDeclaration {
  return { ...value, cascade: [...(value.cascade ?? []), 'PERSIST'] };
}

function attributeType(declared: JavaType, site: AttributeSite): ResolvedType | undefined {
  const { declaration, kind } = site;
  if (declaration.externalizer !== undefined || declaration.externalValues) return externalType(declared, site);
  const type = named(declaration.value.type) ?? declared;
  switch (kind) {
    case 'basic':
    case 'version':
      return convertedType(type, 'value', site) ?? { kind: 'scalar', type: basicType(type, declaration.value, site) };
    case 'embedded':
      return embeddedType(type, site);
    case 'many-to-one':
    case 'one-to-one':
      return isSerializedRelation(type, site) ? { kind: 'scalar', type: serialized(type) } : entityType(type, site);
    case 'persistent':
      return convertedType(type, 'value', site) ?? valueType(type, declaration.value, site);
    default:
      return collectionType(declared, site);
  }
}

function named(className: string | undefined): JavaType | undefined {
  return className === undefined || className === 'void' ? undefined : classType(className);
}

function collectionType(declared: JavaType, site: AttributeSite): ResolvedType | undefined {
  const { declaration, kind, context } = site;
  const container = containerOf(declared, context.classPath);
  if (!container || (kind === 'persistent-map' && container.shape !== 'map')) {
    // A custom strategy may store any type, whatever the annotation is called.
    if (declaration.value.strategy) return valueType(declared, declaration.value, site);
    context.reporter.error(
      'wrong-attribute-type',
      declaration.origin,
      `${site.label} is mapped as ${kind}, but its type ${typeText(declared)} is not a ${kind === 'persistent-map' ? 'map' : 'collection or map'}.`,
      'Correct the kind of mapping or the type.',
    );
    return undefined;
  }
  const target = named(declaration.value.type);
  // `@Type` on a collection names the collection's own class, where `targetEntity` names the element's.
  const elementTarget = target && containerOf(target, context.classPath) ? undefined : target;
  const elementClass = named(declaration.element?.type) ?? elementTarget ?? container.element;
  if (RELATIONS.includes(kind) && isSerializedRelation(elementClass, site))
    return { kind: 'scalar', type: serialized(declared) };
  const element = RELATIONS.includes(kind)
    ? entityType(elementClass, site)
    : (convertedType(elementClass, 'value', site) ?? valueType(elementClass, elementDeclaration(declaration), site));
  if (!element) return undefined;
  if (container.shape !== 'map') return { kind: 'collection', shape: container.shape, element };
  const keyClass = named(declaration.key?.type) ?? container.key ?? elementClass;
  const key = convertedType(keyClass, 'key', site) ?? valueType(keyClass, declaration.key ?? {}, site);
  return key && { kind: 'map', key, element };
}

/** `@Enumerated` and `@Lob` on a collection speak of its elements. */
function elementDeclaration({ value, element }: AttributeDeclaration): ValueDeclaration {
  return overlay<ValueDeclaration>({ enumerated: value.enumerated, lob: value.lob }, element ?? {});
}
