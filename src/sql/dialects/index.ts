import type { DialectName } from '../../mapping/model/index.js';
import { db2 } from './db2.js';
import type { Dialect } from './dialect.js';
import { oracle } from './oracle.js';
import { postgres } from './postgres.js';
import { sqlServer } from './sqlserver.js';

export type { Dialect } from './dialect.js';

const DIALECTS: Readonly<Record<DialectName, Dialect>> = { postgres, oracle, sqlserver: sqlServer, db2 };

export function dialectFor(name: DialectName): Dialect {
  return DIALECTS[name];
}
