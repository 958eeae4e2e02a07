/** `base`, with each property that `over` gives a value. */
export function overlay<T extends object>(base: T | undefined, over: T): T {
  const written = Object.entries(over).filter(([, value]) => value !== undefined);
  return { ...over, ...base, ...Object.fromEntries(written) };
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
