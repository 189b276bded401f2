import { readFileSync } from 'node:fs';
import { EmquadError, type Font, type Surface, type Typeface } from '@emquad/core';
import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { PdfDocument } from '@emquad/pdf';
import { RasterSurface } from '@emquad/raster';
import { pdftoppm, pdftotext, qpdfCheck } from '@emquad/test-support/pdf-readers';
import { difference, inkBox } from '@emquad/test-support/pixels';
import { samplesOf } from './sample.ts';

/** What became of one face, or of a file that is in a format that emquad does not read. */
export interface Outcome {
  readonly name: string;
  readonly verdict: 'passed' | 'refused' | 'failed';
  /** Why it was refused, or what failed. */
  readonly reason?: string;
  /** Between poppler's picture and the bitmap, at their worst place: from 0 to 1. */
  readonly difference?: number;
}

const SIZE = 24;
const CELL = 36;
const COLUMNS = 10;
const PAGE = { width: (COLUMNS + 2) * CELL, height: 8 * CELL };
const DPI = 144;
/** In pixels: an eighth of the em. Poppler puts each glyph on a whole row of pixels. */
const WINDOW = 6;
const MOST_DIFFERENCE = 0.3;

/** What the error must say of the files that are not OpenType. */
const FOREIGN_FORMATS: readonly (readonly [file: RegExp, name: string])[] = [
  [/\.(pfb|t1)$/, 'Type 1'],
  [/\.afm$/, 'AFM'],
];

/** Checks each face of a file, and a variable one also with every axis at either end. */
export async function sweepFile(path: string): Promise<Outcome[]> {
  const bytes = readFileSync(path);
  let faces: Typeface[];
  try {
    faces = await new FontCollection().add(bytes);
  } catch (error) {
    const format = FOREIGN_FORMATS.find(([file]) => file.test(path))?.[1];
    const isNamed = format && error instanceof EmquadError && error.message.includes(format);
    return [{ name: path, verdict: isNamed ? 'refused' : 'failed', reason: String(error) }];
  }
  const samples = samplesOf(bytes);
  const outcomes: Outcome[] = [];
  for (const [index, face] of faces.entries()) {
    for (const font of settingsOf(face)) {
      const name = `${path}: ${font.typeface.fullName}`;
      outcomes.push({ name, ...(await judge(font, samples[index])) });
    }
  }
  return outcomes;
}

function settingsOf(face: Typeface): Font[] {
  // In a collection of its own, so that no fallback can hide a fault.
  const fonts = new FontCollection();
  const ends = (['min', 'max'] as const).map((end) =>
    Object.fromEntries(face.axes.map((axis) => [axis.tag, axis[end]])),
  );
  const settings = face.axes.length > 0 ? [{}, ...ends] : [{}];
  return settings.map((variations) => fonts.font(face, { variations, synthesize: false }));
}

async function judge(font: Font, sample: readonly string[]): Promise<Omit<Outcome, 'name'>> {
  try {
    const pdf = await PdfDocument.create();
    const bitmap = new RasterSurface({ ...PAGE, dpi: DPI, background: 'white' });
    drawSample(font, sample, [pdf.addPage(PAGE), bitmap]);
    const file = await pdf.save();
    // Each of these throws at a warning.
    qpdfCheck(file);
    pdftotext(file);
    const picture = pdftoppm(file, { dpi: DPI });
    if (!inkBox(picture)) throw new Error('The page is blank');
    const worst = difference(picture, bitmap.pixels(), WINDOW);
    if (worst <= MOST_DIFFERENCE) return { verdict: 'passed', difference: worst };
    return { verdict: 'failed', reason: `PDF and bitmap differ by ${worst}`, difference: worst };
  } catch (error) {
    return { verdict: 'failed', reason: String(error) };
  }
}

function drawSample(font: Font, sample: readonly string[], surfaces: readonly Surface[]): void {
  sample.forEach((character, index) => {
    const layout = layoutText(character, { font, size: SIZE, missingGlyphs: 'error' });
    const x = CELL * (1 + (index % COLUMNS));
    const y = CELL * (1.5 + Math.floor(index / COLUMNS)) - layout.lines[0].baseline;
    for (const surface of surfaces) layout.draw(surface, x, y);
  });
}
