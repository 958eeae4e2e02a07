import type { ColumnLookup } from '../databases/catalog/lookup.js';
import { DATABASE_NAMES } from '../databases/registry.js';
import type { DialectName, QualifiedName } from '../model/index.js';
import { UsageError } from '../support/errors.js';
import type { Handlers } from '../values/handlers.js';

export interface MappingOptions {
  /** Descriptors, persistence.xml files, folders, jars, wars or ears, as paths or file URLs. */
  readonly paths: readonly (string | URL)[];
  /** The persistence unit, if the paths hold several. */
  readonly unit?: string;
  /** Also maps the annotated classes that the unit does not list, as Spring or a container does. */
  readonly scan?: boolean;
  /** The OpenJPA release that shares the database; a full version maps to the nearest of 1.2, 2.4, 3.2 and 4.1. */
  readonly openjpa?: string;
  /** The database that names and types are made for. PostgreSQL by default. */
  readonly dialect?: DialectName;
  /**
   * Java types that no path supplies, or the path of a JSON file of them: `"shop.Order.total": "java.math.BigDecimal"`
   * for an attribute, `"shop.Book": "extends shop.Product"` for a superclass, `"shop.Tier": "enum BRONZE, GOLD"`.
   */
  readonly types?: Readonly<Record<string, string>> | string;
  /** Settings that win over those of persistence.xml. */
  readonly properties?: Readonly<Record<string, string>>;
  readonly handlers?: Handlers;
  /** Loads a descriptor that its schema rejects, with warnings. */
  readonly lenient?: boolean;
}

/** What the runtime and the commands add to the user's options. */
export interface LoadOptions extends MappingOptions {
  /** Reads the columns of these tables from the caller's database. It is called only if some type has to be inferred. */
  readonly liveColumns?: (tables: readonly QualifiedName[]) => Promise<ColumnLookup>;
  /** Also checks the named queries. A bad one keeps neither OpenJPA nor ormxml from starting, so booting does not. */
  readonly checkQueries?: boolean;
  /** Has libxml2 confirm the verdict of the schemas, as `validate` does. */
  readonly libxml2?: boolean;
}

/** Refuses what a caller without types may get wrong, and what would otherwise fail far from its cause. */
export function checkMappingOptions(options: MappingOptions): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new UsageError('invalid-option', "Give the options as an object, as in { paths: ['shop.jar'] }.");
  }
  const { dialect, properties = {} } = options;
  if (dialect !== undefined && !DATABASE_NAMES.includes(dialect)) {
    throw new UsageError('invalid-option', `The dialect "${dialect}" is none of ${DATABASE_NAMES.join(', ')}.`);
  }
  if (typeof properties !== 'object' || properties === null || Array.isArray(properties)) {
    throw new UsageError('invalid-option', "`properties` must be an object, as in { 'openjpa.jdbc.Schema': 'SHOP' }.");
  }
}
