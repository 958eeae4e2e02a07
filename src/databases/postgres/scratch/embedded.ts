import { AdapterDriver } from '../../driver/adapter-driver.js';
import type { Connection, Driver, Executor } from '../../driver/driver.js';
import { DRIVER_LIMITS, type Scratch } from '../../scratch.js';
import { pgliteAdapter } from '../embedded/adapter.js';
import { startPGlite } from '../embedded/start.js';
import { type Bridge, openBridge } from './bridge.js';
import { DROP_EVERYTHING } from './drop.js';

/** Keeps a block of ids for later transactions, as on a server and as Java does, so that both sides give the same ids. */
class KeepingDriver extends AdapterDriver {
  override async autonomous<T>(current: Connection, work: (executor: Executor) => Promise<T>) {
    return { ...(await super.autonomous(current, work)), committed: true };
  }
}

export async function embeddedScratch(onProgress: (message: string) => void): Promise<Scratch> {
  onProgress('Starting the embedded PostgreSQL');
  const database = await startPGlite(undefined, onProgress);
  let driver: Driver | undefined;
  let bridge: Bridge | undefined;
  const disconnect = async () => {
    bridge?.close();
    await driver?.close();
  };
  return {
    description: 'the embedded PostgreSQL',
    place: (repository) => repository,
    async wipe(timeZone) {
      await disconnect();
      await database.exec('ROLLBACK');
      await database.exec(DROP_EVERYTHING);
      const options = { ...DRIVER_LIMITS, timeZone };
      driver = new KeepingDriver(
        pgliteAdapter(database, options, async () => {}),
        options,
      );
      // Connecting gives the one session its time zone, which Java's connection relies on.
      (await driver.connect()).release();
      return driver;
    },
    async jdbc() {
      bridge = await openBridge(database);
      return bridge.target;
    },
    async close() {
      await disconnect();
      await database.close();
    },
  };
}
