import { localName } from '../../../java/types.js';
import type { ResolveContext } from '../context.js';
import { someOf } from '../names.js';
import { declaresId, type Hierarchy } from './hierarchy.js';
import { declaredAttributes, type ManagedClass } from './managed.js';

/** Finds a parent for each entity that has no id and no Java class to say where its id comes from. */
export function inferSuperclasses(hierarchy: Hierarchy, context: ResolveContext): void {
  const all = [...context.classes.all()];
  const rootless = new Set<ManagedClass>();
  for (const managed of all) {
    const lineage = hierarchy.lineage(managed);
    const top = lineage.at(-1) ?? managed;
    const unknown = hierarchy.parentage(top).from === undefined;
    if (managed.declaration.kind === 'entity' && unknown && !lineage.some(declaresId)) rootless.add(top);
  }
  const possible = all.filter((managed) => mayBeExtended(managed, hierarchy));
  // Judged together before any is linked, so that the result does not depend on the order of the files.
  const fits = [...rootless].map((child) => ({ child, parents: fittingParents(child, possible, hierarchy) }));
  for (const { child, parents } of fits) {
    const [only] = parents.length === 1 ? parents : [];
    const superclass = only ?? soleIdHolder(parents, hierarchy);
    hierarchy.link(child, { superclass, from: 'inferred' });
    if (!only) askForSuperclass(child, parents, superclass, context);
  }
}

/** If just one of the mapped superclasses has an id, each of the others could only lead up to that one. */
function soleIdHolder(parents: readonly ManagedClass[], hierarchy: Hierarchy): ManagedClass | undefined {
  const [holder, rival] = new Set(parents.flatMap((parent) => hierarchy.lineage(parent).filter(declaresId)));
  return !rival && parents.every(({ declaration }) => declaration.kind === 'mapped-superclass') ? holder : undefined;
}

function mayBeExtended(managed: ManagedClass, hierarchy: Hierarchy): boolean {
  const { kind, inheritance, discriminatorColumn, discriminatorValue } = managed.declaration;
  if (kind !== 'entity') return kind === 'mapped-superclass';
  return (
    Boolean(inheritance ?? discriminatorColumn ?? discriminatorValue) && hierarchy.lineage(managed).some(declaresId)
  );
}

function fittingParents(child: ManagedClass, possible: readonly ManagedClass[], hierarchy: Hierarchy): ManagedClass[] {
  const { kind, table, discriminatorValue, discriminatorColumn, inheritance, primaryKeyJoinColumns, overrides } =
    child.declaration;
  const own = new Set(declaredAttributes(child).flatMap(({ name, kind }) => (kind === 'transient' ? [] : [name])));
  const hasId = (parent: ManagedClass) => hierarchy.lineage(parent).some(declaresId);
  const fitting = possible.filter((parent) => {
    const lineage = hierarchy.lineage(parent);
    const inherited = lineage.flatMap(declaredAttributes).map(({ name }) => name);
    if (lineage.includes(child) || inherited.some((name) => own.has(name))) return false;
    if (parent.declaration.kind === 'mapped-superclass')
      return !primaryKeyJoinColumns && (kind === 'entity' || hasId(parent));
    if (kind !== 'entity' || discriminatorColumn || overrides?.length) return false;
    const strategy = lineage.findLast(({ declaration }) => declaration.inheritance)?.declaration.inheritance?.strategy;
    if (primaryKeyJoinColumns) return strategy === 'JOINED';
    const sharesTable = !table?.name || table.name === parent.declaration.table?.name;
    return (
      (sharesTable || (strategy ?? 'SINGLE_TABLE') !== 'SINGLE_TABLE') &&
      (!inheritance || inheritance.strategy === strategy)
    );
  });
  const entities = fitting.filter(({ declaration }) => declaration.kind === 'entity');
  if (discriminatorValue !== undefined && entities.length > 0) return entities;
  // A mapped superclass with no id fits only as a link to one that has it.
  return fitting.some(hasId) ? fitting : [];
}

function askForSuperclass(
  child: ManagedClass,
  parents: readonly ManagedClass[],
  assumed: ManagedClass | undefined,
  { reporter }: ResolveContext,
): void {
  const name = localName(child.className);
  const likeliest = parents.find(({ className }) => name.endsWith(localName(className))) ?? parents[0];
  const choices = someOf(parents.map(({ className }) => localName(className)));
  const entry = `"${child.className}": "extends ${likeliest?.className ?? 'its.Superclass'}"`;
  const [message, otherwise] = assumed
    ? [
        `Without its class there is no telling which of ${choices} ${name} extends. Until that is known it is shown ` +
          `with the attributes of ${localName(assumed.className)} alone, which has the id.`,
        '',
      ]
    : [
        `${name} declares no id, and without its class there is no telling where the id comes from.` +
          `${choices && ` It may extend ${choices}.`} Until that is known it is shown with datastore identity.`,
        ' ("extends Object" if it does have datastore identity)',
      ];
  const advice = `Add the classes to the paths, or put ${entry} in the types file${otherwise}.`;
  reporter.warning('unknown-superclass', child.declaration.origin, message, advice);
}
