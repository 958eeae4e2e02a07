import type { Attribute, ColumnRef, ColumnUse, EntityMapping, Join, Value } from '../../mapping/model/index.js';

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

/** Distinct columns in a fixed order: what each position of a row holds. */
export class ColumnList {
  readonly columns: ColumnRef[] = [];
  readonly #slots = new Map<string, number>();

  /** The position of a column, which is added if it is new. */
  add(column: ColumnRef): number {
    const id = columnId(column);
    const slot = this.#slots.get(id) ?? this.columns.push(column) - 1;
    this.#slots.set(id, slot);
    return slot;
  }

  find(column: ColumnRef): number | undefined {
    return this.#slots.get(columnId(column));
  }
}

/** The row of an entity: its id first, then what is read with it, then its lazy columns. */
export class Layout extends ColumnList {
  /** How many columns are read with the entity. */
  readonly eager: number;
  /** A role names a column by its use, so it is the same in each table of a table-per-class hierarchy. */
  readonly #byRole = new Map<string, ColumnRef>();
  readonly #roles = new Map<string, string>();

  constructor(entity: EntityMapping) {
    super();
    const { identity, version, attributes, tables } = entity;
    this.#addAll(
      '(id)',
      identity.parts.map((part) => part.value.column),
    );
    if (version && version.kind !== 'state-comparison') {
      this.#addAll(
        '(version)',
        version.columns.map((each) => each.column),
      );
    }
    const inline = attributes.filter((each) => each.kind === 'inline');
    // A relation is loaded through its key, and state comparison needs every column.
    const later = inline.filter((each) => each.lazy && !hasRelation(each) && version?.kind !== 'state-comparison');
    for (const each of inline) if (!later.includes(each)) this.#addAll(each.name, columnsOf(each.value));
    // Null here tells that a secondary table has no row for the entity.
    for (const { role, join } of tables) if (role === 'secondary' && join?.columns[0]) this.add(join.columns[0].column);
    this.eager = this.columns.length;
    for (const each of later) this.#addAll(each.name, columnsOf(each.value));
  }

  roleOf(column: ColumnRef): string | undefined {
    return this.#roles.get(columnId(column));
  }

  columnFor(role: string): ColumnRef | undefined {
    return this.#byRole.get(role);
  }

  #addAll(name: string, columns: readonly ColumnRef[]): void {
    columns.forEach((column, index) => {
      const role = `${name}#${index}`;
      this.add(column);
      this.#byRole.set(role, column);
      if (!this.#roles.has(columnId(column))) this.#roles.set(columnId(column), role);
    });
  }
}
