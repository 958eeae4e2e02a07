import type { Driver } from '../../drivers/driver.js';
import { type ConnectionOptions, openDriver } from '../../drivers/open.js';
import { RefusedError } from '../../errors.js';
import type { DialectName, Repository } from '../../mapping/model/index.js';
import { native } from '../../sql/build.js';
import { dialectFor } from '../../sql/dialects/index.js';
import { type Relocation, relocate } from './relocate.js';
import { DRIVER_LIMITS, type Scratch } from './scratch.js';

/** Objects inside the user's database that share a random prefix. */
interface Corner {
  readonly description: string;
  readonly relocation: Relocation;
  /** The statements that drop what may have been made of a placed repository, in order. */
  drops(placed: Repository): string[];
  /** A query with a row for each object that is left. */
  readonly leftovers: string;
}

function schemas(name: string, dialectName: 'postgres' | 'sqlserver'): Corner {
  const dialect = dialectFor(dialectName);
  const catalog =
    dialectName === 'postgres' ? 'nspname FROM pg_namespace WHERE nspname' : 'name FROM sys.schemas WHERE name';
  return {
    description: `the scratch schema ${name}`,
    relocation: {
      object: (object) => ({
        name: object.name,
        schema: object.schema ? `"${name}_${dialect.stored(object.schema).replaceAll('"', '""')}"` : name,
      }),
      part: (part) => part,
    },
    drops({ tables, sequences }) {
      const made = new Set(
        [...tables, ...sequences].map(({ schema = name }) => `DROP SCHEMA ${dialect.quote(schema)}`),
      );
      if (dialectName === 'postgres') return [...made].map((drop) => `${drop} CASCADE`);
      const keys = tables.flatMap((table) =>
        table.foreignKeys.map(
          ({ name = '' }) => `ALTER TABLE ${dialect.qualify(table)} DROP CONSTRAINT ${dialect.quote(name)}`,
        ),
      );
      return [
        ...keys,
        ...tables.map((table) => `DROP TABLE ${dialect.qualify(table)}`),
        ...sequences.map((sequence) => `DROP SEQUENCE ${dialect.qualify(sequence)}`),
        ...made,
      ];
    },
    leftovers: `SELECT ${catalog} LIKE '${name}%'`,
  };
}

/** On Oracle a schema is a user, which few may create, so the objects get names of their own instead. */
function prefixedNames(name: string): Corner {
  const dialect = dialectFor('oracle');
  const prefix = `ORMXML${name.slice(-12).toUpperCase()}`;
  const numbers = new Map<string, number>();
  const renamed = (key: string) => {
    numbers.set(key, numbers.get(key) ?? numbers.size + 1);
    return `${prefix}_${numbers.get(key)}`;
  };
  return {
    description: `the scratch tables and sequences ${prefix}_*`,
    relocation: {
      object: (object) => ({ name: renamed(dialect.qualify(object).toUpperCase()), schema: undefined }),
      part: () => renamed(`part ${numbers.size}`),
    },
    drops({ tables, sequences }) {
      const columns = tables.flatMap((table) => table.columns);
      const behindTriggers = columns.flatMap(({ identity }) =>
        identity?.kind === 'trigger' ? [identity.sequence] : [],
      );
      return [
        ...tables.map((table) => `DROP TABLE ${table.name} CASCADE CONSTRAINTS PURGE`),
        ...[...sequences.map((sequence) => sequence.name), ...behindTriggers].map((each) => `DROP SEQUENCE ${each}`),
      ];
    },
    leftovers: `SELECT table_name FROM user_tables WHERE table_name LIKE '${prefix}%'`,
  };
}

/** SQL Server drops a table only after the keys that point at it, and those only by name. */
function withNamedKeys(repository: Repository): Repository {
  const tables = repository.tables.map((table, index) => ({
    ...table,
    foreignKeys: table.foreignKeys.map((key, position) => ({ ...key, name: key.name ?? `FK_${index}_${position}` })),
  }));
  return repository.dialect === 'sqlserver' ? { ...repository, tables } : repository;
}

/** Scratch space inside the database that the options name. Every statement names its tables by their new place. */
export function sharedScratch(name: string, dialect: DialectName, options: ConnectionOptions): Scratch {
  if (dialect === 'db2') throw new RefusedError('no-scratch-space', 'conform cannot make scratch space on DB2.');
  const corner = dialect === 'oracle' ? prefixedNames(name) : schemas(name, dialect);
  const drops = new Set<string>();
  let driver: Driver | undefined;

  async function wipe(timeZone?: string): Promise<Driver> {
    await driver?.close();
    const opened = await openDriver({ ...options, ...DRIVER_LIMITS, timeZone });
    driver = opened;
    // A run that failed may not have made them all. What counts is that none is left.
    for (const sql of drops) await opened.run(native(sql), []).catch(() => {});
    drops.clear();
    const { rows } = await opened.run(native(corner.leftovers), []);
    if (rows.length > 0) throw new RefusedError('scratch-left-behind', `${rows[0]?.[0]} could not be dropped.`);
    return opened;
  }

  return {
    description: corner.description,
    schemaPrefix: dialect === 'postgres' ? name : undefined,
    place(repository) {
      const placed = relocate(withNamedKeys(repository), corner.relocation);
      for (const sql of corner.drops(placed)) drops.add(sql);
      return placed;
    },
    wipe,
    async close() {
      await wipe().finally(() => driver?.close());
    },
  };
}
