import type {
  ColumnDeclaration,
  ConvertDeclaration,
  Declared,
  ForeignKeyDeclaration,
  IndexDeclaration,
  JoinColumnDeclaration,
  JoinedTableDeclaration,
  OrderColumnDeclaration,
  OverrideDeclaration,
  UniqueDeclaration,
} from './storage.js';

export type AccessType = 'FIELD' | 'PROPERTY';
export type CascadeType = 'ALL' | 'PERSIST' | 'MERGE' | 'REMOVE' | 'REFRESH' | 'DETACH';
export type TemporalType = 'DATE' | 'TIME' | 'TIMESTAMP';

export type AttributeKind =
  | 'basic'
  | 'version'
  | 'embedded'
  | 'many-to-one'
  | 'one-to-one'
  | 'one-to-many'
  | 'many-to-many'
  | 'element-collection'
  | 'persistent'
  | 'persistent-collection'
  | 'persistent-map'
  | 'transient';

export interface GeneratedValueDeclaration extends Declared {
  readonly strategy?: 'AUTO' | 'TABLE' | 'SEQUENCE' | 'IDENTITY' | 'UUID';
  readonly generator?: string;
}

export interface EmbeddedMappingDeclaration extends Declared {
  readonly nullIndicatorColumnName?: string;
  readonly nullIndicatorAttributeName?: string;
  readonly overrides?: readonly OverrideDeclaration[];
}

/** How one value is stored: an attribute's own value, a collection's element or a map's key. */
export interface ValueDeclaration {
  /** `target-entity`, `target-class`, `map-key-class`, or OpenJPA's `type`, `elementType` and `keyType`, as written. */
  readonly type?: string;
  readonly columns?: readonly ColumnDeclaration[];
  readonly joinColumns?: readonly JoinColumnDeclaration[];
  readonly foreignKey?: ForeignKeyDeclaration;
  readonly index?: IndexDeclaration;
  readonly unique?: UniqueDeclaration;
  readonly temporal?: TemporalType;
  readonly enumerated?: 'ORDINAL' | 'STRING';
  readonly lob?: boolean;
  readonly cascade?: readonly CascadeType[];
  readonly dependent?: boolean;
  /** OpenJPA's `embedded`, `elementEmbedded` and `keyEmbedded` flags. */
  readonly embedded?: boolean;
  readonly embeddedMapping?: EmbeddedMappingDeclaration;
  /** A custom strategy or value handler, as a plugin string. */
  readonly strategy?: string;
  readonly classCriteria?: boolean;
  readonly nonpolymorphic?: 'EXACT' | 'JOINABLE' | 'FALSE';
}

/**
 * `value` holds what is written without a prefix (`@Column`, `@JoinColumn`, `@ForeignKey`, `targetEntity`, `cascade`),
 * on a collection too. `element` holds OpenJPA's `Element…` forms, and `key` the `MapKey…` and `Key…` forms.
 */
export interface AttributeDeclaration extends Declared {
  readonly name: string;
  /** Left out where only `@Id`, `@Column` or the like stands on a member, so that its type decides. */
  readonly kind?: AttributeKind;
  /** `<id>` is an id with no kind; `<embedded-id>` is an id of kind `embedded`. */
  readonly id?: boolean;
  /** The empty string maps the whole id. */
  readonly mapsId?: string;
  /** An explicit `access` or `@Access`. */
  readonly access?: AccessType;
  /** Where the annotations stand. */
  readonly member?: AccessType;
  readonly fetch?: 'EAGER' | 'LAZY';
  readonly optional?: boolean;
  readonly mappedBy?: string;
  readonly orphanRemoval?: boolean;
  readonly generatedValue?: GeneratedValueDeclaration;
  readonly value: ValueDeclaration;
  readonly element?: ValueDeclaration;
  readonly key?: ValueDeclaration;
  readonly table?: JoinedTableDeclaration;
  readonly primaryKeyJoinColumns?: readonly JoinColumnDeclaration[];
  /** The empty string orders by the element's id, or by the element itself. */
  readonly orderBy?: string;
  readonly orderColumn?: OrderColumnDeclaration;
  /** The element's attribute that keys a map; the empty string means its id. */
  readonly mapKey?: string;
  readonly overrides?: readonly OverrideDeclaration[];
  /** `<map-key-attribute-override>`; annotations use a `key.` prefix in `overrides`. */
  readonly keyOverrides?: readonly OverrideDeclaration[];
  readonly converts?: readonly ConvertDeclaration[];
  readonly keyConverts?: readonly ConvertDeclaration[];

  readonly externalValues?: readonly { readonly java: string; readonly stored: string }[];
  readonly externalizer?: string;
  readonly factory?: string;
  readonly readOnly?: 'IGNORE' | 'RESTRICT';
  readonly inverseLogical?: string;
  readonly loadFetchGroup?: string;
  readonly eagerFetchMode?: 'NONE' | 'JOIN' | 'PARALLEL';
  readonly largeResultSet?: boolean;
}
