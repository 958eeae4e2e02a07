import type { Dialect } from '../../sql/dialect.js';
import {
  callTo,
  defaultInto,
  infix,
  offsetFetch,
  standardTrim,
  stringLiteral,
  xmlBooleanAsNumber,
} from '../../sql/standard.js';
import type { SqlType } from '../../sql/types.js';
import { xpathOf } from '../../sql/xpath.js';
import { RefusedError } from '../../support/errors.js';
import { db2Names } from './names.js';

const typeNames: Dialect['typeNames'] = {
  boolean: 'SMALLINT',
  smallint: 'SMALLINT',
  integer: 'INTEGER',
  bigint: 'BIGINT',
  decimal: 'DECFLOAT(34)',
  real: 'REAL',
  double: 'DOUBLE',
  char: 'VARCHAR(32672)',
  text: 'VARCHAR(32672)',
  clob: 'CLOB(2G)',
  xml: 'XML',
  uuid: 'VARCHAR(36)',
  date: 'DATE',
  time: 'TIME',
  timestamp: 'TIMESTAMP(9)',
  timetz: 'VARCHAR(40)',
  timestamptz: 'VARCHAR(40)',
  binary: 'VARCHAR(32672) FOR BIT DATA',
  blob: 'BLOB(2G)',
  'large-object': 'BLOB(2G)',
  other: 'VARCHAR(32672)',
};

export const db2Dialect: Dialect = {
  ...db2Names,
  maxKeys: 256,
  maxParameters: 32_767,
  maxListLength: Number.POSITIVE_INFINITY,
  emptyStringIsNull: false,
  numberedPlaceholders: false,
  ordersNulls: false,
  aliasNeedsFrom: false,
  typeNames,
  functions: {
    concat: infix('||'),
    // Without a unit, DB2 counts bytes.
    substring: (...operands) => callTo('SUBSTRING')(...operands, 'CODEUNITS32'),
    locate: (search, text, start = '1') => `LOCATE(${search}, ${text}, ${start}, CODEUNITS32)`,
    length: (text) => `CHARACTER_LENGTH(${text}, CODEUNITS32)`,
    // The average of integers would be an integer.
    avg: (operand) => `AVG(${operand} * 1E0)`,
  },
  placeholder: () => '?',
  literal: stringLiteral,
  parameter(placeholder, { type, place }) {
    if (type === 'xml') return `XMLPARSE(DOCUMENT CAST(${placeholder} AS CLOB(2G)) PRESERVE WHITESPACE)`;
    // A bare marker takes the type of the column that it meets, which would cut a number that is compared.
    const numeric = type === 'decimal' || type === 'double' || type === 'bigint';
    const bare = place === 'assigned' || (place === 'compared' && !numeric);
    return bare ? placeholder : `CAST(${placeholder} AS ${typeNames[type]})`;
  },
  encode: (value) => (typeof value === 'boolean' ? Number(value) : value),
  result(sql, type) {
    switch (type) {
      case 'bigint':
      case 'decimal':
        return `VARCHAR(${sql})`;
      case 'date':
        return `CHAR(DATE(${sql}), ISO)`;
      case 'time':
        return `CHAR(TIME(${sql}), JIS)`;
      case 'timestamp':
        return `VARCHAR_FORMAT(${sql}, 'YYYY-MM-DD HH24:MI:SS.FF9')`;
      case 'xml':
        return `XMLSERIALIZE(${sql} AS CLOB(2G))`;
      default:
        return sql;
    }
  },
  trim: standardTrim,
  extract: (field, operand) =>
    field === 'second' ? `SECOND(${operand}, 9)` : `${field === 'week' ? 'WEEK_ISO' : field.toUpperCase()}(${operand})`,
  xmlValue(operand, path, type) {
    const node = `XMLQUERY(${stringLiteral(`($d${xpathOf(path, 'xquery')})[1]`)} PASSING ${operand} AS "d")`;
    const as = (target: SqlType) => `XMLCAST(${node} AS ${typeNames[target]})`;
    return type === 'boolean' ? xmlBooleanAsNumber(as('text')) : as(type);
  },
  paging: (paging) => ({ tail: offsetFetch(paging) }),
  locking({ mode, noWait }) {
    if (noWait) throw new RefusedError('lock-without-waiting', 'DB2 has no clause to take a lock without waiting.');
    return { tail: `FOR READ ONLY WITH RS USE AND KEEP ${mode === 'write' ? 'UPDATE' : 'SHARE'} LOCKS` };
  },
  defaultValues: defaultInto,
  returning: (insert, column) => `SELECT ${column} FROM FINAL TABLE (${insert})`,
  nextValue: (sequence) => `SELECT VARCHAR(NEXT VALUE FOR ${db2Names.qualify(sequence)}) FROM SYSIBM.SYSDUMMY1`,
};
