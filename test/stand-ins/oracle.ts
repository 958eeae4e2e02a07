// The real oracledb in thin mode, with H2 in place of its network. Its pool, bind checks, statement parser, wire
// encoders and decoders, fetch types and result sets all run.
import { createRequire } from 'node:module';
import oracledb from 'oracledb';
import { plainDecimal } from '../../src/support/decimal.js';
import { type H2, type H2Column, textLiteral } from './h2.js';
import { failureOf } from './h2-modes.js';

const internal = (path: string) => createRequire(import.meta.url)(`oracledb/lib/${path}.js`);
internal('thin/index');
const impl = internal('impl/index');
const errors = internal('errors');
const { Statement } = internal('thin/statement');
const { GrowableBuffer } = internal('impl/datahandlers/buffer');
const { writeBindParamsColumn } = internal('thin/protocol/messages/withData').prototype;

const MESSAGES = {
  unique: ({ name, value }) =>
    `ORA-00001: unique constraint (APP.${name}) violated\nORA-03301: (ORA-00001 details) row with column values (${value}) already exists`,
  parent: ({ name }) => `ORA-02291: integrity constraint (APP.${name}) violated - parent key not found`,
  child: ({ name }) => `ORA-02292: integrity constraint (APP.${name}) violated - child record found`,
  null: ({ name }) => `ORA-01400: cannot insert NULL into ("APP"."T"."${name}")`,
  check: ({ name }) => `ORA-02290: check constraint (APP.${name}) violated`,
  length: ({ name }) => `ORA-12899: value too large for column "APP"."T"."${name}"`,
  deadlock: () => 'ORA-00060: deadlock detected while waiting for resource',
  lock: () => 'ORA-00054: resource busy and acquire with NOWAIT specified or timeout expired',
  cancelled: () => 'ORA-01013: user requested cancel of current operation',
  conversion: () => 'ORA-01722: invalid number',
  other: ({ message }) => `ORA-00900: ${message}`,
};

function throughWire(write: (buffer) => void) {
  const buffer = new GrowableBuffer();
  write(buffer);
  return new GrowableBuffer(buffer.buf.subarray(0, buffer.pos));
}

/** The value that a server would take from the bytes that oracledb sends. */
function literalOf(variable, value): string {
  const { name } = variable.type;
  const h2Type = { DB_TYPE_NUMBER: 'DECFLOAT', DB_TYPE_BINARY_DOUBLE: 'DOUBLE PRECISION' }[name];
  const isBytes = /RAW|BLOB/.test(name);
  if (value === undefined) return `CAST(NULL AS ${h2Type ?? (isBytes ? 'VARBINARY' : 'VARCHAR')})`;
  const sent = () => throughWire((buffer) => writeBindParamsColumn(buffer, variable, value));
  if (h2Type)
    return `CAST('${h2Type === 'DECFLOAT' ? sent().readOracleNumber() : sent().readBinaryDouble()}' AS ${h2Type})`;
  if (isBytes) return value.length > 0 ? `X'${value.toString('hex')}'` : 'CAST(NULL AS VARBINARY)';
  return textLiteral(value);
}

function typeOf({ type }: H2Column) {
  if (/INT|NUMERIC|DEC/.test(type)) return oracledb.DB_TYPE_NUMBER;
  if (/DOUBLE|REAL/.test(type)) return oracledb.DB_TYPE_BINARY_DOUBLE;
  if (/^(TIMESTAMP|DATE)/.test(type)) return oracledb.DB_TYPE_TIMESTAMP;
  if (type.startsWith('BINARY')) return type.includes('LARGE') ? oracledb.DB_TYPE_BLOB : oracledb.DB_TYPE_RAW;
  return type.includes('LARGE') ? oracledb.DB_TYPE_CLOB : oracledb.DB_TYPE_VARCHAR;
}

/** The value that oracledb would read, before its converters. */
function received(text: string | null, { dbType, fetchType }) {
  if (text === null || text === '') return null;
  if (/LOB/.test(fetchType.name)) throw new Error('A LOB was fetched as a stream.');
  switch (dbType) {
    case oracledb.DB_TYPE_NUMBER:
      return throughWire((buffer) => buffer.writeOracleNumber(plainDecimal(text))).readOracleNumber();
    case oracledb.DB_TYPE_BINARY_DOUBLE:
      return Number(text);
    case oracledb.DB_TYPE_TIMESTAMP:
      return new Date(text.replace(' ', 'T'));
    default:
      return /RAW|BLOB/.test(dbType.name) ? Buffer.from(text, 'hex') : text;
  }
}

const describe = (columns: H2Column[]) => columns.map((column) => ({ ...column, dbType: typeOf(column) }));

