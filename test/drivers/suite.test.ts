import { afterAll, describe, expect, test } from 'vitest';
import type { Driver } from '../../src/drivers/driver.js';
import { openDriver } from '../../src/drivers/open.js';
import { createScratch, type Scratch } from '../../src/drivers/scratch.js';
import { rejected } from '../stand-ins/grammars.js';
import { describeStandIns } from '../stand-ins/index.js';
import { describeDatabases } from '../support/database.js';
import { oracleUrl, sqlServerUrl } from '../support/environment.js';
import { driverSuite } from './suite.js';

function inScratchSpace(url: () => string) {
  let scratch: Scratch | undefined;
  let driver: Driver | undefined;
  afterAll(async () => {
    await driver?.close();
    await scratch?.remove();
  });
  driverSuite(async () => {
    scratch = await createScratch({ url: url() });
    driver = await openDriver(scratch.options);
    return driver;
  });
}

describeDatabases('a driver', (open) => driverSuite(async () => (await open()).driver));
describeStandIns('a driver', (standIn, vendor) => {
  inScratchSpace(() => standIn.url);
  describe('afterwards', () => {
    test('every statement that it sent passes an independent grammar', () => {
      expect(rejected(vendor, standIn.statements)).toEqual([]);
    });
  });
});
describe.skipIf(!oracleUrl)('a driver on a real Oracle', () => inScratchSpace(() => oracleUrl));
describe.skipIf(!sqlServerUrl)('a driver on a real SQL Server', () => inScratchSpace(() => sqlServerUrl));
