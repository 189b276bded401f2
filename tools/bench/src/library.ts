import type { Corpus, Paragraph } from './texts.ts';

/** Layout and PDF jobs, in points. */
export const COLUMN = { size: 11, lineHeight: 15, width: 300 };
/** A4, with room for a whole number of lines. */
export const SHEET = { width: 595, height: 842, margin: 46, lines: 50 };
/** The raster job, in pixels. */
export const BITMAP = { size: 14, lineHeight: 19, width: 800, height: 920 };

/**
 * A library with the fonts of a corpus loaded. It leaves out the work that it has no API for.
 * Whatever breaks lines returns how many there are.
 */
export interface Library {
  /** The width of a label on one line. */
  width?(label: Paragraph): number;
  /** From text to line breaks. */
  measure?(paragraph: Paragraph, width: number): number;
  /** From text to positioned glyphs. */
  layout?(paragraph: Paragraph, width: number): number;
  /** Does the work that does not depend on the width. */
  prepare?(paragraph: Paragraph): Prepared;
  /** Makes an empty document. The function that it gives fills the pages and saves them. */
  openPdf?(): Promise<PdfWriter>;
  /** Lays out a page. The function that it gives clears a bitmap, draws and reads the pixels. */
  openBitmap?(lines: readonly Paragraph[]): Promise<() => ArrayLike<number>>;
}

export type PdfWriter = (paragraphs: readonly Paragraph[]) => Promise<Uint8Array>;

export interface Prepared {
  measure(width: number): number;
  layout?(width: number): number;
}

/** Imported on demand, so that a process holds only the library that it times. */
const LIBRARIES = {
  emquad: () => import('./libraries/emquad.ts'),
  pretext: () => import('./libraries/pretext.ts'),
  skia: () => import('./libraries/skia.ts'),
  pdfkit: () => import('./libraries/pdfkit.ts'),
  textkit: () => import('./libraries/textkit.ts'),
  'pdf-lib': () => import('./libraries/pdf-lib.ts'),
  canvas: () => import('./libraries/canvas.ts'),
  harfbuzz: () => import('./libraries/harfbuzz.ts'),
};

export type LibraryName = keyof typeof LIBRARIES;
export const LIBRARY_NAMES = Object.keys(LIBRARIES) as LibraryName[];

export async function loadLibrary(name: LibraryName, corpus: Corpus): Promise<Library> {
  return (await LIBRARIES[name]()).load(corpus);
}
