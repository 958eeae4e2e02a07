import { randomBytes } from 'node:crypto';
import { RefusedError } from '../errors.js';
import type { DialectName, QualifiedName } from '../mapping/model/index.js';
import { native, parameter } from '../sql/build.js';
import { dialectFor } from '../sql/dialects/index.js';
import type { Driver } from './driver.js';
import { DatabaseError } from './errors.js';
import { type ConnectionOptions, dialectOf, openDriver } from './open.js';

/** An empty place on the caller's Oracle or SQL Server, apart from the caller's tables. */
export interface Scratch {
  readonly name: string;
  /** Such as `the database ormxml_scratch_1a2b3c`. */
  readonly description: string;
  /** Opens it. */
  readonly options: ConnectionOptions;
  /** Close every driver on it first. */
  remove(): Promise<void>;
}

interface Recipe {
  readonly noun: string;
  readonly rights: string;
  readonly create: string;
  readonly prepare: readonly string[];
  readonly remove: readonly string[];
  readonly options: ConnectionOptions;
}

/** Runs a statement that is bound as a value, so that a password in it reaches no log and no error. */
const AS_VALUE = native('BEGIN EXECUTE IMMEDIATE ', parameter(0, 'text'), '; END;');

/** A user is Oracle's only kind of schema. This one is granted nothing on any other. */
function oracleRecipe(name: string, options: ConnectionOptions): Recipe {
  const password = `Aa1_${randomBytes(12).toString('hex')}`;
  return {
    noun: 'user',
    rights: 'CREATE USER, DROP USER and GRANT ANY PRIVILEGE',
    create: `CREATE USER ${name} IDENTIFIED BY "${password}"`,
    prepare: [`GRANT CREATE SESSION, CREATE TABLE, CREATE SEQUENCE, CREATE TRIGGER, UNLIMITED TABLESPACE TO ${name}`],
    remove: [`DROP USER ${name} CASCADE`],
    options: { ...options, user: name, password, defaultSchema: undefined },
  };
}

function sqlServerRecipe(name: string, options: ConnectionOptions): Recipe {
  return {
    noun: 'database',
    rights: 'CREATE DATABASE',
    create: `CREATE DATABASE ${name}`,
    prepare: [],
    remove: [`ALTER DATABASE ${name} SET SINGLE_USER WITH ROLLBACK IMMEDIATE`, `DROP DATABASE ${name}`],
    options: { ...options, database: name },
  };
}

export async function createScratch(options: ConnectionOptions): Promise<Scratch> {
  const dialect = dialectOf(options);
  if (options.url === undefined || (dialect !== 'oracle' && dialect !== 'sqlserver')) {
    throw new RefusedError('no-scratch', 'Scratch space is made through the URL of an Oracle or SQL Server database.');
  }
  const name = `ormxml_scratch_${randomBytes(6).toString('hex')}`;
  const recipe = (dialect === 'oracle' ? oracleRecipe : sqlServerRecipe)(name, options);
  async function administer(statements: readonly string[]): Promise<void> {
    const driver = await openDriver({ ...options, logValues: false });
    try {
      for (const sql of statements)
        await (dialect === 'oracle' ? driver.run(AS_VALUE, [sql]) : driver.run(native(sql), []));
    } finally {
      await driver.close();
    }
  }
  const remove = () => administer(recipe.remove);
  try {
    await administer([recipe.create]);
    await administer(recipe.prepare).catch((error) => remove().then(() => Promise.reject(error)));
  } catch (error) {
    if (!(error instanceof DatabaseError) || error.code !== 'statement-failed') throw error;
    const cause = `That takes ${recipe.rights}. ${error.message}`;
    throw new RefusedError('no-scratch', `The scratch ${recipe.noun} ${name} could not be made. ${cause}`);
  }
  return { name, description: `the ${recipe.noun} ${name}`, options: recipe.options, remove };
}

/** Refuses a table or sequence whose name would lead out of the scratch space. */
export function checkScratchable(dialect: DialectName, names: readonly QualifiedName[]): void {
  const outside = names.find(({ catalog, schema }) => schema && (catalog || dialect === 'oracle'));
  if (!outside) return;
  throw new RefusedError(
    'outside-scratch',
    `The mapping puts ${dialectFor(dialect).qualify(outside)} in a ${dialect === 'oracle' ? 'schema' : 'database'} of its own, which lies outside any scratch space. Run the check on PostgreSQL.`,
  );
}

/** Deletes every row of an Oracle or SQL Server scratch space's tables, whatever keys there are between them. */
export async function emptyTables(driver: Driver, tables: readonly QualifiedName[]): Promise<void> {
  const { qualify } = dialectFor(driver.dialect);
  const run = (sql: string) => driver.run(native(sql), []);
  const switches =
    driver.dialect === 'oracle'
      ? (await run("SELECT table_name, constraint_name FROM user_constraints WHERE constraint_type = 'R'")).rows.map(
          ([table, key]) => ['DISABLE', 'ENABLE'].map((how) => `ALTER TABLE "${table}" ${how} CONSTRAINT "${key}"`),
        )
      : tables.map((table) => ['NOCHECK', 'CHECK'].map((how) => `ALTER TABLE ${qualify(table)} ${how} CONSTRAINT ALL`));
  for (const [off = ''] of switches) await run(off);
  for (const table of tables) await driver.run({ kind: 'delete', table }, []);
  for (const [, on = ''] of switches) await run(on);
}
