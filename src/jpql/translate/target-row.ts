import type { ColumnRef, EntityMapping, TableId } from '../../model/index.js';
import { columnId } from '../../model/walks.js';
import * as sql from '../../sql/build.js';
import type { EntitySource } from '../../sql/sources/entity-source.js';
import { FamilySource } from '../../sql/sources/family-source.js';
import type { Condition, Expression, Select } from '../../sql/tree.js';
import { required } from '../../support/required.js';
import type { Predicate, RangeDeclaration } from '../syntax/tree.js';
import { assemble } from './clauses.js';
import type { EntityOperand, Holder } from './operands.js';
import { condition } from './predicates.js';
import { sameKey } from './relations.js';
import { allOf, type Clause, fromItem, QueryScope } from './scope.js';
import type { Translation } from './translation.js';

interface RowScope {
  readonly scope: QueryScope;
  readonly holder: Holder;
}

/**
 * The row of one table that an UPDATE or DELETE writes. Its own columns are read directly, so that the database checks
 * them again after waiting for another writer. Anything else is read through a subquery on the entity with its id.
 */
export class TargetRow {
  readonly alias: string;
  readonly entity: EntityMapping;
  /** The columns of the entity's other tables that have been read. */
  readonly readElsewhere = new Set<string>();

  /** `family` is the entity and those of its subclasses that share its primary table. */
  constructor(
    readonly translation: Translation,
    readonly range: RangeDeclaration,
    readonly family: readonly EntityMapping[],
    readonly table: TableId,
  ) {
    this.alias = translation.nextAlias();
    this.entity = required(family[0], 'an entity');
  }

  /** The entity's id, in this table's columns. */
  key(): Expression[] {
    return this.entity.identity.parts.map((part) => {
      const own = required(this.#ownColumn(part.value.column), `a join by id to the table ${this.table}`);
      return sql.column(this.alias, own.name);
    });
  }

  /** The statement's WHERE clause, which also keeps out the rows of other classes. */
  filter(where: Predicate | undefined): Condition | undefined {
    const own = this.scopeFor('WHERE');
    const { scope, holder } = own;
    const written = where && condition(where, scope);
    const spansTables =
      this.entity.tables.some((each) => each.role === 'joined') || this.entity.tables[0]?.table !== this.table;
    if (spansTables) holder.source();
    if (!scope.isEmpty) return { kind: 'exists', query: this.subquery(own, sql.constant(1), written) };
    return allOf(new FamilySource(this.translation.model, this.family, () => this.alias).restriction(), written);
  }

  /** A scope in which the statement's variable is this row. It stays empty unless a path leaves the row. */
  scopeFor(clause: Clause): RowScope {
    const { translation, entity, range } = this;
    const scope = new QueryScope(translation);
    let rows: EntitySource | undefined;
    const source = () => {
      if (rows) return rows;
      const own = translation.source(entity, range.source);
      scope.addFirst(fromItem('range', () => own.from(), sameKey(own.key(), this.key()), own.restriction()));
      rows = own;
      return own;
    };
    const column = (ref: ColumnRef) => {
      if (ref.table === this.table) return sql.column(this.alias, ref.name);
      this.readElsewhere.add(columnId(ref));
      return source().column(ref);
    };
    const holder: Holder = { column, source, presence: () => required(this.key()[0], 'an id'), optional: false };
    const operand: EntityOperand = { kind: 'entity', entity, via: { kind: 'row', holder } };
    if (range.variable) scope.declare({ name: range.variable, operand });
    scope.implied = operand;
    scope.clause = clause;
    return { scope, holder };
  }

  subquery({ scope, holder }: RowScope, value: Expression, where?: Condition): Select {
    holder.source();
    return assemble(this.range.source, scope, [sql.selected(value, 'other')], { where });
  }

  /** The column of this table that holds the same as `ref`, by way of the joins between the entity's tables. */
  #ownColumn(ref: ColumnRef): ColumnRef | undefined {
    const same = [ref];
    for (const { join } of this.entity.tables) {
      for (const { column, referenced } of join?.columns ?? []) {
        if (same.some((each) => each.table === referenced.table && each.name === referenced.name)) same.push(column);
      }
    }
    return same.find((each) => each.table === this.table);
  }
}
