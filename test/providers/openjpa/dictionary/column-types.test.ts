import { expect, it } from 'vitest';
import { isContainedSql } from '../../../../src/providers/column-type.js';

it.each(['NUMERIC(9, 2)', "VARCHAR(9) DEFAULT 'a;--''b'", 'INT CHECK (size IN (1, (2)))', 'TEXT COLLATE "en_US"'])(
  '%j stays inside its column',
  (sql) => expect(isContainedSql(sql)).toBe(true),
);

it.each([
  'INT, other INT',
  'INT) (',
  'INT (',
  'INT; SELECT 1',
  'INT --',
  'INT /*',
  "TEXT DEFAULT 'a",
  "TEXT DEFAULT E'\\''",
  'TEXT DEFAULT $$',
  'INT\n go \n',
])('%j does not', (sql) => expect(isContainedSql(sql)).toBe(false));
