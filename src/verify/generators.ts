import { readCatalog } from '../databases/catalog/index.js';
import { databaseNamed } from '../databases/registry.js';
import type { ColumnRef, Generator, QualifiedName } from '../model/index.js';
import { columnId } from '../model/walks.js';
import { blockWidth, incrementAdvice, singleStepAdvice, stepsByOne, takesOneAtATime } from '../runtime/ids/sequence.js';
import { firstFreeId } from '../runtime/ids/table.js';
import { column, equal, parameter, selected, table } from '../sql/build.js';
import { doubleQuoted } from '../sql/identifiers.js';
import type { Select } from '../sql/tree.js';
import { FAMILY } from '../values/scalar.js';
import { type Audit, attempt, columnName, nameOf } from './audit.js';

interface Highest {
  readonly column: ColumnRef;
  readonly value: bigint;
}

type Of<Kind> = Extract<Generator, { kind: Kind }>;

const wholePart = (value: unknown) => BigInt(String(value).replace(/\..*/, ''));

/** The data is read before the generator, so that ids which are handed out meanwhile cannot make it look behind. */
export async function checkGenerator(audit: Audit, generator: Generator): Promise<void> {
  const columns = new Map(
    audit.uses.all.filter((use) => use.generator === generator.name).map((use) => [columnId(use.column), use.column]),
  );
  const isNumber = (ref: ColumnRef) => ['number', 'digits'].includes(FAMILY[audit.model.sqlType(ref)]);
  const numbered = [...columns].filter(([id, ref]) => audit.readable.has(id) && isNumber(ref)).map(([, ref]) => ref);
  await attempt(audit, `The generator "${generator.name}"`, generator.origin, async () => {
    if (generator.kind === 'sequence') await checkSequence(audit, generator, await highestOf(audit, numbered));
    if (generator.kind === 'table') await checkIdTable(audit, generator, await highestOf(audit, numbered));
    if (generator.kind === 'identity') for (const ref of numbered) await checkSerial(audit, generator, ref);
  });
}

async function highestOf({ model, reader }: Audit, columns: readonly ColumnRef[]): Promise<Highest | undefined> {
  let highest: Highest | undefined;
  for (const ref of columns) {
    const max = selected({ kind: 'aggregate', name: 'max', operand: column('t', ref.name) }, 'decimal');
    const { rows } = await reader.run({ kind: 'select', columns: [max], from: table(model.table(ref.table), 't') }, []);
    const stored = rows[0]?.[0] ?? null;
    if (stored !== null && (!highest || wholePart(stored) > highest.value))
      highest = { column: ref, value: wholePart(stored) };
  }
  return highest;
}

async function checkSequence(audit: Audit, generator: Of<'sequence'>, highest?: Highest): Promise<void> {
  const { sequence, name, origin } = generator;
  const live = audit.catalog.sequence(sequence);
  if (!live) {
    audit.reporter.error(
      'sequence-missing',
      origin,
      `The database shows no sequence ${nameOf(sequence)} for the generator "${name}".`,
    );
    return;
  }
  const width = blockWidth(generator, audit.model.repository);
  if (live.increment !== width && !takesOneAtATime(generator, live.increment)) {
    if (stepsByOne(generator, live.increment))
      audit.reporter.warning('sequence-increment', origin, singleStepAdvice(generator, width));
    else audit.reporter.error('sequence-increment', origin, incrementAdvice(generator, live.increment, width));
  }
  await checkPosition(audit, generator, sequence, highest);
}

async function checkPosition(
  audit: Audit,
  generator: Generator,
  sequence: QualifiedName,
  highest?: Highest,
): Promise<void> {
  const isAhead = (next?: bigint) => next !== undefined && (!highest || next > highest.value);
  if (!highest || isAhead(audit.catalog.sequence(sequence)?.next)) return;
  const next = (await readCatalog(audit.reader, [sequence])).sequence(sequence)?.next;
  if (next === undefined) {
    const message = `The position of the sequence ${nameOf(sequence)} could not be checked: this user may not read it.`;
    audit.reporter.warning('check-skipped', generator.origin, message, 'Grant SELECT on the sequence.');
  } else if (!isAhead(next)) reportBehind(audit, generator, `The sequence ${nameOf(sequence)}`, next, highest);
}

/** Rows that were loaded with their ids leave the sequence behind a serial or identity column where it was. */
async function checkSerial(audit: Audit, generator: Generator, ref: ColumnRef): Promise<void> {
  const query = (await databaseNamed(audit.reader.dialect).catalog?.())?.identitySequence;
  const highest = query && (await highestOf(audit, [ref]));
  if (!query || !highest) return;
  const { qualify, stored } = audit.model.database.dialect;
  const names = [qualify(audit.model.table(highest.column.table)), stored(highest.column.name)];
  const [schema, name] = (await audit.reader.run(query, names)).rows[0] ?? [];
  if (!name) return;
  await checkPosition(
    audit,
    generator,
    { schema: doubleQuoted(String(schema)), name: doubleQuoted(String(name)) },
    highest,
  );
}

async function checkIdTable(audit: Audit, generator: Of<'table'>, highest?: Highest): Promise<void> {
  const { key, keyColumn, valueColumn, origin } = generator;
  if (![keyColumn, valueColumn].every((ref) => audit.readable.has(columnId(ref)))) return;
  const idTable = audit.model.table(keyColumn.table);
  const read: Select = {
    kind: 'select',
    columns: [selected(column('g', valueColumn.name), 'decimal')],
    from: table(idTable, 'g'),
    where: equal(column('g', keyColumn.name), parameter(0, typeof key === 'number' ? 'integer' : 'text')),
  };
  const { rows } = await audit.reader.run(read, [key]);
  const row = `The row "${key}" of ${nameOf(idTable)}`;
  const stored = rows[0]?.[0];
  if (rows.length > 1)
    audit.reporter.error(
      'id-table-ambiguous',
      origin,
      `${row} is there ${rows.length} times.`,
      'Keep the one with the highest value.',
    );
  else if (stored === null)
    audit.reporter.error('id-table-stuck', origin, `${row} holds null, which cannot be moved on.`);
  else {
    const next = firstFreeId(wholePart(stored ?? generator.initialValue), generator, audit.model.repository);
    if (highest && next <= highest.value)
      reportBehind(audit, generator, stored === undefined ? `${row} is missing, so it` : row, next, highest);
  }
}

function reportBehind(audit: Audit, { origin }: Generator, source: string, next: bigint, highest: Highest): void {
  audit.reporter.error(
    'generator-behind',
    origin,
    `${source} gives ${next} next, but ${columnName(audit, highest.column)} already holds ${highest.value}: new rows would get ids that are taken.`,
    `Move it on to ${highest.value + 1n} or more, and restart the applications that hold blocks of its ids.`,
  );
}
