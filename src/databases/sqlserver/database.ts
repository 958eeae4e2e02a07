import { parameter } from '../../sql/build.js';
import { stringLiteral } from '../../sql/standard.js';
import type { Database } from '../database.js';
import { sqlServerDialect as dialect } from './dialect.js';

export const sqlServer: Database = {
  name: 'sqlserver',
  title: 'SQL Server',
  mentionedAs: /sql-?server|mssql/i,
  dialect,
  types: {
    ownNames: [
      [/^bit\b/, 'boolean'],
      [/^(timestamp|rowversion)\b/, 'binary'],
      [/^datetimeoffset\b/, 'timestamptz'],
      [/^(smalldatetime|datetime2?)\b/, 'timestamp'],
      [/^uniqueidentifier\b/, 'uuid'],
      [/^(small)?money\b/, 'decimal'],
      [/^n?text\b/, 'clob'],
      [/^image\b/, 'blob'],
    ],
    bareDecimalDigits: 18,
    // DATETIME counts in three-hundredths of a second, so only every tenth millisecond is exact.
    clockSteps: [
      [/^DATETIME\b/, 10],
      [/^SMALLDATETIME\b/, 60_000],
    ],
    unsignedTinyint: true,
    upperCaseUuids: true,
  },
  can: {
    compareLobs: false,
    lockPages: true,
    widenTotals: false,
    inferParameterTypes: false,
    repeatNullInUniqueKey: false,
    writeIdentity: false,
    fillIdentityByTrigger: false,
    reachOtherCatalogs: true,
    actOnUpdate: true,
    setDefaultOnDelete: true,
  },
  ddl: {
    createSchema(schema) {
      const create = `CREATE SCHEMA ${dialect.quote(schema)}`;
      return `IF SCHEMA_ID(N${stringLiteral(dialect.stored(schema))}) IS NULL EXEC(N${stringLiteral(create)})`;
    },
  },
  sequenceIncrement: [
    'SELECT CAST(increment AS VARCHAR(40)) FROM sys.sequences WHERE object_id = OBJECT_ID(',
    parameter(0, 'text'),
    ')',
  ],
  schemes: ['sqlserver', 'mssql', 'jtds', 'microsoft'],
  client: {
    poolMembers: ['transaction', 'request'],
    open: async (options) => (await import('./adapter.js')).openSqlServer(options),
  },
  catalog: async () => (await import('./catalog.js')).sqlServerQueries,
  scratch: async () => (await import('./scratch.js')).sqlServerScratch,
};
