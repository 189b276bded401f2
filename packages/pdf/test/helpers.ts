import { inflateSync } from 'node:zlib';
import type { Font, Size, Surface } from '@emquad/core';
import { FontCollection, type FontOptions } from '@emquad/fonts';
import { PdfDocument } from '@emquad/pdf';
import { RasterSurface } from '@emquad/raster';
import { fontBytes } from '@emquad/test-support/font-files';
import { pdfium, pdfjs, poppler } from '@emquad/test-support/pdf-readers';
import type { Pixels } from '@emquad/test-support/pixels';
import { lacks } from '@emquad/test-support/programs';

export const noPoppler = lacks('pdftotext', 'pdftoppm');
export const noQpdf = lacks('qpdf');
export const readers = noPoppler ? [pdfjs, pdfium] : [pdfjs, pdfium, poppler];

export type Draw = (surface: Surface) => void;

/** A Google font, with Noto Sans behind it. */
export async function googleFont(family: string, options?: FontOptions): Promise<Font> {
  const fonts = new FontCollection();
  const [face] = await fonts.add(fontBytes(family));
  if (family !== 'Noto Sans') await fonts.add(fontBytes('Noto Sans'));
  return fonts.font(face, options);
}

/** One face of a file, with nothing behind it. */
export async function loadFont(bytes: Uint8Array, options?: FontOptions, index = 0): Promise<Font> {
  const fonts = new FontCollection();
  return fonts.font((await fonts.add(bytes))[index], options);
}

export async function toPdf(size: Size, draw: Draw): Promise<Uint8Array> {
  const pdf = await PdfDocument.create();
  draw(pdf.addPage(size));
  return pdf.save();
}

export function toBitmap(size: Size, dpi: number, draw: Draw): Pixels {
  const bitmap = new RasterSurface({ ...size, dpi, background: 'white' });
  draw(bitmap);
  return bitmap.pixels();
}

export function words(text: string): string[] {
  return text.split(/\s+/).filter((word) => word !== '');
}

/** A file as text, with its compressed streams inflated. */
export function sourceOf(pdf: Uint8Array): string {
  const file = Buffer.from(pdf).toString('latin1');
  return file.replace(/(?<=\nstream\n)x.*?(?=\nendstream)/gs, (stream) =>
    inflateSync(Buffer.from(stream, 'latin1')).toString('latin1'),
  );
}
