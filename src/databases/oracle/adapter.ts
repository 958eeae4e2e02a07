import { randomUUID } from 'node:crypto';
import type OracleDb from 'oracledb';
import { doubleQuoted } from '../../sql/identifiers.js';
import { words } from '../../sql/standard.js';
import type { Adapter, Session } from '../driver/adapter.js';
import {
  type ConnectionOptions,
  capacityOf,
  DEFAULTS,
  offsetOfZone,
  sessionZone,
  warnerOf,
} from '../driver/options.js';
import { isOlder, loadPeer } from '../driver/peer.js';
import { oracleDialect } from './dialect.js';
import { translateOracleError } from './errors.js';
import { OracleSession } from './session.js';
import { oracleTarget } from './url.js';
import type { OracleLibrary } from './values.js';

const OLDEST_SOUND = '6.10';
const READ_SETTINGS = "SELECT SESSIONTIMEZONE, SYS_CONTEXT('USERENV', 'CURRENT_SCHEMA') FROM DUAL";

function settingsSql(zone: string, schema: string | undefined): string {
  return words(
    `ALTER SESSION SET TIME_ZONE = ${oracleDialect.literal(offsetOfZone(zone) ?? zone)}`,
    schema && `CURRENT_SCHEMA = ${oracleDialect.quote(schema)}`,
  );
}

export async function openOracle(options: ConnectionOptions): Promise<Adapter> {
  const target = options.url === undefined ? undefined : oracleTarget(options.url, options);
  const oracledb = loadPeer<OracleLibrary>('oracledb', 'Oracle');
  const { statementTimeout, connectTimeout = DEFAULTS.connectTimeout } = options;
  const settings = settingsSql(sessionZone(options), options.defaultSchema);
  const sharesZone = options.timeZone === undefined || options.timeZone === sessionZone({});
  if (isOlder(oracledb.versionString, OLDEST_SOUND)) {
    warnerOf(options)(
      `oracledb ${oracledb.versionString} has faults in its handling of LOBs and cursors. Update it to ${OLDEST_SOUND} or later.`,
    );
  }

  const ownPool = () =>
    oracledb.createPool({
      ...target,
      // Without an alias, it would become the application's default pool.
      poolAlias: `ormxml-${randomUUID()}`,
      poolMin: 0,
      poolMax: capacityOf(options),
      poolIncrement: 1,
      queueTimeout: 0,
      externalAuth: false,
      connectTimeout: Math.ceil(connectTimeout / 1000),
      sessionCallback: (connection, _tag, done) => void connection.execute(settings).then(() => done(), done),
    });
  const pool = target
    ? await ownPool().catch((error) => Promise.reject(translateOracleError(error, undefined)))
    : (options.pool as OracleDb.Pool);

  async function configure(connection: OracleDb.Connection): Promise<string | undefined> {
    const { rows = [] } = await connection.execute<string[]>(
      READ_SETTINGS,
      {},
      { outFormat: oracledb.OUT_FORMAT_ARRAY, fetchTypeHandler: () => undefined },
    );
    const [zone = '', schema = ''] = rows[0] ?? [];
    if (settingsSql(zone, undefined) === settings) return undefined;
    await connection.execute(settings);
    return settingsSql(zone, doubleQuoted(schema));
  }

  async function acquire(): Promise<Session> {
    const connection = await pool.getConnection();
    try {
      // Left to itself, oracledb gives a session the offset of the day on which it connects, and not the zone.
      const restore = target ? undefined : await configure(connection);
      return new OracleSession(oracledb, connection, { statementTimeout, restore, sharesZone });
    } catch (error) {
      await connection.close({ drop: true }).catch(() => {});
      throw error;
    }
  }

  return {
    dialect: 'oracle',
    capacity: pool.poolMax,
    acquire,
    translate: translateOracleError,
    close: async () => (target ? pool.close(0) : undefined),
  };
}
