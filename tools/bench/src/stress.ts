import { setImmediate } from 'node:timers/promises';
import type { Font } from '@emquad/core';
import { FontCollection } from '@emquad/fonts';
import { addSystemFonts } from '@emquad/fonts/node';
import { type Layout, type LayoutOptions, layoutText } from '@emquad/layout';
import { linesWithGlyphs } from './libraries/emquad.ts';
import { COLUMN } from './library.ts';
import { NOTO_FOLDERS, type StressName, TABLE_ROWS } from './limits.ts';
import { liveMemory, median, once, peakMemory, type Sample, type Timed } from './meter.ts';
import { fontBytes, labels, udhr } from './texts.ts';
import { pdfSample } from './works.ts';

const { size, width } = COLUMN;
const SMALL_TEXT = 100_000;
const WARM_PASSES = 3;
const COLLECTIONS = 20;

/** The work that emquad does alone. `scale` is 1 or 10. */
export const STRESSES: Record<StressName, (scale: number) => Promise<Sample>> = {
  'scale/paragraphs': (scale) => layOut(scale, udhr('eng', 'fra').join('\n')),
  'scale/one-paragraph': (scale) => layOut(scale, udhr('eng', 'fra').join(' ')),
  'scale/one-word': (scale) => layOut(scale, udhr('eng').join('').replace(/\P{L}/gu, '')),
  'scale/unspaced-thai': (scale) => layOut(scale, udhr('tha').join('').replaceAll(' ', '')),
  'scale/directions': (scale) => layOut(scale, alternateWords('eng', 'arb')),
  'scale/optimal': (scale) =>
    layOut(scale, udhr('eng', 'fra').join(' '), { lineBreaking: 'optimal', align: 'justify' }),

  async 'scale/table'(scale) {
    const { flow } = await import('@emquad/flow');
    const { PdfDocument } = await import('@emquad/pdf');
    const font = await loadFont('Noto Sans');
    const pdf = await PdfDocument.create();
    const notes = udhr('eng').filter((text) => text.length < 120);
    const rows = Array.from(labels(scale * TABLE_ROWS), (label, index) => [
      `#${index}`,
      label,
      notes[index % notes.length],
      (((index * 7919) % 100_000) / 100).toFixed(2),
    ]);
    const header = [['Row', 'Item', 'Note', 'Price']];
    const columns = [{}, {}, {}, { align: 'decimal' }] as const;
    const { time, result } = await once(() => {
      const { pages } = flow({ type: 'table', header, columns, rows }, { font, size: 9 });
      for (const page of pages) page.draw(pdf.addPage(page));
      return pdf.save();
    });
    return pdfSample(time, result);
  },

  async 'level/strings'() {
    const font = await loadFont('Noto Sans');
    const texts = labels(1_000_000);
    return repeat(1000, async () => {
      let lines = 0;
      for (let count = 0; count < 1000; count++) {
        lines += linesWithGlyphs(layoutText(texts.next().value, { font, size }));
      }
      return lines;
    });
  },

  async 'level/fonts'() {
    const bytes = fontBytes('Noto Sans');
    const texts = udhr('eng');
    return repeat(2000, async (step) => {
      const fonts = new FontCollection();
      const [face] = await fonts.add(bytes);
      const font = fonts.font(face);
      return linesWithGlyphs(layoutText(texts[step % texts.length], { font, size }));
    });
  },

  async 'index/debian'() {
    const fonts = new FontCollection();
    const before = process.memoryUsage.rss();
    const { time } = await once(() => addSystemFonts(fonts, { folders: NOTO_FOLDERS }));
    const peak = peakMemory();
    return { time, peak, memory: peak - before, amount: fonts.list().length };
  },
};

/**
 * The large text is the small one ten times over, and both start with warm code and caches, so
 * that no fixed cost hides growth. `memory` is what the finished layout holds.
 */
async function layOut(scale: number, source: string, options: LayoutOptions = {}): Promise<Sample> {
  const font = await loadFont('Noto Sans', 'Noto Sans Thai', 'Noto Sans Arabic');
  const style = { ...options, font, size, width };
  const small = source.repeat(Math.ceil(SMALL_TEXT / source.length)).slice(0, SMALL_TEXT);
  const held: Layout[] = [];
  const pass = (text: string): number => {
    held.length = 0;
    held.push(layoutText(text, style));
    if (held[0].charactersFitted !== text.length) throw new Error('Some text was left out');
    return linesWithGlyphs(held[0]);
  };
  for (let count = 0; count < WARM_PASSES; count++) pass(small);

  // Joined, because `repeat` gives a rope that the first pass would pay to flatten.
  const text = Array(scale).fill(small).join('');
  const passes: Timed<number>[] = [];
  do passes.push(await once(() => pass(text)));
  while (scale === 1 && passes.length < 3);
  const time = median(passes.map((timed) => timed.time));

  // Only now, because a forced collection throws optimised code away.
  const withLayout = liveMemory();
  held.length = 0;
  return { time, memory: withLayout - liveMemory(), amount: passes[0].result, peak: peakMemory() };
}

/**
 * `memory` is the peak at half time. A leak outlives the few forced collections, and without them
 * the peak follows V8's whim in sizing its heap.
 */
async function repeat(steps: number, step: (index: number) => Promise<number>): Promise<Sample> {
  let memory = 0;
  let amount = 0;
  const { time } = await once(async () => {
    for (let index = 0; index < steps; index++) {
      if (index === steps / 2) memory = peakMemory();
      if (index % (steps / COLLECTIONS) === 0) liveMemory();
      amount += await step(index);
      // Finalizers only run between tasks.
      await setImmediate();
    }
  });
  return { time, amount, memory, peak: peakMemory() };
}

async function loadFont(family: string, ...fallback: string[]): Promise<Font> {
  const fonts = new FontCollection();
  for (const name of [family, ...fallback]) await fonts.add(fontBytes(name));
  return fonts.font(family, { fallback });
}

function alternateWords(...codes: [string, string]): string {
  const [first, second] = codes.map((code) => udhr(code).join(' ').split(' '));
  return first.map((word, index) => `${word} ${second[index % second.length]}`).join(' ');
}
