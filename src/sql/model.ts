import type { Column, ColumnRef, Repository } from '../model/index.js';
import { Metamodel } from '../model/metamodel.js';
import { sqlTypeOf } from './column-type.js';
import type { SqlDatabase } from './database.js';
import type { SqlType } from './types.js';

/** A metamodel together with the database that its repository was made for. */
export class SqlModel extends Metamodel {
  readonly database: SqlDatabase;
  readonly #sqlTypes = new Map<Column, SqlType>();

  constructor(repository: Repository, database: SqlDatabase) {
    super(repository);
    this.database = database;
  }

  sqlType(ref: ColumnRef): SqlType {
    const column = this.column(ref);
    const type = this.#sqlTypes.get(column) ?? sqlTypeOf(column, this.database);
    this.#sqlTypes.set(column, type);
    return type;
  }
}
