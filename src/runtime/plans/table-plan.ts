import type { Identifier, Table } from '../../mapping/model/index.js';
import * as sql from '../../sql/build.js';
import type { Assignment, Condition, Statement } from '../../sql/tree.js';
import type { SqlType } from '../../sql/types.js';
import type { Metamodel } from '../model/metamodel.js';
import { required } from '../model/required.js';
import type { Cell } from './keys.js';
import { memoize } from './memoize.js';

/** By column: undefined where there is nothing to set or to match. */
export type Cells = (Cell | undefined)[];

/** A statement with a parameter for each of the columns `set`, then for each of `matched`. */
export interface WriteStatement {
  readonly statement: Statement;
  readonly set: readonly number[];
  readonly matched: readonly number[];
}

export interface WriteShape {
  readonly kind: 'insert' | 'update' | 'delete';
  readonly values: Cells;
  readonly where: Cells;
  /** The column whose value the database gives. */
  readonly generated: { readonly column: number } | undefined;
}

/** A wide table has very many sets of changed columns; past this many, its statements are made anew. */
const MAX_STATEMENTS = 500;

/** A table's columns by position, and the statements that have been made for it. */
export class TablePlan {
  readonly table: Table;
  readonly types: readonly SqlType[];
  readonly #positions: ReadonlyMap<Identifier, number>;
  readonly #statements = new Map<string, WriteStatement>();

  constructor(table: Table, model: Metamodel) {
    this.table = table;
    this.types = table.columns.map(({ name }) => model.sqlType({ table: table.id, name }));
    this.#positions = new Map(table.columns.map((column, position) => [column.name, position]));
  }

  find(name: Identifier): number | undefined {
    return this.#positions.get(name);
  }

  position(name: Identifier): number {
    return this.#positions.get(name) ?? required<number>(undefined, `the column ${this.table.id}.${name}`);
  }

  typeAt(position: number): SqlType {
    return this.types[position] ?? 'other';
  }

  statementFor(shape: WriteShape): WriteStatement {
    const signature = this.#signature(shape);
    let made = this.#statements.get(signature);
    if (!made) {
      if (this.#statements.size >= MAX_STATEMENTS) this.#statements.clear();
      made = this.#make(shape);
      this.#statements.set(signature, made);
    }
    return made;
  }

  #signature({ kind, values, where, generated }: WriteShape): string {
    let signature = generated ? `${kind}${generated.column}` : kind;
    let code = 0;
    for (let position = 0; position < this.types.length; position++) {
      const matched = where[position];
      code = code * 6 + (values[position] === undefined ? 0 : 3) + (matched === undefined ? 0 : matched === null ? 1 : 2);
      if (position % 11 === 10) {
        signature += `,${code}`;
        code = 0;
      }
    }
    return `${signature},${code}`;
  }

  #make({ kind, values, where, generated }: WriteShape): WriteStatement {
    const { table } = this;
    const set: number[] = [];
    const matched: number[] = [];
    const assignments: Assignment[] = [];
    const conditions: Condition[] = [];
    for (const [position, { name }] of table.columns.entries()) {
      if (values[position] === undefined) continue;
      assignments.push({ column: name, value: sql.parameter(set.push(position) - 1, this.typeAt(position)) });
    }
    for (const [position, { name }] of table.columns.entries()) {
      const column = sql.column(undefined, name);
      if (where[position] === null) conditions.push(sql.isNull(column));
      if (where[position] === null || where[position] === undefined) continue;
      conditions.push(sql.equal(column, sql.parameter(set.length + matched.push(position) - 1, this.typeAt(position))));
    }
    if (kind === 'delete') return { statement: { kind, table, where: sql.and(...conditions) }, set, matched };
    if (kind === 'update') {
      return { statement: { kind, table, values: assignments, where: sql.and(...conditions) }, set, matched };
    }
    const column = generated && table.columns[generated.column];
    const given = column && { column: column.name, type: this.typeAt(generated.column) };
    return { statement: { kind, table, values: assignments, generated: given }, set, matched };
  }
}

export const tablePlan = memoize((table: Table, model: Metamodel) => new TablePlan(table, model));
