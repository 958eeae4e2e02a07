import type { ColumnRef, EntityMapping, Join, JoinColumn, Value } from '../../model/index.js';
import { ColumnList } from '../../model/layout.js';
import { columnId, rowColumnsOf } from '../../model/walks.js';
import { RefusedError } from '../../support/errors.js';
import * as sql from '../build.js';
import type { SqlModel } from '../model.js';
import type { Condition, Expression, Select, Selected, Source } from '../tree.js';
import type { SqlType } from '../types.js';
import { FamilySource, familiesOf, holds, type NextAlias } from './family-source.js';

export { aliases, type NextAlias } from './family-source.js';

/** The columns to select for an entity, side by side and starting with its id, and how to read them. */
export interface EntitySelection {
  readonly entity: EntityMapping;
  readonly columns: readonly Selected[];
  /** The position of the column that tells the class, if there is a choice. */
  readonly tag?: number;
  /** For each class, what the tag holds, and the position of each column of its layout that is read with it. */
  readonly classes: readonly {
    readonly entity: EntityMapping;
    readonly tag?: string;
    readonly positions: readonly number[];
  }[];
}

/** The columns to select for an embeddable or any other value, side by side. */
export interface ValueSelection {
  readonly value: Value;
  readonly columns: readonly Selected[];
  readonly list: ColumnList;
}

interface UnionColumn {
  readonly name: string;
  readonly type: SqlType;
  /** One for each family. */
  readonly expressions: readonly Expression[];
}

/**
 * The rows of an entity and its subclasses, whatever their inheritance. A table is joined, and a column enters a
 * table-per-class union, only when something asks for it: call `from` after everything else.
 */
export class EntitySource {
  readonly entity: EntityMapping;
  readonly #model: SqlModel;
  readonly #families: readonly FamilySource[];
  /** Either the one family, or the alias of the union of several. */
  readonly #form: FamilySource | string;
  readonly #unionColumns = new Map<string, UnionColumn>();

  constructor(model: SqlModel, entity: EntityMapping, nextAlias: NextAlias) {
    this.entity = entity;
    this.#model = model;
    this.#families = familiesOf(model, entity).map((members) => new FamilySource(model, members, nextAlias));
    const [first, second] = this.#families;
    if (!first) throw new RefusedError('no-table', `Neither ${entity.name} nor a subclass of it has a table to read.`);
    this.#form = second ? nextAlias() : first;
  }

  /** The aliases whose rows a pessimistic lock takes. None for a union, which SQL cannot lock. */
  get lockAliases(): string[] {
    return typeof this.#form === 'string' ? [] : this.#form.lockAliases;
  }

