import type { AccessType, AttributeDeclaration } from '../../../declarations/index.js';
import { localName } from '../../../java/types.js';
import { formatLocation } from '../../../support/diagnostics/format.js';
import { didYouMean } from '../../../support/diagnostics/suggest.js';
import type { ManagedClass } from '../classes/managed.js';
import type { ResolveContext } from '../context.js';
import { attributeLabel, someOf } from '../names.js';
import { classNameOf, shapeLineage } from '../types/java-type.js';
import { isPlatformClass } from '../types/jdk.js';
import { annotationsOn, candidateMembers } from './access.js';
import { isNamed, type JavaMember, nameableMembers } from './members.js';
import { mergeAttribute } from './merge.js';

/** An attribute that may be persistent; if it is not `explicit`, its type decides. */
export interface AttributeCandidate {
  readonly declaration: AttributeDeclaration;
  readonly owner: ManagedClass;
  readonly access: AccessType;
  readonly member?: JavaMember;
  /** A descriptor names it, or an annotation gives its kind. */
  readonly explicit: boolean;
}

export interface Candidates {
  readonly found: readonly AttributeCandidate[];
  /** Names that were reported as unknown, so that nothing which uses them is reported as well. */
  readonly faulty: readonly string[];
}

/** The attributes of one class, from its members, its descriptor and the `types` option. */
export function collectAttributes(owner: ManagedClass, access: AccessType, context: ResolveContext): Candidates {
  const found = new Map(memberCandidates(owner, access, context).map((each) => [each.declaration.name, each]));
  const told = owner.shape
    ? []
    : [...overriddenCandidates(owner, access, context), ...suppliedCandidates(owner, access, context)];
  for (const each of told) found.set(each.declaration.name, each);
  const members = owner.shape && owner.xml ? nameableMembers(owner.shape, context.classPath) : [];
  const faulty: string[] = [];
  for (const xml of distinctAttributes(owner, context)) {
    const implicit =
      found.get(xml.name) ?? [...found.values()].find(({ member }) => member && isNamed(member, xml.name));
    if (implicit) found.delete(implicit.declaration.name);
    const wanted = xml.access ?? implicit?.access ?? access;
    const named = members.filter((member) => isNamed(member, xml.name));
    const member = named.find((each) => each.access === wanted) ?? named[0];
    if (!member && !mayBeAbsent(xml, owner, context)) {
      reportUnknownField(xml, owner, members, context);
      faulty.push(xml.name);
      if (!xml.id) continue;
    }
    if (xml.kind === 'transient') continue;
    const annotated =
      implicit?.member && !owner.complete && annotationsOn(implicit.member, owner) ? implicit.declaration : undefined;
    const declaration = mergeAttribute(annotated, xml, member?.type);
    found.set(xml.name, { declaration, owner, access: member?.access ?? wanted, member, explicit: true });
  }
  return { found: [...found.values()], faulty };
}

function memberCandidates(owner: ManagedClass, access: AccessType, context: ResolveContext): AttributeCandidate[] {
  const members = candidateMembers(owner, context).filter(
    (member) => member.access === access || annotationsOn(member, owner)?.access === member.access,
  );
  if (!owner.complete) reportIdleAnnotations(owner, members, access, context);
  // A member that overrides the class's access type comes last, and so replaces its namesake.
  return members
    .toSorted((a, b) => Number(a.access !== access) - Number(b.access !== access))
    .flatMap((member): AttributeCandidate[] => {
      const written = annotationsOn(member, owner);
      // Only a class's own `metadata-complete` makes OpenJPA overlook `@Transient`.
      const transient = written?.kind === 'transient' && !owner.xml?.metadataComplete;
      const annotated = owner.complete ? undefined : written;
      if (transient || member.name === owner.declaration.detachedState?.fieldName) return [];
      const origin = { ...member.at, form: 'annotation' } as const;
      const declaration = { origin, value: {}, ...annotated, name: member.name };
      return [{ declaration, owner, access: member.access, member, explicit: annotated?.kind !== undefined }];
    });
}

