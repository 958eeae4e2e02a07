import type { JavaType } from '../../../java/shapes.js';
import { classType, OBJECT } from '../../../java/types.js';
import type { AttributeDeclaration, ValueDeclaration } from '../../declarations/index.js';
import type { Evidence, ScalarType } from '../../model/index.js';
import { releaseHas } from '../../releases.js';
import { reportUnknownClass, SUPPLY_CLASSES } from '../checks/doubt.js';
import type { ManagedClass } from '../classes/managed.js';
import type { Context } from '../context.js';
import type { ResolvedAttribute, ResolvedType } from '../resolved.js';
import { reportRefusal } from '../skips/skip.js';
import { containerOf, isKnownClass, mayHoldAnyEntity, scalarOf, serialized } from './classify.js';
import { SOME_ENUM } from './infer.js';
import { classNameOf, isSerializable, typeText } from './java-type.js';
import { SERIALIZABLE } from './jdk.js';

/** The attribute whose type is being worked out. */
export interface Site {
  readonly label: string;
  readonly owner: ManagedClass;
  readonly declaration: AttributeDeclaration;
  readonly kind: ResolvedAttribute['kind'];
  /** Lowered to `inferred` when some part of the type has to be guessed. */
  evidence: Evidence;
  readonly context: Context;
}

const LOB_KINDS: readonly ScalarType['kind'][] = ['string', 'chars', 'bytes'];
const TIME_KINDS: readonly ScalarType['kind'][] = [
  'local-date',
  'local-time',
  'local-date-time',
  'offset-time',
  'offset-date-time',
];

/** A value in one column. What JPA has no column type for is serialized. */
export function basicType(type: JavaType, declared: ValueDeclaration, site: Site): ScalarType {
  const scalar = scalarOf(type, declared, site.context);
  if (!scalar) {
    if (!declared.strategy && !declared.lob) noteSerialized(type, site);
    return serialized(type);
  }
  if (scalar.kind === 'enum') {
    if (!scalar.constants && scalar.storage === 'ordinal') noteUnknownEnum(scalar.java, site);
    return declared.lob ? serialized(type) : scalar;
  }
  if (declared.lob && !LOB_KINDS.includes(scalar.kind)) return serialized(type);
  return declared.strategy || storedNatively(scalar, site) ? scalar : serialized(type);
}

/** A value whose kind its type decides: an element, a key, or a `@Persistent` attribute. */
export function valueType(type: JavaType, declared: ValueDeclaration, site: Site): ResolvedType | undefined {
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
function isUntypedInterface(className: string, context: Context): boolean {
  const shape = context.classPath.find(className);
  return (
    shape?.kind === 'interface' &&
    isSerializable(classType(className), context.classPath) === false &&
    !containerOf(classType(className), context.classPath)
  );
}

export function entityType(type: JavaType, site: Site): ResolvedType | undefined {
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
function isMisspeltInDescriptor(className: string, { classes, suggest }: Context): boolean {
  return suggest(className, () => classes.names().filter((name) => !classes.known(name)?.shape)) !== undefined;
}

export function embeddedType(type: JavaType, site: Site): ResolvedType | undefined {
  const { context, declaration, label } = site;
  const className = classNameOf(type) ?? '';
  if (context.classes.find(className)) return { kind: 'managed', className };
  const shape = context.classPath.find(className);
  if (shape?.kind === 'class') {
    context.classes.adoptEmbeddable(shape);
    reportRefusal(
      `${label}, since ${className} is not declared as an embeddable`,
      'Declare it with <embeddable> or @Embeddable, or add the mapping file that does to the paths.',
      declaration.origin,
      context,
    );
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

function reportUnknownTarget({ label, owner, declaration, kind, context }: Site): void {
  const type = kind.endsWith('-to-one') || kind === 'embedded' ? 'its.Class' : 'java.util.List<its.Class>';
  context.reporter.warning(
    'unknown-target',
    declaration.origin,
    `The descriptor does not say which class ${label} holds, so it cannot be used.`,
    `Add the classes to the paths, or put "${owner.className}.${declaration.name}": "${type}" in the types file.`,
  );
}

/** Whether OpenJPA finds no entity in the type of a relation, and so serializes its whole value. That is reported. */
export function isSerializedRelation(held: JavaType, { context, declaration, label, kind, evidence }: Site): boolean {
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

function noteSerialized(type: JavaType, site: Site): void {
  const { context, declaration, label } = site;
  const className = classNameOf(type);
  if (className === undefined) return;
  if (!isKnownClass(className, context)) {
    site.evidence = 'inferred';
    context.reporter.warning(
      'unknown-type',
      declaration.origin,
      `${label} has the type ${className}, which no path supplies. It is taken for a serialized object.`,
      `${SUPPLY_CLASSES} If it is an enum, "${className}": "enum A, B" in the types file will do.`,
    );
  } else if (context.classes.known(className) && site.kind === 'basic' && !declaration.kind && !declaration.id) {
    context.reporter.warning(
      'serialized-attribute',
      declaration.origin,
      `${label} holds the persistent class ${className} but is not mapped as a relation or as embedded, so OpenJPA ` +
        'serializes it into one column, and so does ormxml.',
      'Map it as a relation or as embedded, or declare it transient.',
    );
  }
}

function noteUnknownEnum(className: string, site: Site): void {
  if (className === SOME_ENUM) return;
  site.context.reporter.warning(
    'unknown-type',
    site.declaration.origin,
    `${site.label} stores the position of a constant of ${className}, which no path supplies.`,
    `Add it to the paths, or put "${className}": "enum A, B" in the types file.`,
  );
}

/** A release serializes the types that are younger than it. With none named, each has a column of its own kind. */
function storedNatively({ kind, java }: ScalarType, { context, declaration, label, owner }: Site): boolean {
  const { release, reporter } = context;
  const behaviour = TIME_KINDS.includes(kind) ? 'javaTimeTypes' : kind === 'uuid' ? 'uuidType' : undefined;
  if (!behaviour && kind !== 'instant') return true;
  // Only 4.x runs a class with Jakarta's annotations.
  const jakarta = owner.shape?.annotations.some(({ type }) => type.startsWith('jakarta.persistence.'));
  if (behaviour && releaseHas(release ?? (jakarta ? '4.1' : undefined), behaviour)) return true;
  const who = release
    ? `OpenJPA ${release}`
    : { javaTimeTypes: 'OpenJPA 2', uuidType: 'OpenJPA 2 or 3', all: 'OpenJPA' }[behaviour ?? 'all'];
  reporter.warning(
    'serialized-by-openjpa',
    declaration.origin,
    `${who} has no column type for ${java}, and stores ${label} as a serialized Java object. ` +
      (release ? 'ormxml passes those bytes through.' : 'ormxml gives it a column of its own kind.'),
    release ? undefined : 'If OpenJPA shares the database, name its release with --openjpa.',
  );
  return release === undefined;
}
