import { columnLookup, readCatalog, realTablesIn } from '../databases/catalog/index.js';
import type { Driver } from '../databases/driver/driver.js';
import { checkWhole } from '../databases/driver/options.js';
import { type ConnectionOptions, dialectOf, isEmbedded, openDriver } from '../databases/open.js';
import { modelOf } from '../databases/registry.js';
import { loadMappings } from '../mapping/load.js';
import type { MappingOptions } from '../mapping/options.js';
import type { Generator, Repository } from '../model/index.js';
import type { Diagnostic } from '../support/diagnostics/diagnostic.js';
import { Reporter } from '../support/diagnostics/reporter.js';
import { UsageError } from '../support/errors.js';
import { createValueContext } from '../values/codec.js';
import type { Audit } from './audit.js';
import { checkCopies } from './copies.js';
import { checkGenerator } from './generators.js';
import { checkOrderColumns } from './order-gaps.js';
import { type ReadOnlyDatabase, readOnly } from './reader.js';
import { checkRowValues } from './row-values.js';
import { checkTable, reportShortColumns } from './structure.js';
import { ColumnUsers } from './uses.js';

export interface VerifyOptions extends MappingOptions, ConnectionOptions {
  /** The most rows to read from each table, 10,000 by default. With 0, only the catalog and the generators are read. */
  readonly sample?: number;
}

export interface Verification {
  readonly repository: Repository;
  /** What the database showed. The warnings about the mappings themselves are in the repository. */
  readonly diagnostics: readonly Diagnostic[];
}

export const VERIFY_DEFAULTS = { sample: 10_000, statementTimeout: 10_000 } as const;

/** Holds the mappings against a live database and a sample of its rows. It writes nothing, and takes no row lock. */
export async function verifyDatabase(options: VerifyOptions): Promise<Verification> {
  if (isEmbedded(options)) throw new UsageError('no-url', 'verify needs a database: give --url.');
  checkWhole('sample', options.sample, 0);
  const dialect = dialectOf(options);
  const driver = await openDriver(options);
  try {
    const reader = readerOf(driver, options);
    const repository = await loadMappings({
      ...options,
      dialect,
      liveColumns: async (tables) => columnLookup(await readCatalog(reader, tables)),
    });
    return { repository, diagnostics: await verifyRepository(repository, driver, options) };
  } finally {
    await driver.close();
  }
}

type AuditOptions = Pick<VerifyOptions, 'sample' | 'statementTimeout' | 'timeZone' | 'handlers'>;

function readerOf(
  driver: Driver,
  { statementTimeout = VERIFY_DEFAULTS.statementTimeout }: AuditOptions,
): ReadOnlyDatabase {
  return readOnly(driver, statementTimeout);
}

/** The same, for mappings that are loaded and a database that is open. */
export async function verifyRepository(
  repository: Repository,
  driver: Driver,
  options: AuditOptions,
): Promise<Diagnostic[]> {
  const reader = readerOf(driver, options);
  const uses = new ColumnUsers(repository);
  // A generator that nothing uses breaks nothing, whatever state it is in.
  const used = new Set(uses.all.map((use) => use.generator));
  const generators = repository.generators.filter(({ name }) => used.has(name));
  const holds = (generator: Generator, id: string) => generator.kind === 'table' && generator.keyColumn.table === id;
  const catalog = await readCatalog(reader, [...repository.tables, ...repository.sequences]);
  const model = modelOf(repository, realTablesIn(catalog));
  const tables = repository.tables
    .filter(({ id, role }) => role !== 'generator' || generators.some((each) => holds(each, id)))
    .map(({ id }) => model.table(id));
  const audit: Audit = {
    model,
    uses,
    catalog,
    reader,
    values: await createValueContext(model, options),
    reporter: new Reporter(),
    sample: options.sample ?? VERIFY_DEFAULTS.sample,
    readable: new Set(),
    shortColumns: [],
  };
  for (const table of tables) checkTable(audit, table);
  reportShortColumns(audit);
  for (const generator of generators) await checkGenerator(audit, generator);
  if (audit.sample > 0) {
    for (const table of tables) await checkRowValues(audit, table);
    await checkOrderColumns(audit);
    await checkCopies(audit);
  }
  return audit.reporter.diagnostics();
}
