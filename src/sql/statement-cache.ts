import { type Compiled, compile } from './compile.js';
import type { Dialect } from './dialect.js';
import type { Statement } from './tree.js';
import type { Values } from './types.js';

const MAX_VARIANTS = 32;

interface Variant {
  readonly compiled: Compiled;
  readonly readings: readonly number[];
}

/** Compiles each statement once, or once for each text that its values call for. Entries go with their statements. */
export class StatementCache {
  readonly #dialect: Dialect;
  readonly #variants = new WeakMap<Statement, Variant[]>();

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  get(statement: Statement, values: Values): Compiled {
    const variants = this.#variants.get(statement) ?? [];
    for (const { compiled, readings } of variants) {
      if (compiled.probes.every((probe, index) => probe(values) === readings[index])) return compiled;
    }
    const compiled = compile(statement, this.#dialect, values);
    const variant = { compiled, readings: compiled.probes.map((probe) => probe(values)) };
    this.#variants.set(statement, [variant, ...variants.slice(0, MAX_VARIANTS - 1)]);
    return compiled;
  }
}
