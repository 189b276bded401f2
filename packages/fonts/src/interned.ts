import { BoundedMap } from './bounded-map.ts';

/**
 * A cache that gives one object for a key for as long as anything refers to that object. Runs and
 * embedded fonts are told apart by identity, so with a cache that forgot, a document's bytes would
 * depend on how many fonts other documents had asked for meanwhile.
 */
export class Interned<Value extends object> {
  readonly #recent: BoundedMap<string, Value>;
  readonly #older = new Map<string, WeakRef<Value>>();
  #sweepAt: number;

  /** `limit` values are kept even when nothing else refers to them. */
  constructor(limit: number) {
    this.#recent = new BoundedMap(limit, (key, value) => this.#demote(key, value));
    this.#sweepAt = limit;
  }

  obtain(key: string, create: () => Value): Value {
    return this.#recent.obtain(key, () => this.#older.get(key)?.deref() ?? create());
  }

  #demote(key: string, value: Value): void {
    this.#older.set(key, new WeakRef(value));
    if (this.#older.size < this.#sweepAt) return;
    for (const [older, reference] of this.#older) if (!reference.deref()) this.#older.delete(older);
    this.#sweepAt = 2 * this.#older.size;
  }
}
