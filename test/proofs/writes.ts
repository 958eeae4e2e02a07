import { plainDecimal } from '../../src/support/decimal.js';

export type Write = readonly [sql: string, ...values: unknown[]];

const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d{1,3})?$/i;
const TIMESTAMP = /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(\.\d+)?([+-]\d\d:\d\d|Z)?)?$/;
const withoutZeros = (text: string) => (text.includes('.') ? text.replace(/\.?0*$/, '') : text);

/** One spelling for what JDBC and our dialects each spell their own way. */
function canonical(value: unknown, isTemporal: boolean): string {
  const text = value instanceof Uint8Array ? Buffer.from(value).toString('hex') : String(value);
  const [, year, month, day, clock = '00:00', seconds = ':00', fraction = '', offset = ''] =
    (isTemporal && TIMESTAMP.exec(text)) || [];
  if (year)
    return `${year}-${month}-${day} ${clock}${seconds}${withoutZeros(fraction)}${offset.replace('Z', '+00:00')}`;
  if (text === 'true' || text === 'false') return String(Number(text === 'true'));
  // SQL Server keeps no declaration, and takes none from us.
  return NUMBER.test(text) ? withoutZeros(plainDecimal(text)) : text.replace(/^<\?xml[^>]*>/, '');
}

const bare = (name: string) => name.replace(/["[\]]/g, '').toLowerCase();
/** Splits at the commas that stand outside parentheses. */
const items = (list: string) => list.split(/, (?![^(]*\))/);

/** Turns `?` into `:p1`, `:p2` and so on. */
export function numbered([sql, ...values]: Write): Write {
  let position = 0;
  return [sql.replace(/\?/g, () => `:p${++position}`), ...values];
}

/** The tables that some statements write to, and each value other than null that they bind to a column. */
export function effectsOf(writes: readonly Write[], isTemporal: (table: string, column: string) => boolean) {
  const tables = new Set<string>();
  const cells: [place: string, value: string][] = [];
  for (const [sql, ...values] of writes) {
    const [, target] =
      /^(?:INSERT INTO|(?:UPDATE|DELETE) \w+ (?:SET .* )?FROM|UPDATE|DELETE FROM) ((?:"[^"]*"|\[[^\]]*\]|\S)+)/.exec(
        sql,
      ) ?? [];
    if (!target) continue;
    const table = bare(target);
    tables.add(table);
    const [, columns, row] = /^INSERT INTO .*? \((.*?)\) VALUES \((.*)\)/s.exec(sql) ?? [];
    const set = /^UPDATE .*? SET (.*?)(?: WHERE | FROM |$)/s.exec(sql)?.[1];
    const pairs = columns
      ? items(columns).map((name, index) => [name, items(row)[index]])
      : items(set ?? '').map((item) => item.split(' = '));
    for (const [name, expression = ''] of pairs) {
      const value = values[Number(/[:@]p(\d+)/.exec(expression)?.[1]) - 1] ?? null;
      const column = bare(name).replace(/^t0\./, '');
      if (value !== null) cells.push([`${table}.${column}`, canonical(value, isTemporal(table, column))]);
    }
  }
  return { tables, cells };
}
