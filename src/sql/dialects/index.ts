import type { DialectName } from '../../mapping/model/index.js';
import type { Dialect } from './dialect.js';
import { db2Names, oracleNames, postgresNames, sqlServerNames } from './names.js';

export type { Dialect } from './dialect.js';

const DIALECTS: Readonly<Record<DialectName, Dialect>> = {
  postgres: { name: 'postgres', maxKeys: 10_000, ...postgresNames },
  oracle: { name: 'oracle', maxKeys: 1000, ...oracleNames },
  sqlserver: { name: 'sqlserver', maxKeys: 256, ...sqlServerNames },
  db2: { name: 'db2', maxKeys: 256, ...db2Names },
};

export function dialectFor(name: DialectName): Dialect {
  return DIALECTS[name];
}
