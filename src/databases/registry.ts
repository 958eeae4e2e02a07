import type { DialectName } from '../model/index.js';
import type { Dialect } from '../sql/dialect.js';
import { db2 } from './db2/dialect.js';
import { oracle } from './oracle/dialect.js';
import { postgres } from './postgres/dialect.js';
import { sqlServer } from './sqlserver/dialect.js';

export type { Dialect } from '../sql/dialect.js';

const DIALECTS: Readonly<Record<DialectName, Dialect>> = { postgres, oracle, sqlserver: sqlServer, db2 };

export function dialectFor(name: DialectName): Dialect {
  return DIALECTS[name];
}
