/** Looking at a weak reference keeps its target for a while, so it is not done at every turn. */
const CHECK_EVERY = 4096;

/** A map that keeps none of its values alive, and whose size follows the number of those that are. */
export class WeakValues<Key, Value extends object> {
  readonly #refs = new Map<Key, WeakRef<Value>>();
  /** Its target is gone once the collector has run. Until then a sweep would find nothing. */
  #probe: WeakRef<object> | undefined;
  #added = 0;

  get(key: Key): Value | undefined {
    return this.#refs.get(key)?.deref();
  }

  set(key: Key, value: Value): void {
    this.#refs.set(key, new WeakRef(value));
    if (++this.#added % CHECK_EVERY !== 0 || this.#probe?.deref()) return;
    for (const [each, ref] of this.#refs) if (!ref.deref()) this.#refs.delete(each);
    this.#probe = new WeakRef({});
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
