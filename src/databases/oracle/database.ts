import { parameter } from '../../sql/build.js';
import type { Database } from '../database.js';
import { oracleDialect } from './dialect.js';

export const oracle: Database = {
  name: 'oracle',
  title: 'Oracle',
  mentionedAs: /oracle/i,
  dialect: oracleDialect,
  types: {
    ownNames: [
      [/^date\b/, 'timestamp'],
      [/^timestamp with local time zone\b/, 'timestamptz'],
      [/^(long )?raw\b/, 'binary'],
      [/^long\b/, 'text'],
      [/^(sys\.)?xmltype\b/, 'xml'],
      [/^binary_float\b/, 'real'],
      [/^binary_double\b/, 'double'],
    ],
    clockSteps: [[/^DATE\b/, 1000]],
    // A double is kept in a NUMBER.
    largestDouble: 9.9e125,
    dropsTrailingZeros: true,
  },
  can: {
    compareLobs: false,
    lockPages: false,
    widenTotals: true,
    inferParameterTypes: false,
    repeatNullInUniqueKey: true,
    writeIdentity: true,
    fillIdentityByTrigger: true,
    reachOtherCatalogs: false,
    actOnUpdate: false,
    setDefaultOnDelete: false,
  },
  // A schema is a user, which is not ours to create. No constraint may come before an identity clause.
  ddl: { impliesNotNull: ({ identity }) => identity?.kind === 'clause' },
  sequenceIncrement: [
    'SELECT TO_CHAR(increment_by) FROM all_sequences WHERE sequence_name = ',
    parameter(1, 'text'),
    ' AND sequence_owner = NVL(',
    parameter(2, 'text'),
    ", SYS_CONTEXT('USERENV', 'CURRENT_SCHEMA'))",
  ],
  // The schema's own synonym comes before a public one, which only a bare name can mean.
  synonymTarget: [
    'SELECT table_owner, table_name FROM all_synonyms WHERE db_link IS NULL AND synonym_name = ',
    parameter(1, 'text'),
    ' AND owner IN (NVL(',
    parameter(2, 'text'),
    ", SYS_CONTEXT('USERENV', 'CURRENT_SCHEMA')), NVL(",
    parameter(2, 'text'),
    ", 'PUBLIC')) ORDER BY CASE owner WHEN 'PUBLIC' THEN 1 ELSE 0 END",
  ],
  schemes: ['oracle'],
  client: {
    poolMembers: ['getConnection', 'poolMax'],
    open: async (options) => (await import('./adapter.js')).openOracle(options),
  },
  catalog: async () => (await import('./catalog.js')).oracleQueries,
  scratch: async () => (await import('./scratch.js')).oracleScratch,
};
