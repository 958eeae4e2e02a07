import type { Identifier, Table } from '../../model/index.js';
import * as sql from '../../sql/build.js';
import type { SqlModel } from '../../sql/model.js';
import type { TypedColumn } from '../../sql/real-columns.js';
import type { Assignment, Condition, Statement } from '../../sql/tree.js';
import type { SqlType } from '../../sql/types.js';
import { memoize } from '../../support/memoize.js';
import { required } from '../../support/required.js';
import type { Cell } from './keys.js';

/** By column: undefined where there is nothing to set or to match. */
export type Cells = (Cell | undefined)[];

/** A statement with a parameter for each of the columns `set`, then for each of `matched`. */
export interface WriteStatement {
  readonly table: TablePlan;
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
  readonly #collated: readonly boolean[];
  /** The columns that an insert leaves to their defaults in place of setting them to null. */
  readonly #defaulted: readonly boolean[];
  readonly #emptyIsNull: boolean;
  readonly #positions: ReadonlyMap<Identifier, number>;
  readonly #statements = new Map<string, WriteStatement>();
  /** What the last write did with each column, then its kind. */
  readonly #form: (number | string)[] = [];
  #last: WriteStatement | undefined;

  constructor(table: Table, model: SqlModel) {
    this.table = table;
    this.#emptyIsNull = model.database.dialect.emptyStringIsNull;
    this.types = table.columns.map(({ name }) => model.sqlType({ table: table.id, name }));
    this.#collated = table.columns.map(({ name }) => model.isCollated({ table: table.id, name }));
    const { nullTakesDefault = false } = model.repository.storage;
    this.#defaulted = table.columns.map(({ real }: TypedColumn) => nullTakesDefault && real?.hasDefault === true);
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

  isCollated(position: number): boolean {
    return this.#collated[position] ?? false;
  }

  statementFor(shape: WriteShape): WriteStatement {
    if (this.#noteForm(shape) || !this.#last) {
      const signature = this.#form.join('');
      if (this.#statements.size >= MAX_STATEMENTS) this.#statements.clear();
      this.#last = this.#statements.get(signature) ?? this.#make(shape);
      this.#statements.set(signature, this.#last);
    }
    return this.#last;
  }

  #sets(kind: WriteShape['kind'], cell: Cell | undefined, position: number): boolean {
    return cell === null ? kind !== 'insert' || !this.#defaulted[position] : cell !== undefined;
  }

  /** What a WHERE must look for to find a value that was written. */
  #sought(cell: Cell | undefined): Cell | undefined {
    return this.#emptyIsNull && (cell === '' || (cell instanceof Uint8Array && cell.length === 0)) ? null : cell;
  }

  /** Tells whether the form differs from that of the last write, which it mostly does not. */
  #noteForm({ kind, values, where, generated }: WriteShape): boolean {
    const form = this.#form;
    const width = this.types.length;
    let differs = form[width] !== kind;
    form[width] = kind;
    for (let position = 0; position < width; position++) {
      const matched = this.#sought(where[position]);
      const set = position === generated?.column ? 6 : this.#sets(kind, values[position], position) ? 3 : 0;
      const code = set + (matched === undefined ? 0 : matched === null ? 1 : 2);
      differs ||= form[position] !== code;
      form[position] = code;
    }
    return differs;
  }

  #make({ kind, values, where, generated }: WriteShape): WriteStatement {
    const { table } = this;
    const set: number[] = [];
    const matched: number[] = [];
    const assignments: Assignment[] = [];
    const conditions: Condition[] = [];
    for (const [position, { name }] of table.columns.entries()) {
      if (!this.#sets(kind, values[position], position)) continue;
      assignments.push({ column: name, value: sql.parameter(set.push(position) - 1, this.typeAt(position)) });
    }
    for (const [position, { name }] of table.columns.entries()) {
      const column = sql.column(undefined, name);
      const sought = this.#sought(where[position]);
      if (sought === null) conditions.push(sql.isNull(column));
      if (sought === null || sought === undefined) continue;
      conditions.push(sql.equal(column, sql.parameter(set.length + matched.push(position) - 1, this.typeAt(position))));
    }
    const column = generated && table.columns[generated.column];
    const given = column && { column: column.name, type: this.typeAt(generated.column) };
    const statements = {
      insert: { kind: 'insert', table, values: assignments, generated: given },
      update: { kind: 'update', table, values: assignments, where: sql.and(...conditions) },
      delete: { kind: 'delete', table, where: sql.and(...conditions) },
    } as const;
    return { table: this, statement: statements[kind], set, matched };
  }
}

export const tablePlan = memoize((table: Table, model: SqlModel) => new TablePlan(table, model));
