import type { ColumnRef, EntityMapping, Join } from '../../model/index.js';
import { allAttributes, columnId, columnsOf, valuesOf } from '../../model/walks.js';
import type { SqlModel } from '../../sql/model.js';
import { groupBy } from '../../support/collections.js';
import { observedName } from '../compare/origins.js';
import type { ObservedRow, Rows } from '../observe/rows.js';
import type { Ref } from '../plan/plan.js';
import { entityOfRef } from '../plan/plan.js';
import type { Ids } from '../play/side.js';
import { REFERENCE_DIALECT } from '../reference-database.js';

/**
 * Puts a label in the place of each generated value, and of each copy of one in a foreign key. When an id is handed out
 * is no part of any contract, so over several steps the two sides give other ids to the same objects.
 */
export class Labels {
  /** By table and column, as they are observed, the root entity whose ids it holds. Other generated values have none. */
  private readonly columns = new Map<string, string>();
  private readonly idTables: readonly string[];

  constructor(private readonly model: SqlModel) {
    const { entities, tables } = model.repository;
    const held = new Map<string, string>();
    const copies: [ColumnRef, ColumnRef | undefined][] = [];
    const follow = (join: Join | undefined, target: EntityMapping) => {
      for (const { column, referenced, keyPart } of join?.columns ?? []) {
        copies.push([column, referenced]);
        for (const each of model.subtypes(target))
          copies.push([column, each.identity.parts[keyPart ?? -1]?.value.column]);
      }
    };
    for (const entity of entities) {
      const { identity } = entity;
      const root = model.root(entity).name;
      for (const { value } of identity.kind === 'datastore' ? identity.parts : [])
        held.set(columnId(value.column), root);
      for (const { join } of entity.tables) follow(join, entity);
      for (const attribute of allAttributes(entity.attributes)) {
        if (attribute.kind === 'collection') follow(attribute.owner, entity);
        for (const value of valuesOf(attribute))
          if (value.kind === 'entity') follow(value.join, model.entity(value.target));
        if (attribute.kind !== 'inline' || !attribute.generator) continue;
        for (const column of columnsOf(attribute.value))
          held.set(columnId(column), identity.attributes.includes(attribute.name) ? root : '');
      }
    }
    for (let size = 0; size < held.size; ) {
      size = held.size;
      for (const [column, source] of copies) {
        const root = source && held.get(columnId(source));
        if (root !== undefined && !held.has(columnId(column))) held.set(columnId(column), root);
      }
    }
    for (const table of tables) {
      for (const { name } of table.columns) {
        const root = held.get(columnId({ table: table.id, name }));
        if (root !== undefined) this.columns.set(`${observedName(table)} ${REFERENCE_DIALECT.stored(name)}`, root);
      }
    }
    this.idTables = tables.filter(({ role }) => role === 'generator').map(observedName);
  }

  /** The tables that hold the rows of objects. */
  dataTables(rows: Rows): string[] {
    return Object.keys(rows).filter((table) => !this.idTables.includes(table));
  }

  apply(rows: Rows, ids: Ids): Rows {
    const rootOf = (ref: Ref) => this.model.root(this.model.entity(entityOfRef(ref))).name;
    const owners = groupBy(Object.entries(ids), ([ref, id]) => `${rootOf(ref)} ${id}`);
    const label = (table: string, column: string, text: string) => {
      const root = this.columns.get(`${table} ${column}`);
      if (root === undefined) return text;
      // The tables of a table-per-class hierarchy may each use the same id, and a sequence gives it on one side only.
      const [owner, other] =
        this.model.findEntity(root)?.inheritance === 'table-per-class' ? [] : (owners.get(`${root} ${text}`) ?? []);
      return owner && !other ? `<the id of ${owner[0]}>` : '<generated>';
    };
    const labelled = (table: string) => (row: ObservedRow) =>
      Object.fromEntries(Object.entries(row).map(([column, text]) => [column, label(table, column, text)]));
    return Object.fromEntries(this.dataTables(rows).map((table) => [table, (rows[table] ?? []).map(labelled(table))]));
  }
}
