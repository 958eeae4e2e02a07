import type { AccessType, AttributeDeclaration, GeneratedValueDeclaration } from './attributes.js';
import type {
  ColumnDeclaration,
  ConvertDeclaration,
  Declared,
  DiscriminatorColumnDeclaration,
  ForeignKeyDeclaration,
  JoinColumnDeclaration,
  JoinedTableDeclaration,
  OverrideDeclaration,
  TableDeclaration,
} from './storage.js';

export type LifecycleEvent =
  'prePersist' | 'postPersist' | 'preRemove' | 'postRemove' | 'preUpdate' | 'postUpdate' | 'postLoad';

export interface CallbackDeclaration extends Declared {
  readonly event: LifecycleEvent;
  readonly method: string;
}

export interface ListenerDeclaration extends Declared {
  readonly className: string;
  /** Those that a descriptor names; the listener's class may annotate more. */
  readonly callbacks: readonly CallbackDeclaration[];
}

export interface FetchGroupDeclaration extends Declared {
  readonly name: string;
  readonly postLoad?: boolean;
  readonly attributes: readonly { readonly name: string; readonly recursionDepth?: number }[];
  readonly fetchGroups: readonly string[];
}

export interface ClassDeclaration extends Declared {
  readonly kind: 'entity' | 'mapped-superclass' | 'embeddable';
  /** Like every class name that a descriptor holds, it is as written: `mapping/` applies the file's `<package>`. */
  readonly className: string;
  readonly name?: string;
  readonly access?: AccessType;
  readonly metadataComplete?: boolean;
  readonly cacheable?: boolean;
  readonly table?: TableDeclaration;
  readonly secondaryTables?: readonly JoinedTableDeclaration[];
  readonly primaryKeyJoinColumns?: readonly JoinColumnDeclaration[];
  readonly primaryKeyForeignKey?: ForeignKeyDeclaration;
  readonly idClass?: string;
  readonly inheritance?: Declared & { readonly strategy?: 'SINGLE_TABLE' | 'JOINED' | 'TABLE_PER_CLASS' };
  readonly discriminatorValue?: string;
  readonly discriminatorColumn?: DiscriminatorColumnDeclaration;
  readonly overrides?: readonly OverrideDeclaration[];
  readonly converts?: readonly ConvertDeclaration[];
  readonly callbacks?: readonly CallbackDeclaration[];
  readonly listeners?: readonly ListenerDeclaration[];
  readonly excludeDefaultListeners?: boolean;
  readonly excludeSuperclassListeners?: boolean;
  /** Only attributes that are declared; a field and its getter that are both annotated give two. */
  readonly attributes: readonly AttributeDeclaration[];

  readonly dataStoreId?: GeneratedValueDeclaration;
  readonly dataStoreIdColumn?: ColumnDeclaration;
  readonly versionColumns?: readonly ColumnDeclaration[];
  readonly versionStrategy?: string;
  readonly discriminatorStrategy?: string;
  /** A class strategy, as a plugin string. */
  readonly strategy?: string;
  readonly fetchGroups?: readonly FetchGroupDeclaration[];
  readonly subclassFetchMode?: 'NONE' | 'JOIN' | 'PARALLEL';
  readonly dataCache?: Declared & { readonly enabled?: boolean };
  /** `@DetachedState`: on a class, or on the named field, which is then not persistent. */
  readonly detachedState?: Declared & { readonly enabled?: boolean; readonly fieldName?: string };
  /** An interface that OpenJPA implements itself. */
  readonly managedInterface?: boolean;
}
