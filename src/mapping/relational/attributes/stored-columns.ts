import type { Attribute, ColumnRef, Value } from '../../../model/index.js';
import { sameColumn } from '../../../model/walks.js';
import type { BuildContext } from '../context.js';
import type { EntityPlan } from '../plans.js';

/** The path of the attribute that a column of an entity stores, among those mapped so far. */
export function pathToColumn(context: BuildContext, entity: EntityPlan, column: ColumnRef): string[] | undefined {
  const mapped = [...entity.slots.values()].flatMap(({ mapped }) => (typeof mapped === 'object' ? [mapped] : []));
  const paths = pathsTo(context, mapped, column);
  return paths.toSorted((a, b) => a.length - b.length)[0];
}

function pathsTo(context: BuildContext, attributes: readonly Attribute[], column: ColumnRef): string[][] {
  return attributes.flatMap((attribute) => {
    if (attribute.kind !== 'inline') return [];
    return pathsWithin(context, attribute.value, column).map((path) => [attribute.name, ...path]);
  });
}

function pathsWithin(context: BuildContext, value: Value, column: ColumnRef): (readonly string[])[] {
  if (value.kind === 'embedded') return pathsTo(context, value.attributes, column);
  if (value.kind === 'basic') return sameColumn(value.column, column) ? [[]] : [];
  if (value.kind !== 'entity') return [];
  const pair = value.join?.columns.find((candidate) => sameColumn(candidate.column, column));
  const parts = context.entitiesByName.get(value.target)?.identity?.parts;
  const path = pair?.keyPart === undefined ? pair?.attribute : parts?.[pair.keyPart]?.attributePath;
  return path ? [path] : [];
}
