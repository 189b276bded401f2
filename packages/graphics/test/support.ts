import { FontCollection } from '@emquad/fonts';
import { Graphics } from '@emquad/graphics';
import { PdfDocument } from '@emquad/pdf';
import { RasterSurface } from '@emquad/raster';
import { fontBytes } from '@emquad/test-support/font-files';
import { expect } from 'vitest';

const fonts = new FontCollection();
await fonts.add(fontBytes('Cousine'));

/** Every letter of it is 1229 of 2048 units wide. */
export const font = fonts.font('Cousine');
export const ADVANCE = 1229 / 2048;

export const WHITE = [255, 255, 255, 255];
export const BLACK = [0, 0, 0, 255];
export const RED = [255, 0, 0, 255];
export const BLUE = [0, 0, 255, 255];

export const rect = (x, y, width, height) => ({ x, y, width, height });
export const point = (x, y) => ({ x, y });

export function blank(options, dpi = 72) {
  const bitmap = new RasterSurface({ width: 100, height: 100, dpi, background: 'white' });
  return new Graphics(bitmap, options);
}

/** The pixels of a drawing on 100 by 100 points of white. */
export function picture(draw, options, dpi) {
  const g = blank(options, dpi);
  draw(g);
  return g.surface.pixels();
}

/** The square points that a black drawing covers. */
export function inkArea(draw) {
  const { data } = picture(draw, {}, 288);
  let sum = 0;
  for (let at = 0; at < data.length; at += 4) sum += 255 - data[at];
  return sum / 255 / 16;
}

export async function pdfOf(draw, options) {
  const pdf = await PdfDocument.create();
  draw(new Graphics(pdf.addPage({ width: 100, height: 100 }), options));
  return pdf.save();
}

export function failure(code, message) {
  return expect.objectContaining({ code, message: expect.stringMatching(message) });
}

/** Matches an object whose numbers are these, but for rounding. */
export function near(numbers, digits = 4) {
  const entries = Object.entries(numbers);
  return Object.fromEntries(entries.map(([key, value]) => [key, expect.closeTo(value, digits)]));
}
