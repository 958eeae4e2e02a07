import { beforeAll, describe, expect, test } from 'vitest';
import { openDriver } from '../../../src/databases/open.js';
import { column, selected, table } from '../../../src/sql/build.js';
import type { Select } from '../../../src/sql/tree.js';
import { openDatabase } from '../../support/database.js';
import { pgBouncerPath, postgresUrl } from '../../support/environment.js';
import { driverSuite } from '../suite.js';
import { driverFor, inTransaction, rowsOf, scalarOf } from '../work.js';
import { startPgBouncer } from './servers.js';

const select: Select = {
  kind: 'select',
  columns: [selected(column('t', 'n'), 'integer')],
  from: table({ name: 'one' }, 't'),
};

describe.skipIf(!postgresUrl || !pgBouncerPath)('behind PgBouncer in transaction mode', () => {
  let url: string;
  beforeAll(async () => {
    const bouncer = await startPgBouncer(postgresUrl);
    const database = await openDatabase(['CREATE SCHEMA shop', 'CREATE TABLE shop.one AS SELECT 1 AS n']);
    url = bouncer.urlFor(database.url);
    return bouncer.stop;
  });

  describe('the driver suite', () => {
    let close: () => Promise<void>;
    beforeAll(() => () => close());
    driverSuite(async () => {
      const driver = await openDriver({ url, transactionPooling: true });
      close = () => driver.close();
      return driver;
    });
  });

  test('clients that share server connections each get their own zone and schema, and leave nothing there', async () => {
    const zones = ['Asia/Tokyo', 'Europe/Brussels', 'America/Lima'];
    const drivers = await Promise.all(
      zones.map((timeZone) => driverFor({ url, timeZone, defaultSchema: 'shop', transactionPooling: true })),
    );
    const look = async (executor) => [await scalarOf(executor, 'SHOW TimeZone'), (await executor.run(select, [])).rows];
    for (let round = 0; round < 10; round++) {
      const seen = await Promise.all(drivers.flatMap((driver) => [look(driver), inTransaction(driver, look)]));
      expect(seen).toEqual(zones.flatMap((zone) => [zone, zone]).map((zone) => [zone, [[1]]]));
    }
    const plain = await driverFor({ url: `${url}?prepareThreshold=0` });
    const leftovers = "SELECT (SELECT count(*) FROM pg_prepared_statements), current_setting('search_path')";
    for (let round = 0; round < 4; round++) expect(await rowsOf(plain, leftovers)).toEqual([['0', '"$user", public']]);
  });
});
