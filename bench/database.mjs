import { execFileSync } from 'node:child_process';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';

const SCRIPT = fileURLToPath(new URL('../scripts/postgres.sh', import.meta.url));

/** A new database on the given server, or on a throwaway one in `folder`. */
export async function scratchDatabase(serverUrl, folder) {
  const own = serverUrl ? undefined : await startServer(join(folder, 'postgres'));
  const url = new URL(serverUrl ?? own.url);
  const admin = await connect(url);
  const name = `ormxml_bench_${process.pid}`;
  await admin.query(`CREATE DATABASE ${name}`);
  url.pathname = name;
  const client = await connect(url);
  return {
    url: url.href,
    run: (sql) => client.query(sql),
    value: async (text) => (await client.query({ text, rowMode: 'array' })).rows[0][0],
    async close() {
      await client.end();
      await admin.query(`DROP DATABASE ${name} WITH (FORCE)`);
      await admin.end();
      own?.stop();
    },
  };
}

async function connect(url) {
  const client = new pg.Client(url.href);
  await client.connect();
  return client;
}

async function startServer(folder) {
  const probe = createServer();
  await new Promise((resolve) => probe.listen(0, '127.0.0.1', resolve));
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  execFileSync(SCRIPT, ['start', folder, String(port)], { stdio: 'inherit' });
  return { url: `postgres://postgres@127.0.0.1:${port}/postgres`, stop: () => execFileSync(SCRIPT, ['stop', folder]) };
}
