import type { JavaType } from '../../../java/shapes.js';
import { OBJECT } from '../../../java/types.js';
import type { ResolveContext } from '../context.js';
import { attributeLabel } from '../names.js';
import type { ResolvedAttribute } from '../resolved.js';
import { containerOf, scalarOf } from '../types/classify.js';
import { conversionApplies } from '../types/conversions.js';
import { classNameOf, isSerializable, typeText } from '../types/java-type.js';
import { annotationsOn } from './access.js';
import type { AttributeCandidate } from './collect.js';

type Kind = ResolvedAttribute['kind'];

/** How an attribute is mapped, or nothing if its type keeps it from being persistent. */
export function kindOf(candidate: AttributeCandidate, type: JavaType, context: ResolveContext): Kind | undefined {
  const { declaration, owner, member, explicit } = candidate;
  // Properties can hold only strings, and OpenJPA lets `@ManyToMany` map them all the same.
  if (declaration.kind === 'many-to-many' && classNameOf(type) === 'java.util.Properties') return 'persistent-map';
  if (declaration.kind === 'basic' && declaration.origin.form === 'xml')
    return kindOfXmlBasic(candidate, type, context);
  if (declaration.kind?.startsWith('persistent') && staysBasic(candidate, type, context)) return 'basic';
  if (declaration.kind) return declaration.kind === 'transient' ? undefined : declaration.kind;
  if (scalarOf(type, declaration.value, context)) return 'basic';

  const className = classNameOf(type) ?? '';
  const isEmbeddable = isAnnotatedEmbeddable(type, context);
  const managed = isEmbeddable ? context.classes.find(className) : context.classes.known(className);
  if (managed?.declaration.kind === 'embeddable' && (isEmbeddable || !managed.shape || !member)) return 'embedded';
  if (managed?.declaration.kind === 'entity' && (explicit || !member)) return 'many-to-one';
  if (explicit || !member || conversionApplies(declaration, type, context)) return 'basic';

  const serializable = isSerializable(type, context.classPath) !== false;
  // With complete metadata OpenJPA reads no annotation's values, yet a member that has one stays, mapped by its type.
  if (owner.complete) {
    const annotatedKind = annotationsOn(member, owner)?.kind;
    if (serializable || (annotatedKind && annotatedKind !== 'transient')) return kindByType(type, context);
  }
  if (serializable) return 'basic';
  reportNotPersistent(candidate, type, context);
  return undefined;
}

/**
 * `<basic>` does not make OpenJPA serialize a value: only its reading of the class does, for a serializable type. So
 * with complete metadata, or another type, a collection gets a table and an entity a join column.
 */
function kindOfXmlBasic(
  { declaration, owner, member }: AttributeCandidate,
  type: JavaType,
  context: ResolveContext,
): Kind {
  const { value, externalizer, externalValues, converts, origin, name } = declaration;
  const handled = value.lob || value.strategy || externalizer || externalValues || converts?.length;
  if (!member || handled || scalarOf(type, value, context)) return 'basic';
  if (!owner.complete && isSerializable(type, context.classPath) !== false) return 'basic';
  const kind = kindByType(type, context);
  if (kind === 'basic' || conversionApplies(declaration, type, context)) return 'basic';
  const details = { label: attributeLabel(owner.className, name), type: typeText(type), kind: String(kind) };
  return context.provider.departs('basicOfOtherKind', details, origin, context.reporter) ? kind : 'basic';
}

/** The other way round: the elements of OpenJPA's own schema do not undo the serializing that the class led to. */
function staysBasic(
  { declaration, owner, member }: AttributeCandidate,
  type: JavaType,
  context: ResolveContext,
): boolean {
  const { origin, kind, name, value, externalizer } = declaration;
  if (origin.form !== 'xml' || !member || owner.complete || value.strategy || annotationsOn(member, owner)?.kind)
    return false;
  if (
    scalarOf(type, value, context) ||
    !isSerializable(type, context.classPath) ||
    isAnnotatedEmbeddable(type, context)
  )
    return false;
  if (!externalizer && kindByType(type, context) === 'basic') return false;
  const details = { label: attributeLabel(owner.className, name), type: typeText(type), kind: String(kind) };
  return context.provider.departs('extensionOfSerializable', details, origin, context.reporter);
}

function isAnnotatedEmbeddable(type: JavaType, { classPath }: ResolveContext): boolean {
  const annotations = classPath.find(classNameOf(type) ?? '')?.annotations ?? [];
  return annotations.some((each) => each.type.endsWith('.Embeddable'));
}

function kindByType(type: JavaType, context: ResolveContext): Kind {
  const container = containerOf(type, context.classPath);
  if (container && classNameOf(container.element) === OBJECT) return 'basic';
  if (container) return container.shape === 'map' ? 'persistent-map' : 'persistent-collection';
  const managed = context.classes.find(classNameOf(type) ?? '');
  if (!managed) return 'basic';
  return managed.declaration.kind === 'embeddable' ? 'embedded' : 'many-to-one';
}

function reportNotPersistent(
  { declaration, owner }: AttributeCandidate,
  type: JavaType,
  { reporter }: ResolveContext,
): void {
  reporter.warning(
    'unmapped-attribute',
    declaration.origin,
    `${attributeLabel(owner.className, declaration.name)} is not stored, by OpenJPA or here: ` +
      `nothing says how it is mapped, and its type ${typeText(type)} is not serializable.`,
    'Map it as a relation, an embedded value or a collection, or declare it transient.',
  );
}
