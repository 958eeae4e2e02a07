import { parsePlugin } from '../../../declarations/plugin-string.js';
import type { ResolvedClass } from '../../resolve/resolved.js';
import { withDerivedColumnNames } from '../attributes/maps-id.js';
import { inheritedAttributes } from '../attributes/overrides.js';
import type { BuildContext } from '../context.js';
import type { AttributeSlot, EntityPlan, TablePlacement } from '../plans.js';
import { ancestry } from './hierarchy.js';

const LAYOUTS: readonly (readonly [RegExp, TablePlacement])[] = [
  [/^(TABLE_PER_CLASS|full|org\.apache\.openjpa\..*\.FullClassStrategy)$/, 'own'],
  [/^(SINGLE_TABLE|flat|org\.apache\.openjpa\..*\.FlatClassStrategy)$/, 'shared'],
  [/^(JOINED|vertical|org\.apache\.openjpa\..*\.VerticalClassStrategy)$/, 'joined'],
  [/^(none|org\.apache\.openjpa\..*\.NoneClassStrategy)$/, 'none'],
];

/** Plans every entity, each after its parent. */
export function planEntities(context: BuildContext): void {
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

function planEntity(context: BuildContext, source: ResolvedClass, classes: readonly ResolvedClass[]): EntityPlan {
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
  context: BuildContext,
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
  if (!matters) return passesOver && context.provider.named ? inherited : standard;
  const details = { entity: source.name, declarer: declarer.name, storedIn: stored?.source.name };
  return context.provider.departs('strategyOfClassWithoutTable', details, declarer.inheritance.origin, context.reporter)
    ? inherited
    : standard;
}

function hasTable({ entities }: BuildContext, { className }: ResolvedClass): boolean {
  return (entities.get(className)?.layout ?? 'none') !== 'none';
}

function layoutOf(
  context: BuildContext,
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

function slotsFor(context: BuildContext, entity: EntityPlan, classes: readonly ResolvedClass[]): AttributeSlot[] {
  const below = entity.base ? classes.slice(0, classes.indexOf(entity.base.source)) : [];
  const redefined = new Set(
    below.flatMap(({ attributes, overrides = [] }) =>
      [...attributes, ...overrides].map(({ name }) => name.split('.')[0]),
    ),
  );
  const attributes = withDerivedColumnNames(context, [...inheritedAttributes(context, classes).values()]);
  return attributes.map((declaration) => {
    const inherited = entity.base?.slots.get(declaration.name);
    const fixed = inherited?.declaration.id || inherited?.declaration.kind === 'version';
    if (inherited && (fixed || !redefined.has(declaration.name))) return inherited;
    return { declaration, entity, path: [declaration.name], owner: entity.source };
  });
}
