import type { JdbcType, ReferentialAction } from '../../model/index.js';
import { sqlTypeNamed } from '../../sql/column-type.js';
import type { SqlDatabase } from '../../sql/database.js';
import type { Row, SqlType, SqlValue } from '../../sql/types.js';
import type { LiveColumn, LiveForeignKey, LiveKey, LiveSequence, LiveTable } from './model.js';

const JDBC_TYPES: Readonly<Record<SqlType, JdbcType>> = {
  boolean: 'BIT',
  smallint: 'SMALLINT',
  integer: 'INTEGER',
  bigint: 'BIGINT',
  decimal: 'NUMERIC',
  real: 'REAL',
  double: 'DOUBLE',
  char: 'CHAR',
  text: 'VARCHAR',
  clob: 'CLOB',
  xml: 'SQLXML',
  uuid: 'UUID',
  date: 'DATE',
  time: 'TIME',
  timestamp: 'TIMESTAMP',
  timetz: 'TIME_WITH_TIMEZONE',
  timestamptz: 'TIMESTAMP_WITH_TIMEZONE',
  binary: 'VARBINARY',
  blob: 'BLOB',
  'large-object': 'BLOB',
  other: 'OTHER',
};

const ACTIONS = new Map<SqlValue | undefined, ReferentialAction>([
  ['CASCADE', 'cascade'],
  ['SET NULL', 'null'],
  ['SET DEFAULT', 'default'],
]);

const flag = (value?: SqlValue) => Number(value) === 1;
const optionalNumber = (value?: SqlValue) => (value === null ? undefined : Number(value));

/** Groups rows by their first few values, in the order that they came. */
function grouped(rows: readonly Row[], width: number): Map<string, [Row, ...Row[]]> {
  const groups = new Map<string, [Row, ...Row[]]>();
  for (const row of rows) {
    const key = JSON.stringify(row.slice(0, width));
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}

/** The rows are those that `CatalogQueries` describes. */
export function tablesFrom(columnRows: readonly Row[], keyRows: readonly Row[], database: SqlDatabase): LiveTable[] {
  const keysByTable = grouped(keyRows, 2);
  return [...grouped(columnRows, 2)].map(([id, rows]) => {
    const [schema, name, isView] = rows[0];
    const keys = [...grouped(keysByTable.get(id) ?? [], 4).values()];
    const ofKind = (kind: string) => keys.filter(([first]) => first[3] === kind);
    return {
      schema: String(schema),
      name: String(name),
      kind: flag(isView) ? 'view' : 'table',
      columns: rows.map((row) => columnFrom(row, database)),
      primaryKey: ofKind('P').map(keyFrom)[0],
      uniques: ofKind('U').map(keyFrom),
      foreignKeys: ofKind('F').map(foreignKeyFrom),
    };
  });
}

function columnFrom(row: Row, database: SqlDatabase): LiveColumn {
  const [name, typeName, length, precision, scale, nullable, expression, identity, computed] = row.slice(3);
  const type = sqlTypeNamed(String(typeName), database) ?? 'other';
  const size = { length: optionalNumber(length), precision: optionalNumber(precision), scale: optionalNumber(scale) };
  const suffix = size.length ?? (size.precision && `${size.precision},${size.scale ?? 0}`);
  // Oracle keeps the text of a default that was dropped, as NULL.
  const text = String(expression).trim();
  return {
    name: String(name),
    typeName: suffix && !/\(|money/.test(String(typeName)) ? `${typeName}(${suffix})` : String(typeName),
    type,
    jdbcType: JDBC_TYPES[type],
    ...size,
    nullable: flag(nullable),
    default: flag(computed) || /^null$/i.test(text) ? undefined : text,
    identity: flag(identity),
    computed: flag(computed),
  };
}

function keyFrom(rows: [Row, ...Row[]]): LiveKey {
  const [, , name, , , deferrable, deferred] = rows[0];
  return {
    name: String(name),
    columns: rows.map((row) => String(row[4])),
    deferrable: flag(deferrable),
    deferred: flag(deferred),
  };
}

function foreignKeyFrom(rows: [Row, ...Row[]]): LiveForeignKey {
  const [schema, name, , onDelete, onUpdate] = rows[0].slice(7);
  return {
    ...keyFrom(rows),
    target: { schema: String(schema), name: String(name) },
    targetColumns: rows.map((row) => String(row[9])),
    onDelete: ACTIONS.get(onDelete) ?? 'restrict',
    onUpdate: ACTIONS.get(onUpdate) ?? 'restrict',
  };
}

export function sequenceFrom([schema, name, increment, next]: Row): LiveSequence {
  return {
    schema: String(schema),
    name: String(name),
    increment: BigInt(String(increment)),
    next: next === null ? undefined : BigInt(String(next)),
  };
}
