import type { Driver } from '../databases/driver/driver.js';
import { DatabaseError } from '../databases/driver/errors.js';
import { warnerOf } from '../databases/driver/options.js';
import { dialectOf, isEmbedded, openDriver } from '../databases/open.js';
import { realTablesOf } from '../databases/real-tables.js';
import { databaseNamed, modelOf } from '../databases/registry.js';
import type { QualifiedName, Repository } from '../model/index.js';
import { Permits } from '../runtime/context/permits.js';
import type { Shared } from '../runtime/context/unit-of-work.js';
import { Constraints } from '../runtime/flush/constraints.js';
import { IdAllocator } from '../runtime/ids/allocator.js';
import { Plans } from '../runtime/plans/plans.js';
import type { SqlModel } from '../sql/model.js';
import { UsageError } from '../support/errors.js';
import { createValueContext } from '../values/codec.js';
import type { FactoryOptions } from './options.js';

/** Loads the mappings and opens the database. If either fails, nothing is left open. */
export async function boot(options: FactoryOptions, loaded?: Repository): Promise<Shared> {
  const embedded = isEmbedded(options);
  const named = loaded?.dialect ?? options.dialect;
  if (named !== undefined && named !== dialectOf(options)) {
    const database = embedded
      ? 'no URL is given and the embedded database is postgres'
      : `the database is ${dialectOf(options)}`;
    throw new UsageError('invalid-option', `The dialect is ${named}, but ${database}.`);
  }
  // A server is reached while the code loads. The embedded database is slow to start, so it waits for the mappings.
  let opening = embedded ? undefined : openDriver(options);
  opening?.catch(() => undefined);
  try {
    const repository = loaded ?? (await repositoryOf(options, opening));
    // A wrong option should show before that start, and leave no folder behind.
    if (embedded) await checkedPlans(modelOf(repository), options);
    opening ??= openDriver(options);
    const driver = await opening;
    if (embedded) {
      const { createSchemaIfEmpty } = await import('../databases/postgres/embedded/schema.js');
      await createSchemaIfEmpty(driver, repository);
    }
    const warn = warnerOf(options);
    const model = modelOf(repository, await realTablesOrWarning(driver, repository, warn));
    const plans = await checkedPlans(model, options);
    const live = options.liveConstraints && (await (await import('./live-keys.js')).readLiveKeys(driver, repository));
    return {
      plans,
      driver,
      ids: new IdAllocator(repository, driver, options.handlers, warn),
      permits: new Permits(embedded || options.allowInferredWrites === true),
      constraints: new Constraints(model, live || undefined),
      maxKeys: model.database.dialect.maxKeys,
      active: new Set(),
      transactions: new Set(),
      closed: false,
    };
  } catch (error) {
    await opening?.then((driver) => driver.close()).catch(() => undefined);
    throw error;
  }
}

async function checkedPlans(model: SqlModel, options: FactoryOptions): Promise<Plans> {
  return new Plans(model, await createValueContext(model, options), options.classes);
}

/** An account may be barred from the catalog, and still use its tables. */
function realTablesOrWarning(driver: Driver, { tables }: Repository, warn: (message: string) => void) {
  return realTablesOf(driver, tables).catch((error) => {
    if (!(error instanceof DatabaseError) || error.code !== 'statement-failed') throw error;
    warn(
      `The types of the columns could not be read, so those of the mappings are trusted. Where a column has another, state it in a column-definition. ${error.message}`,
    );
    return undefined;
  });
}

async function repositoryOf(options: FactoryOptions, server: Promise<Driver> | undefined): Promise<Repository> {
  const { snapshot, paths = [], unit, openjpa } = options;
  const dialect = dialectOf(options);
  if (snapshot !== undefined) {
    return (await import('./snapshot/read.js')).readSnapshot(snapshot, { dialect, unit, openjpa });
  }
  // Mapping a large unit keeps the process busy for long enough that a connection still under way would time out.
  const [{ loadMappings }] = await Promise.all([import('../mapping/load.js'), server]);
  const liveColumns =
    server && databaseNamed(dialect).catalog
      ? async (tables: readonly QualifiedName[]) => {
          const { columnLookup, readCatalog } = await import('../databases/catalog/index.js');
          return columnLookup(await readCatalog(await server, tables));
        }
      : undefined;
  return loadMappings({ ...options, paths, dialect, liveColumns });
}
