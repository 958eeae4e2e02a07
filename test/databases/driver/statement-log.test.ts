import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { inspect } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parameter } from '../../../src/sql/build.js';
import type { Insert } from '../../../src/sql/tree.js';
import { openDatabase } from '../../support/database.js';
import { failureOf, inTransaction } from '../work.js';

const SCHEMA = ['CREATE TABLE t (name TEXT UNIQUE, n INT)'];
const into = (column: string, type): Insert => ({
  kind: 'insert',
  table: { name: 't' },
  values: [{ column, value: parameter(0, type) }],
});
const insert = into('name', 'text');

test('the hook and the channel get every statement of a transaction, with no values', async () => {
  const { driver, statements } = await openDatabase(SCHEMA, { logValues: undefined });
  const published = [];
  const listener = (event) => published.push(event);
  subscribe('ormxml:statement', listener);
  onTestFinished(() => void unsubscribe('ormxml:statement', listener));

  await inTransaction(driver, (connection) => connection.batch(insert, [['secret one'], ['secret two']]));
  await failureOf(driver.run(insert, ['secret one']));
  await failureOf(driver.run(into('n', 'integer'), ['secret']));

  expect(statements.map(({ kind, executions, error }) => [kind, executions, error?.code])).toEqual([
    ['begin', 1, undefined],
    ['insert', 2, undefined],
    ['commit', 1, undefined],
    ['insert', 1, 'constraint-violation'],
    ['insert', 1, 'invalid-value'],
  ]);
  expect(statements[1]).toMatchObject({
    dialect: 'postgres',
    sql: 'INSERT INTO t (name) VALUES ($1)',
    duration: expect.any(Number),
  });
  expect(published).toEqual(statements);
  expect(inspect(statements, { depth: 9, showHidden: true })).not.toContain('secret');
});

test('logValues adds the values of each execution', async () => {
  const { driver, statements } = await openDatabase(SCHEMA, { logValues: true });
  await inTransaction(driver, (connection) => connection.batch(insert, [['a'], [null]]));
  expect(statements[1].values).toEqual([['a'], [null]]);
});

test('a hook that throws is a warning, and the statement counts', async () => {
  const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => warning.mockRestore());
  const { driver } = await openDatabase(SCHEMA, { log: () => JSON.parse('{') });
  expect((await driver.run(insert, ['a'])).count).toBe(1);
  expect(warning).toHaveBeenCalledWith(expect.stringContaining('The log hook threw'), 'OrmxmlWarning');
});
