import type { PDFDict, PDFRef } from 'pdf-lib';
import { isDictionary, type ObjectStore } from './objects.ts';

const PREFIXES = { Font: 'F', XObject: 'X', ExtGState: 'G', Pattern: 'P', Shading: 'S' } as const;

/** The names by which one page, tile or form refers to objects. */
export class Resources {
  readonly dictionary: PDFDict;
  readonly #store: ObjectStore;
  readonly #names = new Map<PDFRef, string>();
  #serial = 0;

  constructor(store: ObjectStore, dictionary: PDFDict = store.dictionary()) {
    this.#store = store;
    this.dictionary = dictionary;
  }

  /** A copy to add to, because pages often share or inherit their resources. */
  static extend(store: ObjectStore, shared: PDFDict): Resources {
    const dictionary = shared.clone();
    for (const category of Object.keys(PREFIXES)) {
      const entries = store.lookup(dictionary, category);
      if (isDictionary(entries)) dictionary.set(store.name(category), entries.clone());
    }
    return new Resources(store, dictionary);
  }

  /** The object's name, with its slash. It is never one that the page already used. */
  name(category: keyof typeof PREFIXES, ref: PDFRef): string {
    const known = this.#names.get(ref);
    if (known) return known;
    const store = this.#store;
    const found = store.lookup(this.dictionary, category);
    const entries = isDictionary(found) ? found : store.dictionary();
    let name: string;
    do name = `${PREFIXES[category]}${++this.#serial}`;
    while (entries.has(store.name(name)));
    entries.set(store.name(name), ref);
    this.dictionary.set(store.name(category), entries);
    this.#names.set(ref, `/${name}`);
    return `/${name}`;
  }
}
