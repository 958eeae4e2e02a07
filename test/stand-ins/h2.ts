import { spawn } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { compileJava, findJdk, JVM_FLAGS, resolveJars } from '../../src/conformance/jvm/index.js';
import { folderWith } from '../support/files.js';
import { adapt, MODES, type Vendor } from './h2-modes.js';

export interface H2Column {
  name: string;
  type: string;
  precision: number;
  scale: number;
}

/** Values are text, and bytes are hex. */
export interface H2Result {
  count?: number;
  columns?: H2Column[];
  rows?: (string | null)[][];
}

export type H2 = Awaited<ReturnType<typeof startH2>>;
export type H2Session = Awaited<ReturnType<H2['connect']>>;

export const textLiteral = (text: string) => `'${text.replaceAll("'", "''")}'`;

/** One JVM that holds any number of H2 databases in memory. */
export async function startH2() {
  const sources = join(import.meta.dirname, 'java');
  const classPath = [folderWith(), ...(await resolveJars(['com.h2database:h2:2.3.232']))];
  await compileJava({
    sources: readdirSync(sources).map((name) => join(sources, name)),
    classPath,
    out: classPath[0],
    release: 11,
  });
  const flags = [...JVM_FLAGS, '-Duser.timezone=UTC', '-cp', classPath.join(delimiter)];
  const jvm = spawn((await findJdk()).java, [...flags, 'Bridge'], { stdio: ['pipe', 'pipe', 'inherit'] });
  jvm.stdin.on('error', () => {});
  const lines = createInterface({ input: jvm.stdout });
  const port = await new Promise((resolve) => lines.once('line', resolve));
  const waiting = new Map();
  const prepared = new Map<string, Promise<unknown>>();
  let lastId = 0;

  lines.on('line', (line) => {
    const { id, error, ...result } = JSON.parse(line);
    waiting.get(id)(error ? Promise.reject(Object.assign(new Error(error.message), error)) : result);
    waiting.delete(id);
  });

  const ask = (session: number, verb: string, text = '') =>
    new Promise<H2Result>((resolve) => {
      waiting.set(++lastId, resolve);
      jvm.stdin.write(`${lastId} ${session} ${verb} ${Buffer.from(text).toString('base64')}\n`);
    });
  const place = (vendor: Vendor, name: string) => `mem:${vendor}_${name.toLowerCase()};${MODES[vendor].settings}`;

  async function connect(vendor: Vendor, database: string) {
    const session = ++lastId;
    const where = place(vendor, database);
    await ask(session, 'open', `jdbc:h2:${where}`);
    if (!prepared.has(where)) prepared.set(where, ask(session, 'run', MODES[vendor].additions.join(';')));
    await prepared.get(where);
    return {
      /** `bind` puts the values in, after the text has been adapted to H2. */
      run: (sql: string, bind = (text: string) => text) => ask(session, 'run', bind(adapt(vendor, sql))),
      cancel: () => ask(session, 'cancel'),
      close: () => ask(session, 'close'),
    };
  }

  return {
    classPath,
    connect,
    /** For another JVM. The database must have been connected to. */
    jdbcUrl: (vendor: Vendor, database: string) => `jdbc:h2:tcp://127.0.0.1:${port}/${place(vendor, database)}`,
    stop: () => void jvm.stdin.end(),
  };
}
