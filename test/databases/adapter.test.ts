import { expect, test } from 'vitest';
import { type Adapter, CommitUnknownError, ConnectionError, createEntityManagerFactory } from '../../src/index.js';
import { native } from '../../src/sql/build.js';
import { packagePath } from '../../src/support/package-path.js';
import { driverFor, inTransaction } from './work.js';

/** The least that docs/databases.md asks of an adapter. It notes each call, and answers every query with `rows`. */
function db2Adapter(rows: unknown[][], overrides = {}) {
  const calls: unknown[] = [];
  const note = (name: string) => async () => void calls.push(name);
  const adapter: Adapter = {
    dialect: 'db2',
    capacity: 2,
    acquire: async () => ({
      async execute({ sql }, values) {
        calls.push([sql, values]);
        return { rows: structuredClone(rows), count: 1, columns: [{ name: 'N', type: 'integer' }] };
      },
      begin: note('begin'),
      commit: note('commit'),
      rollback: note('rollback'),
      release: (discard) => void (discard && calls.push('discard')),
      ...overrides,
    }),
    translate: (error, sql) => new ConnectionError(String(error), { sql }),
    close: note('close'),
  };
  return { adapter, calls };
}

test("a factory over an adapter sends it DB2's SQL, and decodes what it gives", async () => {
  const { adapter, calls } = db2Adapter([['9007199254740993']]);
  const factory = await createEntityManagerFactory({
    paths: [packagePath('descriptors/shop')],
    adapter,
    onWarning() {},
  });
  const count = await factory
    .createEntityManager()
    .createQuery('select count(c) from Customer c where c.name = :name')
    .setParameter('name', 'Kim')
    .getSingleResult();
  await factory.close();
  expect(count).toBe(9007199254740993n);
  expect(calls).toEqual([[expect.stringMatching(/^SELECT VARCHAR\(COUNT\(.* = \?$/), ['Kim']], 'close']);
});

test('a stream works without a cursor', async () => {
  const chunks = await inTransaction(await driverFor(db2Adapter([[1], [2], [3]])), async (connection) => {
    const seen = [];
    for await (const rows of connection.stream(native('VALUES 1, 2, 3'), [], 2)) seen.push(rows.flat());
    return seen;
  });
  expect(chunks).toEqual([[1, 2], [3]]);
});

test('a connection error during commit is an unknown outcome, and discards the session', async () => {
  const { adapter, calls } = db2Adapter([], { commit: () => Promise.reject(new Error('gone')) });
  await expect(inTransaction(await driverFor({ adapter }), async () => {})).rejects.toBeInstanceOf(CommitUnknownError);
  expect(calls).toEqual(['begin', 'discard']);
});
