import type { ColumnRef, EntityMapping, EntityTable, TableId } from '../../model/index.js';
import { required } from '../../support/required.js';
import * as sql from '../build.js';
import type { SqlModel } from '../model.js';
import type { Condition, Expression, Source } from '../tree.js';

/** Gives a table alias that is new in the statement. */
export type NextAlias = () => string;

export function aliases(prefix = 't'): NextAlias {
  let count = 0;
  return () => `${prefix}${count++}`;
}

/** Entities, each before its children, grouped by the table that holds their ids. */
export function familiesOf(model: SqlModel, entity: EntityMapping): EntityMapping[][] {
  const families = new Map<TableId, EntityMapping[]>();
  for (const subtype of model.subtypes(entity)) {
    const table = subtype.tables[0]?.table;
    if (table !== undefined) families.set(table, [...(families.get(table) ?? []), subtype]);
  }
  return [...families.values()];
}

/** An entity and those of its descendants that share its primary table, as one tree of joins. */
export class FamilySource {
  readonly members: readonly EntityMapping[];
  readonly top: EntityMapping;
  readonly #model: SqlModel;
  readonly #nextAlias: NextAlias;
  readonly #tables = new Map<TableId, EntityTable>();
  /** The tables in use. */
  readonly #aliases = new Map<TableId, string>();
  /** The tables in which every instance has a row. */
  readonly #inner: readonly TableId[];

  constructor(model: SqlModel, members: readonly EntityMapping[], nextAlias: NextAlias) {
    this.members = members;
    this.top = required(members[0], 'an entity');
    this.#model = model;
    this.#nextAlias = nextAlias;
    for (const each of members.flatMap((member) => member.tables)) {
      if (!this.#tables.has(each.table)) this.#tables.set(each.table, each);
    }
    this.#inner = this.top.tables.filter((each) => each.role !== 'secondary').map((each) => each.table);
    for (const table of this.#inner) this.#alias(table);
  }

  get lockAliases(): string[] {
    return this.#inner.map((table) => this.#alias(table));
  }

  has(table: TableId): boolean {
    return this.#tables.has(table);
  }

  column(ref: ColumnRef): Expression {
    return sql.column(this.#alias(ref.table), ref.name);
  }

  /** The discriminator's column, if it is needed to tell the class of a row. */
  get discriminator(): ColumnRef | undefined {
    const alone = this.top.parent === undefined && this.members.length === 1;
    const column = this.top.discriminator?.column;
    return column && !alone && this.has(column.table) ? column : undefined;
  }

  /** Keeps out the rows of ancestors and siblings. Like OpenJPA, it puts no condition on the top of a hierarchy. */
  restriction(): Condition | undefined {
    const parent = this.top.parent === undefined ? undefined : this.#model.entity(this.top.parent);
    const shared = parent?.tables[0]?.table === this.top.tables[0]?.table;
    return shared && this.discriminator ? this.#discriminates(this.discriminator, this.members) : undefined;
  }

  /** The entity name of a row. */
  type(): Expression {
    const { discriminator, top } = this;
    if (this.members.length === 1) return sql.constant(top.name);
    const deepestFirst = this.members.filter((each) => each !== top).reverse();
    const branches = (discriminator ? this.members : deepestFirst).flatMap((member) => {
      const when = discriminator ? this.#discriminates(discriminator, [member]) : this.#hasRow(member);
      return when ? [{ when, result: sql.constant(member.name) }] : [];
    });
    if (branches.length === 0) return sql.constant(top.name);
    return { kind: 'case', branches, otherwise: discriminator ? undefined : sql.constant(top.name) };
  }

  isAnyOf(entities: readonly EntityMapping[]): Condition {
    const names = entities.map((each) => sql.constant(each.name));
    return this.discriminator ? this.#discriminates(this.discriminator, entities) : sql.inList(this.type(), names);
  }

  from(): Source {
    let source: Source | undefined;
    for (const { table, join } of this.#tables.values()) {
      const alias = this.#aliases.get(table);
      if (alias === undefined) continue;
      const next = sql.table(this.#model.table(table), alias);
      const on = sql.and(
        ...(join?.columns ?? []).map((each) => sql.equal(this.column(each.column), this.column(each.referenced))),
        ...(join?.constants ?? []).map((each) => holds(this.column(each.column), each.value)),
      );
      source = source ? sql.join(this.#inner.includes(table) ? 'inner' : 'left', source, next, on) : next;
    }
    return required(source, `a table for ${this.top.name}`);
  }

  #alias(table: TableId): string {
    const known = this.#aliases.get(table);
    if (known !== undefined) return known;
    const { join } = required(this.#tables.get(table), `the table ${table} among those of ${this.top.name}`);
    const alias = this.#nextAlias();
    this.#aliases.set(table, alias);
    for (const each of join?.columns ?? []) this.#alias(each.referenced.table);
    return alias;
  }

  #discriminates(column: ColumnRef, entities: readonly EntityMapping[]): Condition {
    const numeric = ['smallint', 'integer', 'bigint', 'decimal'].includes(this.#model.sqlType(column));
    const values = entities.flatMap((each) => each.discriminator?.value ?? []);
    return sql.inList(
      this.column(column),
      values.map((value) => sql.constant(numeric ? Number(value) : value)),
    );
  }

  #hasRow(member: EntityMapping): Condition | undefined {
    const inherited = member.parent === undefined ? [] : this.#model.entity(member.parent).tables;
    const own = member.tables.find(
      (each) => each.role === 'joined' && !inherited.some(({ table }) => table === each.table),
    );
    const key = own?.join?.columns[0]?.column;
    return key && sql.isNotNull(this.column(key));
  }
}

/** The condition of a constant join. */
export function holds(column: Expression, value: string | number | null): Condition {
  return value === null ? sql.isNull(column) : sql.equal(column, sql.constant(value));
}
