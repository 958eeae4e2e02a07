// Whatever reads XML or Java is imported when it is first called, so that booting from a snapshot loads none of it.
import type { Config } from './boot/config.js';
import type { MappingOptions } from './mapping/options.js';
import type { Repository } from './model/index.js';
import type { Verification, VerifyOptions } from './verify/index.js';

export { createEntityManagerFactory, type FactoryOptions } from './boot/factory.js';
export type { Adapter, Cursor, RawResult, Session } from './databases/driver/adapter.js';
export type { TransactionOptions } from './databases/driver/driver.js';
export * from './databases/driver/errors.js';
export type { ConnectionOptions } from './databases/driver/options.js';
export type { StatementEvent } from './databases/driver/statement-log.js';
export { JpqlError } from './jpql/error.js';
export type { Attribute, Column, DialectName, EntityMapping, Release, Table } from './model/index.js';
export type * from './runtime/api.js';
export { EntityStateError, NotLoadedError, OptimisticLockError } from './runtime/errors.js';
export { type Json, toJson } from './runtime/json.js';
export { NonUniqueResultError, NoResultError } from './runtime/query/errors.js';
export type * from './runtime/typing.js';
export type { Bound, Compiled } from './sql/compile.js';
export type { SqlType } from './sql/types.js';
export type { Diagnostic, Location, Severity } from './support/diagnostics/diagnostic.js';
export { formatDiagnostic } from './support/diagnostics/format.js';
export * from './support/errors.js';
export { JavaExceptionError } from './support/java-exception.js';
export { ValueError } from './support/value-errors.js';
export type * from './values/handlers.js';
export { unfinishedTwin } from './values/twins.js';
export type { Config, MappingOptions, Repository, Verification, VerifyOptions };

/** The mapping repository of the paths. Throws a `MappingError` that holds every finding if any is an error. */
export async function loadMappings(options: MappingOptions): Promise<Repository> {
  return (await import('./mapping/load.js')).loadMappings(options);
}

/** The settings of the given config file, or of the nearest `ormxml.config.json`, `.mjs` or `.js`. */
export async function loadConfig(file?: string): Promise<Config> {
  return (await import('./boot/config.js')).loadConfig(file);
}

/** What `ormxml verify` does: holds the mappings against a live database and a sample of its rows, and writes nothing. */
export async function verifyDatabase(options: VerifyOptions): Promise<Verification> {
  return (await import('./verify/index.js')).verifyDatabase(options);
}
