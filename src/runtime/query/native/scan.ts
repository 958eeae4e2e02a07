import type { ParameterKey } from '../../../jpql/plan.js';
import type { Dialect } from '../../../sql/dialect.js';
import { UsageError } from '../../../support/errors.js';

/** A place that may take a value. `:name` and `$1` do only if values are given, since SQL has other uses for them. */
export interface Marker {
  readonly key: ParameterKey;
  readonly written: string;
  /** `IS NULL` follows, which tells the database nothing of its type. */
  readonly testedForNull: boolean;
}

/** Where a question mark or a colon is only text. One that is never closed runs to the end. */
const QUOTED = [/'[^']*'?/, /"[^"]*"?/, /--.*/, /\/\*[\s\S]*?(?:\*\/|$)/];

const MARKERS = [/::+/, /\?\?/, /\?(?<position>\d*)/, /:(?<name>[A-Za-z_]\w*)/];
const NULL_TEST = /\s+is\s+(?:not\s+)?null\b/iy;

/** Splits SQL at its parameters: `?`, `?1` and `:name`. As in JDBC, `??` is a question mark. */
export function scanSql(sql: string, { quotedText = [], ownMarker }: Dialect): (string | Marker)[] {
  const pattern = new RegExp(
    [...quotedText, ...QUOTED, ...MARKERS, ...(ownMarker ? [ownMarker] : [])].map(({ source }) => source).join('|'),
    'g',
  );
  const pieces: (string | Marker)[] = [];
  let [end, plain, numbered] = [0, 0, 0];
  for (const { 0: written, index, groups = {} } of sql.matchAll(pattern)) {
    const { name, own, position = own } = groups;
    if (written !== '??' && position === undefined && name === undefined) continue;
    pieces.push(sql.slice(end, index));
    end = index + written.length;
    if (position) numbered++;
    NULL_TEST.lastIndex = end;
    pieces.push(
      written === '??'
        ? '?'
        : { key: name ?? (position ? Number(position) : ++plain), written, testedForNull: NULL_TEST.test(sql) },
    );
  }
  if (plain > 0 && numbered > 0) {
    const advice = 'Write ?? for a question mark that is no parameter.';
    throw new UsageError('mixed-parameters', `A native query cannot mix ? with numbered parameters. ${advice}`);
  }
  return [...pieces, sql.slice(end)];
}
