import { parsePlugin } from '../../../declarations/plugin-string.js';
import type { Discriminator, EntityTable, Identity, Version } from '../../../model/index.js';
import type { ResolvedClass } from '../../resolve/resolved.js';
import { type Slot, slotsFor } from '../attributes/slot.js';
import { type Context, skippedByOpenjpa } from '../context.js';
import type { ColumnDraft, TableDraft } from '../draft/table.js';

/** `own`: a table with all its state. `shared`: its base's table. `joined`: a table joined to its base's. */
export type TablePlacement = 'own' | 'shared' | 'joined' | 'none';

/** An entity's place in its hierarchy, and what has been mapped of it so far. */
export interface EntityPlan {
  readonly source: ResolvedClass;
  /** The class and those of its mapped superclasses that lie below `parent`, nearest first. */
  readonly lineage: readonly ResolvedClass[];
  readonly parent?: EntityPlan;
  readonly children: EntityPlan[];
  readonly layout: TablePlacement;
  /** The inheritance strategy that holds for it, and for its subclasses unless they declare another. */
  readonly strategy: TablePlacement;
  /** The entity whose rows this one's extend, in the same table or a joined one. */
  readonly base?: EntityPlan;
  /** By name. Those that it inherits from `base` are that entity's own objects. */
  readonly slots: Map<string, Slot>;
  /** The tables that it adds to those of `base`, keyed by id. */
  readonly tables: Map<string, EntityTable>;
  table?: TableDraft;
  /** The columns of `table` that hold its id, and that a join references by default. */
  key: readonly ColumnDraft[];
  progress: 'planned' | 'mapping-id' | 'has-id';
  identity?: Identity;
  version?: Version;
  discriminator?: Discriminator;
}

const LAYOUTS: readonly (readonly [RegExp, TablePlacement])[] = [
  [/^(TABLE_PER_CLASS|full|org\.apache\.openjpa\..*\.FullClassStrategy)$/, 'own'],
  [/^(SINGLE_TABLE|flat|org\.apache\.openjpa\..*\.FlatClassStrategy)$/, 'shared'],
  [/^(JOINED|vertical|org\.apache\.openjpa\..*\.VerticalClassStrategy)$/, 'joined'],
  [/^(none|org\.apache\.openjpa\..*\.NoneClassStrategy)$/, 'none'],
];

/** A class and its managed superclasses, nearest first. */
export function ancestry(context: Context, source: ResolvedClass): ResolvedClass[] {
  const classes = new Set<ResolvedClass>();
  let next: ResolvedClass | undefined = source;
  for (; next && !classes.has(next); next = next.superclass ? context.classes.get(next.superclass) : undefined) {
    classes.add(next);
  }
  return [...classes];
}

/** Plans every entity, each after its parent. */
export function planEntities(context: Context): void {
  for (const source of context.unit.classes) {
    if (source.kind !== 'entity' || context.entities.has(source.className)) continue;
    const classes = ancestry(context, source);
    classes.toReversed().forEach((candidate, depth) => {
      if (candidate.kind !== 'entity' || context.entities.has(candidate.className)) return;
      const plan = planEntity(context, candidate, classes.slice(-1 - depth));
      context.entities.set(candidate.className, plan);
      context.entitiesByName.set(candidate.name, plan);
    });
  }
}

function planEntity(context: Context, source: ResolvedClass, classes: readonly ResolvedClass[]): EntityPlan {
  const parentAt = classes.findIndex((candidate) => candidate !== source && candidate.kind === 'entity');
  const parent = context.entities.get(classes[parentAt]?.className ?? '');
  const stored = nearestStored(parent);
  const strategy = strategyOf(context, classes, stored);
  const layout = layoutOf(context, source, strategy, stored);
  const plan: EntityPlan = {
    source,
    lineage: parent ? classes.slice(0, parentAt) : classes,
    parent,
    children: [],
    layout,
    strategy,
    base: layout === 'shared' || layout === 'joined' ? stored : undefined,
    slots: new Map(),
    tables: new Map(),
    key: [],
    progress: 'planned',
  };
  parent?.children.push(plan);
  for (const slot of slotsFor(context, plan, classes)) plan.slots.set(slot.declaration.name, slot);
  return plan;
}

