import { parameter } from '../../sql/build.js';
import type { Database } from '../database.js';
import { db2Dialect } from './dialect.js';

/** ormxml writes its SQL and DDL. The caller supplies an adapter. */
export const db2: Database = {
  name: 'db2',
  title: 'DB2',
  mentionedAs: /db2/i,
  dialect: db2Dialect,
  types: {
    ownNames: [
      [/^[\w ]+ for bit data\b/, 'binary'],
      [/^dbclob\b/, 'clob'],
      [/^(long )?var(graphic|char)\b/, 'text'],
      [/^decfloat\b/, 'decimal'],
    ],
  },
  can: {
    compareLobs: false,
    lockPages: true,
    widenTotals: false,
    inferParameterTypes: false,
    repeatNullInUniqueKey: true,
    writeIdentity: true,
    fillIdentityByTrigger: false,
    reachOtherCatalogs: false,
    actOnUpdate: false,
    setDefaultOnDelete: true,
  },
  // A schema comes into being on first use.
  ddl: {},
  sequenceIncrement: [
    'SELECT VARCHAR(increment) FROM syscat.sequences WHERE seqname = ',
    parameter(1, 'text'),
    ' AND seqschema = COALESCE(',
    parameter(2, 'text'),
    ', CURRENT SCHEMA)',
  ],
  schemes: ['db2'],
};
