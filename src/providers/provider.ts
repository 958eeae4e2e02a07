import type { ClassDeclaration, MappingFile, UnitSetting } from '../declarations/index.js';
import type { ProviderName, ProviderRecord, Release, ScalarType } from '../model/index.js';
import type { SqlDatabase } from '../sql/database.js';
import type { Location } from '../support/diagnostics/diagnostic.js';
import type { Reporter } from '../support/diagnostics/reporter.js';
import type { Conventions } from './conventions.js';
import type { Departure, Departures } from './departures.js';

/** Which provider is meant. This much is known without loading its rules. */
export interface ProviderIdentity {
  readonly name: ProviderName;
  /** As it was named or found, such as `2.2.2`. Left out if it was neither. */
  readonly version?: string;
  /** The releases that store the same as this one, named by the last of them. */
  readonly line?: string;
  /** What `Repository.openjpa` shows. */
  readonly openjpa?: Release;
}

/** Where providers, or the releases of one, map the same declaration in different ways. */
export type Trait =
  /** A declared column without a size has that of the key that it references, or of its enum. */
  | 'declaredColumnKeepsSize'
  /** An embeddable's attribute joins a secondary table by the columns that its entity declares. */
  | 'embeddableSeesSecondaryJoin'
  /** A unit with an embedded attribute has the system's id table, used or not. */
  | 'embeddableMakesIdTable'
  /** A version column has its attribute's type, and is not always an integer. */
  | 'versionColumnFollowsAttribute'
  /** An XML value with a declared column has the database's XML type, and is not a CLOB. */
  | 'declaredXmlColumnIsNative'
  /** A private getter and setter make a persistent property. */
  | 'privatePropertiesPersist';

/** An attribute whose type a provider may have no column for. */
export interface TypedAttribute {
  readonly type: ScalarType;
  readonly label: string;
  readonly at: Location;
  /** Its class has Jakarta's annotations. */
  readonly jakarta: boolean;
}

/** One release of a JPA provider: all that `mapping/` may know of it. */
export interface Provider extends ProviderIdentity {
  /** Whether its release was named or found. Only then does ormxml skip what it skips. */
  readonly named: boolean;
  /** What the repository keeps of it. */
  readonly record: ProviderRecord;
  has(trait: Trait): boolean;
  /** What a mapping file says outside its classes, as the provider reads it. What it skips is reported. */
  keptFile(file: MappingFile, reporter: Reporter): MappingFile;
  keptClass(declared: ClassDeclaration, reporter: Reporter): ClassDeclaration;
  /** Warns if the provider departs from the standard here, and tells whether ormxml follows it. */
  departs<Name extends Departure>(name: Name, details: Departures[Name], at: Location, reporter: Reporter): boolean;
  /** Whether the type gets a column of its own kind. If the provider serializes it, that is reported. */
  storesNatively(attribute: TypedAttribute, reporter: Reporter): boolean;
  conventions(unit: ConfiguredUnit, database: SqlDatabase, reporter: Reporter): Conventions;
}

export interface ConfiguredUnit {
  readonly settings: ReadonlyMap<string, UnitSetting>;
  readonly delimitedIdentifiers: boolean;
}
