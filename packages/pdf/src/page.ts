import type { Matrix, Rect, Surface } from '@emquad/core';
import {
  checkFinite,
  checkInteger,
  checkObject,
  checkString,
  transformRect,
} from '@emquad/core/internal';
import { unzlibSync } from 'fflate/browser';
import type { PDFPageLeaf, PDFRef } from 'pdf-lib';
import type { Assets } from './assets.ts';
import { Content, operands } from './content.ts';
import { ExistingContent } from './existing-content.ts';
import { deflate, isArray, isDictionary } from './objects.ts';
import { pageView } from './page-view.ts';
import { corners } from './paint.ts';
import { Resources } from './resources.ts';
import { PdfSurface } from './surface.ts';

/** A page to draw on, as a reader shows it: upright, with the origin at its visible top left. */
export interface PdfPage extends Surface {
  /** Adds an entry to the reader's side bar that leads to this page. */
  bookmark(title: string, options?: BookmarkOptions): void;
}

/** Where a bookmark leads, and how deep it is nested. */
export interface BookmarkOptions {
  /** Points from the top of the page, whatever the transform. Default 0. */
  readonly y?: number;
  /** From 1, as with headings. It goes under the last bookmark of a lower level. Default 1. */
  readonly level?: number;
}

const DEEPEST_BOOKMARK = 64;

/** Content that is put away, and the length that it has without its closing operators. */
interface Packed {
  readonly deflated: Uint8Array;
  readonly length: number;
}

export class Page extends PdfSurface implements PdfPage {
  readonly #node: PDFPageLeaf;
  readonly #matrix: Matrix;
  #ref: PDFRef | undefined;
  #existing: ExistingContent | undefined;
  #open: Content | undefined;
  #packed: Packed | undefined;

  constructor(assets: Assets, node: PDFPageLeaf) {
    const { store } = assets;
    const view = pageView(store, node);
    const shared = store.context.lookup(node.getInheritableAttribute(store.name('Resources')));
    const resources = isDictionary(shared) ? Resources.extend(store, shared) : new Resources(store);
    node.set(store.name('Resources'), resources.dictionary);
    super(assets, resources, view, view.matrix);
    this.#node = node;
    this.#matrix = view.matrix;
  }

  bookmark(title: string, options: BookmarkOptions = {}): void {
    const { y = 0, level = 1 } = checkObject('options', options);
    const place = { x: 0, y: checkFinite('y', y), width: 0, height: 0 };
    this.assets.outline.add(this.#node, {
      ...transformRect(this.#matrix, place),
      title: checkString('title', title),
      level: checkInteger('level', level, 1, DEEPEST_BOOKMARK),
    });
  }

  override link(area: Rect, url: string): void {
    for (const key of ['x', 'y', 'width', 'height'] as const) checkFinite(`area.${key}`, area[key]);
    const { store } = this.assets;
    const annotation = store.put({
      Type: 'Annot',
      Subtype: 'Link',
      Rect: corners(transformRect(this.state.matrix, area)),
      Border: [0, 0, 0],
      A: { S: 'URI', URI: store.string(toAscii(checkString('url', url))) },
    });
    // A new array, because pages can share one.
    const others = store.lookup(this.#node, 'Annots');
    const annotations = [...(isArray(others) ? others.asArray() : []), annotation];
    this.#node.set(store.name('Annots'), store.object(annotations));
  }

  /** Stores what is drawn so far, compressed, and frees its buffer. More can be drawn later. */
  pack(): void {
    if (!this.#open) return;
    const { store } = this.assets;
    const { length } = this.#open;
    const deflated = deflate(this.#open.write(`${this.ending()}Q\n`).toBytes());
    store.put(store.rawStream(deflated, { Filter: 'FlateDecode' }), this.#ref);
    this.#packed = { deflated, length };
    this.#open = undefined;
  }

  /** Makes sure that what the page held before leaves no graphics state to our content. */
  async isolate(): Promise<void> {
    await this.#existing?.isolate();
    this.#existing = undefined;
  }

  protected override content(): Content {
    this.#open ??= this.#packed
      ? new Content(unzlibSync(this.#packed.deflated), this.#packed.length)
      : this.#attach();
    return this.#open;
  }

  #attach(): Content {
    const { store } = this.assets;
    this.#ref = store.put(store.rawStream(''));
    this.#existing = ExistingContent.of(store, this.#node);
    const streams = [...(this.#existing?.streams ?? []), this.#ref];
    this.#node.set(store.name('Contents'), store.object(streams));
    return new Content().write(`q ${operands(this.#matrix)}cm\n`);
  }
}

function toAscii(url: string): string {
  const percentEncode = (byte: number): string =>
    `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return url.replace(/[^!-~]+/g, (text) =>
    Array.from(new TextEncoder().encode(text), percentEncode).join(''),
  );
}
