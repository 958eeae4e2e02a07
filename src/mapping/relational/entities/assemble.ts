import type { EntityMapping } from '../../../model/index.js';
import { locationOf } from '../../../support/diagnostics/diagnostic.js';
import { withCopies } from '../attributes/copies.js';
import type { BuildContext } from '../context.js';
import type { EntityPlan, TablePlacement } from '../plans.js';
import { fetchGroupsOf } from './fetch-groups.js';
import { storedAs, withBases } from './hierarchy.js';
import { withMappedIds } from './key-parts.js';

const INHERITANCE: Readonly<Record<TablePlacement, EntityMapping['inheritance']>> = {
  shared: 'single-table',
  joined: 'joined',
  own: 'table-per-class',
  none: 'table-per-class',
};

/** An entity without a table is described through the columns of a descendant, and left out if it has none. */
export function assembleEntity(context: BuildContext, plan: EntityPlan): EntityMapping | undefined {
  const { source, parent } = plan;
  const stored = storedAs(plan);
  if (!stored?.identity) {
    context.reporter.warning(
      'entity-without-table',
      source.origin,
      `${source.name} has no table, and no subclass with one, so it is left out.`,
      'List its subclasses in the unit.',
    );
    return undefined;
  }
  const attributes = [...plan.slots.keys()].flatMap((name) => {
    const slot = stored.slots.get(name);
    const attribute = slot && context.attributeOf(slot);
    return attribute ? withCopies(context, slot, attribute) : [];
  });
  const tables = new Map(
    withBases(plan)
      .toReversed()
      .flatMap((other) => [...other.tables]),
  );
  const layout = parent || plan.layout === 'none' ? plan.layout : plan.strategy;
  return {
    name: source.name,
    className: source.className,
    abstract: source.abstract || plan.layout === 'none',
    parent: parent?.source.name,
    parentFrom: plan.lineage.some((link) => link.superclassFrom === 'inferred')
      ? 'inferred'
      : parent && source.superclassFrom,
    superclass: source.superclass,
    children: plan.children.filter(storedAs).map((child) => child.source.name),
    inheritance: INHERITANCE[layout],
    tables: [...tables.values()],
    identity: withMappedIds(
      stored.identity,
      attributes.filter((attribute) => attribute.kind === 'inline'),
    ),
    version: versionOf(plan, stored),
    discriminator: plan.discriminator,
    attributes,
    callbacks: source.lifecycle,
    fetchGroups: fetchGroupsOf(context, plan),
    origin: locationOf(source.origin),
  };
}

function versionOf(plan: EntityPlan, { version }: EntityPlan): EntityMapping['version'] {
  const attribute = version?.kind === 'state-comparison' ? undefined : version?.attribute;
  return attribute === undefined || plan.slots.has(attribute) ? version : undefined;
}
