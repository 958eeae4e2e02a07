import type {
  Attribute,
  CollectionAttribute,
  Discriminator,
  EntityTable,
  Identity,
  Version,
} from '../../model/index.js';
import type { IdSource } from '../../providers/ids.js';
import type { Location } from '../../support/diagnostics/diagnostic.js';
import type { ResolvedAttribute, ResolvedClass, ResolvedType } from '../resolve/resolved.js';
import type { ColumnDraft, TableDraft } from './draft/table.js';

export interface IdTable {
  readonly source: IdSource;
  readonly origin: Location;
  /** A class that takes its ids from it. */
  readonly owner: ResolvedClass;
}

/** `own`: a table with all its state. `shared`: its base's table. `joined`: a table joined to its base's. */
export type TablePlacement = 'own' | 'shared' | 'joined' | 'none';

/** An entity's place in its hierarchy, and what has been mapped of it so far. */
export interface EntityPlan {
  readonly source: ResolvedClass;
  /** The class and those of its mapped superclasses that lie below `parent`, nearest first. */
  readonly lineage: readonly ResolvedClass[];
  readonly parent?: EntityPlan;
  readonly children: EntityPlan[];
  readonly layout: TablePlacement;
  /** The inheritance strategy that holds for it, and for its subclasses unless they declare another. */
  readonly strategy: TablePlacement;
  /** The entity whose rows this one's extend, in the same table or a joined one. */
  readonly base?: EntityPlan;
  /** By name. Those that it inherits from `base` are that entity's own objects. */
  readonly slots: Map<string, AttributeSlot>;
  /** The tables that it adds to those of `base`, keyed by id. */
  readonly tables: Map<string, EntityTable>;
  table?: TableDraft;
  /** The columns of `table` that hold its id, and that a join references by default. */
  key: readonly ColumnDraft[];
  progress: 'planned' | 'mapping-id' | 'has-id';
  identity?: Identity;
  version?: Version;
  discriminator?: Discriminator;
}

/** One use of an attribute: in one entity, at one path, with every override applied. Each gets columns of its own. */
export interface AttributeSlot {
  readonly declaration: ResolvedAttribute;
  readonly entity: EntityPlan;
  readonly path: readonly string[];
  /** The entity's class or, inside an embedded value, the embeddable. */
  readonly owner: ResolvedClass;
  /** The attribute that holds the embedded value. */
  readonly holder?: AttributeSlot;
  /** Inside a collection's element or key: the table of the entries. */
  readonly entryTable?: TableDraft;
  /** The id of an embedded entity, which OpenJPA adds to the primary key of the table that embeds it. */
  readonly inPrimaryKey?: boolean;
  /** For an embedded attribute, those of its value. */
  members?: ReadonlyMap<string, AttributeSlot>;
  mapped?: Attribute | 'in-progress';
}

/** `Customer.billing.city` */
export function labelOf(slot: AttributeSlot): string {
  return [slot.entity.source.name, ...slot.path].join('.');
}

/** Where an attribute is stored when that is not in its owner's rows. */
export type EntryStorage = Pick<
  CollectionAttribute,
  'kind' | 'shape' | 'storage' | 'table' | 'owner' | 'element' | 'key' | 'order' | 'mappedBy'
>;

/** Whether mapping it has to wait until every entity has its id and its basic columns. */
export function holdsManagedType({ declaration }: AttributeSlot): boolean {
  const isManaged = (type: ResolvedType): boolean =>
    type.kind === 'managed' || ('element' in type && isManaged(type.element)) || ('key' in type && isManaged(type.key));
  return isManaged(declaration.type);
}