/** With no class to read, an override tells of a field of an embeddable, unless it seems to misspell a declared one. */
function overriddenCandidates(owner: ManagedClass, access: AccessType, context: ResolveContext): AttributeCandidate[] {
  if (owner.declaration.kind !== 'embeddable') return [];
  const declared = owner.declaration.attributes.map(({ name }) => name);
  return context
    .targets()
    .overridesOf(owner)
    .filter(({ name }) => !didYouMean(name, declared))
    .map(({ name, origin }) => ({ declaration: { name, origin, value: {} }, owner, access, explicit: false }));
}

/** So does the `types` option, for any class. */
function suppliedCandidates(
  owner: ManagedClass,
  access: AccessType,
  { suppliedByClass }: ResolveContext,
): AttributeCandidate[] {
  return (suppliedByClass.get(owner.className) ?? [])
    .filter(([, { text }]) => !/^(?:enum|extends|abstract)\b/.test(text))
    .map(([key, { at }]) => {
      const origin = { ...(at.file ? at : owner.declaration.origin), form: 'xml' } as const;
      return { declaration: { name: localName(key), origin, value: {} }, owner, access, explicit: false };
    });
}

function distinctAttributes({ xml, className }: ManagedClass, { reporter }: ResolveContext): AttributeDeclaration[] {
  const byName = new Map<string, AttributeDeclaration>();
  for (const attribute of xml?.attributes ?? []) {
    const earlier = byName.get(attribute.name);
    if (!earlier) {
      byName.set(attribute.name, attribute);
    } else if (earlier.id && !earlier.kind && ['basic', 'many-to-one', 'one-to-one'].includes(attribute.kind ?? '')) {
      // OpenJPA reads the second element as the mapping of the id, which is its only way to derive one in XML.
      byName.set(attribute.name, mergeAttribute(earlier, attribute));
    } else {
      reporter.error(
        'duplicate-attribute',
        attribute.origin,
        `${attributeLabel(className, attribute.name)} is declared a second time; the first is at ${formatLocation(earlier.origin)}.`,
        'Remove one of the two.',
      );
    }
  }
  return [...byName.values()];
}

/** The member may be in a class or superclass that no path supplies. */
function mayBeAbsent(
  { name }: AttributeDeclaration,
  owner: ManagedClass,
  { classPath, supplied }: ResolveContext,
): boolean {
  if (!owner.shape || supplied.has(`${owner.className}.${name}`)) return true;
  const beyond = classNameOf(shapeLineage(owner.className, classPath).at(-1)?.superclass);
  return beyond !== undefined && !isPlatformClass(beyond);
}

function reportUnknownField(
  xml: AttributeDeclaration,
  owner: ManagedClass,
  members: JavaMember[],
  context: ResolveContext,
): void {
  const names = [...new Set(members.map(({ name }) => name))];
  context.reporter.error(
    'unknown-field',
    xml.origin,
    `${owner.className} has no field or property "${xml.name}".`,
    didYouMean(xml.name, names) ?? (names.length ? `It has ${someOf(names, 12)}.` : 'Remove this element.'),
  );
}

function reportIdleAnnotations(
  owner: ManagedClass,
  members: JavaMember[],
  access: AccessType,
  { reporter }: ResolveContext,
): void {
  const used = new Set(members.map((member) => annotationsOn(member, owner)));
  for (const annotated of owner.annotated?.attributes ?? []) {
    const { name, kind, member, origin } = annotated;
    if (used.has(annotated) || kind === 'transient' || owner.xml?.attributes.some((each) => each.name === name))
      continue;
    const ineligible =
      member === 'FIELD'
        ? 'a static, final or transient field is not persistent'
        : 'a persistent getter must be public or protected, not final, and have a setter of its type';
    const leftOut = owner.shape?.enhancedAttributes ? 'the enhancer did not make it persistent' : ineligible;
    const reason = member === access ? leftOut : `the class has ${access.toLowerCase()} access`;
    reporter.warning(
      'ignored-annotation',
      origin,
      `The annotations on this ${member === 'FIELD' ? 'field' : 'getter'} of ${attributeLabel(owner.className, name)} have no effect, in OpenJPA or here: ${reason}.`,
      'Remove them, or move them to a persistent member.',
    );
  }
}
