import type { Attribute, ColumnRef, ColumnUse, Join, Value } from './index.js';

export function columnId(column: ColumnRef): string {
  return `${column.table}\n${column.name}`;
}

/** The constants of a join that are on the side of its own columns. */
export function ownConstants({ columns, constants = [] }: Join): NonNullable<Join['constants']> {
  return constants.filter((each) => each.column.table === columns[0]?.column.table);
}

/** The columns that hold a value, in the row that holds it. */
export function columnsOf(value: Value): ColumnUse[] {
  switch (value.kind) {
    case 'basic':
      return [value.column];
    case 'handled':
      return value.columns.map((each) => each.column);
    case 'embedded':
      return [
        ...value.attributes.flatMap((each) => (each.kind === 'inline' ? columnsOf(each.value) : [])),
        ...(value.nullIndicator ? [value.nullIndicator.column] : []),
      ];
    case 'entity':
      return value.join ? [...value.join.columns, ...ownConstants(value.join)].map((each) => each.column) : [];
    case 'unsupported':
      return [];
  }
}

/** Whether an attribute is a relation or a collection, or embeds one. */
export function hasRelation(attribute: Attribute): boolean {
  if (attribute.kind === 'collection') return true;
  const { value } = attribute;
  return value.kind === 'entity' || (value.kind === 'embedded' && value.attributes.some(hasRelation));
}

/** The attribute at a path through embeddables. */
export function attributeAt(attributes: readonly Attribute[], path: readonly string[]): Attribute | undefined {
  const [name, ...rest] = path;
  const found = attributes.find((each) => each.name === name);
  if (!found || rest.length === 0) return found;
  if (found.kind !== 'inline' || found.value.kind !== 'embedded') return undefined;
  return attributeAt(found.value.attributes, rest);
}
