const FIRST_SWEEP = 4096;

/** A map that keeps none of its values alive, and whose size follows the number of those that are. */
export class WeakValues<Key, Value extends object> {
  readonly #refs = new Map<Key, WeakRef<Value>>();
  #sweepAt = FIRST_SWEEP;

  get isEmpty(): boolean {
    return this.#refs.size === 0;
  }

  get(key: Key): Value | undefined {
    return this.#refs.get(key)?.deref();
  }

  set(key: Key, value: Value): void {
    if (this.#refs.set(key, new WeakRef(value)).size < this.#sweepAt) return;
    for (const [each, ref] of this.#refs) if (!ref.deref()) this.#refs.delete(each);
    this.#sweepAt = Math.max(FIRST_SWEEP, 2 * this.#refs.size);
  }

  delete(key: Key): void {
    this.#refs.delete(key);
  }

  values(): Value[] {
    return Array.from(this.#refs.values(), (ref) => ref.deref()).filter((value) => value !== undefined);
  }

  clear(): void {
    this.#refs.clear();
  }
}
