import type { NamedQueryDeclaration, ResultSetMappingDeclaration } from '../declarations/index.js';
import type { Diagnostic, Location } from '../support/diagnostics/diagnostic.js';
import type { EntityMapping } from './entities.js';
import type { ColumnRef, QualifiedName, Sequence, Table } from './tables.js';
import type { XmlBinding } from './xml-binding.js';

export type DialectName = 'postgres' | 'oracle' | 'sqlserver' | 'db2';
export type Release = '1.2' | '2.4' | '3.2' | '4.1';

export type Generator = { readonly name: string; readonly origin: Location } & (
  | { readonly kind: 'identity' }
  | { readonly kind: 'sequence'; readonly sequence: QualifiedName; readonly allocationSize: number }
  | {
      readonly kind: 'table';
      readonly keyColumn: ColumnRef;
      readonly valueColumn: ColumnRef;
      /** What the key column holds in this generator's row. */
      readonly key: string | number;
      readonly initialValue: number;
      readonly allocationSize: number;
    }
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
}

export interface Repository {
  readonly unit?: string;
  readonly dialect: DialectName;
  /** The release that shares the database, if one was named or found. */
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
  /** The warnings of the run that built it. */
  readonly diagnostics: readonly Diagnostic[];
}
