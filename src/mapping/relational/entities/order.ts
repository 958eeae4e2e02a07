import type { ResolvedClass, ResolvedType } from '../../resolve/resolved.js';
import type { BuildContext } from '../context.js';

function classesIn(type: ResolvedType): string[] {
  if (type.kind === 'managed') return [type.className];
  if (type.kind === 'map') return [...classesIn(type.key), ...classesIn(type.element)];
  return type.kind === 'collection' ? classesIn(type.element) : [];
}

/**
 * The unit's classes in the order in which OpenJPA maps them, which decides who describes a shared column or key, and
 * who gets a contested name. Each listed class starts a round. Its superclasses, and then the class itself, each start
 * a group in that round, of all that their attributes lead to.
 */
export function mappingRounds({ unit, classes }: BuildContext): ResolvedClass[][][] {
  const [entered, placed, explored] = [new Set<ResolvedClass>(), new Set<ResolvedClass>(), new Set<ResolvedClass>()];
  let round: ResolvedClass[][] = [];
  let open: ResolvedClass[] | undefined;

  function meet(className: string | undefined): void {
    const source = classes.get(className ?? '');
    if (!source) return;
    if (!entered.has(source)) {
      entered.add(source);
      meet(source.superclass);
      for (const { id, type } of source.attributes) if (id && type.kind === 'managed') meet(type.className);
    }
    if (placed.has(source)) return;
    placed.add(source);
    if (open) open.push(source);
    else {
      open = [source];
      round.push(open);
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

  return unit.classes.map(({ className }) => {
    round = [];
    meet(className);
    return round;
  });
}
