import type { Database } from '../../databases/database.js';
import type { Executor } from '../../databases/driver/driver.js';
import { databaseNamed } from '../../databases/registry.js';
import type { Generator, QualifiedName, Repository } from '../../model/index.js';
import type { NextValue } from '../../sql/tree.js';
import { RefusedError } from '../../support/errors.js';
import type { BlockSource } from './blocks.js';

type SequenceGenerator = Extract<Generator, { kind: 'sequence' }>;

/** The INCREMENT BY that the generator counts on. */
export function blockWidth({ sequence, allocationSize }: SequenceGenerator, repository: Repository): bigint {
  const declared = repository.sequences.find(
    ({ name, schema }) => name === sequence.name && schema === sequence.schema,
  );
  return BigInt(Math.max(1, allocationSize, declared?.increment ?? 1));
}

/** Then no increment can make two blocks overlap. OpenJPA 1.2 always works this way, whatever increment it declares. */
export function takesOneAtATime({ allocationSize }: SequenceGenerator, live: bigint): boolean {
  return allocationSize <= 1 && live > 0n;
}

export function incrementAdvice({ name, sequence }: SequenceGenerator, live: bigint, width: bigint): string {
  return (
    `The sequence ${sequence.name} has INCREMENT BY ${live}, but the generator "${name}" takes ${width} values at a time ` +
    '(its allocation-size), so processes could hand out the same id. ormxml never alters a sequence: ' +
    `set allocation-size to ${live} for Java and Node alike, or alter the sequence to INCREMENT BY ${width}.`
  );
}

/** Each value of the sequence stands for a block as wide as the sequence's increment. */
export function sequenceSource(generator: SequenceGenerator, repository: Repository): BlockSource {
  const { sequence } = generator;
  const size = Math.max(1, generator.allocationSize);
  const increment = blockWidth(generator, repository);
  const nextValue: NextValue = { kind: 'next-value', sequence };
  let checked = false;

  async function check(executor: Executor): Promise<void> {
    const live = await liveIncrement(executor, databaseNamed(repository.dialect), sequence);
    if (live === undefined) {
      throw new RefusedError(
        'sequence-missing',
        `The database shows no sequence ${sequence.name} for the generator "${generator.name}".`,
      );
    }
    if (live !== increment && !takesOneAtATime(generator, live))
      throw new RefusedError('sequence-increment', incrementAdvice(generator, live, increment));
    checked = true;
  }

  return async (_, connection) => {
    if (!checked) await check(connection);
    const { rows } = await connection.run(nextValue, []);
    const next = BigInt(String(rows[0]?.[0])) + BigInt(generator.blockOffset);
    return { next, end: next + increment, step: increment / BigInt(size) };
  };
}

/** The INCREMENT BY of a sequence in the database, if it is there. */
async function liveIncrement(
  executor: Executor,
  database: Database,
  sequence: QualifiedName,
): Promise<bigint | undefined> {
  const { qualify, stored } = database.dialect;
  const values = [qualify(sequence), stored(sequence.name), sequence.schema ? stored(sequence.schema) : null];
  const { rows } = await executor.run({ kind: 'native', parts: database.sequenceIncrement }, values);
  return rows[0] && BigInt(String(rows[0][0]));
}
