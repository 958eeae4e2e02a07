import type {
  DialectName,
  ForeignKey,
  Index,
  ReferentialAction,
  Release,
  Repository,
  Sequence,
  Table,
} from '../../model/index.js';
import { releaseHas } from '../../providers/openjpa/releases.js';
import { type Dialect, dialectFor } from '../registry.js';
import { columnList, constraintName, createTable, deferral, identityTriggers } from './table.js';

/** The statements that create a repository's tables, without terminators, in an order in which they run. */
export function schemaStatements(repository: Repository): string[] {
  const { tables, sequences } = repository;
  const dialect = dialectFor(repository.dialect);
  const byId = new Map(tables.map((table) => [table.id, table]));
  return [
    ...createSchemas(dialect, [...tables, ...sequences]),
    ...sequences.map((sequence) => createSequence(dialect, sequence, repository.openjpa)),
    ...tables.map((table) => createTable(dialect, table)),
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

/** On Oracle a schema is a user, which is not ours to create, and DB2 creates a schema on first use. */
const CREATE_SCHEMA: Partial<Record<DialectName, (dialect: Dialect, schema: string) => string>> = {
  postgres: (dialect, schema) => `CREATE SCHEMA IF NOT EXISTS ${dialect.quote(schema)}`,
  sqlserver(dialect, schema) {
    const literal = (text: string) => `N'${text.replaceAll("'", "''")}'`;
    return `IF SCHEMA_ID(${literal(dialect.stored(schema))}) IS NULL EXEC(${literal(`CREATE SCHEMA ${dialect.quote(schema)}`)})`;
  },
};

function createSchemas(dialect: Dialect, objects: readonly (Table | Sequence)[]): string[] {
  const create = CREATE_SCHEMA[dialect.name];
  const schemas = new Map(
    objects.flatMap(({ schema, catalog }) => (schema && !catalog ? [[dialect.stored(schema), schema]] : [])),
  );
  return create ? [...schemas.values()].map((schema) => create(dialect, schema)) : [];
}

function createSequence(dialect: Dialect, sequence: Sequence, release: Release | undefined): string {
  const { start, increment, cache } = sequence;
  const clauses = [
    `START WITH ${start}`,
    // A sequence starts no lower than 1 unless it is told that it may.
    start < 1 && `MINVALUE ${start}`,
    (increment !== 1 || releaseHas(release, 'sequenceStepsByAllocation')) && `INCREMENT BY ${increment}`,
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
