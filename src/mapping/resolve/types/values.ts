import type { AttributeDeclaration, ValueDeclaration } from '../../../declarations/index.js';
import type { JavaType } from '../../../java/shapes.js';
import { classType, OBJECT } from '../../../java/types.js';
import type { Evidence } from '../../../model/index.js';
import { reportUnknownClass } from '../checks/doubt.js';
import type { ManagedClass } from '../classes/managed.js';
import type { ResolveContext } from '../context.js';
import type { ResolvedAttribute, ResolvedType } from '../resolved.js';
import { basicType } from './basic.js';
import { containerOf, isKnownClass, mayHoldAnyEntity, scalarOf, serialized } from './classify.js';
import { classNameOf, isSerializable, typeText } from './java-type.js';
import { SERIALIZABLE } from './jdk.js';

/** The attribute whose type is being worked out. */
export interface AttributeSite {
  readonly label: string;
  readonly owner: ManagedClass;
  readonly declaration: AttributeDeclaration;
  readonly kind: ResolvedAttribute['kind'];
  /** Lowered to `inferred` when some part of the type has to be guessed. */
  evidence: Evidence;
  readonly context: ResolveContext;
}

/** A value whose kind its type decides: an element, a key, or a `@Persistent` attribute. */
export function valueType(type: JavaType, declared: ValueDeclaration, site: AttributeSite): ResolvedType | undefined {
  const { context, kind } = site;
  const opaque = declared.strategy ?? site.declaration.value.strategy;
  const className = classNameOf(type) ?? '';
  const managed = declared.lob ? undefined : context.classes.find(className);
  if (managed) return { kind: 'managed', className };
  if (declared.embedded && !opaque && !scalarOf(type, declared, context)) return embeddedType(type, site);
  const pointsAtEntity = declared.joinColumns !== undefined || declared.cascade !== undefined;
  if (!opaque && kind !== 'element-collection' && pointsAtEntity && mayHoldAnyEntity(type, context))
    return entityType(type, site);
  if (!opaque && /\.(?:Entity|PersistenceCapable)$/.test(className) && mayHoldAnyEntity(type, context))
    return entityType(type, site);
  if (!opaque && isUntypedInterface(className, context)) return entityType(type, site);
  return { kind: 'scalar', type: basicType(type, { ...declared, strategy: opaque }, site) };
}

/** OpenJPA serializes the value of a serializable interface, and takes any other for an entity. */
function isUntypedInterface(className: string, context: ResolveContext): boolean {
  const shape = context.classPath.find(className);
  return (
    shape?.kind === 'interface' &&
    isSerializable(classType(className), context.classPath) === false &&
    !containerOf(classType(className), context.classPath)
  );
}

export function entityType(type: JavaType, site: AttributeSite): ResolvedType | undefined {
  const { context, declaration, label, kind } = site;
  const className = classNameOf(type) ?? '';
  const java = typeText(type);
  if (context.classes.find(className)) return { kind: 'managed', className };
  const guessed = site.evidence === 'inferred' && className === OBJECT;
  if (guessed || (className && !isKnownClass(className, context) && !mayHoldAnyEntity(type, context))) {
    if (guessed) reportUnknownTarget(site);
    else reportUnknownClass(className, declaration.origin, label, context);
    site.evidence = 'inferred';
    // An id or a key column is needed to make sense of the rest of the entity; a collection is not.
    const inOwnRow = (kind === 'many-to-one' || kind === 'one-to-one') && !declaration.mappedBy && !declaration.table;
    return inOwnRow ? { kind: 'untyped-entity', java } : undefined;
  }
  if (mayHoldAnyEntity(type, context) && !declaration.mappedBy) return { kind: 'untyped-entity', java };
  if (isMisspeltInDescriptor(className, context)) return undefined;
  context.reporter.error(
    'not-an-entity',
    declaration.origin,
    `${label} is mapped as ${kind}, but ${java} is not an entity.`,
    mayHoldAnyEntity(type, context) || containerOf(type, context.classPath)
      ? 'Name the entity in target-entity, or correct the kind of mapping.'
      : `Map ${java} as an entity, or add the mapping file that does to the paths.`,
  );
  return undefined;
}

/** Then the descriptor's misspelling is the fault, and has been reported. */
function isMisspeltInDescriptor(className: string, { classes, suggest }: ResolveContext): boolean {
  return suggest(className, () => classes.names().filter((name) => !classes.known(name)?.shape)) !== undefined;
}

export function embeddedType(type: JavaType, site: AttributeSite): ResolvedType | undefined {
  const { context, declaration, label } = site;
  const className = classNameOf(type) ?? '';
  if (context.classes.find(className)) return { kind: 'managed', className };
  const shape = context.classPath.find(className);
  if (shape?.kind === 'class') {
    context.classes.adoptEmbeddable(shape);
    context.provider.departs('undeclaredEmbeddable', { label, className }, declaration.origin, context.reporter);
    return { kind: 'managed', className };
  }
  if (site.evidence === 'inferred') {
    reportUnknownTarget(site);
  } else if (className && !isKnownClass(className, context)) {
    reportUnknownClass(className, declaration.origin, label, context);
  } else {
    const message = `${label} is mapped as embedded, but ${typeText(type)} cannot be an embeddable.`;
    context.reporter.error(
      'wrong-attribute-type',
      declaration.origin,
      message,
      'Map it as basic, or correct the type.',
    );
  }
  site.evidence = 'inferred';
  // Keeps the entity from being taken for one with datastore identity.
  return declaration.id ? { kind: 'scalar', type: serialized(type) } : undefined;
}

function reportUnknownTarget({ label, owner, declaration, kind, context }: AttributeSite): void {
  const type = kind.endsWith('-to-one') || kind === 'embedded' ? 'its.Class' : 'java.util.List<its.Class>';
  context.reporter.warning(
    'unknown-target',
    declaration.origin,
    `The descriptor does not say which class ${label} holds, so it cannot be used.`,
    `Add the classes to the paths, or put "${owner.className}.${declaration.name}": "${type}" in the types file.`,
  );
}

/** Whether OpenJPA finds no entity in the type of a relation, and so serializes its whole value. That is reported. */
export function isSerializedRelation(
  held: JavaType,
  { context, declaration, label, kind, evidence }: AttributeSite,
): boolean {
  const className = classNameOf(held) ?? '';
  const { classPath, classes, reporter } = context;
  const opaque =
    className === OBJECT ||
    className === SERIALIZABLE ||
    (classPath.find(className)?.kind === 'interface' && isSerializable(held, classPath) && !classes.find(className));
  if (!opaque || evidence === 'inferred' || declaration.mappedBy || declaration.value.strategy) return false;
  reporter.warning(
    'serialized-attribute',
    declaration.origin,
    `${label} is mapped as ${kind}, but ${typeText(held)} does not say which entity it holds, so OpenJPA ` +
      'serializes it into one column, and so does ormxml.',
    'Name the entity in target-entity.',
  );
  return true;
}
