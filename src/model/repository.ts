import type { NamedQueryDeclaration, ResultSetMappingDeclaration } from '../declarations/index.js';
import type { Diagnostic, Location } from '../support/diagnostics/diagnostic.js';
import type { JavaCode } from './code.js';
import type { EntityMapping } from './entities.js';
import type { ColumnRef, QualifiedName, Sequence, Table } from './tables.js';
import type { XmlBinding } from './xml-binding.js';

export type DialectName = 'postgres' | 'oracle' | 'sqlserver' | 'db2';
export type Release = '1.2' | '2.4' | '3.2' | '4.1';

export type ProviderName = 'openjpa';

/** What a provider does at run time. The runtime reads these, and never asks for a provider's name or release. */
export interface ProviderRules {
  /** The version number of a new row. */
  readonly firstVersion: number;
  /** No id below this is taken from an id table. */
  readonly lowestTableId: number;
  /** Each entity takes blocks of its own from an id table's row that several share. */
  readonly blocksPerEntity: boolean;
  /** AVG of whole numbers is handed over in their own type, where JPA says Double. */
  readonly truncatesAverages: boolean;
  /** For a null, IN and NOT IN over a written list are false, where JPA says unknown. */
  readonly nullInListIsFalse: boolean;
  /** A subquery's path from an outer variable is an inner join of the outer query, which JPA leaves open. */
  readonly outerPathsJoinOutside?: boolean;
  /** Merging an object that was never read leaves the row's value wherever the object has null. */
  readonly mergeSkipsNulls: boolean;
}

export interface ProviderRecord {
  readonly name: ProviderName;
  /**
   * The lines of releases that the repository is right for, each named by its last release: one, unless an old snapshot
   * does not say which. Empty if no release was named or found.
   */
  readonly lines: readonly string[];
  readonly rules: ProviderRules;
}

/** How a value that is read from a sequence or an id table stands for a block of ids. */
interface IdBlock {
  readonly allocationSize: number;
  /** The block's first id, less the value that was read. */
  readonly blockOffset: number;
}

export type Generator = { readonly name: string; readonly origin: Location } & (
  | { readonly kind: 'identity' }
  | (IdBlock & { readonly kind: 'sequence'; readonly sequence: QualifiedName })
  | (IdBlock & {
      readonly kind: 'table';
      readonly keyColumn: ColumnRef;
      readonly valueColumn: ColumnRef;
      /** What the key column holds in this generator's row. */
      readonly key: string | number;
      readonly initialValue: number;
    })
  | {
      readonly kind: 'uuid';
      readonly format: 'uuid' | 'uuid-string' | 'uuid-hex' | 'uuid-type4-string' | 'uuid-type4-hex';
    }
  /** Java code; its twin is in `handlers`. */
  | { readonly kind: 'custom'; readonly className: string }
);

/** Dictionary settings that change what a column holds. */
export interface StorageSettings {
  /** What true and false are stored as, in a column that is not boolean. */
  readonly booleans: readonly [string, string] | readonly [number, number];
  /** OpenJPA rounds each timestamp that it writes to a multiple of this many nanoseconds. */
  readonly datePrecision: number;
  /** The sequence behind an identity column, where the database has none of its own. */
  readonly autoAssignSequence?: string;
  /** The provider reads the tables' definitions, and leaves a null out of an insert if its column has a default. */
  readonly nullTakesDefault?: boolean;
}

export interface Repository {
  readonly unit?: string;
  readonly dialect: DialectName;
  readonly provider: ProviderRecord;
  /** The OpenJPA release that shares the database, if one was named or found. */
  readonly openjpa?: Release;
  readonly entities: readonly EntityMapping[];
  readonly tables: readonly Table[];
  readonly sequences: readonly Sequence[];
  readonly generators: readonly Generator[];
  /** Class names in these two are qualified. */
  readonly namedQueries: readonly NamedQueryDeclaration[];
  readonly resultSetMappings: readonly ResultSetMappingDeclaration[];
  readonly xmlBindings: readonly XmlBinding[];
  readonly storage: StorageSettings;
  /** Left out if the paths supply no code that the entities run. */
  readonly javaCode?: JavaCode;
  /** The warnings of the run that built it. */
  readonly diagnostics: readonly Diagnostic[];
}
