import type { Bound } from '../../sql/compile.js';
import type { WireStep } from './exchange.js';

const MAX_PREPARED = 256;
/** Keeps two copies of ormxml that share a pool apart. */
const PREFIX = `ormxml_${Math.random().toString(36).slice(2, 10)}_`;

/** The statements that one connection has prepared. The one that has gone unused the longest makes room. */
export class PreparedStatements {
  readonly #entries = new Map<string, { readonly name: string; used: number }>();
  #unwanted: string[] = [];
  #clock = 0;

  step(text: string, values: readonly Bound[]): WireStep {
    const entry = this.#entries.get(text);
    if (entry) {
      entry.used = ++this.#clock;
      return { name: entry.name, values };
    }
    if (this.#entries.size >= MAX_PREPARED) {
      const [oldest] = [...this.#entries].reduce((a, b) => (a[1].used < b[1].used ? a : b));
      this.forget(oldest);
    }
    const name = PREFIX + ++this.#clock;
    this.#entries.set(text, { name, used: this.#clock });
    return { name, text, values };
  }

  forget(text: string): void {
    const entry = this.#entries.get(text);
    if (entry) this.#unwanted.push(entry.name);
    this.#entries.delete(text);
  }

  forgetAll(): void {
    for (const text of this.#entries.keys()) this.forget(text);
  }

  /** The names to close on the server, each given once. Closing one that it lacks is no error. */
  takeUnwanted(): readonly string[] {
    const names = this.#unwanted;
    this.#unwanted = [];
    return names;
  }
}
