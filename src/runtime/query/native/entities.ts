import type { ResultColumns } from '../../../databases/driver/driver.js';
import type { ColumnRef, EntityMapping } from '../../../model/index.js';
import { attributeAt, columnId, rowColumnsOf } from '../../../model/walks.js';
import type { SqlModel } from '../../../sql/model.js';
import { aliases, type EntitySelection, EntitySource } from '../../../sql/sources/entity-source.js';
import type { Row, SqlValue } from '../../../sql/types.js';
import { UsageError } from '../../../support/errors.js';
import { sameStored } from '../../../values/codec.js';
import { coerce } from '../../plans/keys.js';
import { missingColumn, positionsOf } from './columns.js';

export interface EntityResult {
  readonly entity: EntityMapping;
  readonly discriminatorColumn?: string;
  /** The columns that the SQL calls by other names. */
  readonly fields: readonly { readonly name: string; readonly column: string }[];
}

/** How a native result gives an entity: whole, or only its id, by which the rest is then read. */
interface EntityColumns {
  readonly entity: EntityMapping;
  readonly selection: EntitySelection;
  /** What the result would need to give the entity whole. */
  readonly lacking: readonly string[];
  /** The row of `selection`, or if anything is lacking, the id. */
  pick(row: Row): Row;
}

export function entityColumns(result: EntityResult, columns: ResultColumns, model: SqlModel): EntityColumns {
  const { entity } = result;
  const selection = new EntitySource(model, entity, aliases()).select();
  const sources = sourcesOf(selection, result, model).map((name) => ({
    name,
    at: name ? positionsOf(columns, name) : [],
  }));
  const key = sources.slice(0, entity.identity.parts.length);
  const absent = key.find(({ at }) => at.length === 0);
  if (absent) throw missingColumn(columns, absent.name ?? 'for the id', `which identifies ${entity.name}`);
  const typeAt = (position: number) => selection.columns[position]?.type ?? 'other';
  // The SQL gives a large object's number, not its content.
  const lacking = sources.flatMap(({ name, at }, position) =>
    at.length === 0 || typeAt(position) === 'large-object' ? [name ?? 'a discriminator'] : [],
  );
  const picked = lacking.length > 0 ? key : sources;
  const pick = (row: Row) => picked.map(({ name, at }, position) => coerce(theValue(row, at, name), typeAt(position)));
  return { entity, selection, lacking, pick };
}

/** For each column of the selection, its name in the result. The class of a row may have no column to tell it. */
function sourcesOf(selection: EntitySelection, result: EntityResult, model: SqlModel): (string | undefined)[] {
  const renamed = renamings(result, model);
  const names: (string | undefined)[] = selection.columns.map(() => undefined);
  for (const { entity, positions } of selection.classes) {
    const { columns } = model.layout(entity);
    for (const [slot, position] of positions.entries()) {
      const ref = columns[slot];
      if (ref) names[position] ??= renamed.get(columnId(ref)) ?? ref.name;
    }
  }
  const { tag, classes } = selection;
  const { discriminator, inheritance } = result.entity;
  const tagged =
    classes.every((each) => each.tag === each.entity.discriminator?.value) && inheritance !== 'table-per-class';
  if (tag !== undefined && tagged) names[tag] = result.discriminatorColumn ?? discriminator?.column.name;
  return names;
}

function renamings({ entity, fields }: EntityResult, model: SqlModel): Map<string, string> {
  const renamed = new Map<string, string>();
  for (const { name, column } of fields) {
    const refs = model.subtypes(entity).flatMap((each) => columnAt(each, name.split('.'), model) ?? []);
    if (refs.length === 0) {
      throw new UsageError('invalid-result-set-mapping', `"${name}" does not name one column of ${entity.name}.`);
    }
    for (const ref of refs) renamed.set(columnId(ref), column);
  }
  return renamed;
}

/** The path leads through embeddables to a column, or through a relation to a part of the related id. */
function columnAt(entity: EntityMapping, path: readonly string[], model: SqlModel): ColumnRef | undefined {
  for (let length = path.length; length > 0; length--) {
    const attribute = attributeAt(entity.attributes, path.slice(0, length));
    if (attribute?.kind !== 'inline') continue;
    const { value } = attribute;
    if (length === path.length) return rowColumnsOf(value).length === 1 ? rowColumnsOf(value)[0] : undefined;
    if (value.kind !== 'entity') return undefined;
    const rest = path.slice(length).join('.');
    const { parts } = model.entity(value.target).identity;
    const part = parts.findIndex(
      ({ attributePath, idPath }) => attributePath.join('.') === rest || idPath.join('.') === rest,
    );
    return value.join?.columns.find(({ keyPart }) => keyPart === part)?.column;
  }
  return undefined;
}

/** `SELECT *` over a join repeats names. That does no harm while their values agree. */
function theValue(row: Row, positions: readonly number[], name: string | undefined): SqlValue {
  const value = row[positions[0] ?? -1] ?? null;
  if (positions.every((position) => sameStored(row[position] ?? null, value))) return value;
  throw new UsageError(
    'ambiguous-result-column',
    `The result has several columns named ${name}, with different values. Give each a name of its own.`,
  );
}
