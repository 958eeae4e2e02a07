import { didYouMean } from '../../support/diagnostics/suggest.js';

/** The items under each of their keys, once. */
export function groupByEach<T>(items: Iterable<T>, keysOf: (item: T) => readonly string[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item))) {
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
  }
  return groups;
}

/** Computes on first use. */
export function lazily<T>(compute: () => T): () => T {
  let computed: { readonly value: T } | undefined;
  return () => {
    computed ??= { value: compute() };
    return computed.value;
  };
}

export type Suggest = (name: string, candidates: () => Iterable<string>) => string | undefined;

const MOST_SEARCHES = 50;

/**
 * `didYouMean` for searches through a whole unit or class path. So many unknown names come from a path that is missing
 * and not from slips of the pen, so it gives up after a number of them, which keeps loading linear.
 */
export function rationedSuggestions(): Suggest {
  let left = MOST_SEARCHES;
  return (name, candidates) => (left-- > 0 ? didYouMean(name, candidates()) : undefined);
}
