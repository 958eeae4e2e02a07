import type { DialectName, Repository } from '../model/index.js';
import { SqlModel } from '../sql/model.js';
import type { RealTables } from '../sql/real-columns.js';
import type { Database } from './database.js';
import { db2 } from './db2/database.js';
import { oracle } from './oracle/database.js';
import { postgres } from './postgres/database.js';
import { sqlServer } from './sqlserver/database.js';

const BY_NAME: Readonly<Record<DialectName, Database>> = { postgres, oracle, sqlserver: sqlServer, db2 };

export const DATABASES: readonly Database[] = Object.values(BY_NAME);
export const DATABASE_NAMES: readonly DialectName[] = DATABASES.map(({ name }) => name);

/** The one that ormxml embeds, and that mappings are made for if none is named. */
export const DEFAULT_DATABASE: Database = postgres;

export function databaseNamed(name: DialectName = DEFAULT_DATABASE.name): Database {
  return BY_NAME[name];
}

export function modelOf(repository: Repository, real?: RealTables): SqlModel {
  return new SqlModel(repository, databaseNamed(repository.dialect), real);
}
