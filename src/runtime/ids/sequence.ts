import type { Database } from '../../databases/database.js';
import type { Executor } from '../../databases/driver/driver.js';
import { databaseNamed } from '../../databases/registry.js';
import type { Generator, QualifiedName, Repository } from '../../model/index.js';
import { doubleQuoted } from '../../sql/identifiers.js';
import type { Native, NextValue } from '../../sql/tree.js';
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

/**
 * Whether the sequence gives single values, where the generator counts on blocks. OpenJPA tries to alter it, and takes
 * one id at a time if it may not. That is safe beside a process that does alter it, as long as a value starts its block.
 */
export function stepsByOne({ blockOffset }: SequenceGenerator, live: bigint): boolean {
  return live === 1n && blockOffset === 0;
}

export function singleStepAdvice({ name, sequence }: SequenceGenerator, width: bigint): string {
  return (
    `The sequence ${sequence.name} has INCREMENT BY 1, but the generator "${name}" has an allocation-size of ${width}, so ` +
    'ormxml takes one id at a time. Java must do the same, as OpenJPA does when it may not alter the sequence. ' +
    `Set allocation-size to 1, or alter the sequence to INCREMENT BY ${width}.`
  );
}

export function incrementAdvice({ name, sequence }: SequenceGenerator, live: bigint, width: bigint): string {
  return (
    `The sequence ${sequence.name} has INCREMENT BY ${live}, but the generator "${name}" takes ${width} values at a time ` +
    '(its allocation-size), so processes could hand out the same id. ormxml never alters a sequence: ' +
    `set allocation-size to ${live} for Java and Node alike, or alter the sequence to INCREMENT BY ${width}.`
  );
}

/** Each value of the sequence stands for a block as wide as the sequence's increment. */
export function sequenceSource(
  generator: SequenceGenerator,
  repository: Repository,
  warn: (message: string) => void,
): BlockSource {
  const { sequence } = generator;
  const size = Math.max(1, generator.allocationSize);
  const increment = blockWidth(generator, repository);
  const nextValue: NextValue = { kind: 'next-value', sequence };
  let checked = false;
  let singly = false;

  async function check(executor: Executor): Promise<void> {
    const live = await liveIncrement(executor, databaseNamed(repository.dialect), sequence);
    if (live === undefined) {
      throw new RefusedError(
        'sequence-missing',
        `The database shows no sequence ${sequence.name} for the generator "${generator.name}".`,
      );
    }
    if (live !== increment && !takesOneAtATime(generator, live)) {
      if (!stepsByOne(generator, live))
        throw new RefusedError('sequence-increment', incrementAdvice(generator, live, increment));
      if (!singly) warn(singleStepAdvice(generator, increment));
      singly = true;
    }
    checked = true;
  }

  return async (_, connection) => {
    if (!checked) await check(connection);
    const { rows } = await connection.run(nextValue, []);
    const next = BigInt(String(rows[0]?.[0])) + BigInt(generator.blockOffset);
    if (singly) return { next, end: next + 1n, step: 1n };
    return { next, end: next + increment, step: increment / BigInt(size) };
  };
}

/** Synonyms may name one another in a circle. */
const MAX_SYNONYMS = 10;

/** The INCREMENT BY of a sequence in the database, if it is there, under that name or behind synonyms. */
async function liveIncrement(
  executor: Executor,
  database: Database,
  sequence: QualifiedName,
  synonymsLeft = MAX_SYNONYMS,
): Promise<bigint | undefined> {
  const { qualify, stored } = database.dialect;
  const values = [qualify(sequence), stored(sequence.name), sequence.schema ? stored(sequence.schema) : null];
  const firstRow = async (parts: Native['parts']) => (await executor.run({ kind: 'native', parts }, values)).rows[0];
  const found = await firstRow(database.sequenceIncrement);
  if (found) return BigInt(String(found[0]));
  const target = database.synonymTarget && synonymsLeft > 0 ? await firstRow(database.synonymTarget) : undefined;
  if (!target) return undefined;
  const [schema, name = ''] = target.map((part) => doubleQuoted(String(part)));
  return liveIncrement(executor, database, { schema, name }, synonymsLeft - 1);
}
