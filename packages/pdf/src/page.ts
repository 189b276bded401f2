import type { Matrix, Rect, Surface } from '@emquad/core';
import {
  checkFinite,
  checkInteger,
  checkObject,
  checkRect,
  checkString,
  transformRect,
} from '@emquad/core/internal';
import type { PDFArray, PDFPageLeaf } from 'pdf-lib';
import type { Assets } from './assets.ts';
import { Content, operands } from './content.ts';
import { isArray, isDictionary } from './objects.ts';
import { PageStreams } from './page-streams.ts';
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
  readonly y?: number | undefined;
  /** From 1, as with headings. It goes under the last bookmark of a lower level. Default 1. */
  readonly level?: number | undefined;
}

const DEEPEST_BOOKMARK = 64;

export class Page extends PdfSurface implements PdfPage {
  readonly #node: PDFPageLeaf;
  readonly #matrix: Matrix;
  readonly #onOpen: (page: Page) => void;
  #streams: PageStreams | undefined;
  #open: Content | undefined;
  #annotations: PDFArray | undefined;

  /** `onOpen` is told whenever the page takes a buffer, which it keeps until `pack`. */
  constructor(assets: Assets, node: PDFPageLeaf, onOpen: (page: Page) => void) {
    const { store } = assets;
    const view = pageView(store, node);
    const shared = store.context.lookup(node.getInheritableAttribute(store.name('Resources')));
    const resources = isDictionary(shared) ? Resources.extend(store, shared) : new Resources(store);
    node.set(store.name('Resources'), resources.dictionary);
    super(assets, resources, view, view.matrix);
    this.#node = node;
    this.#onOpen = onOpen;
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
    const box = checkRect('area', area);
    const { store, links } = this.assets;
    const safe = links.admit(url);
    if (safe === undefined) return;
    const annotation = store.put({
      Type: 'Annot',
      Subtype: 'Link',
      Rect: corners(transformRect(this.state.matrix, box)),
      Border: [0, 0, 0],
      A: { S: 'URI', URI: store.string(toAscii(safe)) },
    });
    const others = store.lookup(this.#node, 'Annots');
    if (!this.#annotations || others !== this.#annotations) {
      // An array of our own, because pages can share one.
      this.#annotations = store.object(isArray(others) ? others.asArray() : []) as PDFArray;
      this.#node.set(store.name('Annots'), this.#annotations);
    }
    this.#annotations.push(annotation);
  }

  /** Stores what is drawn so far, compressed, and frees its buffer. More can be drawn later. */
  pack(): void {
    if (!this.#open) return;
    this.closeText(this.#open);
    this.#streams?.append(this.#open.toBytes(), `${this.ending()}Q\n`);
    this.#open = undefined;
  }

  /** Makes sure that what the page held before leaves no graphics state to our content. */
  async isolate(): Promise<void> {
    await this.#streams?.isolate();
  }

  protected override content(): Content {
    if (this.#open) return this.#open;
    this.#open = new Content();
    if (!this.#streams) {
      this.#streams = new PageStreams(this.assets, this.#node);
      this.#open.write(`q ${operands(this.#matrix)}cm\n`);
    }
    this.#onOpen(this);
    return this.#open;
  }
}

function toAscii(url: string): string {
  const percentEncode = (byte: number): string =>
    `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return url.replace(/[^!-~]+/g, (text) =>
    Array.from(new TextEncoder().encode(text), percentEncode).join(''),
  );
}
