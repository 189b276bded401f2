import type { PDFPageLeaf, PDFRef } from 'pdf-lib';
import type { Assets } from './assets.ts';
import { ExistingContent } from './existing-content.ts';
import { isArray } from './objects.ts';

/**
 * A page's content streams: what it held before, our parts in order, and the operators that close
 * them. Those stand apart, so that a page is drawn on again without unpacking its earlier parts.
 */
export class PageStreams {
  readonly #assets: Assets;
  readonly #node: PDFPageLeaf;
  #existing: ExistingContent | undefined;
  #lastPart: PDFRef;
  #hasEnding = false;

  /** Takes our place among the page's streams, over all that it shows so far. */
  constructor(assets: Assets, node: PDFPageLeaf) {
    const { store } = assets;
    this.#assets = assets;
    this.#node = node;
    this.#existing = ExistingContent.of(store, node);
    this.#lastPart = store.put(store.rawStream(''));
    const streams = [...(this.#existing?.streams ?? []), this.#lastPart];
    node.set(store.name('Contents'), store.object(streams));
  }

  /** Stores a part after the last one, and makes `ending` the operators that close them all. */
  append(part: Uint8Array, ending: string): void {
    const assets = this.#assets;
    const { store } = assets;
    const ref = store.put(store.stream(part), this.#hasEnding ? undefined : this.#lastPart);
    const closing = assets.once(assets, `ending ${ending}`, () => store.rawStream(ending));
    // Read again, because pdf-lib's own drawing adds streams before and after ours.
    const contents = store.lookup(this.#node, 'Contents');
    const streams = isArray(contents) ? contents.asArray() : [];
    const next = streams.lastIndexOf(this.#lastPart) + 1;
    // At 0, the page's owner has thrown our earlier parts away, and the state that they set up.
    if (next === 0) return;
    if (this.#hasEnding) streams.splice(next, 1, ref, closing);
    else streams.splice(next, 0, closing);
    this.#node.set(store.name('Contents'), store.object(streams));
    this.#lastPart = ref;
    this.#hasEnding = true;
  }

  /** Makes sure that what the page held before leaves no graphics state to our content. */
  async isolate(): Promise<void> {
    await this.#existing?.isolate(this.#assets.maxInflatedBytes);
    this.#existing = undefined;
  }
}
