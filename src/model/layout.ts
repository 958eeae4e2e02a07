import type { EntityMapping } from './entities.js';
import type { ColumnRef } from './tables.js';
import { columnId, hasRelation, rowColumnsOf } from './walks.js';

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
    for (const each of inline) if (!later.includes(each)) this.#addAll(each.name, rowColumnsOf(each.value));
    // Null here tells that a secondary table has no row for the entity.
    for (const { role, join } of tables) if (role === 'secondary' && join?.columns[0]) this.add(join.columns[0].column);
    this.eager = this.columns.length;
    for (const each of later) this.#addAll(each.name, rowColumnsOf(each.value));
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
