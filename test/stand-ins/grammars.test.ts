import { expect, test } from 'vitest';
import { rejected } from './grammars.js';

test.each([
  ['oracle', 'SELECT TOP 1 a FROM t'],
  ['oracle', 'SELECT a FROM t LIMIT 1 OFFSET 2'],
  ['oracle', 'INSERT INTO t DEFAULT VALUES'],
  ['oracle', 'SELECT a FROM t WHERE (b = 1'],
  ['sqlserver', 'SELECT a FROM t FOR UPDATE OF a'],
  ['sqlserver', 'INSERT INTO t (a) VALUES (1) RETURNING a INTO :k'],
  ['sqlserver', 'SELECT a FROM t WHERE (b = 1'],
])('the grammar for %s rejects %s', (vendor, sql) => expect(rejected(vendor, [sql])).toHaveLength(1));