function nearestStored(plan: EntityPlan | undefined): EntityPlan | undefined {
  return plan?.layout === 'none' ? nearestStored(plan.parent) : plan;
}

function layoutNamed(strategy: string | undefined): TablePlacement | undefined {
  const name = parsePlugin(strategy ?? '').name ?? '';
  return LAYOUTS.find(([pattern]) => pattern.test(name))?.[1];
}

/** The inheritance strategy that the nearest of these classes declares. */
export function declaredPlacement(classes: readonly ResolvedClass[]): TablePlacement | undefined {
  const declared = classes.find((candidate) => candidate.inheritance)?.inheritance;
  return declared && layoutNamed(declared.strategy ?? 'SINGLE_TABLE');
}

/** OpenJPA hands a strategy down only from class to class with a table: not from a mapped superclass, for one. */
function strategyOf(
  context: Context,
  classes: readonly ResolvedClass[],
  stored: EntityPlan | undefined,
): TablePlacement {
  const [source] = classes;
  const standard = declaredPlacement(classes) ?? 'shared';
  const declarer = classes.find(({ inheritance }) => inheritance);
  if (!source || !declarer?.inheritance || declarer === source) return standard;
  const passesOver = !hasTable(context, declarer);
  const inherited = passesOver
    ? (declaredPlacement(classes.slice(1).filter((each) => hasTable(context, each))) ?? 'shared')
    : standard;
  // The first class with a table has one of its own by any strategy, unless it is abstract.
  const matters = inherited !== standard && (stored !== undefined || (source.abstract && standard === 'own'));
  if (!matters) return passesOver && context.openjpa ? inherited : standard;
  const what = `the inheritance strategy that ${source.name} has from ${declarer.name}, a class without a table`;
  const instead = stored ? `${source.name} goes into the table of ${stored.source.name}` : `${source.name} has a table`;
  return skippedByOpenjpa(context, declarer.inheritance.origin, what, instead) ? inherited : standard;
}

function hasTable({ entities }: Context, { className }: ResolvedClass): boolean {
  return (entities.get(className)?.layout ?? 'none') !== 'none';
}

function layoutOf(
  context: Context,
  source: ResolvedClass,
  strategy: TablePlacement,
  stored: EntityPlan | undefined,
): TablePlacement {
  const written = source.strategy ?? (stored ? context.defaults.subclassStrategy : context.defaults.baseClassStrategy);
  const named = layoutNamed(written);
  if (written && !named) {
    context.reporter.error(
      'unsupported-strategy',
      source.origin,
      `${source.name} is stored by the class strategy ${written}, which is Java code.`,
      'ormxml knows the strategies full, flat, vertical and none.',
    );
  }
  const layout = named ?? strategy;
  if (layout === 'none' || (!named && layout === 'own' && source.abstract)) return 'none';
  return stored ? layout : 'own';
}

/** The entity that stands for this one where it has no table: its first descendant that has one. */
export function storedAs(plan: EntityPlan): EntityPlan | undefined {
  if (plan.layout !== 'none') return plan;
  for (const child of plan.children) {
    const stored = storedAs(child);
    if (stored) return stored;
  }
  return undefined;
}

/** The entity and those whose rows it extends, nearest first. */
export function withBases(plan: EntityPlan): EntityPlan[] {
  return plan.base ? [plan, ...withBases(plan.base)] : [plan];
}

/** The attributes that this entity maps itself, in the order in which OpenJPA maps them. */
export function ownSlots(plan: EntityPlan): Slot[] {
  return inMappingOrder([...plan.slots.values()].filter((slot) => slot.entity === plan));
}

/** Superclasses first, and each class's attributes by name. */
export function inMappingOrder(slots: readonly Slot[]): Slot[] {
  const classes = [...new Set(slots.map(({ declaration }) => declaration.declaredBy))];
  const rank = ({ declaration }: Slot) => classes.indexOf(declaration.declaredBy);
  return slots.toSorted((a, b) => rank(a) - rank(b) || (a.declaration.name < b.declaration.name ? -1 : 1));
}
