import type { Repository } from '../../model/index.js';

/**
 * The step at position n takes a repository in format n + 1 to the next format. A step states its values itself, so
 * that no later change to a provider alters what an old snapshot means.
 */
const STEPS: readonly ((repository: Repository) => Repository)[] = [withProviderRules];

export function migrated(repository: Repository, version: number): Repository {
  return STEPS.slice(version - 1).reduce((older, step) => step(older), repository);
}

/** Format 1 knew only OpenJPA, whose rules the runtime had built in. */
function withProviderRules(repository: Repository): Repository {
  const { openjpa, generators, sequences } = repository;
  const named = openjpa !== undefined;
  const rules = {
    firstVersion: 1,
    lowestTableId: 1,
    blocksPerEntity: true,
    truncatesAverages: named,
    nullInListIsFalse: named,
    outerPathsJoinOutside: named,
    mergeSkipsNulls: named,
  };
  return {
    ...repository,
    provider: { name: 'openjpa', lines: linesOf(repository), rules },
    generators: generators.map((each) =>
      each.kind === 'sequence' || each.kind === 'table' ? { ...each, blockOffset: 0 } : each,
    ),
    sequences: sequences.map((each) =>
      openjpa === '1.2' && each.increment === 1 ? { ...each, implicitIncrement: true } : each,
    ),
  };
}

/** Format 1 wrote "2.4" for every 2.x. Its sequences may still show whether it was one that takes ids in blocks. */
function linesOf({ openjpa, generators, sequences }: Repository): string[] {
  if (openjpa !== '2.4') return openjpa === undefined ? [] : [openjpa];
  if (sequences.some(({ cache }) => cache !== undefined)) return ['2.1'];
  const takesBlocks = generators.some((each) => each.kind === 'sequence' && each.allocationSize > 1);
  return takesBlocks ? ['2.2', '2.4'] : ['2.1', '2.2', '2.4'];
}
