import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COLUMN, type Library, type Prepared } from './library.ts';
import { once, peakMemory, type Sample, settled, steady, type Timed } from './meter.ts';
import type { Paragraph } from './texts.ts';

type Work = (library: Library, paragraphs: readonly Paragraph[]) => Promise<Sample>;

/** What is timed. The same code drives every library. */
export const WORKS = {
  async cold(library, paragraphs) {
    // A library that gives no glyphs is let off with line breaks.
    const layout = need(library.layout ?? library.measure);
    return sample(await once(() => sum(paragraphs, (text) => layout(text, COLUMN.width))));
  },

  async warm(library, paragraphs) {
    const measure = need(library.measure);
    return sample(steady(() => sum(paragraphs, (text) => measure(text, COLUMN.width))));
  },

  measure: async (library, paragraphs) => atNewWidths(library, paragraphs, 'measure'),
  layout: async (library, paragraphs) => atNewWidths(library, paragraphs, 'layout'),

  width: async (library, labels) => sample(await once(() => sum(labels, need(library.width)))),

  async pdf(library, paragraphs) {
    const write = await need(library.openPdf)();
    const { time, result } = await once(() => write(paragraphs));
    return pdfSample(time, result);
  },

  async 'next-pdf'(library, paragraphs) {
    const { time, result } = await settled(async () => (await need(library.openPdf)())(paragraphs));
    return pdfSample(time, result);
  },

  async raster(library, lines) {
    const draw = await need(library.openBitmap)(lines);
    const { time } = steady(draw);
    const pixels = draw();
    let ink = 0;
    for (let green = 1; green < pixels.length; green += 4) ink += 1 - pixels[green] / 255;
    return sample({ time, result: ink });
  },

  async startup(library, paragraphs) {
    const write = await need(library.openPdf)();
    const bytes = await write(paragraphs);
    const folder = mkdtempSync(join(tmpdir(), 'emquad-bench-'));
    writeFileSync(join(folder, 'page.pdf'), bytes);
    // This clock began with the process.
    const time = performance.now();
    rmSync(folder, { recursive: true });
    return pdfSample(time, bytes);
  },
} satisfies Record<string, Work>;

export type WorkName = keyof typeof WORKS;

function atNewWidths(library: Library, texts: readonly Paragraph[], call: keyof Prepared): Sample {
  const calls = texts.map(need(library.prepare)).map((prepared) => need(prepared[call]));
  return sample(
    steady((pass) => {
      // The column's width first, and then never the same one twice, within 20 pt of it.
      const width = COLUMN.width + 20 * Math.sin(pass);
      return sum(calls, (countLines) => countLines(width));
    }),
  );
}

function sample({ time, result }: Timed<number>): Sample {
  return { time, amount: result, peak: peakMemory() };
}

/** The parent process reads the file, and counts what is in it. */
export function pdfSample(time: number, bytes: Uint8Array): Sample {
  return { time, amount: 0, peak: peakMemory(), pdf: Buffer.from(bytes).toString('base64') };
}

function sum<Item>(items: readonly Item[], count: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += count(item);
  return total;
}

function need<Call>(call: Call | undefined): Call {
  if (!call) throw new Error('This library has no API for this work');
  return call;
}
