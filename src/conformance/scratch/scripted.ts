import { readFileSync } from 'node:fs';
import { readCatalog } from '../../databases/catalog/index.js';
import { messageOf } from '../../databases/driver/messages.js';
import type { ConnectionOptions } from '../../databases/driver/options.js';
import { databaseOf } from '../../databases/open.js';
import type { SchemaScript, Scratch } from '../../databases/scratch.js';
import type { Column, Repository } from '../../model/index.js';
import { counted } from '../../support/counted.js';
import { InputError, RefusedError } from '../../support/errors.js';

/** A script is SQL by design, and may name any table. */
function needsOwnDatabase(): RefusedError {
  return new RefusedError(
    'no-scratch-space',
    '--schema needs a whole PostgreSQL database to itself, since a script may name any table. Give --url a PostgreSQL user who may create databases, or leave --url out to use the embedded one.',
  );
}

/** Reads the script, and gives what turns scratch space into a database with its tables. Nothing is connected to yet. */
export async function prepareScript(file: string, connection: ConnectionOptions) {
  const { runScript } = (await databaseOf(connection).scratch?.()) ?? {};
  if (!runScript) throw needsOwnDatabase();
  const script = readScript(file);
  return async (scratch: Scratch, timeZone: string): Promise<Scratch> => {
    const { jdbc } = scratch;
    if (!jdbc) throw needsOwnDatabase();
    const driver = await scratch.wipe(timeZone);
    const leftOut = await runScript(driver, script);
    const without = leftOut > 0 ? `, without ${counted(leftOut, 'statement')} that made no difference to a table` : '';
    return {
      ...scratch,
      scripted: { note: `The tables are those of ${file}${without}. Every scenario starts with them empty.` },
      wipe: async () => driver,
      jdbc: async () => ({ ...(await jdbc()), hasTables: true }),
    };
  };
}

function readScript(file: string): SchemaScript {
  try {
    return { file, text: new TextDecoder('utf-8', { fatal: true }).decode(readFileSync(file)) };
  } catch (error) {
    throw new InputError('schema-refused', `Cannot read ${file} as UTF-8 text: ${messageOf(error)}`);
  }
}

/** The repository with the types and NOT NULLs of the script's columns, so that the sample values fit them. */
export async function fittedToScript(repository: Repository, scratch: Scratch, timeZone: string): Promise<Repository> {
  if (!scratch.scripted) return repository;
  const catalog = await readCatalog(await scratch.wipe(timeZone), repository.tables);
  const tables = repository.tables.map((table) => {
    const live = catalog.table(table);
    const fitted = (column: Column): Column => {
      const found = live && catalog.column(live, column.name);
      return found ? { ...column, sqlType: found.typeName, nullable: column.nullable && found.nullable } : column;
    };
    return { ...table, columns: table.columns.map(fitted) };
  });
  return { ...repository, tables };
}
