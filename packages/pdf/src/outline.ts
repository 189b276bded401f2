import type { Point } from '@emquad/core';
import type { PDFDict, PDFDocument, PDFPageLeaf, PDFRef } from 'pdf-lib';
import { round } from './content.ts';
import { type Entries, isDictionary, type ObjectStore, toNumber } from './objects.ts';

/** An entry in the reader's side bar. Its place is in the page's own coordinates. */
export interface Bookmark extends Point {
  readonly title: string;
  readonly level: number;
}

interface Item extends Bookmark {
  readonly ref: PDFRef;
}

interface Branch {
  readonly item: Item;
  readonly page: PDFRef;
  readonly children: Branch[];
}

/** The outline as it was before ours was added to its end. */
interface Root {
  readonly ref: PDFRef;
  readonly dictionary: PDFDict;
  readonly last: PDFRef | undefined;
  readonly count: number;
}

/** A document's bookmarks: in the order of its pages, and on each page as they were added. */
export class Outline {
  readonly #store: ObjectStore;
  readonly #document: PDFDocument;
  readonly #items = new Map<PDFPageLeaf, Item[]>();
  #root: Root | undefined;

  constructor(store: ObjectStore, document: PDFDocument) {
    this.#store = store;
    this.#document = document;
  }

  add(page: PDFPageLeaf, bookmark: Bookmark): void {
    const items = this.#items.get(page) ?? [];
    this.#items.set(page, items);
    items.push({ ...bookmark, ref: this.#store.reserve() });
  }

  /** Writes every bookmark, over what an earlier save wrote. */
  write(): void {
    if (this.#items.size === 0) return;
    const store = this.#store;
    this.#root ??= this.#findRoot();
    const { ref, dictionary, last, count } = this.#root;
    const top = this.#nest();
    this.#writeSiblings(top, ref, last);
    const link = (from: PDFDict, key: string, to: PDFRef | undefined): unknown =>
      to ? from.set(store.name(key), to) : from.delete(store.name(key));
    if (last) link(store.context.lookup(last) as PDFDict, 'Next', top[0]?.item.ref);
    else link(dictionary, 'First', top[0]?.item.ref);
    link(dictionary, 'Last', top.at(-1)?.item.ref ?? last);
    dictionary.set(store.name('Count'), store.object(count + top.length));
  }

  #findRoot(): Root {
    const store = this.#store;
    const { catalog } = this.#document;
    const found = store.lookup(catalog, 'Outlines');
    // In a damaged file it can lead to the page tree, whose count we would then overwrite.
    const isOutline = isDictionary(found) && !store.lookup(found, 'Kids');
    const dictionary = isOutline ? found : store.dictionary({ Type: 'Outlines' });
    const ref = store.context.getObjectRef(dictionary) ?? store.put(dictionary);
    catalog.set(store.name('Outlines'), ref);
    if (!store.lookup(catalog, 'PageMode')) {
      catalog.set(store.name('PageMode'), store.name('UseOutlines'));
    }
    const hasItems = isDictionary(store.lookup(dictionary, 'Last'));
    const last = hasItems ? (dictionary.get(store.name('Last')) as PDFRef) : undefined;
    return { ref, dictionary, last, count: toNumber(store.lookup(dictionary, 'Count')) ?? 0 };
  }

  /** Puts each bookmark under the nearest one before it with a lower level. */
  #nest(): Branch[] {
    const top: Branch[] = [];
    const ancestors: Branch[] = [];
    this.#document.catalog.Pages().traverse((node, page) => {
      for (const item of this.#items.get(node as PDFPageLeaf) ?? []) {
        while ((ancestors.at(-1)?.item.level ?? 0) >= item.level) ancestors.pop();
        const branch = { item, page, children: [] };
        (ancestors.at(-1)?.children ?? top).push(branch);
        ancestors.push(branch);
      }
    });
    return top;
  }

  #writeSiblings(branches: readonly Branch[], parent: PDFRef, before?: PDFRef): void {
    branches.forEach(({ item, page, children }, index) => {
      const entries: Entries = {
        Title: this.#store.text(item.title),
        Parent: parent,
        Prev: branches[index - 1]?.item.ref ?? before,
        Next: branches[index + 1]?.item.ref,
        First: children[0]?.item.ref,
        Last: children.at(-1)?.item.ref,
        // A negative count shows the entry folded.
        Count: children.length > 0 ? -children.length : undefined,
        // A zoom of 0 keeps the reader's own.
        Dest: [page, 'XYZ', round(item.x, 3), round(item.y, 3), 0],
      };
      this.#store.put(entries, item.ref);
      this.#writeSiblings(children, item.ref);
    });
  }
}
