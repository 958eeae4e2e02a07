import type { Dialect, ParameterUse } from '../../sql/dialect.js';
import { callTo, infix, offsetFetch, stringLiteral, words } from '../../sql/standard.js';
import type { SqlType, SqlValue } from '../../sql/types.js';
import { xpathOf } from '../../sql/xpath.js';
import { parseDecimal, plainDecimal, refuseDecimal } from '../../support/decimal.js';
import { RefusedError } from '../../support/errors.js';
import { sqlServerNames } from './names.js';

const MAX_PRECISION = 38;
/** SUBSTRING needs a length. This is that of the longest NVARCHAR. */
const TO_THE_END = '1073741823';

const typeNames: Dialect['typeNames'] = {
  boolean: 'BIT',
  smallint: 'SMALLINT',
  integer: 'INT',
  bigint: 'BIGINT',
  decimal: 'DECIMAL(38, 18)',
  real: 'REAL',
  double: 'FLOAT',
  char: 'NVARCHAR(4000)',
  text: 'NVARCHAR(MAX)',
  clob: 'NVARCHAR(MAX)',
  xml: 'XML',
  uuid: 'UNIQUEIDENTIFIER',
  date: 'DATE',
  time: 'TIME',
  timestamp: 'DATETIME2',
  timetz: 'DATETIMEOFFSET',
  timestamptz: 'DATETIMEOFFSET',
  binary: 'VARBINARY(MAX)',
  blob: 'VARBINARY(MAX)',
  'large-object': 'VARBINARY(MAX)',
  other: 'NVARCHAR(MAX)',
};

/** In a union, a null of a wider type would add digits to the values of the other branches. */
const NARROW_NULLS = new Map<SqlType, string>([
  ['decimal', 'CAST(NULL AS DECIMAL(1, 0))'],
  ['date', 'NULL'],
  ['time', 'NULL'],
  ['timestamp', 'NULL'],
]);

const withoutTrailingZeros = (text: string) => text.replace(/(\.\d*?)0+(?!\d)/, '$1').replace(/\.(?!\d)/, '');

/** Only a date with no dashes, and a timestamp with a T, read the same under every language and DATEFORMAT. */
function encode(value: NonNullable<SqlValue>, type: SqlType): SqlValue {
  switch (type) {
    case 'decimal':
      return plainDecimal(String(value)) ?? refuseDecimal();
    case 'date':
      return String(value).replaceAll('-', '');
    // JDBC stores a time on the first day of 1970.
    case 'time':
    case 'timetz':
      return withoutTrailingZeros(`1970-01-01T${value}`);
    case 'timestamp':
    case 'timestamptz':
      return withoutTrailingZeros(String(value).replace(' ', 'T'));
    // The text crosses as UTF-16, and SQL Server rejects a declaration that says otherwise.
    case 'xml':
      return String(value).replace(/^\uFEFF?<\?xml\s[^>]*\?>/, '');
    default:
      return value;
  }
}

/** Left as text, a decimal would be rounded to the scale of whatever it meets. */
function decimalParameter(placeholder: string, { measure }: ParameterUse): string {
  const scale = measure((value) => (value === null ? 0 : parseDecimal(String(value)).scale));
  const whole = measure((value) => {
    const { digits, scale } = parseDecimal(String(value ?? 0));
    return Math.max(9, digits.length - scale);
  });
  return `CAST(${placeholder} AS DECIMAL(${Math.min(whole + scale, MAX_PRECISION)}, ${Math.min(scale, MAX_PRECISION)}))`;
}

/**
 * A DATETIME holds three-hundredths of a second, so the `.003` that it shows differs from a DATETIME2's. Text takes the
 * type of the column that it meets, but DATETIME accepts no more than three digits of it.
 */
function temporalParameter(placeholder: string, { type, place, measure }: ParameterUse): string {
  const asText = place === 'compared' && !measure((value) => Number(/\.\d{3}\d*[1-9]/.test(String(value))));
  return asText ? placeholder : `CAST(${placeholder} AS ${type === 'date' ? 'DATE' : 'DATETIME2'})`;
}

/** TRIM with a side needs SQL Server 2022, so the ends are found by pattern. */
function trim(side: 'leading' | 'trailing' | 'both', operand: string, character?: string): string {
  if (side === 'both') return trim('leading', trim('trailing', operand, character), character);
  if (character === undefined || /^N?' '$/.test(character)) return `${side === 'leading' ? 'L' : 'R'}TRIM(${operand})`;
  if (side === 'trailing') return `REVERSE(${trim('leading', `REVERSE(${operand})`, character)})`;
  // With real spaces masked and the character turned into spaces, LTRIM shows how long the run is.
  const marked = `REPLACE(REPLACE(${operand} COLLATE Latin1_General_BIN, ' ', NCHAR(1)), REPLACE(${character}, ' ', NCHAR(1)), ' ')`;
  return `SUBSTRING(${operand}, LEN(${marked} + '.') - LEN(LTRIM(${marked} + '.')) + 1, ${TO_THE_END})`;
}

