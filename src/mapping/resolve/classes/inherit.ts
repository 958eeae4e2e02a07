import type { JavaType } from '../../../java/shapes.js';
import { classType, localName } from '../../../java/types.js';
import type { AttributeCandidate } from '../attributes/collect.js';
import { convertsFor, withConverts } from '../attributes/converts.js';
import { kindOf } from '../attributes/kind.js';
import { resolveAttribute } from '../attributes/resolve.js';
import type { ResolveContext } from '../context.js';
import { attributeLabel } from '../names.js';
import type { ResolvedAttribute, ResolvedClass } from '../resolved.js';
import { bind, bindingsOf, erased, hasVariable, supertypes, typeText } from '../types/java-type.js';
import { joinedAttribute, secondAttribute } from './redeclared.js';
import { type OwnResolution, type Resolutions, resolvedLineage } from './resolve.js';

/** Adds what a class changes in the attributes of its superclasses and of its embeddables. */
export function withInherited({ resolved }: OwnResolution, own: Resolutions, context: ResolveContext): ResolvedClass {
  const above = resolvedLineage(resolved.superclass, own);
  const inherited = new Map(
    above.flatMap((each) => each.resolved.attributes.map((attribute) => [attribute.name, attribute] as const)),
  );
  const bound = above
    .flatMap((each) => each.candidates)
    .flatMap((candidate) => boundAttribute(candidate, resolved, context) ?? []);
  const converts = resolved.converts ?? [];
  const changed = new Map(bound.map((attribute) => [attribute.name, attribute]));
  // Below an entity, the columns are laid out already.
  const open = above.every((each) => each.resolved.kind !== 'entity');
  const attributes = resolved.attributes.flatMap((attribute) => {
    const namesake = inherited.get(attribute.name);
    if (!namesake) return attribute;
    const second = secondAttribute(attribute, namesake, context);
    if (second) return second;
    if (open && attribute.kind === 'basic' && namesake.kind === 'basic') return joinedAttribute(attribute, namesake);
    if (attribute.kind === namesake.kind) changed.set(attribute.name, attribute);
    return [];
  });

  const converted = (attribute: ResolvedAttribute) => withConverts(attribute, converts, own, context);
  for (const attribute of above.flatMap((each) => each.resolved.attributes)) {
    const current = changed.get(attribute.name) ?? attribute;
    if (convertsFor(attribute.name, converts).length > 0) changed.set(attribute.name, converted(current));
  }
  return { ...resolved, attributes: attributes.map(converted), boundAttributes: [...changed.values()] };
}

/** An inherited attribute whose type variable this class binds, where the erased type alone says nothing of the value. */
function boundAttribute(
  candidate: AttributeCandidate,
  subclass: ResolvedClass,
  context: ResolveContext,
): ResolvedAttribute | undefined {
  const { member, declaration } = candidate;
  if (!member || !hasVariable(member.type) || subclass.kind === 'mapped-superclass') return undefined;
  const use = supertypes(classType(subclass.className), context.classPath).find(
    ({ name }) => name === member.owner.name,
  );
  if (!use || declaration.value.type || declaration.element?.type) return undefined;
  const type = bind(member.type, bindingsOf(use, member.owner));
  const erasure = erased(member.type, member.owner);
  if (typeText(type) === typeText(erasure) || (member.type.kind === 'variable' && isStorable(erasure, context)))
    return undefined;
  const label = attributeLabel(subclass.className, declaration.name);
  const details = { label, type: typeText(type), superclass: localName(member.owner.name) };
  if (context.provider.departs('boundTypeVariable', details, subclass.origin, context.reporter)) return undefined;
  const kind = kindOf(candidate, type, context);
  return kind && resolveAttribute(candidate, kind, { type, from: member.owner.from }, context);
}

function isStorable(type: JavaType, { classes }: ResolveContext): boolean {
  const name = typeText(type);
  return name === 'java.lang.Number' || name === 'java.util.Date' || classes.known(name)?.declaration.kind === 'entity';
}
