import type { ResolvedClass, ResolvedType } from '../../resolve/resolved.js';
import type { Context } from '../context.js';

function classesIn(type: ResolvedType): string[] {
  if (type.kind === 'managed') return [type.className];
  if (type.kind === 'map') return [...classesIn(type.key), ...classesIn(type.element)];
  return type.kind === 'collection' ? classesIn(type.element) : [];
}

/**
 * The unit's classes in the groups, and in the order, in which OpenJPA maps them. A group is a class and all that its
 * attributes lead to. The order decides which mapping describes a shared column or key, and who gets a contested name.
 */
export function mappingGroups({ unit, classes }: Context): ResolvedClass[][] {
  const groups: ResolvedClass[][] = [];
  const met = new Set<ResolvedClass>();
  const explored = new Set<ResolvedClass>();
  let open: ResolvedClass[] | undefined;

  function meet(className: string | undefined): void {
    const source = classes.get(className ?? '');
    if (!source || met.has(source)) return;
    met.add(source);
    meet(source.superclass);
    for (const { id, type } of source.attributes) if (id && type.kind === 'managed') meet(type.className);
    if (open) open.push(source);
    else {
      open = [source];
      groups.push(open);
      // The loop also visits what joins the group on the way.
      for (const member of open) explore(member);
      open = undefined;
    }
  }

  function explore(source: ResolvedClass | undefined): void {
    if (!source || explored.has(source)) return;
    explored.add(source);
    explore(classes.get(source.superclass ?? ''));
    for (const className of source.attributes.flatMap(({ type }) => classesIn(type))) {
      meet(className);
      if (classes.get(className)?.kind === 'embeddable') explore(classes.get(className));
    }
  }

  for (const { className } of unit.classes) meet(className);
  return groups;
}
