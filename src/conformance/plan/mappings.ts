import type {
  Attribute,
  CollectionAttribute,
  Column,
  ColumnRef,
  ColumnUse,
  EntityMapping,
  Join,
  Repository,
  Value,
} from '../../model/index.js';
import { RefusedError } from '../../support/errors.js';

/** No sample can be made for something; the message becomes the reason that the report gives for skipping it. */
export class NoSampleError extends RefusedError {
  constructor(reason: string) {
    super('no-sample', reason);
  }
}

/** An attribute, and the way to it through embeddables. */
export interface Member {
  readonly path: readonly string[];
  readonly attribute: Attribute;
}

export function cellKey({ table, name }: ColumnRef): string {
  return `${table}\n${name}`;
}

/** Every attribute, each embedded one before its own. */
export function membersOf(attributes: readonly Attribute[], above: readonly string[] = []): Member[] {
  return attributes.flatMap((attribute) => {
    const path = [...above, attribute.name];
    const inner = attribute.kind === 'inline' && attribute.value.kind === 'embedded' ? attribute.value.attributes : [];
    return [{ path, attribute }, ...membersOf(inner, path)];
  });
}

export function memberAt(attributes: readonly Attribute[], path: readonly string[]): Attribute | undefined {
  const dotted = path.join('.');
  return membersOf(attributes).find((member) => member.path.join('.') === dotted)?.attribute;
}

export function columnsOf(value: Value): readonly ColumnUse[] {
  switch (value.kind) {
    case 'basic':
      return [value.column];
    case 'handled':
      return value.columns.map(({ column }) => column);
    case 'entity':
      return value.join?.columns.map(({ column }) => column) ?? [];
    case 'unsupported':
      return value.columns;
    case 'embedded':
      return value.attributes.flatMap((inner) => (inner.kind === 'inline' ? columnsOf(inner.value) : []));
  }
}

/** The columns that a collection writes besides those of its elements. */
export function entryColumns({ owner, key, order, mappedBy }: CollectionAttribute): ColumnUse[] {
  return [
    ...(mappedBy ? [] : owner.columns.map(({ column }) => column)),
    ...(key?.kind === 'stored' ? columnsOf(key.value) : []),
    ...(order?.kind === 'column' ? [order.column] : []),
  ];
}

export function valuesOf(attribute: Attribute): Value[] {
  if (attribute.kind === 'inline') return [attribute.value];
  return attribute.key?.kind === 'stored' ? [attribute.key.value, attribute.element] : [attribute.element];
}

function joinsOf(attribute: Attribute): Join[] {
  const joins = valuesOf(attribute).flatMap((value) => (value.kind === 'entity' && value.join ? [value.join] : []));
  return attribute.kind === 'collection' ? [attribute.owner, ...joins] : joins;
}

/** What the making of samples needs to look up in a repository. */
export class Mappings {
  private readonly entities: ReadonlyMap<string, EntityMapping>;
  private readonly columns = new Map<string, Column>();
  /** Columns in an element's own table that somebody's collection writes. */
  private readonly entryCells = new Set<string>();
  /** Columns that a join points at or holds to a constant. */
  private readonly joinedCells = new Set<string>();
  private readonly uses = new Map<EntityMapping, Map<string, ColumnUse[]>>();

  constructor(readonly repository: Repository) {
    this.entities = new Map(repository.entities.map((entity) => [entity.name, entity]));
    for (const { id, columns } of repository.tables) {
      for (const column of columns) this.columns.set(cellKey({ table: id, name: column.name }), column);
    }
    for (const { attribute } of repository.entities.flatMap((entity) => membersOf(entity.attributes))) {
      for (const { columns, constants = [] } of joinsOf(attribute)) {
        for (const { referenced } of columns) this.joinedCells.add(cellKey(referenced));
        for (const { column } of constants) this.joinedCells.add(cellKey(column));
      }
      if (attribute.kind !== 'collection' || attribute.storage !== 'element') continue;
      for (const column of entryColumns(attribute)) if (column.insertable) this.entryCells.add(cellKey(column));
    }
  }

  entity(name: string): EntityMapping {
    const entity = this.entities.get(name);
    if (!entity) throw new NoSampleError(`${name} is not an entity of the unit`);
    return entity;
  }

