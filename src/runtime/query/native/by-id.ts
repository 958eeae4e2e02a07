import type { EntityMapping } from '../../../model/index.js';
import * as sql from '../../../sql/build.js';
import { aliases, EntitySource } from '../../../sql/sources/entity-source.js';
import type { Select } from '../../../sql/tree.js';
import type { Row } from '../../../sql/types.js';
import { range } from '../../../support/collections.js';
import { UsageError } from '../../../support/errors.js';
import type { Entity } from '../../api.js';
import { keyText } from '../../plans/keys.js';
import type { QueryRequest } from '../request.js';
import { distinctEntities } from '../results.js';

/** The entity for each id, read from its own tables; null for a null id. */
export async function entitiesById(
  entity: EntityMapping,
  ids: readonly Row[],
  { host, load }: QueryRequest,
): Promise<(Entity | null)[]> {
  const { model } = host;
  const source = new EntitySource(model, entity, aliases());
  const selection = source.select();
  const types = entity.identity.parts.map((part) => model.sqlType(part.value.column));
  const where = sql.and(sql.inKeys(source.key(), types, 0), source.restriction());
  const select: Select = { kind: 'select', columns: selection.columns, where, from: source.from() };
  const textOf = (row: Row) => keyText(row, range(types.length), types);

  const wanted = new Map(ids.map((id) => [textOf(id), id]));
  wanted.delete(undefined);
  const keys = [...wanted.values()];
  const found = new Map<string | undefined, Entity | null>([[undefined, null]]);
  const { maxKeys } = model.database.dialect;
  for (let start = 0; start < keys.length; start += maxKeys) {
    await host.select(select, [keys.slice(start, start + maxKeys)], ({ rows }, reader) => {
      const entities = rows.map((row) => reader.entity(selection, row, 0));
      for (const [index, row] of rows.entries()) found.set(textOf(row), entities[index] ?? null);
      for (const path of load) reader.load(distinctEntities(entities), path);
    });
  }
  return ids.map((id) => {
    const instance = found.get(textOf(id));
    if (instance !== undefined) return instance;
    const problem = `The result gives only part of a ${entity.name}, and its table has no row with that id.`;
    throw new UsageError('missing-result-column', `${problem} Select all its columns.`);
  });
}