export const sqlServerDialect: Dialect = {
  ...sqlServerNames,
  maxKeys: 256,
  maxParameters: 2098,
  maxListLength: Number.POSITIVE_INFINITY,
  emptyStringIsNull: false,
  numberedPlaceholders: true,
  ordersNulls: false,
  aliasNeedsFrom: true,
  quotedText: [/\[(?:[^\]]+|\]\])*\]?/],
  typeNames,
  functions: {
    concat: infix('+'),
    mod: infix('%'),
    ln: callTo('LOG'),
    // The power of an integer would be an integer.
    power: (base, exponent) => `POWER(${base} * 1E0, ${exponent})`,
    round: (number, digits = '0') => `ROUND(${number}, ${digits})`,
    length: callTo('LEN'),
    locate: callTo('CHARINDEX'),
    substring: (text, start, length = TO_THE_END) => `SUBSTRING(${text}, ${start}, ${length})`,
    // The average of integers would be an integer.
    avg: (operand) => `AVG(${operand} * 1E0)`,
    current_date: () => 'CAST(GETDATE() AS DATE)',
    current_time: () => "DATEADD(DAY, DATEDIFF(DAY, GETDATE(), '19700101'), GETDATE())",
  },
  placeholder: (position) => `@p${position}`,
  literal(text) {
    if (/\\\r?\n/.test(text)) {
      throw new RefusedError('invalid-constant', 'SQL Server drops a backslash before a line break in a constant.');
    }
    return /^[ -~]*$/.test(text) ? stringLiteral(text) : `N${stringLiteral(text)}`;
  },
  typedNull: (type) => NARROW_NULLS.get(type),
  parameter(placeholder, use) {
    switch (use.type) {
      case 'decimal':
        return use.place === 'assigned' ? placeholder : decimalParameter(placeholder, use);
      case 'date':
      case 'time':
      case 'timestamp':
        return temporalParameter(placeholder, use);
      case 'timetz':
      case 'timestamptz':
        return `CAST(${placeholder} AS DATETIMEOFFSET)`;
      default:
        return placeholder;
    }
  },
  encode,
  // The driver reads decimals as doubles, and dates to the millisecond.
  result(sql, type) {
    switch (type) {
      case 'bigint':
      case 'decimal':
        // Style 2 keeps the four decimals of MONEY, and gives a FLOAT sixteen digits in place of six.
        return `CONVERT(VARCHAR(48), ${sql}, 2)`;
      case 'date':
      case 'time':
      case 'timestamp':
      case 'timetz':
      case 'timestamptz':
        return `CONVERT(VARCHAR(34), ${sql}, 121)`;
      // As they are, XML, TEXT and IMAGE cannot stand in a DISTINCT.
      case 'xml':
      case 'clob':
        return `CAST(${sql} AS NVARCHAR(MAX))`;
      case 'blob':
        return `CAST(${sql} AS VARBINARY(MAX))`;
      default:
        return sql;
    }
  },
  compareLob: (column, operator, parameter, type) => `CAST(${column} AS ${typeNames[type]}) ${operator} ${parameter}`,
  trim,
  extract: (field, operand) =>
    field === 'second'
      ? `(DATEPART(SECOND, ${operand}) + DATEPART(NANOSECOND, ${operand}) / 1E9)`
      : `DATEPART(${field === 'week' ? 'ISO_WEEK' : field.toUpperCase()}, ${operand})`,
  xmlValue: (operand, path, type) =>
    `${operand}.value(${sqlServerDialect.literal(`(${xpathOf(path, 'xquery')})[1]`)}, '${typeNames[type]}')`,
  paging({ offset, limit, ordered, distinct }) {
    if (offset === undefined) return { top: `TOP (${limit})` };
    const anyOrder = distinct ? 'ORDER BY 1' : 'ORDER BY (SELECT NULL)';
    return { tail: words(!ordered && anyOrder, offsetFetch({ offset, limit })) };
  },
  locking: ({ mode, noWait }) => ({
    hint: `WITH (${mode === 'write' ? 'UPDLOCK' : 'REPEATABLEREAD'}, ROWLOCK${noWait ? ', NOWAIT' : ''})`,
  }),
  defaultValues: () => 'DEFAULT VALUES',
  nextValue: (sequence) => `SELECT NEXT VALUE FOR ${sqlServerNames.qualify(sequence)}`,
};
