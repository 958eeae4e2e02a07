import { parameter } from '../../sql/build.js';
import type { Database } from '../database.js';
import { postgresDialect as dialect } from './dialect.js';
import { readRealTables } from './real-tables.js';

export const postgres: Database = {
  name: 'postgres',
  title: 'PostgreSQL',
  mentionedAs: /postgres|pgsql/i,
  dialect,
  types: {
    ownNames: [
      [/^[\w ]+(\[\]| array\b)|^(jsonb?|bit|varbit|interval|money)\b/, 'other'],
      [/^(oid|lo)\b/, 'large-object'],
      [/^bytea\b/, 'binary'],
      [/^(text|citext)\b/, 'text'],
    ],
    dropsOffset: true,
    comparesTextExactly: true,
    refusesNul: true,
  },
  can: {
    compareLobs: true,
    lockPages: true,
    widenTotals: true,
    inferParameterTypes: true,
    repeatNullInUniqueKey: true,
    writeIdentity: true,
    fillIdentityByTrigger: false,
    reachOtherCatalogs: false,
    actOnUpdate: true,
    setDefaultOnDelete: true,
  },
  ddl: { createSchema: (schema) => `CREATE SCHEMA IF NOT EXISTS ${dialect.quote(schema)}` },
  sequenceIncrement: [
    'SELECT seqincrement FROM pg_catalog.pg_sequence WHERE seqrelid = to_regclass(',
    parameter(0, 'text'),
    ')',
  ],
  cutsNamesTo: 63,
  schemes: ['postgres', 'postgresql'],
  client: {
    poolMembers: ['connect', 'idleCount'],
    givesExactText: true,
    open: async (options) => (await import('./adapter.js')).openPostgres(options),
  },
  realTables: (executor, tables) => readRealTables(executor, tables, postgres),
  catalog: async () => (await import('./catalog.js')).postgresQueries,
  scratch: async () => (await import('./scratch/rules.js')).postgresScratch,
};
