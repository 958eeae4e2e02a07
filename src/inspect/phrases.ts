// The wording that the text and the page share.

import type { Column, Generator, Table } from '../model/index.js';
import { counted } from '../support/counted.js';
import type { Location } from '../support/diagnostics/diagnostic.js';
import type { AttributeOverview, ColumnOverview } from './attributes.js';
import type { EntityOverview, Overview } from './overview.js';

export function summaryOf({ entities, tables, namedQueries, dialect, openjpa }: Overview): string {
  const counts = [counted(entities.length, 'entity', 'entities'), counted(tables.length, 'table')];
  if (namedQueries.length > 0) counts.push(counted(namedQueries.length, 'named query', 'named queries'));
  return `${counts.join(', ')}, for ${dialect}${openjpa ? ` and OpenJPA ${openjpa}` : ''}`;
}

/** `List<OrderLine>` for `java.util.List<shop.OrderLine>` */
export function shortType(javaType: string): string {
  return javaType.replace(/[^\s<>,.]+(\.?)/g, (name, dot) => (dot ? '' : name));
}

/** The folder that holds every file that an entity, table or column came from, so that it can be said once. */
export function commonFolder({ entities, tables }: Overview): string {
  const declared = [
    ...entities.flatMap((each) => [each, ...each.attributes]),
    ...tables.flatMap(({ columns }) => columns),
  ];
  const files = [...new Set(declared.map(({ origin }) => origin.file))].filter(Boolean);
  let folder = /^.*[/\\]/s.exec(files[0] ?? '')?.[0] ?? '';
  while (!files.every((file) => file.startsWith(folder))) folder = folder.replace(/[^/\\]*[/\\]$/, '');
  return folder;
}

export function originIn(folder: string, { file, line }: Location): string {
  return (file.startsWith(folder) ? file.slice(folder.length) : file) + (line > 0 ? `:${line}` : '');
}

/** Columns by name, with their table if it is not the entity's first. */
export function columnList(columns: readonly ColumnOverview[], { tables }: EntityOverview): string {
  const names = columns.map(({ table, name, role }, index) => {
    const prefix = table === (columns[index - 1]?.table ?? tables[0]) ? '' : `${table}.`;
    return prefix + name + (role && columns.length > 1 ? ` (${role})` : '');
  });
  return names.join(', ');
}

export function attributeFacts({ id, lazy, many, mappedBy, notes, default: start }: AttributeOverview): string[] {
  const fetch = lazy === many ? [] : [lazy ? 'lazy' : 'eager'];
  return [
    ...(id ? ['id'] : []),
    ...(mappedBy ? [`mapped by ${mappedBy}`] : []),
    ...fetch,
    ...notes,
    ...(start ? [`starts as ${start}`] : []),
  ];
}

/** `Order.touch` for `shop.Order.touch` */
function shortName(javaName: string): string {
  return javaName.replace(/^(\p{Ll}[^.]*\.)+(?=\P{Ll})/u, '');
}

/** Labelled facts about an entity as a whole. */
export function entityFacts(entity: EntityOverview): [string, string][] {
  const { parent, parentFrom, superclass, inheritance, tables, identity, version, discriminator } = entity;
  const stored = (columns: readonly ColumnOverview[]) =>
    columns.length > 0 ? ` (${columns.length > 1 ? 'columns' : 'column'} ${columnList(columns, entity)})` : '';
  const base = parent ? `${parent}, ${inheritance}` : superclass;
  const facts: [string, string | undefined][] = [
    ['extends', parentFrom === 'inferred' ? `${base ?? 'no persistent class'} (inferred)` : base],
    [tables.length > 1 ? 'tables' : 'table', tables.join(', ') || 'none'],
    ['id', `${identity.attributes.join(', ') || 'datastore id'}${stored(identity.columns)}`],
    ['id class', identity.idClass],
    ['id generator', identity.generator],
    ['version', version && `${version.attribute ?? 'surrogate'}, ${version.kind}${stored(version.columns)}`],
    ['discriminator', discriminator && `${discriminator.value ?? 'none'}${stored([discriminator.column])}`],
    ...entity.callbacks.map(({ event, className, method }): [string, string] => [event, `${className}.${method}`]),
    ...entity.code.map(({ name, translation, reason }): [string, string] => [
      shortName(name),
      translation ?? `not translated: ${reason}`,
    ]),
  ];
  return facts.flatMap(([label, fact]) => (fact ? [[label, fact]] : []));
}

/** Where a generator's ids come from. */
export function generatorSource(generator: Generator): string {
  switch (generator.kind) {
    case 'identity':
      return 'an identity column';
    case 'sequence':
      return `the sequence ${generator.sequence.name}, ${generator.allocationSize} at a time`;
    case 'table':
      return `row ${generator.key} of the table ${generator.keyColumn.table}, ${generator.allocationSize} at a time`;
    case 'uuid':
      return generator.format;
    case 'custom':
      return `the Java class ${generator.className}`;
  }
}

export function columnFacts(column: Column, table: Table): string[] {
  const key = table.primaryKey?.columns.includes(column.name);
  return [
    ...(key ? ['primary key'] : column.nullable ? [] : ['not null']),
    ...(column.autoIncrement ? ['identity'] : []),
    ...(column.named ? [] : ['default name']),
  ];
}

export function constraintsOf({ foreignKeys, uniques, indexes }: Table): string[] {
  const phrase = (kind: string, { name, columns }: { name?: string; columns: readonly string[] }, deferred = false) =>
    `${deferred ? 'deferred ' : ''}${kind}${name ? ` ${name}` : ''} (${columns.join(', ')})`;
  return [
    ...foreignKeys.map((key) => {
      const onDelete = key.onDelete === 'restrict' ? '' : `, on delete ${key.onDelete}`;
      return `${phrase('foreign key', key, key.deferred)} to ${key.target} (${key.targetColumns.join(', ')})${onDelete}`;
    }),
    ...uniques.map((unique) => phrase('unique', unique, unique.deferred)),
    ...indexes.map((index) => phrase(index.unique ? 'unique index' : 'index', index)),
  ];
}
