import { resolve } from 'node:path';
import type { PGlite } from '@electric-sql/pglite';
import { createPgConfig } from '@electric-sql/pglite/node-postgres';
import { InputError, OrmxmlError } from '../../../support/errors.js';
import type { Adapter } from '../../driver/adapter.js';
import { messageOf } from '../../driver/messages.js';
import type { ConnectionOptions } from '../../driver/options.js';
import { ownPool, poolAdapter } from '../adapter.js';
import { lockFolder } from './folder-lock.js';
import { startPGlite } from './start.js';

/** PGlite speaks PostgreSQL's protocol on one connection, so the server's adapter serves it too. */
export function pgliteAdapter(database: PGlite, options: ConnectionOptions, afterClose: () => Promise<void>): Adapter {
  const pool = ownPool({ ...createPgConfig(database), max: 1, idleTimeoutMillis: 0, ssl: false });
  // The session outlives a dropped client, with the transaction that it had open.
  pool.on('connect', (client) => void client.query('ROLLBACK; DEALLOCATE ALL').catch(() => {}));
  return poolAdapter(pool, options, async () => {
    await pool.end();
    await afterClose();
  });
}

export async function openEmbedded(options: ConnectionOptions): Promise<Adapter> {
  const folder = options.dataFolder === undefined ? undefined : resolve(options.dataFolder);
  let unlock: (() => void) | undefined;
  try {
    if (folder) unlock = await lockFolder(folder);
    const database = await startPGlite(folder, options.onProgress);
    return pgliteAdapter(database, options, () => database.close().finally(unlock));
  } catch (error) {
    unlock?.();
    if (error instanceof OrmxmlError) throw error;
    const place = folder ? ` in ${folder}` : '';
    throw new InputError(
      'embedded-start-failed',
      `The embedded database${place} could not be started: ${messageOf(error)}`,
    );
  }
}
