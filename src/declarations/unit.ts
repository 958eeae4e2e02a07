import type { Location } from '../support/diagnostics/diagnostic.js';
import type { AccessType } from './attributes.js';
import type { ClassDeclaration, ListenerDeclaration } from './classes.js';
import type { Declared, UniqueDeclaration } from './storage.js';

interface GeneratorBase extends Declared {
  readonly name: string;
  readonly catalog?: string;
  readonly schema?: string;
  readonly initialValue?: number;
  readonly allocationSize?: number;
}

export type GeneratorDeclaration =
  | (GeneratorBase & { readonly kind: 'sequence'; readonly sequenceName?: string })
  | (GeneratorBase & {
      readonly kind: 'table';
      readonly table?: string;
      readonly pkColumnName?: string;
      readonly valueColumnName?: string;
      readonly pkColumnValue?: string;
      readonly uniqueConstraints?: readonly UniqueDeclaration[];
    });

export interface NamedQueryDeclaration extends Declared {
  readonly name: string;
  readonly language: 'jpql' | 'sql';
  readonly text: string;
  /** Where the first character of `text` stands, if it can be told. */
  readonly textAt?: Location;
  readonly lockMode?: string;
  readonly hints: readonly { readonly name: string; readonly value: string }[];
  readonly resultClass?: string;
  readonly resultSetMapping?: string;
}

export interface ResultSetMappingDeclaration extends Declared {
  readonly name: string;
  readonly entities: readonly {
    readonly className: string;
    readonly discriminatorColumn?: string;
    readonly fields: readonly { readonly name: string; readonly column: string }[];
  }[];
  readonly constructors: readonly { readonly className: string; readonly columns: readonly ResultColumn[] }[];
  readonly columns: readonly ResultColumn[];
}

export interface ResultColumn {
  readonly name: string;
  readonly type?: string;
}

export interface ConverterDeclaration extends Declared {
  readonly className: string;
  readonly autoApply?: boolean;
}

/** What one mapping file, or one annotated class, declares. What is global to a unit is hoisted from its classes. */
export interface Declarations extends Declared {
  readonly classes: readonly ClassDeclaration[];
  readonly generators: readonly GeneratorDeclaration[];
  readonly namedQueries: readonly NamedQueryDeclaration[];
  readonly resultSetMappings: readonly ResultSetMappingDeclaration[];
  readonly converters: readonly ConverterDeclaration[];
}

export interface UnitDefaultsDeclaration extends Declared {
  readonly xmlMappingMetadataComplete?: boolean;
  readonly schema?: string;
  readonly catalog?: string;
  readonly delimitedIdentifiers?: boolean;
  readonly access?: AccessType;
  readonly cascadePersist?: boolean;
  readonly listeners?: readonly ListenerDeclaration[];
}

export interface MappingFile extends Declarations {
  readonly version: string;
  readonly unitDefaults?: UnitDefaultsDeclaration;
  readonly package?: string;
  readonly schema?: string;
  readonly catalog?: string;
  readonly access?: AccessType;
}

/** A piece of text in persistence.xml, trimmed. */
export interface Listed {
  readonly text: string;
  readonly at: Location;
}

export interface PersistenceUnit extends Declared {
  readonly name: string;
  readonly version: string;
  readonly provider?: Listed;
  readonly mappingFiles: readonly Listed[];
  readonly jarFiles: readonly Listed[];
  readonly classes: readonly Listed[];
  /** It asks for JTA or names a data source, as a unit does that a Java EE container deploys. */
  readonly inContainer?: boolean;
  readonly excludeUnlistedClasses?: boolean;
  readonly sharedCacheMode?: Listed;
  /** In the order written. They may hold passwords, so none reaches the repository as it stands. */
  readonly properties: readonly { readonly name: string; readonly value: string; readonly at: Location }[];
}

/** One property of the unit or of `--property`, which wins. */
export interface UnitSetting {
  readonly value: string;
  readonly at: Location;
}
