import { type Attributes, element } from './markup.ts';

/** Stands for the prefix of every id until the document is whole. Escaped text never holds it. */
const PREFIX = '\0';

/** The content of `<defs>`, in which equal elements are stored once. */
export class Definitions {
  readonly #ids = new Map<string, string>();
  readonly #idsByOwner = new WeakMap<object, Map<string | number, string>>();
  #markup = '';

  /** Stores an element and returns its id. */
  add(name: string, attributes: Attributes, content?: string): string {
    const key = element(name, attributes, content);
    let id = this.#ids.get(key);
    if (id === undefined) {
      id = PREFIX + this.#ids.size.toString(36);
      this.#ids.set(key, id);
      this.#markup += element(name, { id, ...attributes }, content);
    }
    return id;
  }

  /** The id that `define` gave for this part of an object that never changes. */
  remember(owner: object, part: string | number, define: () => string): string {
    const ids = this.#idsByOwner.get(owner) ?? new Map<string | number, string>();
    let id = ids.get(part);
    if (id === undefined) {
      id = define();
      this.#idsByOwner.set(owner, ids.set(part, id));
    }
    return id;
  }

  toString(): string {
    return this.#markup && element('defs', {}, this.#markup);
  }
}

/** Completes a document's ids. By default they start with its hash, which other documents lack. */
export function nameIds(markup: string, prefix = `e${hash(markup)}`): string {
  return markup.replaceAll(PREFIX, `${prefix}-`);
}

/** Two multiplicative hashes side by side, cut to 41 bits: eight letters and digits. */
function hash(text: string): string {
  let [first, second] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    first = Math.imul(first ^ unit, 0x01000193);
    second = Math.imul(second ^ (second >>> 15) ^ unit, 0x85ebca6b);
  }
  return ((second >>> 23) * 2 ** 32 + (first >>> 0)).toString(36);
}
