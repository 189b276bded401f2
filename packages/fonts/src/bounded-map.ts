/** A cache that forgets its oldest entry when it is full. */
export class BoundedMap<Key, Value> extends Map<Key, Value> {
  readonly #limit: number;

  constructor(limit: number) {
    super();
    this.#limit = limit;
  }

  /** The value under `key`, made by `create` the first time. */
  obtain(key: Key, create: () => Value): Value {
    const known = this.get(key);
    if (known !== undefined) return known;
    const value = create();
    if (this.size >= this.#limit) this.delete(this.keys().next().value as Key);
    this.set(key, value);
    return value;
  }
}
