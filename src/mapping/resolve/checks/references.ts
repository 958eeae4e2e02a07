import type { GeneratorDeclaration } from '../../../declarations/index.js';
import { localName } from '../../../java/types.js';
import { formatLocation } from '../../../support/diagnostics/format.js';
import { didYouMean } from '../../../support/diagnostics/suggest.js';
import type { ResolveContext } from '../context.js';
import { attributeLabel, someOf } from '../names.js';
import type { ResolvedAttribute, ResolvedClass, ResolvedType } from '../resolved.js';
import { judge } from './doubt.js';
import { generatorCheck } from './generators.js';

/** The unit's classes by name, with the `Class.attribute` names that a finding has already been made about. */
export interface Resolution {
  readonly classes: ReadonlyMap<string, ResolvedClass>;
  readonly faulty: ReadonlySet<string>;
}

export function lineageOf(className: string, classes: Resolution['classes']): ResolvedClass[] {
  const lineage = [];
  for (let next = classes.get(className); next; next = classes.get(next.superclass ?? '')) lineage.push(next);
  return lineage;
}

/** The class of an attribute's value, or of its elements. */
export function heldClass(type: ResolvedType): string | undefined {
  const held = type.kind === 'collection' || type.kind === 'map' ? type.element : type;
  return held.kind === 'managed' ? held.className : undefined;
}

/** Gives the classes without what refers to nothing, so that each fault is reported here and nowhere else. */
export function checkReferences(
  resolution: Resolution,
  generators: readonly GeneratorDeclaration[],
  context: ResolveContext,
): ResolvedClass[] {
  const checkedGenerator = generatorCheck(generators, context);
  const checked = (attribute: ResolvedAttribute): ResolvedAttribute[] => {
    if (!hasOwningSide(attribute, resolution, context)) return [];
    const generatedValue = checkedGenerator(attribute.generatedValue);
    return [
      generatedValue === attribute.generatedValue ? attribute : { ...attribute, generatedValue, typeFrom: 'inferred' },
    ];
  };
  return withDistinctNames([...resolution.classes.values()], context).map((resolved) => ({
    ...resolved,
    dataStoreId: checkedGenerator(resolved.dataStoreId),
    attributes: resolved.attributes.flatMap(checked),
    boundAttributes: resolved.boundAttributes.flatMap(checked),
  }));
}

/** Of two entities with one name, the second goes on under its class name. */
function withDistinctNames(classes: readonly ResolvedClass[], { reporter }: ResolveContext): ResolvedClass[] {
  const byName = new Map<string, ResolvedClass>();
  const entities = classes.filter(({ kind }) => kind === 'entity');
  const inFileOrder = entities.toSorted(
    (a, b) => a.origin.file.localeCompare(b.origin.file, 'en') || a.origin.line - b.origin.line,
  );
  for (const entity of inFileOrder) if (!byName.has(entity.name)) byName.set(entity.name, entity);
  return classes.map((resolved) => {
    const first = byName.get(resolved.name);
    if (resolved.kind !== 'entity' || !first || first === resolved) return resolved;
    reporter.error(
      'duplicate-entity-name',
      resolved.origin,
      `${resolved.className} has the entity name "${resolved.name}", as ${first.className} has at ${formatLocation(first.origin)}.`,
      'Give one of them another name. If they are alternatives, list only the one in use in a persistence.xml.',
    );
    return { ...resolved, name: resolved.className.replaceAll('.', '_') };
  });
}

function hasOwningSide(
  attribute: ResolvedAttribute,
  { classes, faulty }: Resolution,
  context: ResolveContext,
): boolean {
  const { mappedBy, origin, declaredBy } = attribute;
  if (!mappedBy) return true;
  const label = attributeLabel(declaredBy, attribute.name);
  let className = heldClass(attribute.type) ?? '';
  let owning: ResolvedAttribute | undefined;
  for (const name of mappedBy.split('.')) {
    const lineage = lineageOf(className, classes);
    const attributes = lineage.flatMap((each) => [...each.boundAttributes, ...each.attributes]);
    if (lineage.some((each) => faulty.has(`${each.className}.${name}`))) return false;
    owning = attributes.find((each) => each.name === name);
    if (!owning) {
      reportUnknownMappedBy(attribute, name, lineage, classes, context);
      return false;
    }
    className = heldClass(owning.type) ?? '';
  }
  const fault = owning && owningFault(owning, attribute, classes);
  if (fault) {
    context.reporter.error(
      'invalid-mapped-by',
      origin,
      `${label} is mapped by ${attributeLabel(owning?.declaredBy ?? '', mappedBy)}, which ${fault}.`,
      'mapped-by goes on one side only, and names the relation that leads back from the other.',
    );
  }
  return !fault;
}

function owningFault(
  owning: ResolvedAttribute,
  inverse: ResolvedAttribute,
  classes: Resolution['classes'],
): string | undefined {
  if (owning.mappedBy) return 'has a mapped-by of its own';
  const target = heldClass(owning.type);
  if (owning.type.kind === 'scalar')
    return owning.value.strategy || inverse.value.strategy ? undefined : 'is not a relation';
  const holder = classes.get(inverse.declaredBy);
  if (target === undefined || holder?.kind !== 'entity' || [owning.typeFrom, inverse.typeFrom].includes('inferred'))
    return undefined;
  const above = lineageOf(inverse.declaredBy, classes);
  const below = lineageOf(target, classes);
  const related = above.some(({ className }) => className === target) || below.includes(holder);
  const known = [above, below].every((lineage) => !['inferred', undefined].includes(lineage.at(-1)?.superclassFrom));
  return related || !known ? undefined : `refers to ${localName(target)} and not to ${localName(inverse.declaredBy)}`;
}

function reportUnknownMappedBy(
  attribute: ResolvedAttribute,
  name: string,
  lineage: readonly ResolvedClass[],
  classes: Resolution['classes'],
  context: ResolveContext,
): void {
  const relations = lineage
    .flatMap(({ attributes }) => attributes)
    .filter(({ type }) => type.kind !== 'scalar')
    .map((each) => each.name);
  const parentKnown = !['inferred', undefined].includes(lineage.at(-1)?.superclassFrom);
  const mayInherit =
    !parentKnown &&
    [...classes.values()].some(
      (each) => each.kind === 'mapped-superclass' && each.attributes.some((other) => other.name === name),
    );
  const allRead = lineage.every(({ className }) => {
    const managed = context.classes.known(className);
    return managed?.shape ?? managed?.complete;
  });
  const certain =
    allRead && !mayInherit && lineage.at(-1)?.superclassFrom !== 'inferred' && attribute.typeFrom !== 'inferred';
  const advice = relations.length
    ? `Its relations are ${someOf(relations)}.`
    : 'Map the other side of the relation, or remove mapped-by.';
  const { severity, suggestion } = judge(name, mayInherit ? undefined : didYouMean(name, relations), certain, advice);
  const subject = `${attributeLabel(attribute.declaredBy, attribute.name)} is mapped by "${attribute.mappedBy}"`;
  const target = localName(lineage[0]?.className ?? 'its value');
  const message =
    severity === 'error'
      ? `${subject}, but ${target} has no persistent attribute "${name}".`
      : `${subject}, which no descriptor declares for ${target}. It is left out.`;
  context.reporter.report(severity, 'unknown-mapped-by', attribute.origin, message, suggestion);
}
