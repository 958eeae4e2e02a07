import type { Dialect, ParameterUse } from '../../sql/dialect.js';
import {
  callTo,
  defaultInto,
  infix,
  offsetFetch,
  standardTrim,
  stringLiteral,
  words,
  xmlBooleanAsNumber,
} from '../../sql/standard.js';
import type { SqlType, SqlValue } from '../../sql/types.js';
import { xpathOf } from '../../sql/xpath.js';
import { parseDecimal } from '../../support/decimal.js';
import { RefusedError } from '../../support/errors.js';
import { oracleNames } from './names.js';

const SECONDS = 'YYYY-MM-DD HH24:MI:SS';
/** The out parameter that receives a generated key. */
export const KEY_PARAMETER = 'generated_key';

const typeNames: Dialect['typeNames'] = {
  boolean: 'NUMBER(1)',
  smallint: 'NUMBER(5)',
  integer: 'NUMBER(10)',
  bigint: 'NUMBER(19)',
  decimal: 'NUMBER',
  real: 'BINARY_FLOAT',
  double: 'BINARY_DOUBLE',
  char: 'VARCHAR2(4000)',
  text: 'VARCHAR2(4000)',
  clob: 'CLOB',
  xml: 'XMLTYPE',
  uuid: 'VARCHAR2(36)',
  date: 'DATE',
  time: 'DATE',
  timestamp: 'TIMESTAMP',
  timetz: 'TIMESTAMP WITH TIME ZONE',
  timestamptz: 'TIMESTAMP WITH TIME ZONE',
  binary: 'RAW(2000)',
  blob: 'BLOB',
  'large-object': 'BLOB',
  other: 'VARCHAR2(4000)',
};

/** CAST takes no LOB. */
const NULL_LOBS = new Map<SqlType, string>([
  ['clob', 'TO_CLOB(NULL)'],
  ['blob', 'TO_BLOB(NULL)'],
  ['large-object', 'TO_BLOB(NULL)'],
]);

const withFraction = (text: string) => text.replace(/(\d\d:\d\d:\d\d)(?!\.)/, '$1.0');

/** Compared with a TIMESTAMP, a DATE column is converted, and its index does not serve. A DATE suits either column. */
function isWholeDay({ place, measure }: ParameterUse): boolean {
  const isMidnight = (value: SqlValue) => String(value).endsWith(' 00:00:00');
  return (
    place === 'compared' &&
    !measure((value) => Number(!isMidnight(value))) &&
    measure((value) => Number(isMidnight(value))) > 0
  );
}

function encode(value: NonNullable<SqlValue>, type: SqlType): SqlValue {
  if (typeof value === 'boolean') return Number(value);
  switch (type) {
    case 'bigint':
    case 'decimal': {
      // With an exponent in place of a point, the text means the same under every NLS_NUMERIC_CHARACTERS.
      const { sign, digits, scale } = parseDecimal(String(value));
      return `${sign}${digits}${scale ? `E-${scale}` : ''}`;
    }
    // JDBC stores a time on the first day of 1970.
    case 'time':
    case 'timetz':
      return withFraction(`1970-01-01 ${value}`);
    case 'timestamp':
    case 'timestamptz':
      return withFraction(String(value));
    default:
      return value;
  }
}

