import type { ValueDeclaration } from '../../../declarations/index.js';
import type { JavaType } from '../../../java/shapes.js';
import type { ScalarType } from '../../../model/index.js';
import { releaseHas } from '../../../providers/openjpa/releases.js';
import { SUPPLY_CLASSES } from '../checks/doubt.js';
import { isKnownClass, scalarOf, serialized } from './classify.js';
import { SOME_ENUM } from './infer.js';
import { classNameOf } from './java-type.js';
import type { Site } from './values.js';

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
