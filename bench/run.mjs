// npm run bench -- [--url SERVER] [--rounds 15] [--parts work,boot,scale] [--peers mikro-orm,typeorm,drizzle,openjpa]
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { measureBoot } from './boot.mjs';
import { scratchDatabase } from './database.mjs';
import { measureScale } from './scale.mjs';
import { measureWork } from './work.mjs';

const PARTS = { work: measureWork, boot: measureBoot, scale: measureScale };
const PEERS = ['mikro-orm', 'typeorm', 'drizzle', 'openjpa'];

const { values } = parseArgs({
  options: {
    url: { type: 'string' },
    rounds: { type: 'string', default: '15' },
    parts: { type: 'string', default: Object.keys(PARTS).join() },
    peers: { type: 'string', default: PEERS.join() },
  },
});

function chosen(flag, known) {
  const names = values[flag].split(',').filter(Boolean);
  if (!names.every((name) => known.includes(name))) throw new Error(`--${flag} takes some of ${known.join()}.`);
  return names;
}

const [parts, names] = [chosen('parts', Object.keys(PARTS)), ['pg', 'ormxml', ...chosen('peers', PEERS)]];
const folder = mkdtempSync(join(tmpdir(), 'ormxml-bench-'));
// Under root, the throwaway server runs as the user postgres.
chmodSync(folder, 0o755);
const database = await scratchDatabase(values.url, folder);
try {
  const server = await database.value('SHOW server_version');
  console.log(
    `Node ${process.version}, PostgreSQL ${server}, ${cpus().length} × ${cpus()[0].model}; medians of ${values.rounds}`,
  );
  for (const part of parts) await PARTS[part]({ database, folder, names, rounds: Number(values.rounds) });
} finally {
  await database.close();
  rmSync(folder, { recursive: true });
}
