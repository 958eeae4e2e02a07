export function nonEmpty<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}

/** Leaves out the properties that are undefined: a declaration has only what was written. */
export function written<T extends object>(declaration: T): T {
  const kept: Partial<T> = {};
  for (const key in declaration) if (declaration[key] !== undefined) kept[key] = declaration[key];
  return kept as T;
}

/** Like `written`, for a part that is left out as a whole when it says nothing. */
export function writtenIfAny<T extends object>(part: T): T | undefined {
  return Object.values(part).some((value) => value !== undefined) ? written(part) : undefined;
}

/** `base` with these properties. It is copied only if one differs, since most declarations pass unchanged. */
export function changed<T extends object>(base: T, properties: Partial<T>): T {
  for (const key in properties) if (properties[key] !== base[key]) return { ...base, ...properties };
  return base;
}
