import { EmquadError, type LinkOptions, type Size } from '@emquad/core';
import {
  checkInteger,
  checkLimit,
  checkObject,
  checkPositive,
  invalid,
} from '@emquad/core/internal';
import type { PDFDocument, PDFPageLeaf, PDFRef } from 'pdf-lib';
import { Assets } from './assets.ts';
import { LARGEST } from './content.ts';
import { DEFAULT_MAX_INFLATED_BYTES } from './inflate.ts';
import { type PdfMetadata, writeMetadata } from './metadata.ts';
import { importPdfLib, ObjectStore } from './objects.ts';
import { Page, type PdfPage } from './page.ts';
import { foldPageTree, pageAt } from './page-tree.ts';
import { encrypted, parse } from './parse.ts';

/** A `PDFDocument` from pdf-lib, or from a fork such as `@cantoo/pdf-lib`. */
export interface PdfLibDocument {
  readonly context: object;
  readonly isEncrypted: boolean;
  flush(): Promise<void>;
  getPageCount(): number;
}

/** The links that a document may hold, and how much of an existing one may be read. */
export interface PdfOptions extends LinkOptions {
  /** For a file's compressed objects, and again for each page that is drawn on. Default 64 MiB. */
  readonly maxInflatedBytes?: number | undefined;
}

/** A long document is held compressed, but a few pages can be drawn on by turns at no cost. */
const MOST_OPEN_PAGES = 8;
/** Packing fewer into object streams saves about a kilobyte at most, and slows a short job. */
const MOST_LOOSE_OBJECTS = 16;

/** One for each pdf-lib document, so that functions that each call `from` share fonts and bookmarks. */
const opened = new WeakMap<PDFDocument, Promise<PdfDocument>>();

/** A PDF file whose pages are surfaces to draw on. */
export class PdfDocument {
  readonly #document: PDFDocument;
  readonly #assets: Assets;
  readonly #pages = new Map<PDFPageLeaf, Page>();
  /** The pages whose latest drawing is not yet compressed, oldest first. */
  readonly #open: Page[] = [];
  #flushing: Promise<void> = Promise.resolve();

  private constructor(document: PDFDocument, store: ObjectStore) {
    this.#document = document;
    this.#assets = new Assets(store, document);
    // pdf-lib flushes before it saves or copies pages, so its user's own calls take our content.
    const flush = document.flush.bind(document);
    document.flush = async () => {
      await flush();
      await this.#flushInTurn();
    };
  }

  /** A new document with no pages. */
  static async create(options: LinkOptions = {}): Promise<PdfDocument> {
    const settings = copyOptions(options);
    const { PDFDocument } = await importPdfLib();
    return PdfDocument.from(await PDFDocument.create({ updateMetadata: false }), settings);
  }

  /** Opens a PDF file, to draw on its pages or add more. */
  static async load(
    bytes: Uint8Array | ArrayBuffer,
    options: PdfOptions = {},
  ): Promise<PdfDocument> {
    const settings = copyOptions(options);
    const { maxInflatedBytes = DEFAULT_MAX_INFLATED_BYTES } = settings;
    return PdfDocument.from(await parse(bytes, maxInflatedBytes), settings);
  }

  /** Draws into a pdf-lib document. It stays usable, and its own `save` includes what is drawn. */
  static async from(document: PdfLibDocument, options: PdfOptions = {}): Promise<PdfDocument> {
    const { allowSchemes, maxInflatedBytes } = copyOptions(options);
    if (typeof document?.flush !== 'function' || !document.context) {
      throw invalid('document', "a pdf-lib PDFDocument (for a file's bytes, use load)", document);
    }
    if (document.isEncrypted) throw encrypted();
    const host = document as PDFDocument;
    const opening =
      opened.get(host) ?? ObjectStore.of(host).then((store) => new PdfDocument(host, store));
    opened.set(host, opening);
    const pdf = await opening;
    pdf.#assets.links.allow(allowSchemes);
    if (maxInflatedBytes !== undefined) pdf.#assets.maxInflatedBytes = maxInflatedBytes;
    return pdf;
  }

  /** The URLs that were not made links, because they are relative or their schemes not allowed. */
  get refusedLinks(): readonly string[] {
    return this.#assets.links.refused;
  }

  /** How many pages the document has. */
  get pageCount(): number {
    return this.#document.getPageCount();
  }

  /** Adds a page at the end. Its size is in points. */
  addPage(size: Size): PdfPage {
    const width = checkSide('width', checkObject('size', size).width);
    const height = checkSide('height', size.height);
    const { node } = this.#document.addPage([width, height]);
    const { catalog } = this.#document;
    const { store } = this.#assets;
    foldPageTree(store, catalog.Pages(), catalog.get(store.name('Pages')) as PDFRef);
    return this.#surfaceOf(node);
  }

  /** The page at an index from 0. What is drawn goes over what it already shows. */
  getPage(index: number): PdfPage {
    if (this.pageCount === 0) throw noPages();
    checkInteger('index', index, 0, this.pageCount - 1);
    return this.#surfaceOf(pageAt(this.#document.catalog.Pages(), index));
  }

  /** Sets the title, author and other properties. Those left out stay as they are. */
  setMetadata(metadata: PdfMetadata): void {
    writeMetadata(this.#document, metadata);
  }

  /** The file's bytes. Drawing can go on afterwards, to be saved again. */
  async save(): Promise<Uint8Array> {
    if (this.pageCount === 0) throw noPages();
    await this.#document.flush();
    const useObjectStreams = this.#document.context.largestObjectNumber > MOST_LOOSE_OBJECTS;
    return this.#document.save({ objectsPerTick: Infinity, useObjectStreams });
  }

  #surfaceOf(node: PDFPageLeaf): Page {
    const page = this.#pages.get(node) ?? new Page(this.#assets, node, this.#onOpen);
    this.#pages.set(node, page);
    return page;
  }

  readonly #onOpen = (page: Page): void => {
    if (this.#open.push(page) > MOST_OPEN_PAGES) this.#open.shift()?.pack();
  };

  /** Saves may overlap, and the older one must not write its fonts over the newer one's. */
  #flushInTurn(): Promise<void> {
    const flush = (): Promise<void> => this.#flush();
    this.#flushing = this.#flushing.then(flush, flush);
    return this.#flushing;
  }

  async #flush(): Promise<void> {
    const { fonts } = this.#assets;
    // The caller may draw while we wait, and no page may be stored ahead of its fonts.
    do {
      for (const page of this.#pages.values()) await page.isolate();
      await fonts.write();
    } while (fonts.changed);
    for (const page of this.#open.splice(0)) page.pack();
    this.#assets.outline.write();
  }
}

function copyOptions(options: PdfOptions): PdfOptions {
  const { allowSchemes, maxInflatedBytes } = checkObject('options', options);
  if (maxInflatedBytes !== undefined) checkLimit('maxInflatedBytes', maxInflatedBytes);
  return {
    allowSchemes: Array.isArray(allowSchemes) ? [...allowSchemes] : allowSchemes,
    maxInflatedBytes,
  };
}

function checkSide(name: string, side: number): number {
  if (checkPositive(name, side) > LARGEST) throw invalid(name, `at most ${LARGEST} points`, side);
  return side;
}

function noPages(): EmquadError {
  return new EmquadError('invalid-argument', 'The PDF has no pages; call addPage first');
}
