import type { LiveColumn, LiveTable } from '../databases/catalog/index.js';
import type { Column, EntityMapping, Table } from '../model/index.js';
import { columnId } from '../model/walks.js';
import { didYouMean } from '../support/diagnostics/suggest.js';
import { type Audit, nameOf } from './audit.js';
import type { Misfit } from './column-fit.js';
import { misfit } from './column-fit.js';
import type { ColumnUser } from './uses.js';

interface Pair {
  readonly table: Table;
  readonly live: LiveTable;
  readonly column: Column;
  readonly found: LiveColumn;
  readonly uses: readonly ColumnUser[];
  readonly name: string;
}

const NAMED_COLUMNS = 12;
const DAY_AS_VERSION: Misfit = {
  kind: 'unusable',
  effect: 'as a version, it could not show a second write on one day',
};

const filledByDatabase = (column: LiveColumn) => column.default !== undefined || column.identity || column.computed;

/** Compares one table with the catalog, and notes which of its columns can be read. */
export function checkTable(audit: Audit, table: Table): void {
  const { catalog, reporter } = audit;
  const live = catalog.table(table);
  if (!live) {
    reporter.error(
      'missing-table',
      table.origin,
      `The database shows no table ${nameOf(table)}.`,
      whereTableIs(audit, table),
    );
    return;
  }
  const mapped = new Set(table.columns.map(({ name }) => catalog.column(live, name)));
  const unmapped = live.columns.filter((column) => !mapped.has(column));
  for (const column of table.columns) {
    const name = `${nameOf(table)}.${column.name}`;
    const found = catalog.column(live, column.name);
    const uses = audit.uses.of({ table: table.id, name: column.name });
    const isGuess = uses.length > 0 && uses.every(({ role }) => role === 'guess');
    if (isGuess && (found || !column.named)) continue;
    if (found) {
      const pair = { table, live, column, found, name, uses };
      checkType(audit, pair);
      if (live.kind === 'table') checkWrites(audit, pair);
    } else {
      const hint = didYouMean(
        column.name,
        unmapped.map((each) => each.name),
      );
      reporter.error(
        'missing-column',
        column.origin,
        `The database shows no column ${name}, for ${column.purpose}.`,
        hint,
      );
    }
  }
  for (const column of live.kind === 'table' ? unmapped : []) {
    if (column.nullable || filledByDatabase(column)) continue;
    reporter.error(
      'unmapped-required-column',
      table.origin,
      `${nameOf(table)}.${column.name} is NOT NULL with no default, and nothing maps it, so an insert fails unless a trigger fills it.`,
      'Map the column, or give it a default.',
    );
  }
}

function whereTableIs({ catalog }: Audit, table: Table): string {
  const names = catalog.tables.map(({ name }) => name);
  const wanted = table.name.replaceAll('"', '').toLowerCase();
  const same = catalog.tables.find(({ name }) => name.toLowerCase() === wanted);
  if (same) return `There is "${same.schema}"."${same.name}". Name its schema, or delimit its name.`;
  return (
    didYouMean(table.name, names) ??
    "Check the URL, the schema, the user's rights and --openjpa, which changes default names."
  );
}

function checkType(
  { model, reporter, readable, shortColumns }: Audit,
  { table, column, found, uses, name }: Pair,
): void {
  const isEnum = uses.some(({ value }) => value?.type.kind === 'enum' && !value.conversion);
  const isVersion = uses.some(({ role }) => role === 'timestamp-version');
  const problem = isVersion && found.type === 'date' ? DAY_AS_VERSION : misfit(column, found, model.database, !isEnum);
  if (problem?.kind !== 'unusable') readable.add(columnId({ table: table.id, name: column.name }));
  if (!problem) return;
  const facts = `${name} is ${found.typeName}, and ${column.purpose} is mapped as ${column.sqlType}`;
  const cure = `State the column's real type in the mapping, as in column-definition="${found.typeName}", or alter the column.`;
  const message = `${facts}: ${problem.effect}.`;
  if (problem.kind === 'unusable') {
    reporter.error('column-type', column.origin, message, 'Map it with a Java type that fits, or alter the column.');
  } else if (isVersion) {
    const effect =
      "ormxml writes a version that the column keeps, but Java's is rounded, and its next update of the same object fails";
    reporter.warning(
      'column-type',
      column.origin,
      `${facts}: ${effect}.`,
      'Alter the column, or set the DatePrecision of the dictionary.',
    );
  } else if (problem.belowDefaultLength) {
    shortColumns.push({ name: `${name} (${found.length})`, origin: column.origin, message, cure });
  } else {
    reporter.warning('column-too-small', column.origin, message, cure);
  }
}

/** A mapping that leaves the lengths to the DDL has many of these, and they would bury the other findings. */
export function reportShortColumns({ reporter, shortColumns }: Audit): void {
  const [first] = shortColumns;
  if (!first) return;
  if (shortColumns.length === 1) {
    reporter.warning('column-too-small', first.origin, first.message, first.cure);
    return;
  }
  const names = shortColumns.slice(0, NAMED_COLUMNS).map(({ name }) => name);
  const more = shortColumns.length > names.length ? ` and ${shortColumns.length - names.length} more` : '';
  reporter.warning(
    'column-too-small',
    first.origin,
    `${shortColumns.length} columns are shorter than the default length of 255 that they are mapped with, and would refuse a longer value: ${names.join(', ')}${more}.`,
    'Declare their lengths in the mappings.',
  );
}

function checkWrites(audit: Audit, pair: Pair): void {
  const { column, found, uses, name } = pair;
  const { reporter, model } = audit;
  const { can } = model.database;
  const writers = uses.filter((use) => use.column.insertable);
  if (column.autoIncrement) {
    if (filledByDatabase(found) || can.fillIdentityByTrigger) return;
    const message = `${column.purpose} is generated by the database, but ${name} is no identity column and has no default.`;
    reporter.error('not-an-identity-column', column.origin, message);
  } else if (writers.length > 0 && (found.computed || (found.identity && !can.writeIdentity))) {
    const message = `The database computes ${name}, and refuses the value that ${column.purpose} would write.`;
    reporter.error('column-not-writable', column.origin, message, 'Map it with insertable="false" updatable="false".');
  } else if (column.nullable && !found.nullable && !/\bnot\s+null\b|\bprimary\s+key\b/i.test(column.sqlType)) {
    checkRequired(audit, pair, writers);
  }
}

function checkRequired(
  { model, reporter }: Audit,
  { table, column, found, name }: Pair,
  writers: readonly ColumnUser[],
): void {
  if (table.role === 'generator' || table.primaryKey?.columns.includes(column.name)) return;
  const writes = (entity: EntityMapping) => writers.some((use) => use.entity === entity || use.role === 'key');
  const silent = model.repository.entities.filter(
    (entity) => !entity.abstract && entity.tables.some((each) => each.table === table.id) && !writes(entity),
  );
  const optional = writers.find((use) => use.optional);
  if (silent.length > 0 && !filledByDatabase(found)) {
    const names = silent.map((entity) => entity.name).join(', ');
    const message = `${name} is NOT NULL with no default, and an insert of ${names} leaves it out.`;
    reporter.error(
      'unmapped-required-column',
      column.origin,
      message,
      'Give the column a default, or allow NULL in it.',
    );
  } else if (optional) {
    const message = `${name} is NOT NULL, and ${optional.label} may be null: such a write would be refused.`;
    reporter.warning('column-not-nullable', column.origin, message, 'Map it with nullable="false".');
  }
}
