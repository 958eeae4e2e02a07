import type { Column, ColumnRef, Repository, Table } from '../model/index.js';
import { Metamodel } from '../model/metamodel.js';
import { sqlTypeOf } from './column-type.js';
import type { SqlDatabase } from './database.js';
import { type RealTables, type TypedColumn, withRealColumns } from './real-columns.js';
import type { SqlType } from './types.js';

/** A metamodel together with the database that its repository was made for, and the tables that are really there. */
export class SqlModel extends Metamodel {
  readonly database: SqlDatabase;
  readonly #sqlTypes = new Map<Column, SqlType>();

  constructor(repository: Repository, database: SqlDatabase, real?: RealTables) {
    super(repository, real && ((table: Table) => withRealColumns(table, real)));
    this.database = database;
  }

  override column(ref: ColumnRef): TypedColumn {
    return super.column(ref);
  }

  /** Whether the database may hold two of the column's texts equal that are spelled differently. */
  isCollated(ref: ColumnRef): boolean {
    const type = this.sqlType(ref);
    if (type !== 'text' && type !== 'char') return false;
    return !this.database.types.comparesTextExactly || this.column(ref).real?.collated === true;
  }

  sqlType(ref: ColumnRef): SqlType {
    const column = this.column(ref);
    const type = this.#sqlTypes.get(column) ?? sqlTypeOf(column, this.database);
    this.#sqlTypes.set(column, type);
    return type;
  }
}
