import type Mssql from 'mssql';
import { UsageError } from '../../support/errors.js';
import type { Adapter } from '../driver/adapter.js';
import { type ConnectionOptions, capacityOf, DEFAULTS, warnerOf } from '../driver/options.js';
import { isOlder, loadPeer, versionUnder } from '../driver/peer.js';
import { translateSqlServerError } from './errors.js';
import type { MssqlLibrary } from './parameters.js';
import { SqlServerSession } from './session.js';
import { sqlServerTarget } from './url.js';

/** mssql's own default. */
const POOL_MAX = 10;
const EXACT_TEDIOUS = '18.2.4';

export async function openSqlServer(options: ConnectionOptions): Promise<Adapter> {
  if (options.defaultSchema !== undefined) {
    throw new UsageError(
      'invalid-option',
      "SQL Server takes the default schema from the user's account. Change that, or set the property openjpa.jdbc.Schema.",
    );
  }
  const target = options.url === undefined ? undefined : sqlServerTarget(options.url, options);
  const mssql = loadPeer<MssqlLibrary>('mssql', 'SQL Server');
  const tedious = versionUnder('mssql', 'tedious');
  const roundsBigints = isOlder(tedious, EXACT_TEDIOUS);
  if (roundsBigints) {
    warnerOf(options)(
      `tedious ${tedious}, which mssql uses, can corrupt a BIGINT, so ormxml sends a large one as text. Update it to ${EXACT_TEDIOUS} or later.`,
    );
  }
  const pool = target ? ownPool(mssql, target, options) : (options.pool as Mssql.ConnectionPool);
  await pool.connect().catch((error) => Promise.reject(translateSqlServerError(error, undefined)));
  return {
    dialect: 'sqlserver',
    capacity: (pool as { config?: Mssql.config }).config?.pool?.max ?? POOL_MAX,
    acquire: async () => new SqlServerSession(mssql, pool, { ...options, roundsBigints }),
    translate: translateSqlServerError,
    close: async () => (target ? pool.close() : undefined),
  };
}

function ownPool(mssql: MssqlLibrary, target: Mssql.config, options: ConnectionOptions): Mssql.ConnectionPool {
  const config: Mssql.config = {
    ...target,
    connectionTimeout: target.connectionTimeout ?? DEFAULTS.connectTimeout,
    // mssql would end any statement after 15 seconds, and run a query to check each connection that it lends.
    requestTimeout: 0,
    validateConnection: 'socket',
    pool: { max: capacityOf(options) },
  };
  // The caller whose statement failed is told; with no listener, the pool's own event would end the process.
  return new mssql.ConnectionPool(config).on('error', () => {});
}
