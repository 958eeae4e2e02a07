import { describe, expect, it } from 'vitest';
import { openDriver } from '../../../src/databases/open.js';
import { loadMappings } from '../../../src/mapping/load.js';
import { IdAllocator } from '../../../src/runtime/ids/allocator.js';
import { nextUuid } from '../../../src/runtime/ids/uuid.js';
import { describeDatabases, openDatabase } from '../../support/database.js';
import { postgresUrl } from '../../support/environment.js';
import { folderWith } from '../../support/files.js';

const entity = (name, annotations) => ({
  [`${name}.java`]: `import javax.persistence.*; @Entity public class ${name} { @Id ${annotations} long id; }`,
});
const repository = await loadMappings({
  paths: [
    folderWith({
      ...entity('Auto', '@GeneratedValue'),
      ...entity(
        'Single',
        '@GeneratedValue(generator = "one") @SequenceGenerator(name = "one", sequenceName = "ONE", allocationSize = 1)',
      ),
      ...entity(
        'Counted',
        '@GeneratedValue(generator = "s") @SequenceGenerator(name = "s", sequenceName = "S", initialValue = 5, allocationSize = 10)',
      ),
    }),
  ],
});
const generatorOf = (name) => repository.entities.find((each) => each.name === name).attributes[0].generator;

/** Allocates in a transaction that ends as told. */
async function allocate(driver, allocator, name, count, end = 'commit') {
  const connection = await driver.connect();
  try {
    await connection.begin();
    const ids = await allocator.allocate(generatorOf(name), name, count, connection);
    await connection[end]();
    return ids;
  } finally {
    connection.release();
  }
}

describeDatabases('id allocation', (open) => {
  it("starts OpenJPA's default table at 1, and leaves 51 in its row, as in the recorded cases", async () => {
    const { driver, query } = await open(repository);
    expect(await allocate(driver, new IdAllocator(repository, driver), 'Auto', 2)).toEqual([1n, 2n]);
    expect(await query('SELECT ID, SEQUENCE_VALUE FROM OPENJPA_SEQUENCE_TABLE')).toEqual([[0, '51']]);
  });

  it('takes whole blocks after those that Java reserved, beyond 2^53 too', async () => {
    const { driver, query } = await open(repository);
    await query('INSERT INTO OPENJPA_SEQUENCE_TABLE VALUES (0, 9007199254740993)');
    const ids = await allocate(driver, new IdAllocator(repository, driver), 'Auto', 51);
    expect([ids[0], ids[50]]).toEqual([9007199254740993n, 9007199254741043n]);
    expect(await query('SELECT SEQUENCE_VALUE FROM OPENJPA_SEQUENCE_TABLE')).toEqual([['9007199254741093']]);
  });

  it('never hands out, after a rollback, an id that another process may get', async () => {
    const { driver } = await open(repository);
    const [ours, theirs] = [new IdAllocator(repository, driver), new IdAllocator(repository, driver)];
    await allocate(driver, ours, 'Auto', 1, 'rollback');
    const ids = [...(await allocate(driver, theirs, 'Auto', 5)), ...(await allocate(driver, ours, 'Auto', 5))];
    expect(new Set(ids).size).toBe(10);
  });

  it("reads each of a sequence's values as the start of a block", async () => {
    const { driver, query } = await open(repository);
    const allocator = new IdAllocator(repository, driver);
    expect(await allocate(driver, allocator, 'Counted', 9)).toEqual([5n, 6n, 7n, 8n, 9n, 10n, 11n, 12n, 13n]);
    expect(await query("SELECT nextval('S')")).toEqual([['15']]);
    expect(await allocate(driver, allocator, 'Counted', 2)).toEqual([14n, 25n]);
  });

  it('refuses a sequence whose increment is not the allocation size, and leaves it alone', async () => {
    const { driver, query } = await open(repository);
    await query('ALTER SEQUENCE S INCREMENT 2');
    await expect(allocate(driver, new IdAllocator(repository, driver), 'Counted', 1)).rejects.toMatchObject({
      code: 'sequence-increment',
      message: expect.stringContaining('INCREMENT BY 2, but the generator "s" takes 10'),
    });
    expect(await query("SELECT increment_by, last_value FROM pg_sequences WHERE sequencename = 's'")).toEqual([
      ['2', null],
    ]);
  });

  it('takes one id for each value with an allocation size of 1, whatever the increment', async () => {
    const { driver, query } = await open(repository);
    await query('ALTER SEQUENCE ONE INCREMENT 50');
    expect(await allocate(driver, new IdAllocator(repository, driver), 'Single', 3)).toEqual([1n, 51n, 101n]);
  });

  it('refuses a row that holds null', async () => {
    const { driver, query } = await open(repository);
    await query('INSERT INTO OPENJPA_SEQUENCE_TABLE VALUES (0, NULL)');
    await expect(allocate(driver, new IdAllocator(repository, driver), 'Auto', 1)).rejects.toMatchObject({
      code: 'id-table-stuck',
    });
  });
});

describe.skipIf(!postgresUrl)('id allocation by several processes', () => {
  it('gives no id twice, from a missing row and with every pool full', async () => {
    const { url } = await openDatabase(repository);
    const drivers = await Promise.all([1, 2, 3].map(() => openDriver({ url, poolSize: 2 })));
    const batches = drivers.flatMap((driver) => {
      const allocator = new IdAllocator(repository, driver);
      return Array.from({ length: 12 }, (_, n) =>
        allocate(driver, allocator, 'Auto', 37, n % 3 ? 'commit' : 'rollback'),
      );
    });
    const ids = (await Promise.all(batches)).flat();
    await Promise.all(drivers.map((driver) => driver.close()));
    expect(new Set(ids).size).toBe(3 * 12 * 37);
  });
});

it.for([
  ['uuid', /^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/],
  ['uuid-hex', /^[0-9A-F]{12}1[0-9A-F]{3}[89AB][0-9A-F]{15}$/],
  ['uuid-type4-hex', /^[0-9A-F]{12}4[0-9A-F]{3}[89AB][0-9A-F]{15}$/],
  ['uuid-string', /^[^\0\u0100-\uffff]{16}$/],
  ['uuid-type4-string', /^[^\0\u0100-\uffff]{16}$/],
])('makes distinct values of the form %s', ([format, form]) => {
  const values = new Set(Array.from({ length: 2000 }, () => nextUuid(format)));
  expect([...values].filter((value) => form.test(value))).toHaveLength(2000);
});

it.for(['uuid-string', 'uuid-type4-string'])('ends no %s in what Java strips from an id', (format) => {
  const endings = new Set(Array.from({ length: 5000 }, () => nextUuid(format).at(-1)));
  expect([...'\t\n\v\f\r\x1c\x1d\x1e\x1f '].filter((space) => endings.has(space))).toEqual([]);
});
