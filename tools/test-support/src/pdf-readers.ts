import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { PDFiumLibrary, PDFiumPage } from '@hyzyla/pdfium';
import type { PDFDocumentProxy } from 'pdfjs-dist';
import { packageFile } from './font-files.ts';

/** A page on white: rows from the top, four bytes (red, green, blue, alpha) to a pixel. */
export interface PagePixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

export interface RenderOptions {
  /** Counted from 0. Default 0. */
  readonly page?: number;
  /** Default 72. */
  readonly dpi?: number;
}

/** A program that reads PDF and shares no code with ours. */
export interface PdfReader {
  readonly name: string;
  /** The text of all pages, with a newline after each line. */
  text(pdf: Uint8Array): Promise<string>;
  render(pdf: Uint8Array, options?: RenderOptions): Promise<PagePixels>;
}

/** Firefox's reader, from npm. */
export const pdfjs: PdfReader = {
  name: 'pdf.js',
  text: (pdf) =>
    withPdfjs(pdf, async (document) => {
      let text = '';
      for (let number = 1; number <= document.numPages; number++) {
        const page = await document.getPage(number);
        const { items } = await page.getTextContent({ disableNormalization: true });
        for (const item of items) if ('str' in item) text += item.str + (item.hasEOL ? '\n' : '');
        text += '\n';
      }
      return text;
    }),
  render: (pdf, { page: index = 0, dpi = 72 } = {}) =>
    withPdfjs(pdf, async (document) => {
      const { createCanvas } = await import('@napi-rs/canvas');
      const page = await document.getPage(index + 1);
      const viewport = page.getViewport({ scale: dpi / 72 });
      const [width, height] = [Math.ceil(viewport.width), Math.ceil(viewport.height)];
      const context = createCanvas(width, height).getContext('2d');
      const canvasContext = context as unknown as CanvasRenderingContext2D;
      await page.render({ canvasContext, viewport }).promise;
      return {
        width,
        height,
        data: new Uint8Array(context.getImageData(0, 0, width, height).data),
      };
    }),
};

/** Chrome's reader, as WebAssembly from npm. It sees no installed fonts. */
export const pdfium: PdfReader = {
  name: 'PDFium',
  text: (pdf) =>
    withPdfium(pdf, async (pages) =>
      pages.map((page) => `${page.getText().replaceAll('\r\n', '\n')}\n`).join(''),
    ),
  render: (pdf, { page = 0, dpi = 72 } = {}) =>
    withPdfium(pdf, async (pages) => {
      const { width, height, data } = await pages[page].render({ scale: dpi / 72 });
      return { width, height, data };
    }),
};

/** `pdftotext` and `pdftoppm`, which must be installed. A warning from either is an error. */
export const poppler: PdfReader = {
  name: 'poppler',
  text: async (pdf) => pdftotext(pdf),
  render: async (pdf, options) => pdftoppm(pdf, options),
};

/** Poppler's text, without the direction marks that it puts round right-to-left words. */
export function pdftotext(pdf: Uint8Array, ...flags: string[]): string {
  const text = run(pdf, 'pdftotext', (file) => [...flags, '-enc', 'UTF-8', file, '-']).toString();
  return text.replace(/[\u202a-\u202c]/g, '');
}

export function pdftoppm(pdf: Uint8Array, { page = 0, dpi = 72 }: RenderOptions = {}): PagePixels {
  const flags = ['-cropbox', '-r', dpi, '-f', page + 1, '-l', page + 1].map(String);
  const ppm = run(pdf, 'pdftoppm', (file) => [...flags, file]);
  const [width, height] = ppm.toString('latin1', 0, 32).split(/\s/).slice(1, 3).map(Number);
  const rgb = ppm.subarray(ppm.length - 3 * width * height);
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let index = 0; index < rgb.length; index++) data[index + Math.floor(index / 3)] = rgb[index];
  return { width, height, data };
}

/** What `qpdf --check` prints. It throws on an error or a warning. */
export function qpdfCheck(pdf: Uint8Array): string {
  return run(pdf, 'qpdf', (file) => ['--check', file]).toString();
}

/** Opens a file in pdf.js, for what `PdfReader` does not ask: annotations, operators, fields. */
export async function withPdfjs<T>(
  pdf: Uint8Array,
  read: (document: PDFDocumentProxy) => Promise<T>,
): Promise<T> {
  const { getDocument } = await import('pdfjs-dist/legacy/build/pdf.mjs');
  const folder = dirname(packageFile('pdfjs-dist/package.json'));
  const document = await getDocument({
    // A copy, because pdf.js takes the buffer over.
    data: new Uint8Array(pdf),
    standardFontDataUrl: `${folder}/standard_fonts/`,
    stopAtErrors: true,
    verbosity: 0,
  }).promise;
  try {
    return await read(document);
  } finally {
    await document.destroy();
  }
}

let pdfiumLibrary: Promise<PDFiumLibrary> | undefined;

async function withPdfium<T>(
  pdf: Uint8Array,
  read: (pages: PDFiumPage[]) => Promise<T>,
): Promise<T> {
  pdfiumLibrary ??= import('@hyzyla/pdfium').then((module) => module.PDFiumLibrary.init());
  const document = await (await pdfiumLibrary).loadDocument(pdf);
  try {
    return await read([...document.pages()]);
  } finally {
    document.destroy();
  }
}

function run(pdf: Uint8Array, program: string, flags: (file: string) => string[]): Buffer {
  const folder = mkdtempSync(join(tmpdir(), 'emquad-'));
  try {
    const file = join(folder, 'test.pdf');
    writeFileSync(file, pdf);
    const { error, status, stdout, stderr } = spawnSync(program, flags(file), {
      maxBuffer: 2 ** 30,
    });
    if (error) throw error;
    if (status !== 0 || stderr.length > 0) throw new Error(`${program}: ${stderr}`);
    return stdout;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
