import type { Table } from '../model/index.js';
import type { EntityOverview, Overview } from './overview.js';
import {
  attributeFacts,
  columnFacts,
  columnList,
  commonFolder,
  constraintsOf,
  entityFacts,
  generatorSource,
  originIn,
  shortType,
  summaryOf,
} from './phrases.js';

/** One long cell should not push a whole column off the screen. */
const WIDEST_PADDING = 44;

export function renderText(overview: Overview): string {
  const { unit, entities, tables, generators, sequences, namedQueries } = overview;
  const folder = commonFolder(overview);
  const heading = [`${unit ? `Unit ${unit}: ` : ''}${summaryOf(overview)}`];
  if (folder) heading.push(`Files are in ${folder}`);
  const blocks = [
    heading,
    ...entities.map((entity) => entityBlock(entity, folder)),
    ...tables.map((table) => tableBlock(table, folder)),
    titled(
      'Generators',
      generators.map((each) => [each.name, generatorSource(each), originIn(folder, each.origin)]),
    ),
    titled(
      'Sequences',
      sequences.map(({ name, start, increment, origin }) => [
        name,
        `from ${start} by ${increment}`,
        originIn(folder, origin),
      ]),
    ),
    titled(
      'Named queries',
      namedQueries.map(({ name, language, origin }) => [name, language, originIn(folder, origin)]),
    ),
  ];
  // A name must not be able to steer the terminal.
  const printable = (lines: string[]) => lines.map((line) => `${line.replace(/\p{Cc}/gu, ' ')}\n`).join('');
  return blocks
    .filter((lines) => lines.length > 0)
    .map(printable)
    .join('\n');
}

function entityBlock(entity: EntityOverview, folder: string): string[] {
  const rows = entity.attributes.map((attribute) => [
    attribute.name,
    shortType(attribute.javaType) + (attribute.inferred ? ' (inferred)' : ''),
    attribute.mapping,
    columnList(attribute.columns, entity),
    attributeFacts(attribute).join('; '),
  ]);
  return [
    `${entity.abstract ? 'Abstract entity' : 'Entity'} ${entity.name}  ${entity.className}  ${originIn(folder, entity.origin)}`,
    ...entityFacts(entity).map(([label, fact]) => `  ${label}: ${fact}`),
    ...aligned(rows).map((row) => `  ${row}`),
  ];
}

function tableBlock(table: Table, folder: string): string[] {
  const rows = table.columns.map((column) => [
    column.name,
    column.sqlType,
    columnFacts(column, table).join(', '),
    column.purpose,
    originIn(folder, column.origin),
  ]);
  return [`Table ${table.id}`, ...aligned(rows), ...constraintsOf(table).map((line) => `  ${line}`)];
}

function titled(title: string, rows: readonly string[][]): string[] {
  return rows.length > 0 ? [title, ...aligned(rows)] : [];
}

function aligned(rows: readonly string[][]): string[] {
  const widthOf = (index: number) =>
    rows.reduce((widest, row) => Math.min(WIDEST_PADDING, Math.max(widest, row[index]?.length ?? 0)), 0);
  const widths = rows[0]?.map((_, index) => widthOf(index)) ?? [];
  const pad = (cell: string, index: number) => (widths[index] ? `  ${cell.padEnd(widths[index])}` : '');
  return rows.map((row) => row.map(pad).join('').trimEnd());
}
