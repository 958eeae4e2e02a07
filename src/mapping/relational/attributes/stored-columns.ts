import type { Attribute, ColumnRef, ColumnUse, Value } from '../../../model/index.js';
import type { Context } from '../context.js';
import type { EntityPlan } from '../entities/plan.js';

export function sameColumn(a: ColumnRef, b: ColumnRef): boolean {
  return a.name === b.name && a.table === b.table;
}

/** The columns that hold a value, in its holder's row. */
export function columnsOf(value: Value): ColumnUse[] {
  switch (value.kind) {
    case 'basic':
      return [value.column];
    case 'handled':
      return value.columns.map(({ column }) => column);
    case 'embedded':
      return value.attributes.flatMap((member) => (member.kind === 'inline' ? columnsOf(member.value) : []));
    case 'entity':
      return value.join?.columns.map(({ column }) => column) ?? [];
    case 'unsupported':
      return [...value.columns];
  }
}

/** The path of the attribute that a column of an entity stores, among those mapped so far. */
export function pathToColumn(context: Context, entity: EntityPlan, column: ColumnRef): string[] | undefined {
  const mapped = [...entity.slots.values()].flatMap(({ mapped }) => (typeof mapped === 'object' ? [mapped] : []));
  const paths = pathsTo(context, mapped, column);
  return paths.toSorted((a, b) => a.length - b.length)[0];
}

function pathsTo(context: Context, attributes: readonly Attribute[], column: ColumnRef): string[][] {
  return attributes.flatMap((attribute) => {
    if (attribute.kind !== 'inline') return [];
    return pathsWithin(context, attribute.value, column).map((path) => [attribute.name, ...path]);
  });
}

function pathsWithin(context: Context, value: Value, column: ColumnRef): (readonly string[])[] {
  if (value.kind === 'embedded') return pathsTo(context, value.attributes, column);
  if (value.kind === 'basic') return sameColumn(value.column, column) ? [[]] : [];
  if (value.kind !== 'entity') return [];
  const pair = value.join?.columns.find((candidate) => sameColumn(candidate.column, column));
  const parts = context.entitiesByName.get(value.target)?.identity?.parts;
  const path = pair?.keyPart === undefined ? pair?.attribute : parts?.[pair.keyPart]?.attributePath;
  return path ? [path] : [];
}
