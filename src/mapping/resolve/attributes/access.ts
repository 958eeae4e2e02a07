import type { AccessType, AttributeDeclaration } from '../../../declarations/index.js';
import { propertyReadBy } from '../../../java/beans.js';
import { localName } from '../../../java/types.js';
import type { Hierarchy } from '../classes/hierarchy.js';
import type { ManagedClass } from '../classes/managed.js';
import type { ResolveContext } from '../context.js';
import { someOf } from '../names.js';
import { pluginProperty } from '../unit/settings.js';
import { eligibleMembers, isNamed, type JavaMember } from './members.js';

export function candidateMembers({ shape }: ManagedClass, { contents, provider }: ResolveContext): JavaMember[] {
  const setting = pluginProperty(contents.settings, 'openjpa.Compatibility', 'PrivatePersistentProperties');
  // OpenJPA keeps the ways of its 1.x releases for a unit of version 1.0.
  const legacy = provider.has('privatePropertiesPersist') || contents.found?.unit.version === '1.0';
  return shape ? eligibleMembers(shape, setting ? setting.text.toLowerCase() === 'true' : legacy) : [];
}

/** The annotations that stand on a member. */
export function annotationsOn(
  member: JavaMember,
  { annotated, shape }: ManagedClass,
): AttributeDeclaration | undefined {
  if (member.owner !== shape) return undefined;
  return annotated?.attributes.find((each) => each.member === member.access && isNamed(member, each.name));
}

/** Whether fields or properties are persistent, by default, in a class. */
export function accessOf(managed: ManagedClass, hierarchy: Hierarchy, context: ResolveContext): AccessType {
  const own = explicitAccess(managed) ?? placedAccess(managed, context);
  if (own) return own;
  const above = hierarchy.lineage(managed).slice(1);
  // An explicit access type binds only its own class, unless every superclass has one.
  const implicit = above.filter((each) => !explicitAccess(each));
  const inherited = implicit.length
    ? implicit.map((each) => placedAccess(each, context)).find(Boolean)
    : above.map(explicitAccess).at(-1);
  const setting = pluginProperty(context.contents.settings, 'openjpa.MetaDataFactory', 'DefaultAccessType');
  const fallback = inherited ?? (setting?.text.toUpperCase() === 'PROPERTY' ? 'PROPERTY' : 'FIELD');
  const ofUnit = context.contents.defaults?.access;
  if (!ofUnit || ofUnit === fallback || implicit.some((each) => placedAccess(each, context))) return fallback;
  if (!managed.shape) return ofUnit;
  const details = { className: localName(managed.className), access: fallback.toLowerCase() };
  return context.provider.departs('defaultAccessOfOtherFile', details, managed.declaration.origin, context.reporter)
    ? fallback
    : ofUnit;
}

/**
 * OpenJPA gives a class with no field and no getter an access type of its own, which admits no member. A subclass that
 * annotates none of its members inherits it.
 */
export function inheritsEmptyAccess(managed: ManagedClass, hierarchy: Hierarchy, context: ResolveContext): boolean {
  const isEmpty = ({ shape }: ManagedClass) =>
    shape?.kind === 'class' &&
    shape.fields.every((field) => field.transient) &&
    !shape.methods.some((method) => ['public', 'protected'].includes(method.visibility) && propertyReadBy(method));
  if (managed.xml || explicitAccess(managed) || placedAccess(managed, context)) return false;
  const deciding = hierarchy
    .lineage(managed)
    .slice(1)
    .find((each) => !explicitAccess(each) && (isEmpty(each) || placedAccess(each, context)));
  return deciding !== undefined && !deciding.xml && isEmpty(deciding);
}

function explicitAccess({ xml, file, annotated }: ManagedClass): AccessType | undefined {
  return xml?.access ?? file?.access ?? file?.unitDefaults?.access ?? annotated?.access;
}

/** The access type that the placing of annotations implies. */
function placedAccess(managed: ManagedClass, context: ResolveContext): AccessType | undefined {
  if (managed.shape?.kind === 'interface') return 'PROPERTY';
  const placed = candidateMembers(managed, context).flatMap((member) => annotationsOn(member, managed) ?? []);
  const mapped = placed.filter(({ kind }) => kind !== 'transient');
  const telling = mapped.length ? mapped : placed;
  const fields = telling.filter(({ member }) => member === 'FIELD');
  const getters = telling.filter(({ member }) => member === 'PROPERTY');
  const [stray] = fields.length < getters.length ? fields : getters;
  if (stray && mapped.length > 0 && !managed.complete) {
    const names = (list: AttributeDeclaration[]) => someOf(list.map(({ name }) => name));
    context.reporter.error(
      'mixed-access',
      stray.origin,
      `${localName(managed.className)} has annotations on both fields (${names(fields)}) and getters (${names(getters)}).`,
      'Put them all on one or the other, or declare @Access on the class and on each exception.',
    );
  }
  if (telling.length === 0) return undefined;
  return fields.length < getters.length ? 'PROPERTY' : 'FIELD';
}
