import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { PdfDocument } from '@emquad/pdf';
import { RasterSurface } from '@emquad/raster';
import { SvgSurface } from '@emquad/svg';
import { fontBytes } from '@emquad/test-support/font-files';

const SIZE = { width: 120, height: 80 };

/** They share words and fonts, so each finds the others' traces in every cache. */
export const JOBS = [
  { text: 'WAVY office Y A T A', size: 12 },
  { text: 'office Y A بنت ثابت', size: 12, align: 'justify' },
  { text: 'स्थिति office بنت', size: 15, weight: 700 },
  { text: 'ثابت WAVY स्थिति ☃', size: 12, letterSpacing: 1, underline: true },
];

export async function collection() {
  const fonts = new FontCollection();
  for (const family of ['Arimo', 'Noto Sans Arabic', 'Noto Sans Devanagari'])
    await fonts.add(fontBytes(family));
  return fonts;
}

/** The hashes of a job as PDF, PNG and SVG. It gives way to other jobs after each step. */
export async function build(fonts, { text, ...style }) {
  const pdf = await PdfDocument.create();
  const [page, bitmap, svg] = [pdf.addPage(SIZE), new RasterSurface(SIZE), new SvgSurface(SIZE)];
  for (const width of [110, 60]) {
    const layout = layoutText(text, { font: fonts.font('Arimo'), width, ...style });
    for (const surface of [page, bitmap, svg]) {
      await setImmediate();
      layout.draw(surface, 5, width / 10);
    }
  }
  const files = await Promise.all([pdf.save(), bitmap.encode('png'), svg.toString()]);
  return files.map((file) => createHash('sha256').update(file).digest('hex'));
}
