import type { Driver } from '../../databases/driver/driver.js';
import { type ConnectionOptions, openDriver } from '../../databases/open.js';
import type { Corner } from '../../databases/scratch.js';
import { DRIVER_LIMITS, type Scratch } from '../../databases/scratch.js';
import { native } from '../../sql/build.js';
import { RefusedError } from '../../support/errors.js';
import { relocate } from './relocate.js';

/** Scratch space inside the database that the options name. Every statement names its tables by their new place. */
export function sharedScratch(corner: Corner, options: ConnectionOptions): Scratch {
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
    schemaPrefix: corner.schemaPrefix,
    place(repository) {
      const tables = repository.tables.map((table, index) => corner.prepare?.(table, index) ?? table);
      const placed = relocate({ ...repository, tables }, corner.relocation);
      for (const sql of corner.drops(placed)) drops.add(sql);
      return placed;
    },
    wipe,
    async close() {
      await wipe().finally(() => driver?.close());
    },
  };
}
