import type { JavaType } from '../../../java/shapes.js';
import { classType, localName } from '../../../java/types.js';
import type { Candidate } from '../attributes/collect.js';
import { convertsFor, withConverts } from '../attributes/converts.js';
import { kindOf } from '../attributes/kind.js';
import { resolveAttribute } from '../attributes/resolve.js';
import type { Context } from '../context.js';
import { attributeLabel } from '../names.js';
import type { ResolvedAttribute, ResolvedClass } from '../resolved.js';
import { reportSkip } from '../skips/skip.js';
import { bind, bindingsOf, erased, hasVariable, supertypes, typeText } from '../types/java-type.js';
import { type OwnResolution, type Resolutions, resolvedLineage } from './resolve.js';

/** Adds what a class changes in the attributes of its superclasses and of its embeddables. */
export function withInherited(
  { resolved, candidates }: OwnResolution,
  own: Resolutions,
  context: Context,
): ResolvedClass {
  const above = resolvedLineage(resolved.superclass, own);
  const inherited = new Map(
    above.flatMap((each) => each.resolved.attributes.map((attribute) => [attribute.name, attribute] as const)),
  );
  const declared = new Set(
    candidates
      .filter(({ explicit, declaration }) => explicit || declaration.member)
      .map(({ declaration }) => declaration.name),
  );
  // A getter that merely overrides an inherited one is the same attribute.
  const redeclared = resolved.attributes.filter(({ name }) => inherited.has(name) && declared.has(name));
  const bound = above
    .flatMap((each) => each.candidates)
    .flatMap((candidate) => boundAttribute(candidate, resolved, context) ?? []);
  const converts = resolved.converts ?? [];
  const changed = new Map(bound.map((attribute) => [attribute.name, attribute]));
  const attributes = resolved.attributes.filter(({ name }) => !inherited.has(name));
  for (const attribute of redeclared) {
    const second = secondAttribute(attribute, inherited.get(attribute.name) ?? attribute, context);
    if (second) attributes.push(second);
    else changed.set(attribute.name, attribute);
  }

  const converted = (attribute: ResolvedAttribute) => withConverts(attribute, converts, own, context);
  for (const attribute of above.flatMap((each) => each.resolved.attributes)) {
    const current = changed.get(attribute.name) ?? attribute;
    if (convertsFor(attribute.name, converts).length > 0) changed.set(attribute.name, converted(current));
  }
  return { ...resolved, attributes: attributes.map(converted), boundAttributes: [...changed.values()] };
}

/** OpenJPA keeps both an inherited attribute and a subclass's namesake, so one with another column is one more. */
function secondAttribute(
  attribute: ResolvedAttribute,
  inherited: ResolvedAttribute,
  { reporter }: Context,
): ResolvedAttribute | undefined {
  const columnOf = ({ value, name }: ResolvedAttribute) => value.columns?.[0]?.name ?? name;
  const [column, first] = [columnOf(attribute), columnOf(inherited)];
  if (attribute.kind !== 'basic' || attribute.id || column.toUpperCase() === first.toUpperCase()) return undefined;
  const { declaredBy, origin, value } = attribute;
  const name = `${localName(declaredBy)}$${attribute.name}`;
  reporter.warning(
    'redeclared-attribute',
    origin,
    `${attributeLabel(declaredBy, attribute.name)} does not replace the attribute of ${localName(inherited.declaredBy)}: ` +
      `OpenJPA stores both, in ${first} and in ${column}. Here the second is "${name}".`,
    'Set both when writing from Node. An attribute override renames an inherited column.',
  );
  return { ...attribute, name, value: { ...value, columns: [{ origin, ...value.columns?.[0], name: column }] } };
}

/** An inherited attribute whose type variable this class binds, where the erased type alone says nothing of the value. */
function boundAttribute(
  candidate: Candidate,
  subclass: ResolvedClass,
  context: Context,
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
  const skip = {
    what: `the type argument that makes ${attributeLabel(subclass.className, declaration.name)} a ${typeText(type)}`,
    instead: `it maps the attribute as ${localName(member.owner.name)} declares it, for any type`,
    advice: 'Declare the attribute in each entity.',
  };
  if (reportSkip(skip, subclass.origin, context)) return undefined;
  const kind = kindOf(candidate, type, context);
  return kind && resolveAttribute(candidate, kind, { type, from: member.owner.from }, context);
}

function isStorable(type: JavaType, { classes }: Context): boolean {
  const name = typeText(type);
  return name === 'java.lang.Number' || name === 'java.util.Date' || classes.known(name)?.declaration.kind === 'entity';
}
