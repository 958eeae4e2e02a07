import { localName } from '../../../java/types.js';
import { accessOf, inheritsEmptyAccess } from '../attributes/access.js';
import { type AttributeCandidate, collectAttributes } from '../attributes/collect.js';
import { javaTypeOf } from '../attributes/java-type.js';
import { kindOf } from '../attributes/kind.js';
import { resolveAttribute } from '../attributes/resolve.js';
import type { ResolveContext } from '../context.js';
import { lifecycleOf } from '../lifecycle.js';
import type { ResolvedAttribute, ResolvedClass } from '../resolved.js';
import { suppliedClass } from '../types/supplied.js';
import type { Hierarchy } from './hierarchy.js';
import type { ManagedClass } from './managed.js';

/** A class with its own attributes resolved, and nothing yet done about those that it inherits. */
export interface OwnResolution {
  readonly resolved: ResolvedClass;
  readonly candidates: readonly AttributeCandidate[];
  /** The attributes that were left out after a finding. */
  readonly faulty: readonly string[];
}

export type Resolutions = ReadonlyMap<string, OwnResolution>;

/** The class, then its superclasses. */
export function resolvedLineage(className: string | undefined, own: Resolutions): OwnResolution[] {
  const first = own.get(className ?? '');
  return first ? [first, ...resolvedLineage(first.resolved.superclass, own)] : [];
}

export function resolveClass(managed: ManagedClass, hierarchy: Hierarchy, context: ResolveContext): OwnResolution {
  const { className, declaration, shape, file } = managed;
  const { superclass, from } = hierarchy.parentage(managed);
  const access = accessOf(managed, hierarchy, context);
  const collected = collectAttributes(managed, access, context);
  const faulty = [...collected.faulty];
  const attributes: ResolvedAttribute[] = [];
  const overlooked = collected.found.length > 0 && inheritsEmptyAccess(managed, hierarchy, context);
  const found = overlooked && skipsMembers(managed, context) ? [] : collected.found;
  for (const candidate of found) {
    const typed = javaTypeOf(candidate, context);
    const kind = kindOf(candidate, typed.type, context);
    const attribute = kind && resolveAttribute(candidate, kind, typed, context);
    if (attribute) attributes.push(attribute);
    else if (kind) faulty.push(candidate.declaration.name);
  }
  const { defaults } = context.contents;
  const resolved: ResolvedClass = {
    ...declaration,
    name: (declaration.kind === 'entity' && declaration.name) || localName(className),
    access,
    abstract: suppliedClass(context.supplied, className)?.abstract || (shape?.kind === 'class' && shape.abstract),
    final: shape?.final,
    superclass: superclass?.className,
    superclassFrom: from,
    schema: file?.schema ?? file?.unitDefaults?.schema,
    catalog: file?.catalog ?? file?.unitDefaults?.catalog ?? defaults?.catalog,
    attributes: attributes.sort((a, b) => (a.name < b.name ? -1 : 1)),
    boundAttributes: [],
    lifecycle: declaration.kind === 'entity' ? lifecycleOf(hierarchy.lineage(managed), context) : [],
  };
  return { resolved, candidates: found, faulty };
}

function skipsMembers({ className, declaration }: ManagedClass, context: ResolveContext): boolean {
  const details = { className: localName(className) };
  return context.provider.departs('membersBelowEmptySuperclass', details, declaration.origin, context.reporter);
}
