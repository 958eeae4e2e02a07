import type { Column, ScalarType, Table } from '../model/index.js';
import { columnId } from '../model/walks.js';
import { column, parameter, selected, table as tableSource } from '../sql/build.js';
import type { Select } from '../sql/tree.js';
import type { Row, SqlValue } from '../sql/types.js';
import type { Location } from '../support/diagnostics/diagnostic.js';
import { OrmxmlError } from '../support/errors.js';
import { codecFor } from '../values/codec.js';
import { type Audit, attempt, nameOf } from './audit.js';
import type { ColumnUser } from './uses.js';

/** Tests the stored values of one column. */
interface Probe {
  readonly column: Column;
  readonly code: 'unknown-discriminator' | 'unknown-enum-value' | 'unreadable-xml' | 'unreadable-value';
  readonly origin: Location;
  /** What is wrong with the value, if anything. */
  fault(stored: SqlValue): string | undefined;
}

interface Faults {
  rows: number;
  readonly problem: string;
  readonly firstKey: Row;
  readonly values: Set<string>;
}

/** Any value of their columns can be read, so reading them would only cost time. */
const ALWAYS_READABLE: ReadonlySet<ScalarType['kind']> = new Set(['string', 'chars', 'locale', 'bytes', 'serialized']);
const SHOWN_VALUES = 5;

/** Reads the first and the last rows of a table, by its primary key, as the runtime would. */
export async function checkRowValues(audit: Audit, table: Table): Promise<void> {
  const isReadable = (name: string) => audit.readable.has(columnId({ table: table.id, name }));
  const probes = table.columns
    .filter(({ name }) => isReadable(name))
    .flatMap((each) => probeFor(audit, table, each) ?? []);
  if (probes.length === 0) return;
  const key = table.primaryKey?.columns.every(isReadable) ? table.primaryKey.columns : [];
  const found = new Map<Probe, Faults>();
  const seen = new Set<string>();
  let sampled = 0;

  const visit = (row: Row) => {
    const rowKey = row.slice(probes.length);
    if (key.length > 0 && seen.size === seen.add(JSON.stringify(rowKey)).size) return;
    sampled++;
    probes.forEach((probe, index) => {
      const stored = row[index] ?? null;
      const problem = probe.fault(stored);
      if (problem === undefined) return;
      const faults = found.get(probe) ?? { rows: 0, problem, firstKey: rowKey, values: new Set<string>() };
      found.set(probe, faults);
      faults.rows++;
      // Other values may be personal data.
      if (probe.code.startsWith('unknown') && faults.values.size < SHOWN_VALUES) faults.values.add(shown(stored));
    });
  };
  const select = (descending: boolean): Select => ({
    kind: 'select',
    columns: [...probes.map((probe) => probe.column.name), ...key].map((name) =>
      selected(column('t', name), audit.model.sqlType({ table: table.id, name })),
    ),
    from: tableSource(table, 't'),
    orderBy: key.map((name) => ({ expression: column('t', name), descending })),
    limit: parameter(0, 'integer'),
  });
  await attempt(audit, `The rows of ${nameOf(table)}`, table.origin, async () => {
    const first = key.length > 0 ? Math.ceil(audit.sample / 2) : audit.sample;
    await audit.reader.scan(select(false), [first], visit);
    if (sampled === first && first < audit.sample) await audit.reader.scan(select(true), [audit.sample - first], visit);
  });

  for (const [probe, { rows, problem, firstKey, values }] of found) {
    const which = values.size > 0 ? ` (${[...values].join(', ')})` : '';
    const example = key.map((name, index) => `${name} = ${shown(firstKey[index] ?? null)}`).join(' and ');
    const message = `${nameOf(table)}.${probe.column.name} is unreadable in ${rows} of ${sampled} sampled rows${which}. ${problem}`;
    audit.reporter.error(probe.code, probe.origin, message, example ? `One such row has ${example}.` : undefined);
  }
}

function shown(value: SqlValue): string {
  if (value === null) return 'NULL';
  if (typeof value !== 'string')
    return value instanceof Uint8Array ? `0x${Buffer.from(value).toString('hex')}` : String(value);
  return /^-?\d+$/.test(value) ? value : JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
}

function probeFor(audit: Audit, table: Table, each: Column): Probe | undefined {
  const uses = audit.uses.of({ table: table.id, name: each.name });
  const discriminators = uses.filter(({ role }) => role === 'discriminator');
  if (discriminators.length > 0) return discriminatorProbe(each, discriminators);

  const values = uses.flatMap(({ value, label, origin }) => (value ? [{ ...value, label, origin }] : []));
  const [first] = values;
  // A twin is the user's code, which a check does not run.
  const isChecked = ({ type, conversion }: (typeof values)[number]) =>
    conversion ? conversion.kind === 'external-values' : !ALWAYS_READABLE.has(type.kind);
  if (!first || !values.every(isChecked)) return undefined;
  // Subclasses may share a column with different types, so a value is sound if one of them can read it.
  const distinct = new Map(values.map((value) => [JSON.stringify([value.type, value.conversion]), value]));
  const codecs = [...distinct.values()].map((value) => codecFor(value, each, audit.values, value.label));
  const isEnum = first.type.kind === 'enum' || first.conversion !== undefined;
  return {
    column: each,
    code: isEnum ? 'unknown-enum-value' : first.type.kind === 'xml' ? 'unreadable-xml' : 'unreadable-value',
    origin: first.origin,
    fault(stored) {
      const problems = codecs.map((codec) => problemOf(() => codec.decode(stored)));
      return problems.includes(undefined) ? undefined : problems[0];
    },
  };
}

function problemOf(read: () => unknown): string | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof OrmxmlError) return error.message;
    throw error;
  }
}

function discriminatorProbe(each: Column, uses: readonly ColumnUser[]): Probe {
  const known = new Set(uses.flatMap(({ entity }) => entity.discriminator?.value ?? []));
  const problem = `It names no entity of the unit, which has ${[...known].map(shown).join(', ')}.`;
  return {
    column: each,
    code: 'unknown-discriminator',
    origin: each.origin,
    // OpenJPA's discriminator value "null" stands for NULL.
    fault: (stored) => (known.has(String(stored).trimEnd()) ? undefined : problem),
  };
}