function resultSetOf({ columns, rows }, options) {
  const resultSet = new impl.ResultSetImpl();
  resultSet._setup(options, describe(columns));
  resultSet.close = () => {};
  resultSet.getRows = async (count: number) =>
    rows.splice(0, count).map((row) => row.map((text, index) => received(text, resultSet.metaData[index])));
  return resultSet;
}

/** Until `stop`, every connection of oracledb goes to H2. Each user has a database, and the password is `secret`. */
export function standInForOracle(h2: H2) {
  const statements: string[] = [];
  const connections = new Set<{ nscon: { connected: boolean } }>();

  async function run(connection, sql: string, bind?) {
    if (!connection.nscon.connected) throw errors.getErr(errors.ERR_CONNECTION_CLOSED);
    if (/^(ALTER SESSION|SET TRANSACTION)/.test(sql)) return { count: 0 };
    const timer = connection._callTimeout && setTimeout(() => connection.session.cancel(), connection._callTimeout);
    try {
      return await connection.session.run(sql.replace('SESSIONTIMEZONE', "'+00:00'"), bind);
    } catch (error) {
      const failure = failureOf(error);
      if (timer && failure.kind === 'cancelled') throw errors.getErr(errors.ERR_CALL_TIMEOUT_EXCEEDED, 0);
      throw new Error(MESSAGES[failure.kind](failure));
    } finally {
      clearTimeout(timer);
    }
  }

  const replacements = {
    async connect({ user, password }) {
      if (password !== 'secret') throw new Error('ORA-01017: invalid username/password; logon denied');
      this.session = await h2.connect('oracle', user);
      await this.session.run('SET AUTOCOMMIT FALSE');
      const disconnect = () => {
        this.nscon.connected = false;
        if (connections.delete(this)) void this.session.close().catch(() => {});
      };
      this.nscon = { connected: true, ntAdapter: { connected: true }, disconnect };
      connections.add(this);
    },
    async execute(sql: string, executions: number, binds, options, many: boolean) {
      statements.push(sql);
      const statement = new Statement();
      statement._prepare(sql);
      const byName = new Map<string, (typeof binds)[0]>(binds.map((bind) => [bind.name.toUpperCase(), bind]));
      if (String([...byName.keys()].sort()) !== String([...statement.bindInfoDict.keys()].sort())) {
        errors.throwErr(errors.ERR_WRONG_NUMBER_OF_BINDS, statement.bindInfoDict.size, binds.length);
      }
      const results = [];
      for (let row = 0; row < executions; row++) {
        const literal = (name: string) => literalOf(byName.get(name), byName.get(name).values[row]);
        results.push(
          await run(this, sql, (text) => text.replace(/:(p\d+)/g, (_, name) => literal(name.toUpperCase()))),
        );
      }
      if (options.autoCommit) await this.commit();
      if (statement.isQuery) return { resultSet: resultSetOf(results[0], options) };
      const out = binds.find(({ dir }) => dir === oracledb.BIND_OUT);
      const asOut = (key: string) =>
        out.type === oracledb.DB_TYPE_NUMBER ? Number.parseFloat(key) : plainDecimal(key);
      const outBinds = out && results.map(({ rows }) => ({ [out.name]: rows.flat().map(asOut) }));
      const counts = results.map(({ count, rows }) => count ?? rows.length);
      if (!many) return { rowsAffected: counts[0], outBinds: outBinds?.[0] };
      return { rowsAffected: counts.reduce((a, b) => a + b), outBinds, dmlRowCounts: options.dmlRowCounts && counts };
    },
    async getStatementInfo(sql: string) {
      return { metaData: describe((await run(this, sql, (text) => text.replace(/:p\d+/g, 'NULL'))).columns) };
    },
    async commit() {
      await run(this, 'COMMIT');
    },
    async rollback() {
      await run(this, 'ROLLBACK');
    },
    async close() {
      if (this.nscon.connected) await this.rollback();
      if (this._pool && !this._dropSess) this._pool.release(this);
      else this.nscon.disconnect();
    },
    breakExecution() {
      return this.session.cancel();
    },
    ping() {},
    isHealthy() {
      return this.nscon.connected;
    },
    setCallTimeout(timeout: number) {
      this._callTimeout = timeout;
    },
    getCallTimeout() {
      return this._callTimeout ?? 0;
    },
  };
  const urlOf = (user: string) => `oracle://${user}:secret@127.0.0.1:1521/stand_in`;
  const { prototype } = impl.ConnectionImpl;
  const originals = Object.fromEntries(Object.keys(replacements).map((name) => [name, prototype[name]]));
  Object.assign(prototype, replacements);

  return {
    url: urlOf('app'),
    urlOf,
    /** Every statement as the adapter gave it to oracledb. */
    statements,
    cutConnections: () => [...connections].map(({ nscon }) => nscon.disconnect()),
    stop: async () => void Object.assign(prototype, originals),
  };
}
