import type { Dialect } from '../../sql/dialect.js';
import { infix, standardTrim, stringLiteral, words } from '../../sql/standard.js';
import type { SqlType } from '../../sql/types.js';
import { xpathOf } from '../../sql/xpath.js';
import { postgresNames } from './names.js';

const typeNames: Dialect['typeNames'] = {
  boolean: 'boolean',
  smallint: 'smallint',
  integer: 'integer',
  bigint: 'bigint',
  decimal: 'numeric',
  real: 'real',
  double: 'float8',
  char: 'bpchar',
  text: 'varchar',
  clob: 'text',
  xml: 'xml',
  uuid: 'uuid',
  date: 'date',
  time: 'time',
  timestamp: 'timestamp',
  timetz: 'timetz',
  timestamptz: 'timestamptz',
  binary: 'bytea',
  blob: 'bytea',
  'large-object': 'oid',
  other: 'text',
};

/** Next to a column these take its type, so that a string also fits an enum, a uuid or json. */
export const TAKES_COLUMN_TYPE: ReadonlySet<SqlType> = new Set(['char', 'text', 'clob', 'uuid', 'xml', 'other']);

/** The E form reads the same whatever `standard_conforming_strings` says. */
function literal(text: string): string {
  return text.includes('\\') ? `E${stringLiteral(text.replaceAll('\\', '\\\\'))}` : stringLiteral(text);
}

const asInteger = (sql: string) => `CAST(${sql} AS integer)`;

function locate(search: string, text: string, start?: string): string {
  if (start === undefined) return `STRPOS(${text}, ${search})`;
  const found = `STRPOS(SUBSTR(${text}, ${asInteger(start)}), ${search})`;
  return `CASE ${found} WHEN 0 THEN 0 ELSE ${found} + ${start} - 1 END`;
}

export const postgresDialect: Dialect = {
  ...postgresNames,
  maxKeys: 10_000,
  maxParameters: 65_535,
  maxListLength: Number.POSITIVE_INFINITY,
  emptyStringIsNull: false,
  numberedPlaceholders: true,
  ordersNulls: true,
  aliasNeedsFrom: false,
  quotedText: [/\b[eE]'(?:[^'\\]+|\\[\s\S]?|'')*'?/, /(?<![\w$])(?<tag>\$(?:[A-Za-z_]\w*)?\$)[\s\S]*?(?:\k<tag>|$)/],
  ownMarker: /(?<![\w$\x80-\uffff])\$(?<own>\d+)/,
  typeNames,
  functions: {
    concat: infix('||'),
    substring: (text, ...range) => `SUBSTR(${text}, ${range.map(asInteger).join(', ')})`,
    locate,
    round: (number, digits = '0') => `ROUND(CAST(${number} AS numeric), ${asInteger(digits)})`,
  },
  placeholder: (position) => `$${position}`,
  literal,
  parameter(placeholder, { type, place }) {
    if (type === 'large-object') return `lo_from_bytea(0, ${placeholder})`;
    const inferred = type === 'other' || (place !== 'free' && TAKES_COLUMN_TYPE.has(type));
    return inferred ? placeholder : `${placeholder}::${typeNames[type]}`;
  },
  encode: (value) => value,
  result(sql, type, distinct) {
    if (type === 'large-object') return `lo_get(${sql})`;
    // Neither xml nor json has an equality operator.
    return distinct && (type === 'xml' || type === 'other') ? `CAST(${sql} AS text)` : sql;
  },
  arrayParameter: (placeholder, type, place) =>
    place !== 'free' && TAKES_COLUMN_TYPE.has(type) ? placeholder : `${placeholder}::${typeNames[type]}[]`,
  trim: standardTrim,
  extract: (field, operand) => `EXTRACT(${field.toUpperCase()} FROM ${operand})`,
  // xpath() would give the text with its entities still escaped.
  xmlValue(operand, path, type) {
    const rows = `${literal(`(${xpathOf(path, 'xpath')})[1]`)} PASSING CAST(${operand} AS xml)`;
    return `(SELECT xml_value FROM XMLTABLE(${rows} COLUMNS xml_value ${typeNames[type]} PATH 'string(.)'))`;
  },
  paging: ({ offset, limit }) => ({ tail: words(limit && `LIMIT ${limit}`, offset && `OFFSET ${offset}`) }),
  locking: ({ mode, aliases, noWait }) => ({
    tail: words(mode === 'write' ? 'FOR UPDATE' : 'FOR SHARE', `OF ${aliases.join(', ')}`, noWait && 'NOWAIT'),
  }),
  defaultValues: () => 'DEFAULT VALUES',
  returning: (insert, column) => `${insert} RETURNING ${column}`,
  nextValue: (sequence) => `SELECT NEXTVAL(${literal(postgresNames.qualify(sequence))})`,
};
