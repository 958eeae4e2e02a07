import type { ForeignKey, Index, ReferentialAction, Repository, Sequence, Table } from '../../model/index.js';
import type { Dialect } from '../../sql/dialect.js';
import type { Database } from '../database.js';
import { databaseNamed } from '../registry.js';
import { columnList, constraintName, createTable, deferral, identityTriggers } from './table.js';

/** The statements that create a repository's tables, without terminators, in an order in which they run. */
export function schemaStatements(repository: Repository): string[] {
  const { tables, sequences } = repository;
  const database = databaseNamed(repository.dialect);
  const { dialect } = database;
  const byId = new Map(tables.map((table) => [table.id, table]));
  return [
    ...createSchemas(database, [...tables, ...sequences]),
    ...sequences.map((sequence) => createSequence(dialect, sequence)),
    ...tables.map((table) => createTable(database, table)),
    ...new Set(tables.flatMap((table) => identityTriggers(dialect, table, repository.storage))),
    ...tables.flatMap((table) => table.indexes.map((index) => createIndex(dialect, table, index))),
    ...tables.flatMap((table) =>
      table.foreignKeys.flatMap((key) => addForeignKey(dialect, table, key, byId.get(key.target))),
    ),
  ];
}

/** The statements as a script for the database's own command-line client. */
export function schemaScript(repository: Repository): string {
  // SQL*Plus runs a block of PL/SQL only when a line with a slash follows it.
  return schemaStatements(repository)
    .map((statement) => (statement.endsWith(';') ? `${statement}\n/\n` : `${statement};\n`))
    .join('');
}

function createSchemas({ dialect, ddl: { createSchema } }: Database, objects: readonly (Table | Sequence)[]): string[] {
  const schemas = new Map(
    objects.flatMap(({ schema, catalog }) => (schema && !catalog ? [[dialect.stored(schema), schema]] : [])),
  );
  return createSchema ? [...schemas.values()].map(createSchema) : [];
}

function createSequence(dialect: Dialect, sequence: Sequence): string {
  const { start, increment, cache } = sequence;
  const clauses = [
    `START WITH ${start}`,
    // A sequence starts no lower than 1 unless it is told that it may.
    start < 1 && `MINVALUE ${start}`,
    !sequence.implicitIncrement && `INCREMENT BY ${increment}`,
    cache !== undefined && `CACHE ${cache}`,
  ];
  return `CREATE SEQUENCE ${dialect.qualify(sequence)} ${clauses.filter(Boolean).join(' ')}`;
}

function createIndex(dialect: Dialect, table: Table, { name, columns, unique }: Index): string {
  const kind = unique ? 'UNIQUE INDEX' : 'INDEX';
  return `CREATE ${kind} ${dialect.quote(name)} ON ${dialect.qualify(table)} ${columnList(dialect, columns)}`;
}

const ACTIONS: Readonly<Record<ReferentialAction, string | undefined>> = {
  restrict: undefined,
  cascade: 'CASCADE',
  null: 'SET NULL',
  default: 'SET DEFAULT',
};

function addForeignKey(dialect: Dialect, table: Table, key: ForeignKey, target: Table | undefined): string[] {
  if (!target) return [];
  const on = (event: string, action: ReferentialAction) => (ACTIONS[action] ? ` ON ${event} ${ACTIONS[action]}` : '');
  const from = `${constraintName(dialect, key.name)}FOREIGN KEY ${columnList(dialect, key.columns)}`;
  const to = `REFERENCES ${dialect.qualify(target)} ${columnList(dialect, key.targetColumns)}`;
  const rules = on('DELETE', key.onDelete) + on('UPDATE', key.onUpdate) + deferral(key);
  return [`ALTER TABLE ${dialect.qualify(table)} ADD ${from} ${to}${rules}`];
}
