import { afterAll, describe, expect, test } from 'vitest';
import type { Driver } from '../../src/databases/driver/driver.js';
import { openDriver } from '../../src/databases/open.js';
import { rejected } from '../stand-ins/grammars.js';
import { describeStandIns } from '../stand-ins/index.js';
import { describeDatabases } from '../support/database.js';
import { oracleUrl, sqlServerUrl } from '../support/environment.js';
import { driverSuite, dropSuiteSchema } from './suite.js';

function suiteAt(url: () => string) {
  let driver: Driver | undefined;
  afterAll(async () => {
    if (driver) await dropSuiteSchema(driver).finally(() => driver.close());
  });
  driverSuite(async () => {
    driver = await openDriver({ url: url() });
    await dropSuiteSchema(driver);
    return driver;
  });
}

describeDatabases('a driver', (open) => driverSuite(async () => (await open()).driver));
describeStandIns('a driver', (standIn, vendor) => {
  suiteAt(() => standIn.url);
  describe('afterwards', () => {
    test('every statement that it sent passes an independent grammar', () => {
      expect(rejected(vendor, standIn.statements)).toEqual([]);
    });
  });
});
describe.skipIf(!oracleUrl)('a driver on a real Oracle', () => suiteAt(() => oracleUrl));
describe.skipIf(!sqlServerUrl)('a driver on a real SQL Server', () => suiteAt(() => sqlServerUrl));
