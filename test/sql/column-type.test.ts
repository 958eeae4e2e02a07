import { expect, test } from 'vitest';
import { databaseNamed } from '../../src/databases/registry.js';
import { sqlTypeOf } from '../../src/sql/column-type.js';

test.each([
  ['postgres', 'BLOB', 'OID', 'large-object'],
  ['postgres', 'VARCHAR', 'mood', 'other'],
  ['postgres', 'VARCHAR', 'varchar(10)[]', 'other'],
  ['postgres', 'TIMESTAMP', 'timestamp(3) with time zone not null', 'timestamptz'],
  ['oracle', 'BIGINT', 'NUMBER', 'bigint'],
  ['oracle', 'BIGINT', 'NUMBER(19, 2)', 'decimal'],
  ['oracle', 'BIT', 'NUMBER', 'smallint'],
  ['oracle', 'TIME', 'DATE', 'time'],
  ['oracle', 'TIMESTAMP', 'DATE', 'timestamp'],
  ['sqlserver', 'VARBINARY', 'TIMESTAMP', 'binary'],
  ['sqlserver', 'DATE', 'DATETIME2', 'date'],
  ['sqlserver', 'NUMERIC', 'MONEY', 'decimal'],
  ['db2', 'VARBINARY', 'VARCHAR(16) FOR BIT DATA', 'binary'],
])('on %s, a %s that is defined as %s crosses as %s', (dialect, jdbcType, sqlType, expected) => {
  expect(sqlTypeOf({ jdbcType, sqlType }, databaseNamed(dialect))).toBe(expected);
});
