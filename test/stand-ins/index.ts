import { afterAll, beforeAll, describe } from 'vitest';
import { hasJava } from '../support/environment.js';
import { type H2, startH2 } from './h2.js';
import type { Vendor } from './h2-modes.js';
import { standInForOracle } from './oracle.js';
import { standInForSqlServer } from './sqlserver.js';

export type { Vendor } from './h2-modes.js';
export type StandIn = { h2: H2 } & Awaited<ReturnType<typeof standInForOracle | typeof standInForSqlServer>>;

export const VENDORS = { oracle: 'Oracle', sqlserver: 'SQL Server' } as const;

/** Defines a suite for each stand-in. It needs Java, and `standIn` is filled in before its first hook runs. */
export function describeStandIns(
  name: string,
  suite: (standIn: StandIn, vendor: Vendor) => void,
  vendors: readonly Vendor[] = ['oracle', 'sqlserver'],
) {
  describe.skipIf(!hasJava)(name, () => {
    let h2: H2;
    beforeAll(async () => {
      h2 = await startH2();
      return h2.stop;
    });
    for (const vendor of vendors) {
      describe(`on H2 for ${VENDORS[vendor]}`, () => {
        const standIn = {} as StandIn;
        beforeAll(async () => {
          Object.assign(standIn, { h2 }, await (vendor === 'oracle' ? standInForOracle : standInForSqlServer)(h2));
        });
        afterAll(() => standIn.stop());
        suite(standIn, vendor);
      });
    }
  });
}
