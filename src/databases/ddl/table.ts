import type { Column, Identifier, StorageSettings, Table } from '../../model/index.js';
import type { Dialect } from '../../sql/dialect.js';
import type { Database } from '../database.js';

export function columnList(dialect: Dialect, columns: readonly Identifier[]): string {
  return `(${columns.map((column) => dialect.quote(column)).join(', ')})`;
}

export function constraintName(dialect: Dialect, name: Identifier | undefined): string {
  return name === undefined ? '' : `CONSTRAINT ${dialect.quote(name)} `;
}

export function deferral({
  deferred,
  deferrable,
}: {
  readonly deferred: boolean;
  readonly deferrable?: boolean;
}): string {
  if (deferred) return ' INITIALLY DEFERRED DEFERRABLE';
  return deferrable ? ' DEFERRABLE' : '';
}

export function createTable(database: Database, table: Table): string {
  const { dialect } = database;
  const { columns, primaryKey, uniques } = table;
  const parts = columns.map((column) => defineColumn(database, column));
  if (primaryKey)
    parts.push(`${constraintName(dialect, primaryKey.name)}PRIMARY KEY ${columnList(dialect, primaryKey.columns)}`);
  for (const unique of uniques) {
    parts.push(
      `${constraintName(dialect, unique.name)}UNIQUE ${columnList(dialect, unique.columns)}${deferral(unique)}`,
    );
  }
  return `CREATE TABLE ${dialect.qualify(table)} (${parts.join(', ')})`;
}

function defineColumn({ dialect, ddl }: Database, column: Column): string {
  const { name, sqlType, nullable, identity } = column;
  const clause = identity?.kind === 'clause' ? ` ${identity.clause}` : '';
  const notNull = !nullable && !ddl.impliesNotNull?.(column);
  return `${dialect.quote(name)} ${sqlType}${notNull ? ' NOT NULL' : ''}${clause}`;
}

/** Oracle before 12c fills an identity column from a sequence. One that a setting names is there already. */
export function identityTriggers(dialect: Dialect, table: Table, { autoAssignSequence }: StorageSettings): string[] {
  return table.columns.flatMap(({ name, identity }) => {
    if (identity?.kind !== 'trigger') return [];
    const [sequence, trigger] = [identity.sequence, identity.trigger].map((part) => dialect.quote(part));
    const body = `BEGIN SELECT ${sequence}.nextval INTO :new.${dialect.quote(name)} FROM DUAL; END ${trigger};`;
    return [
      ...(autoAssignSequence === undefined ? [`CREATE SEQUENCE ${sequence} START WITH 1`] : []),
      `CREATE OR REPLACE TRIGGER ${trigger} BEFORE INSERT ON ${dialect.qualify(table)} FOR EACH ROW ${body}`,
    ];
  });
}
