import { databaseNamed } from '../../databases/registry.js';
import type {
  Attribute,
  CollectionAttribute,
  Column,
  ColumnRef,
  ColumnUse,
  EntityMapping,
  Join,
  Repository,
} from '../../model/index.js';
import type { Member } from '../../model/walks.js';
import { columnId, columnsOf, joinsOf, membersOf } from '../../model/walks.js';
import { SqlModel } from '../../sql/model.js';
import { RefusedError } from '../../support/errors.js';

/** No sample can be made for something; the message becomes the reason that the report gives for skipping it. */
export class NoSampleError extends RefusedError {
  constructor(reason: string) {
    super('no-sample', reason);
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

/** What the making of samples needs to look up in a repository. */
export class SampleModel extends SqlModel {
  /** Columns in an element's own table that somebody's collection writes. */
  private readonly entryCells = new Set<string>();
  /** Columns that a join points at or holds to a constant. */
  private readonly joinedCells = new Set<string>();
  private readonly uses = new Map<EntityMapping, Map<string, ColumnUse[]>>();

  constructor(repository: Repository) {
    super(repository, databaseNamed(repository.dialect));
    for (const { attribute } of repository.entities.flatMap((entity) => membersOf(entity.attributes))) {
      for (const { columns, constants = [] } of joinsOf(attribute)) {
        for (const { referenced } of columns) this.joinedCells.add(columnId(referenced));
        for (const { column } of constants) this.joinedCells.add(columnId(column));
      }
      if (attribute.kind !== 'collection' || attribute.storage !== 'element') continue;
      for (const column of entryColumns(attribute)) if (column.insertable) this.entryCells.add(columnId(column));
    }
  }

  override entity(name: string): EntityMapping {
    const entity = this.findEntity(name);
    if (!entity) throw new NoSampleError(`${name} is not an entity of the unit`);
    return entity;
  }

  override column(ref: ColumnRef): Column {
    const column = this.findColumn(ref);
    if (!column) throw new NoSampleError(`no table has the column ${ref.table}.${ref.name}`);
    return column;
  }

  isA(entity: EntityMapping, name: string): boolean {
    return this.lineage(entity).some((each) => each.name === name);
  }

  /** The entity itself and its subclasses, where they can have instances. */
  concrete(name: string): EntityMapping[] {
    return this.subtypes(this.entity(name)).filter((each) => !each.abstract && each.tables.length > 0);
  }

  isRequired(attribute: Attribute): boolean {
    if (attribute.kind === 'collection') return attribute.shape === 'single' && !attribute.optional;
    const { value } = attribute;
    if (value.kind === 'embedded')
      return value.attributes.some((inner) => this.isRequired(inner)) || !attribute.optional;
    if (value.kind === 'basic' && 'primitive' in value.type && value.type.primitive) return true;
    const conversion = value.kind === 'basic' ? value.conversion : undefined;
    if (conversion?.kind === 'externalizer' && 'primitive' in conversion.stored && conversion.stored.primitive)
      return true;
    if (conversion?.kind === 'external-values' && !conversion.pairs.some(({ java }) => java === 'null')) return true;
    const notNull = columnsOf(value).some(
      (use) => use.insertable && (!this.column(use).nullable || this.admitsOneNull(use)),
    );
    return notNull || !attribute.optional || attribute.mapsId !== undefined;
  }

  /** Whether the column belongs to a discriminator, or to a collection that the entity is an element of. */
  isClaimed(entity: EntityMapping, column: ColumnRef): boolean {
    const key = columnId(column);
    return (
      this.entryCells.has(key) || (entity.discriminator !== undefined && columnId(entity.discriminator.column) === key)
    );
  }

  isJoinedTo(column: ColumnRef): boolean {
    return this.joinedCells.has(columnId(column));
  }

  /** Each use that the entity's attributes make of a column. */
  usesOf(entity: EntityMapping, column: ColumnRef): readonly ColumnUse[] {
    let uses = this.uses.get(entity);
    if (!uses) {
      uses = new Map();
      for (const use of entity.attributes.flatMap((each) => (each.kind === 'inline' ? columnsOf(each.value) : []))) {
        uses.set(columnId(use), [...(uses.get(columnId(use)) ?? []), use]);
      }
      this.uses.set(entity, uses);
    }
    return uses.get(columnId(column)) ?? [];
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

  /** Whether any unique key has the column. */
  admitsNoRepeat(column: ColumnRef): boolean {
    return this.keysWith(column).length > 0;
  }

  admitsOneNull(column: ColumnRef): boolean {
    return !this.database.can.repeatNullInUniqueKey && this.keysWith(column).length > 0;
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
