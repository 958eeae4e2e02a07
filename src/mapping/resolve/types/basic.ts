import type { ValueDeclaration } from '../../../declarations/index.js';
import type { JavaType } from '../../../java/shapes.js';
import type { ScalarType } from '../../../model/index.js';
import { SUPPLY_CLASSES } from '../checks/doubt.js';
import { isKnownClass, scalarOf, serialized } from './classify.js';
import { SOME_ENUM } from './infer.js';
import { classNameOf } from './java-type.js';
import type { AttributeSite } from './values.js';

const LOB_KINDS: readonly ScalarType['kind'][] = ['string', 'chars', 'bytes'];

/** A value in one column. What JPA has no column type for is serialized. */
export function basicType(type: JavaType, declared: ValueDeclaration, site: AttributeSite): ScalarType {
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

function noteSerialized(type: JavaType, site: AttributeSite): void {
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

function noteUnknownEnum(className: string, site: AttributeSite): void {
  if (className === SOME_ENUM) return;
  site.context.reporter.warning(
    'unknown-type',
    site.declaration.origin,
    `${site.label} stores the position of a constant of ${className}, which no path supplies.`,
    `Add it to the paths, or put "${className}": "enum A, B" in the types file.`,
  );
}

/** A provider serializes the types that it has no column for. */
function storedNatively(type: ScalarType, { context, declaration, label, owner }: AttributeSite): boolean {
  const jakarta = owner.shape?.annotations.some((each) => each.type.startsWith('jakarta.persistence.')) ?? false;
  return context.provider.storesNatively({ type, label, at: declaration.origin, jakarta }, context.reporter);
}