export const oracleDialect: Dialect = {
  ...oracleNames,
  maxKeys: 1000,
  maxParameters: 65_535,
  maxListLength: 1000,
  emptyStringIsNull: true,
  numberedPlaceholders: true,
  ordersNulls: true,
  aliasNeedsFrom: false,
  pagesThroughView: true,
  bindsNationalText: true,
  quotedText: [
    /\b[nN]?[qQ]'(?:\[[\s\S]*?(?:\]'|$)|\{[\s\S]*?(?:\}'|$)|\([\s\S]*?(?:\)'|$)|<[\s\S]*?(?:>'|$)|(?<mark>\S)[\s\S]*?(?:\k<mark>'|$))/,
  ],
  typeNames,
  functions: {
    concat: infix('||'),
    ceiling: callTo('CEIL'),
    substring: callTo('SUBSTR'),
    locate: (search, text, ...start) => callTo('INSTR')(text, search, ...start),
    // Oracle's CURRENT_DATE has a time of day, and it has no CURRENT_TIME.
    current_date: () => 'TRUNC(CURRENT_DATE)',
    current_time: () => "(DATE '1970-01-01' + (CURRENT_DATE - TRUNC(CURRENT_DATE)))",
  },
  placeholder: (position) => `:p${position}`,
  literal: stringLiteral,
  typedNull: (type) => NULL_LOBS.get(type),
  parameter(placeholder, use) {
    const { type, measure } = use;
    switch (type) {
      case 'bigint':
      case 'decimal':
        return `TO_NUMBER(${placeholder})`;
      case 'date':
        return `TO_DATE(${placeholder}, 'YYYY-MM-DD')`;
      case 'time':
      case 'timestamp': {
        const timestamp = `TO_TIMESTAMP(${placeholder}, '${SECONDS}.FF')`;
        return type === 'timestamp' && isWholeDay(use) ? `CAST(${timestamp} AS DATE)` : timestamp;
      }
      case 'timetz':
      case 'timestamptz':
        return `TO_TIMESTAMP_TZ(${placeholder}, '${SECONDS}.FFTZH:TZM')`;
      case 'xml':
        // XMLTYPE of a null CLOB is an error.
        return measure((value) => Number(value === null)) ? 'NULL' : `XMLTYPE(${placeholder})`;
      default:
        return placeholder;
    }
  },
  encode,
  // The driver cuts a date to milliseconds in this process's zone, so dates cross as text.
  result(sql, type) {
    switch (type) {
      case 'date':
      case 'time':
      case 'timestamp':
        return `TO_CHAR(CAST(${sql} AS TIMESTAMP(9)), 'S${SECONDS}.FF9')`;
      case 'timetz':
      case 'timestamptz':
        return `TO_CHAR(CAST(${sql} AS TIMESTAMP(9) WITH TIME ZONE), 'S${SECONDS}.FF9TZH:TZM')`;
      case 'xml':
        return `XMLSERIALIZE(CONTENT ${sql} AS CLOB NO INDENT)`;
      default:
        return sql;
    }
  },
  compareLob: (column, operator, parameter) => `DBMS_LOB.COMPARE(${column}, ${parameter}) ${operator} 0`,
  integerDivision: (left, right) => `TRUNC(${left} / ${right})`,
  trim: standardTrim,
  extract: (field, operand) =>
    field === 'quarter' || field === 'week'
      ? `TO_NUMBER(TO_CHAR(${operand}, '${field === 'week' ? 'IW' : 'Q'}'))`
      : `EXTRACT(${field.toUpperCase()} FROM CAST(${operand} AS TIMESTAMP))`,
  xmlValue(operand, path, type) {
    const node = `XMLQUERY(${stringLiteral(`(${xpathOf(path, 'xquery')})[1]`)} PASSING ${operand} RETURNING CONTENT)`;
    const as = (target: SqlType) => `XMLCAST(${node} AS ${typeNames[target]})`;
    // XMLCAST has no binary floating point.
    if (type === 'real' || type === 'double') return as('decimal');
    return type === 'boolean' ? xmlBooleanAsNumber(as('text')) : as(type);
  },
  paging: (paging) => ({ tail: offsetFetch(paging) }),
  // Oracle has no shared row lock.
  locking({ aliases, columns, noWait, paged }) {
    if (paged) {
      throw new RefusedError('lock-with-paging', 'Oracle cannot lock the rows of a page. Lock each result instead.');
    }
    return {
      tail: words('FOR UPDATE', columns.length === aliases.length && `OF ${columns.join(', ')}`, noWait && 'NOWAIT'),
    };
  },
  defaultValues: defaultInto,
  returning: (insert, column) => `${insert} RETURNING ${column} INTO :${KEY_PARAMETER}`,
  nextValue: (sequence) => `SELECT ${oracleNames.qualify(sequence)}.NEXTVAL FROM DUAL`,
};
