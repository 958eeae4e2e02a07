// Whatever reads XML or Java is imported when it is first called, so that booting from a snapshot loads none of it.
import type { Config } from './config/config.js';
import type { Repository } from './mapping/model/index.js';
import type { MappingOptions } from './mapping/options.js';
import type { Verification, VerifyOptions } from './schema/verify/index.js';

export type { Diagnostic, Location, Severity } from './diagnostics/diagnostic.js';
export { formatDiagnostic } from './diagnostics/format.js';
export type { Adapter, Cursor, RawResult, Session } from './drivers/adapter.js';
export type { StatementEvent } from './drivers/core/statement-log.js';
export type { TransactionOptions } from './drivers/driver.js';
export * from './drivers/errors.js';
export type { ConnectionOptions } from './drivers/options.js';
export * from './errors.js';
export type * from './handlers.js';
export { JpqlError } from './jpql/error.js';
export type { Attribute, Column, DialectName, EntityMapping, Release, Table } from './mapping/model/index.js';
export type * from './runtime/api.js';
export { EntityStateError, NotLoadedError, OptimisticLockError } from './runtime/errors.js';
export { createEntityManagerFactory, type FactoryOptions } from './runtime/factory.js';
export { type Json, toJson } from './runtime/json.js';
export { NonUniqueResultError, NoResultError } from './runtime/query/errors.js';
export { ValueError } from './runtime/values/errors.js';
export type { Bound, Compiled } from './sql/compile.js';
export type { SqlType } from './sql/types.js';
export type * from './typegen/typing.js';
export type { Config, MappingOptions, Repository, Verification, VerifyOptions };

/** The mapping repository of the paths. Throws a `MappingError` that holds every finding if any is an error. */
export async function loadMappings(options: MappingOptions): Promise<Repository> {
  return (await import('./mapping/load.js')).loadMappings(options);
}

/** The settings of the given config file, or of the nearest `ormxml.config.json`, `.mjs` or `.js`. */
export async function loadConfig(file?: string): Promise<Config> {
  return (await import('./config/config.js')).loadConfig(file);
}

/** What `ormxml verify` does: holds the mappings against a live database and a sample of its rows, and writes nothing. */
export async function verifyDatabase(options: VerifyOptions): Promise<Verification> {
  return (await import('./schema/verify/index.js')).verifyDatabase(options);
}
