/**
 * Methods by their declaration, as in `static int Integer.parseInt(String)`.
 *
 * - A constructor is a static method called `new`, and a constant has no parentheses.
 * - The receiver comes first. Null throws, unless the parameter's type ends in `?`.
 * - `live` marks what depends on the clock, on chance or on the JVM's time zone, which it is given last.
 * - An instance method that returns `void` gives the receiver's new value.
 *
 * As on the JVM's stack, a boolean is 1 or 0 and a char is its code. A box is its value, and an enum constant its name.
 */
export type MethodTable = Readonly<Record<string, (...args: never[]) => unknown>>;

/** A Java exception on its way out of the interpreter. */
export class Thrown {
  constructor(
    readonly javaClass: string,
    readonly javaMessage: string | null = null,
  ) {}
}

export function fail(javaClass: string): never {
  throw new Thrown(javaClass.includes('.') ? javaClass : `java.lang.${javaClass}`);
}

/** For a value with which Java goes on and the interpreter cannot. */
export function beyond(what: string): never {
  throw new RangeError(what);
}

export function compare<T extends number | bigint>(a: T, b: T): number {
  return a < b ? -1 : Number(a > b);
}

/** One table from those that `methods` gives for each item. */
export function forEach<T>(items: readonly T[], methods: (item: T) => MethodTable): MethodTable {
  return Object.assign({}, ...items.map(methods));
}

export const same = <T>(value: T): T => value;
