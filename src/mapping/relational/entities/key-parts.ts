import type { ColumnRef, Identity, InlineAttribute, KeyPart, Value } from '../../../model/index.js';
import { columnsOf, sameColumn } from '../../../model/walks.js';
import type { BuildContext } from '../context.js';
import type { EntityPlan } from '../plans.js';
import { withBases } from './hierarchy.js';

/** Puts an id attribute's columns in the primary key, which OpenJPA does before it decides on their indexes. */
export function addToPrimaryKey(context: BuildContext, value: Value): void {
  for (const column of context.draft.columns(columnsOf(value))) column.table.addToPrimaryKey(column);
}

/** The part of the id that a column holds, in the entity's first table or in one that is joined to it. */
export function keyPartOf(plan: EntityPlan, column: ColumnRef): number | undefined {
  const index = plan.identity?.parts.findIndex(({ value }) => sameColumn(value.column, column)) ?? -1;
  if (index >= 0) return index;
  const pairs = withBases(plan).flatMap(({ tables }) => tables.get(column.table)?.join?.columns ?? []);
  return pairs.find((pair) => sameColumn(pair.column, column))?.keyPart;
}

/** The parts of the id that a relation supplies by `maps-id`. */
export function partsMappedBy(identity: Identity, path: readonly string[]): KeyPart[] {
  const within = identity.parts.filter(({ idPath }) => path.every((name, depth) => idPath[depth] === name));
  // A simple id may be named in `maps-id` too.
  return within.length > 0 ? within : identity.parts.filter(({ attributePath }) => attributePath[0] === path[0]);
}

/** The identity, with each part that a relation supplies by `maps-id` marked as derived from it. */
export function withMappedIds(identity: Identity, relations: readonly InlineAttribute[]): Identity {
  const derived = new Map<KeyPart, KeyPart['derivedFrom']>();
  for (const { name, value, mapsId } of relations) {
    if (!mapsId || value.kind !== 'entity') continue;
    const pairs = value.join?.columns ?? [];
    partsMappedBy(identity, mapsId).forEach((part, position) => {
      const pair = pairs.find(({ column }) => sameColumn(column, part.value.column)) ?? pairs[position];
      if (pair?.keyPart !== undefined) derived.set(part, { relation: [name], keyPart: pair.keyPart });
    });
  }
  const parts = identity.parts.map((part) => ({ ...part, derivedFrom: derived.get(part) ?? part.derivedFrom }));
  return { ...identity, parts };
}
