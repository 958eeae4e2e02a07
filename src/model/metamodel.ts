import { didYouMean } from '../support/diagnostics/suggest.js';
import { UsageError } from '../support/errors.js';
import { memoize } from '../support/memoize.js';
import { required } from '../support/required.js';
import type { Column, ColumnRef, EntityMapping, JoinColumn, Repository, Table, TableId } from './index.js';
import { Layout } from './layout.js';
import { attributeAt, rowColumnsOf } from './walks.js';

/** A repository, indexed. It needs no connection, and works out each fact when it is first asked for. */
export class Metamodel {
  readonly repository: Repository;
  readonly #entities = new Map<string, EntityMapping>();
  readonly #tables = new Map<TableId, Table>();
  readonly #refined: (table: Table) => Table;
  readonly #layouts = new Map<EntityMapping, Layout>();

  /** `refine` gives the table to use in place of each of the repository's, when that is first asked for. */
  constructor(repository: Repository, refine: (table: Table) => Table = (table) => table) {
    this.repository = repository;
    this.#refined = memoize(refine);
    for (const entity of repository.entities) this.#entities.set(entity.className, entity);
    for (const entity of repository.entities) this.#entities.set(entity.name, entity);
    for (const table of repository.tables) this.#tables.set(table.id, table);
  }

  /** By entity name or by qualified class name. */
  findEntity(name: string): EntityMapping | undefined {
    return this.#entities.get(name);
  }

  entity(name: string): EntityMapping {
    const found = this.#entities.get(name);
    if (found) return found;
    const { entities } = this.repository;
    const byClass = entities.find((each) => each.className.endsWith(`.${String(name)}`));
    const names = entities.map((each) => each.name);
    const hint = byClass
      ? `The entity name of ${byClass.className} is "${byClass.name}".`
      : didYouMean(String(name), names);
    throw new UsageError('unknown-entity', `No entity is named "${String(name)}". ${hint ?? ''}`.trim());
  }

  /** The entity, then its ancestors up to the root. */
  lineage(entity: EntityMapping): EntityMapping[] {
    return entity.parent === undefined ? [entity] : [entity, ...this.lineage(this.entity(entity.parent))];
  }

  root(entity: EntityMapping): EntityMapping {
    return entity.parent === undefined ? entity : this.root(this.entity(entity.parent));
  }

  /** The entity and its descendants, each before its own children. */
  subtypes(entity: EntityMapping): EntityMapping[] {
    return [entity, ...entity.children.flatMap((child) => this.subtypes(this.entity(child)))];
  }

  /** Whether `entity` is `ancestor` or descends from it. */
  isSubtype(entity: EntityMapping, ancestor: EntityMapping): boolean {
    return entity === ancestor || (entity.parent !== undefined && this.isSubtype(this.entity(entity.parent), ancestor));
  }

  table(id: TableId): Table {
    return this.#refined(required(this.#tables.get(id), `the table ${id}`));
  }

  findColumn(ref: ColumnRef): Column | undefined {
    const table = this.#tables.get(ref.table);
    return table && this.#refined(table).columns.find((each) => each.name === ref.name);
  }

  /** For a notional column of an abstract table-per-class entity, this is its counterpart in a subclass's table. */
  column(ref: ColumnRef): Column {
    return required(this.findColumn(ref) ?? this.#counterpart(ref), `the column ${ref.table}.${ref.name}`);
  }

  layout(entity: EntityMapping): Layout {
    const layout = this.#layouts.get(entity) ?? new Layout(entity);
    this.#layouts.set(entity, layout);
    return layout;
  }

  /** The column that a join column points at, in the tables of `target`, which may be a subclass of the join's target. */
  referenced(target: EntityMapping, join: JoinColumn): ColumnRef {
    const part = join.keyPart === undefined ? undefined : target.identity.parts[join.keyPart];
    if (part) return part.value.column;
    if (target.tables.some((each) => each.table === join.referenced.table)) return join.referenced;
    const attribute = attributeAt(target.attributes, join.attribute ?? []);
    const columns = attribute?.kind === 'inline' ? rowColumnsOf(attribute.value) : [];
    return columns.find((each) => each.name === join.referenced.name) ?? columns[0] ?? join.referenced;
  }

  #counterpart(ref: ColumnRef): Column | undefined {
    for (const entity of this.repository.entities) {
      const role = entity.tables.length === 0 ? this.layout(entity).roleOf(ref) : undefined;
      if (role === undefined) continue;
      for (const subtype of this.subtypes(entity)) {
        const own = this.layout(subtype).columnFor(role);
        const column = own && this.findColumn(own);
        if (column) return column;
      }
    }
    return undefined;
  }
}
