import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { cacheFolder } from '../../../support/cache-folder.js';

type Progress = (message: string) => void;

/** Starts PGlite in memory, or on the data in a folder that the caller has locked. */
export async function startPGlite(folder: string | undefined, onProgress?: Progress): Promise<PGlite> {
  if (folder === undefined) return createDatabase(undefined, onProgress);
  const dataDir = join(folder, 'pgdata');
  // Only files that are marked as half made are ever removed.
  const marker = join(folder, 'pgdata.incomplete');
  if (existsSync(dataDir) && !existsSync(marker)) return PGlite.create({ dataDir });
  await writeFile(marker, '');
  const database = await createDatabase(dataDir, onProgress);
  await rm(marker);
  return database;
}

/** Unpacks a template of an empty database, which is several times quicker than making one. */
async function createDatabase(dataDir: string | undefined, onProgress?: Progress): Promise<PGlite> {
  const clear = () => dataDir && rm(dataDir, { recursive: true, force: true });
  try {
    const template = await readFile(await templatePath());
    await clear();
    return await PGlite.create({ dataDir, loadDataDir: new Blob([template], { type: 'application/x-gzip' }) });
  } catch {
    onProgress?.('Preparing the embedded PostgreSQL. This takes some seconds, the first time only.');
    await clear();
    const database = await PGlite.create({ dataDir });
    // Where the cache cannot be written, each start is as slow as the first.
    await saveTemplate(database).catch(() => {});
    return database;
  }
}

async function saveTemplate(database: PGlite): Promise<void> {
  const path = await templatePath();
  const partial = `${path}.${process.pid}.${Math.random().toString(36).slice(2)}`;
  await mkdir(dirname(path), { recursive: true });
  const template = await database.dumpDataDir('gzip');
  await writeFile(partial, new Uint8Array(await template.arrayBuffer()));
  await rename(partial, path);
}

async function templatePath(): Promise<string> {
  const entry = createRequire(import.meta.url).resolve('@electric-sql/pglite');
  const { version } = JSON.parse(await readFile(join(dirname(entry), '..', 'package.json'), 'utf8'));
  return join(cacheFolder('pglite'), `template-${version}.tar.gz`);
}
