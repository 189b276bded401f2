import { LinkFilter } from '@emquad/core/internal';
import type { PDFDocument, PDFRef } from 'pdf-lib';
import { DEFAULT_MAX_INFLATED_BYTES } from './inflate.ts';
import type { Literal, ObjectStore } from './objects.ts';
import { Outline } from './outline.ts';
import { FontSet } from './text/font-set.ts';

/** What the pages of one document share, so that each font, image and paint is stored once. */
export class Assets {
  readonly store: ObjectStore;
  readonly fonts: FontSet;
  readonly outline: Outline;
  /** A reader would look for a relative URL among the files on its user's disk. */
  readonly links: LinkFilter = new LinkFilter({ relative: false });
  /** For the content that each page held before. */
  maxInflatedBytes: number = DEFAULT_MAX_INFLATED_BYTES;
  readonly #objects = new WeakMap<object, Map<string, PDFRef>>();

  constructor(store: ObjectStore, document: PDFDocument) {
    this.store = store;
    this.fonts = new FontSet(store);
    this.outline = new Outline(store, document);
  }

  /** The object for one variant of `source`, which `make` writes the first time. */
  once(source: object, variant: string, make: () => Literal): PDFRef {
    const variants = this.#objects.get(source) ?? new Map<string, PDFRef>();
    this.#objects.set(source, variants);
    const ref = variants.get(variant) ?? this.store.put(make());
    variants.set(variant, ref);
    return ref;
  }
}
