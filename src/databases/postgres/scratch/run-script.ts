import { native, parameter } from '../../../sql/build.js';
import { InputError } from '../../../support/errors.js';
import type { Driver, Executor } from '../../driver/driver.js';
import { ConnectionError, DatabaseError } from '../../driver/errors.js';
import type { SchemaScript } from '../../scratch.js';
import { type ScriptStatement, splitScript } from './split-script.js';

/** What shapes no table, and either acts on the whole server or names its roles, tablespaces and databases. */
const LEFT_OUT = new RegExp(
  `^(?:${[
    /(?:create|alter|drop)\s+(?:database|role|user|group|tablespace|system|subscription|publication)\b/,
    /alter\s[^;]*\sowner\s+to\s+(?:"[^"]*"|[\w$]+)$/,
    /(?:grant|revoke|reassign\s+owned|drop\s+owned|alter\s+default\s+privileges|security\s+label|comment\s+on)\b/,
    /set\s+(?:session\s+|local\s+)?(?:authorization|role|default_tablespace|default_with_oids)\b/,
    // Each statement commits by itself, so that a DROP of what is not there yet can be passed over.
    /(?:begin|start\s+transaction|commit|end)\b/,
    /\\(?:c|connect|restrict|unrestrict|echo|encoding|timing|set\s+ON_ERROR_STOP)\b/,
  ]
    .map(({ source }) => source)
    .join('|')})`,
  'i',
);

/** Failures that psql goes on after, and that leave the tables as the script means them. */
const HARMLESS: readonly (readonly [statement: RegExp, state: RegExp])[] = [
  [/^(drop|alter\s+table\s[^;]*\sdrop)\s/i, /^(42P01|42704|42883|3F000)$/],
  [/^create\s+schema\s/i, /^42P06$/],
  // A setting of a later release.
  [/^set\s/i, /^42704$/],
];

const SETTINGS = "SELECT name, setting FROM pg_catalog.pg_settings WHERE source = 'session'";
const RESTORE = native('SELECT pg_catalog.set_config(', parameter(0, 'text'), ', ', parameter(1, 'text'), ', false)');

/** Runs a script, or what `pg_dump --schema-only` wrote, and gives the number of statements that it left out. */
export async function runScript(driver: Driver, script: SchemaScript): Promise<number> {
  const connection = await driver.connect();
  try {
    const { rows: settings } = await connection.run(native(SETTINGS), []);
    let leftOut = 0;
    for (const statement of splitScript(script.text)) {
      if (LEFT_OUT.test(statement.sql)) leftOut++;
      else await runStatement(connection, statement, script);
    }
    // pg_dump empties the search path.
    await connection.run(native('RESET ALL'), []);
    for (const setting of settings) await connection.run(RESTORE, setting);
    return leftOut;
  } finally {
    connection.release();
  }
}

async function runStatement(executor: Executor, { sql, line }: ScriptStatement, { file }: SchemaScript): Promise<void> {
  const refusal = (problem: string) => new InputError('schema-refused', `${file}:${line}: ${problem}`);
  if (sql.startsWith('\\')) throw refusal(`${sql.split(/\s/, 1)} is a command of psql. Give the SQL in one file.`);
  if (/^copy\s[\s\S]*\sfrom\s+stdin\b/i.test(sql)) throw refusal('This is data. Give pg_dump the flag --schema-only.');
  try {
    await executor.run(native(sql), []);
  } catch (error) {
    if (!(error instanceof DatabaseError) || error instanceof ConnectionError) throw error;
    if (HARMLESS.some(([kind, state]) => kind.test(sql) && state.test(String(error.nativeCode)))) return;
    const advice = /^create\s+extension\s/i.test(sql) ? ' Give --url a server that has the extension.' : '';
    throw refusal(`The scratch database refused this statement: ${error.message}.${advice}`);
  }
}