  column(ref: ColumnRef): Column {
    const column = this.columns.get(cellKey(ref));
    if (!column) throw new NoSampleError(`no table has the column ${ref.table}.${ref.name}`);
    return column;
  }

  rootOf(entity: EntityMapping): EntityMapping {
    return entity.parent === undefined ? entity : this.rootOf(this.entity(entity.parent));
  }

  isA(entity: EntityMapping, name: string): boolean {
    return entity.name === name || (entity.parent !== undefined && this.isA(this.entity(entity.parent), name));
  }

  /** The entity itself and its subclasses, where they can have instances. */
  concrete(name: string): EntityMapping[] {
    const entity = this.entity(name);
    const own = entity.abstract || entity.tables.length === 0 ? [] : [entity];
    return [...own, ...entity.children.flatMap((child) => this.concrete(child))];
  }

  isRequired(attribute: Attribute): boolean {
    if (attribute.kind === 'collection') return attribute.shape === 'single' && !attribute.optional;
    const { value } = attribute;
    if (value.kind === 'embedded')
      return value.attributes.some((inner) => this.isRequired(inner)) || !attribute.optional;
    if (value.kind === 'basic' && 'primitive' in value.type && value.type.primitive) return true;
    const conversion = value.kind === 'basic' ? value.conversion : undefined;
    if (conversion?.kind === 'external-values' && !conversion.pairs.some(({ java }) => java === 'null')) return true;
    const notNull = columnsOf(value).some(
      (use) => use.insertable && (!this.column(use).nullable || this.admitsOneNull(use)),
    );
    return notNull || !attribute.optional || attribute.mapsId !== undefined;
  }

  /** Whether the column belongs to a discriminator, or to a collection that the entity is an element of. */
  isClaimed(entity: EntityMapping, column: ColumnRef): boolean {
    const key = cellKey(column);
    return (
      this.entryCells.has(key) || (entity.discriminator !== undefined && cellKey(entity.discriminator.column) === key)
    );
  }

  isJoinedTo(column: ColumnRef): boolean {
    return this.joinedCells.has(cellKey(column));
  }

  /** Each use that the entity's attributes make of a column. */
  usesOf(entity: EntityMapping, column: ColumnRef): readonly ColumnUse[] {
    let uses = this.uses.get(entity);
    if (!uses) {
      uses = new Map();
      for (const use of entity.attributes.flatMap((each) => (each.kind === 'inline' ? columnsOf(each.value) : []))) {
        uses.set(cellKey(use), [...(uses.get(cellKey(use)) ?? []), use]);
      }
      this.uses.set(entity, uses);
    }
    return uses.get(cellKey(column)) ?? [];
  }

  /** Whether the database insists, at once, that the join points at a row. */
  isRigid(join: Join | undefined): boolean {
    return (join?.columns ?? []).some(({ column }) => {
      const keys = this.repository.tables.find(({ id }) => id === column.table)?.foreignKeys ?? [];
      const enforced = keys.some(({ columns, deferred }) => !deferred && columns.includes(column.name));
      return enforced && !this.column(column).nullable;
    });
  }

  isUnique(column: ColumnRef): boolean {
    return this.keysWith(column).some(({ columns }) => columns.length === 1);
  }

  /** To SQL Server, two nulls in a unique key are the same. */
  admitsOneNull(column: ColumnRef): boolean {
    return this.repository.dialect === 'sqlserver' && this.keysWith(column).length > 0;
  }

  private keysWith(column: ColumnRef): { readonly columns: readonly string[] }[] {
    const table = this.repository.tables.find(({ id }) => id === column.table);
    const keys = table ? [table.primaryKey, ...table.uniques, ...table.indexes.filter(({ unique }) => unique)] : [];
    return keys.flatMap((key) => (key?.columns.includes(column.name) ? [key] : []));
  }

  isGenerated(entity: EntityMapping): boolean {
    const generated = ({ attribute }: Member) => attribute.kind === 'inline' && attribute.generator !== undefined;
    return entity.identity.kind === 'datastore' || membersOf(entity.attributes).some(generated);
  }
}
