import type { Declared } from '../../declarations/index.js';

/** `base`, with each property that `over` gives a value. */
export function overlay<T extends object>(base: T | undefined, over: T): T {
  const merged = { ...base } as T;
  for (const key in over) if (over[key] !== undefined) merged[key] = over[key];
  return merged;
}

/** Both lists as one, in which an item of `over` replaces the items of `base` that have its key. */
export function overlayBy<T>(
  keyOf: (item: T) => string | undefined,
  base: readonly T[] | undefined,
  over: readonly T[] | undefined,
): readonly T[] | undefined {
  if (!base || !over) return over ?? base;
  const replaced = new Set(over.map(keyOf));
  return [...base.filter((item) => !replaced.has(keyOf(item))), ...over];
}

const PLACES = new Set(['origin', 'at', 'textAt']);

/** Whether two declarations differ only in where they stand. */
export function saySame(a: Declared, b: Declared): boolean {
  const content = (declared: Declared) =>
    JSON.stringify(declared, (key, value) => (PLACES.has(key) ? undefined : value));
  return content(a) === content(b);
}