  /** A column of the entity or of a subclass, as the repository gives it. Null for the rows of classes without it. */
  column(ref: ColumnRef): Expression {
    const located = this.#families.map((family) => this.#locate(family, ref));
    const type = this.#model.sqlType(ref);
    const expressions = this.#families.map((family, index) => {
      const own = located[index];
      return own ? family.column(own) : sql.nullOf(type);
    });
    return this.#output(located.map((each) => each && columnId(each)).join('\t'), type, expressions);
  }

  /** The columns of the id, in the order of `identity.parts`. */
  key(): Expression[] {
    return this.entity.identity.parts.map((part) => this.column(part.value.column));
  }

  /** The column that a join column points at. */
  referenced(join: JoinColumn): Expression {
    return this.column(this.#model.referenced(this.entity, join));
  }

  /** That a join, whose own columns `holder` gives, points at this entity. */
  joinedBy(join: Join, holder: (column: ColumnRef) => Expression): Condition {
    const table = join.columns[0]?.column.table;
    return sql.and(
      ...join.columns.map((each) => sql.equal(holder(each.column), this.referenced(each))),
      ...(join.constants ?? []).map(({ column, value }) =>
        holds(column.table === table ? holder(column) : this.column(column), value),
      ),
    );
  }

  /** The entity name of a row, as text. */
  type(): Expression {
    return this.#output(
      '(type)',
      'text',
      this.#families.map((family) => family.type()),
    );
  }

  /** That a row's class is exactly one of these. */
  isAnyOf(entities: readonly EntityMapping[]): Condition {
    if (typeof this.#form !== 'string') return this.#form.isAnyOf(entities);
    return sql.inList(
      this.type(),
      entities.map((each) => sql.constant(each.name)),
    );
  }

  /** Keeps out rows of the same tables that belong to other classes. It goes in WHERE, or in the ON of a join. */
  restriction(): Condition | undefined {
    return typeof this.#form === 'string' ? undefined : this.#form.restriction();
  }

  select(): EntitySelection {
    const columns: Selected[] = [];
    const positions = new Map<string, number>();
    const place = (expression: Expression, type: SqlType) => {
      const id = JSON.stringify(expression);
      const position = positions.get(id) ?? columns.push(sql.selected(expression, type)) - 1;
      positions.set(id, position);
      return position;
    };
    const discriminator = typeof this.#form === 'string' ? undefined : this.#form.discriminator;
    const classes = this.#families
      .flatMap((family) => family.members)
      .map((entity) => {
        const layout = this.#model.layout(entity);
        const eager = layout.columns.slice(0, layout.eager);
        const tag = discriminator ? entity.discriminator?.value : entity.name;
        return { entity, tag, positions: eager.map((ref) => place(this.column(ref), this.#model.sqlType(ref))) };
      });
    if (classes.length === 1) return { entity: this.entity, columns, classes };
    const tag = discriminator
      ? place(this.column(discriminator), this.#model.sqlType(discriminator))
      : place(this.type(), 'text');
    return { entity: this.entity, columns, classes, tag };
  }

  from(): Source {
    if (typeof this.#form !== 'string') return this.#form.from();
    this.key();
    const queries = this.#families.map((family, index): Select => {
      const columns = [...this.#unionColumns.values()].map(({ name, type, expressions }) =>
        sql.selected(expressions[index] ?? sql.nullOf(type), type, name),
      );
      return { kind: 'select', columns, where: family.restriction(), from: family.from() };
    });
    return { kind: 'union', queries, alias: this.#form };
  }

  #output(id: string, type: SqlType, expressions: readonly Expression[]): Expression {
    if (typeof this.#form !== 'string') return expressions[0] ?? sql.nullOf(type);
    const column = this.#unionColumns.get(id) ?? { name: `c${this.#unionColumns.size}`, type, expressions };
    this.#unionColumns.set(id, column);
    return sql.column(this.#form, column.name);
  }

  /** A family's own column for one that the repository gives in any table of the hierarchy. */
  #locate(family: FamilySource, ref: ColumnRef): ColumnRef | undefined {
    if (family.has(ref.table)) return ref;
    const model = this.#model;
    const hierarchy = model.subtypes(model.root(this.entity));
    const user = hierarchy.find((each) => model.layout(each).roleOf(ref) !== undefined);
    const role = user && model.layout(user).roleOf(ref);
    if (!user || role === undefined) {
      // No attribute maps it: it is the key or the order of a one-sided collection, named alike in each table.
      const namesake = { table: family.top.tables[0]?.table ?? ref.table, name: ref.name };
      return model.findColumn(namesake) && namesake;
    }
    const origin = model.lineage(user).findLast((each) => model.layout(each).columnFor(role)) ?? user;
    const member = family.members.find((each) => model.isSubtype(each, origin));
    return member && model.layout(member).columnFor(role);
  }
}

/** `holder` gives the columns of the row that holds the value. */
export function selectValue(model: SqlModel, value: Value, holder: (column: ColumnRef) => Expression): ValueSelection {
  const list = new ColumnList();
  for (const column of rowColumnsOf(value)) list.add(column);
  return { value, list, columns: list.columns.map((ref) => sql.selected(holder(ref), model.sqlType(ref))) };
}
