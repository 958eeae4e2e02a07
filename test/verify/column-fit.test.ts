import { expect, it } from 'vitest';
import { databaseNamed } from '../../src/databases/registry.js';
import { misfit } from '../../src/verify/column-fit.js';

// Each live column is what that database's catalog shows for the DDL on its left, or for another type.
it.for([
  ['oracle', 'NUMBER', 'BIGINT', { type: 'decimal' }, undefined],
  ['oracle', 'NUMBER', 'BIGINT', { type: 'decimal', precision: 19, scale: 0 }, undefined],
  ['oracle', 'NUMBER', 'BIGINT', { type: 'decimal', precision: 9, scale: 0 }, 'narrower'],
  ['oracle', 'NUMBER', 'NUMERIC', { type: 'decimal', precision: 9, scale: 0 }, 'narrower'],
  ['oracle', 'NUMBER', 'BIT', { type: 'decimal', precision: 1, scale: 0 }, undefined],
  ['oracle', 'NUMBER', 'BIT', { type: 'char', length: 1 }, 'unusable'],
  ['oracle', 'DATE', 'DATE', { type: 'timestamp', scale: 0 }, undefined],
  ['oracle', 'TIMESTAMP', 'TIMESTAMP', { type: 'timestamp', scale: 0 }, 'narrower'],
  ['oracle', 'VARCHAR2(255)', 'VARCHAR', { type: 'clob' }, undefined],
  ['oracle', 'CLOB', 'CLOB', { type: 'text', length: 4000 }, 'narrower'],
  ['sqlserver', 'NUMERIC', 'NUMERIC', { type: 'decimal', precision: 18, scale: 0 }, undefined],
  ['sqlserver', 'FLOAT(32)', 'DOUBLE', { type: 'double' }, undefined],
  ['sqlserver', 'FLOAT(32)', 'DOUBLE', { type: 'real' }, 'narrower'],
  ['sqlserver', 'DATETIME', 'TIMESTAMP', { type: 'timestamp', scale: 3 }, undefined],
  ['postgres', 'CHAR', 'CHAR', { type: 'char', length: 1 }, undefined],
  ['postgres', 'VARCHAR(255)', 'VARCHAR', { type: 'uuid' }, undefined],
  ['sqlserver', 'VARCHAR(255)', 'VARCHAR', { type: 'uuid' }, undefined],
  ['oracle', 'VARCHAR2(255)', 'VARCHAR', { type: 'other' }, 'unusable'],
  ['postgres', 'mood NOT NULL', 'VARCHAR', { type: 'other' }, undefined],
])('judges, on %s, %s (%s) against %o as %s', ([dialect, sqlType, jdbcType, live, kind]) => {
  expect(misfit({ sqlType, jdbcType }, live, databaseNamed(dialect))?.kind).toBe(kind);
});
