import type { Attribute, CollectionAttribute, ColumnRef, ColumnUse, Join, Value } from './index.js';

export function columnId(column: ColumnRef): string {
  return `${column.table}\n${column.name}`;
}

/** The constants of a join that are on the side of its own columns. */
export function ownConstants({ columns, constants = [] }: Join): NonNullable<Join['constants']> {
  return constants.filter((each) => each.column.table === columns[0]?.column.table);
}

/**
 * The columns that an attribute maps, in the row that holds its value. Those of an unsupported value are among them;
 * a null indicator of its own and the constants of a join are not.
 */
export function columnsOf(value: Value): ColumnUse[] {
  switch (value.kind) {
    case 'basic':
      return [value.column];
    case 'handled':
      return value.columns.map((each) => each.column);
    case 'embedded':
      return inlineValues(value.attributes).flatMap(columnsOf);
    case 'entity':
      return value.join?.columns.map((each) => each.column) ?? [];
    case 'unsupported':
      return [...value.columns];
  }
}

/** The columns that are read and written for a value: those that it maps and can use, and those that go with them. */
export function rowColumnsOf(value: Value): ColumnUse[] {
  if (value.kind === 'unsupported') return [];
  if (value.kind === 'embedded') {
    const { attributes, nullIndicator } = value;
    return [...inlineValues(attributes).flatMap(rowColumnsOf), ...(nullIndicator ? [nullIndicator.column] : [])];
  }
  const constants = value.kind === 'entity' && value.join ? ownConstants(value.join) : [];
  return [...columnsOf(value), ...constants.map((each) => each.column)];
}

/** Each column that is written with one of an attribute's own. */
export function copiedColumns(attribute: Attribute): { readonly from: ColumnUse; readonly to: ColumnUse }[] {
  if (attribute.kind !== 'inline' || !attribute.copies) return [];
  const own = rowColumnsOf(attribute.value);
  return attribute.copies.flatMap(({ value }) =>
    rowColumnsOf(value).flatMap((to, index) => {
      const from = own[index];
      return from && !sameColumn(from, to) ? [{ from, to }] : [];
    }),
  );
}

/** An attribute as a path in a query sees it. */
export function asQueried(attribute: Attribute): Attribute {
  if (attribute.kind !== 'inline') return attribute;
  const queried = attribute.copies?.find((each) => each.queried);
  return queried ? { ...attribute, value: queried.value } : attribute;
}

export function inlineValues(attributes: readonly Attribute[]): Value[] {
  return attributes.flatMap((each) => (each.kind === 'inline' ? [each.value] : []));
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

/** An attribute, and the way to it through embeddables. */
export interface Member {
  readonly path: readonly string[];
  readonly attribute: Attribute;
}

/** Every attribute that a path of names leads to, each embedded one before its own. */
export function membersOf(attributes: readonly Attribute[], above: readonly string[] = []): Member[] {
  return attributes.flatMap((attribute) => {
    const path = [...above, attribute.name];
    const inner = attribute.kind === 'inline' && attribute.value.kind === 'embedded' ? attribute.value.attributes : [];
    return [{ path, attribute }, ...membersOf(inner, path)];
  });
}

/** An attribute's own value, or a collection's key and element. */
export function valuesOf(attribute: Attribute): Value[] {
  if (attribute.kind === 'inline') return [attribute.value];
  return attribute.key?.kind === 'stored' ? [attribute.key.value, attribute.element] : [attribute.element];
}

/** The joins that an attribute makes itself, without those of what it embeds. */
export function joinsOf(attribute: Attribute): Join[] {
  const joins = valuesOf(attribute).flatMap((value) => (value.kind === 'entity' && value.join ? [value.join] : []));
  return attribute.kind === 'collection' ? [attribute.owner, ...joins] : joins;
}

/**
 * Another of an entity's collections that keeps its entities in the same join table, under the same owner but in other
 * columns. Two relations to one entity do so if neither names its table.
 */
export function tableSharer(attributes: readonly Attribute[], attribute: CollectionAttribute): Attribute | undefined {
  const owns = (each: Attribute): each is CollectionAttribute =>
    each.kind === 'collection' && each.storage === 'container' && each.element.kind === 'entity' && !each.mappedBy;
  const ownerOf = ({ owner }: CollectionAttribute) => owner.columns.map(({ column }) => columnId(column)).join();
  const elementOf = ({ element }: CollectionAttribute) => columnsOf(element).map(columnId).join();
  if (!owns(attribute)) return undefined;
  return allAttributes(attributes).find(
    (each) => owns(each) && ownerOf(each) === ownerOf(attribute) && elementOf(each) !== elementOf(attribute),
  );
}

export function sameColumn(a: ColumnRef, b: ColumnRef): boolean {
  return a.name === b.name && a.table === b.table;
}

/** Every attribute at any depth: also those of embeddables that are a collection's elements or keys. */
export function allAttributes(attributes: readonly Attribute[]): Attribute[] {
  return attributes.flatMap((attribute) => [
    attribute,
    ...valuesOf(attribute).flatMap((value) => (value.kind === 'embedded' ? allAttributes(value.attributes) : [])),
  ]);
}

export function allValues(attributes: readonly Attribute[]): Value[] {
  return allAttributes(attributes).flatMap(valuesOf);
}
