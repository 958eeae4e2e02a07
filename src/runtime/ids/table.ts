import type { Driver, Executor } from '../../databases/driver/driver.js';
import { ConstraintViolationError } from '../../databases/driver/errors.js';
import type { Generator, Repository } from '../../model/index.js';
import { and, column, equal, parameter, selected, table } from '../../sql/build.js';
import type { Insert, Select, Update } from '../../sql/tree.js';
import { RefusedError } from '../../support/errors.js';
import type { BlockSource } from './blocks.js';

type TableGenerator = Extract<Generator, { kind: 'table' }>;

const ATTEMPTS = 20;

function statementsFor({ name, key, keyColumn, valueColumn }: TableGenerator, repository: Repository) {
  const idTable = repository.tables.find(({ id }) => id === keyColumn.table);
  if (!idTable) throw new RefusedError('unknown-generator', `The mappings have no table for the generator "${name}".`);
  const keyValue = parameter(0, typeof key === 'number' ? 'integer' : 'text');
  const read: Select = {
    kind: 'select',
    columns: [selected(column('g', valueColumn.name), 'bigint')],
    from: table(idTable, 'g'),
    where: equal(column('g', keyColumn.name), keyValue),
    lock: { mode: 'write', aliases: ['g'] },
  };
  const newValue = { column: valueColumn.name, value: parameter(1, 'bigint') };
  const create: Insert = {
    kind: 'insert',
    table: idTable,
    values: [{ column: keyColumn.name, value: keyValue }, newValue],
  };
  const advance: Update = {
    kind: 'update',
    table: idTable,
    values: [newValue],
    where: and(
      equal(column(undefined, keyColumn.name), keyValue),
      equal(column(undefined, valueColumn.name), parameter(2, 'bigint')),
    ),
  };
  return { read, create, advance };
}

/** The first id that nobody has reserved while the generator's row holds this value. */
export function firstFreeId(value: bigint, { blockOffset }: TableGenerator, { provider }: Repository): bigint {
  const [first, lowest] = [value + BigInt(blockOffset), BigInt(provider.rules.lowestTableId)];
  return first < lowest ? lowest : first;
}

/** The generator's row is read under a lock, and moved on by whole blocks. */
export function tableSource(generator: TableGenerator, repository: Repository, driver: Driver): BlockSource {
  const { read, create, advance } = statementsFor(generator, repository);
  const { key, name } = generator;
  const size = BigInt(Math.max(1, generator.allocationSize));

  async function reserve(executor: Executor, wanted: number) {
    const { rows } = await executor.run(read, [key]);
    if (rows.length > 1) {
      throw new RefusedError('id-table-ambiguous', `The id table of "${name}" has several rows for the key "${key}".`);
    }
    const [row] = rows;
    const current = BigInt(String(row ? (row[0] ?? 0) : generator.initialValue));
    const next = firstFreeId(current, generator, repository);
    const start = current + BigInt(generator.blockOffset);
    const taken = ((next - start + BigInt(wanted) + size - 1n) / size) * size;
    const { count } = await (row
      ? executor.run(advance, [key, String(current + taken), String(current)])
      : executor.run(create, [key, String(current + taken)]));
    return count === 0 ? undefined : { next, end: start + taken, step: 1n };
  }

  return async (wanted, connection) => {
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      try {
        const { result, committed } = await driver.autonomous(connection, (executor) => reserve(executor, wanted));
        if (result) return { ...result, provisional: !committed };
      } catch (error) {
        // Another process made the row first; the next attempt finds it.
        if (!(error instanceof ConstraintViolationError && error.kind === 'unique' && attempt === 1)) throw error;
      }
    }
    throw new RefusedError(
      'id-table-stuck',
      `The row "${key}" of the id table of "${name}" cannot be moved on. Is its value null?`,
    );
  };
}
