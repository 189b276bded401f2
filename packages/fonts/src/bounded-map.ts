/** A cache that forgets its oldest entry when it is full. */
export class BoundedMap<Key, Value> extends Map<Key, Value> {
  readonly #limit: number;
  readonly #onForget: ((key: Key, value: Value) => void) | undefined;

  constructor(limit: number, onForget?: (key: Key, value: Value) => void) {
    super();
    this.#limit = limit;
    this.#onForget = onForget;
  }

  /** The value under `key`, made by `create` the first time. */
  obtain(key: Key, create: () => Value): Value {
    const known = this.get(key);
    if (known !== undefined) return known;
    const value = create();
    if (this.size >= this.#limit) {
      const [[oldest, forgotten]] = this;
      this.delete(oldest);
      this.#onForget?.(oldest, forgotten);
    }
    this.set(key, value);
    return value;
  }
}
