import type { Paint, Rect, Surface } from '@emquad/core';
import { FontCollection } from '@emquad/fonts';
import type { Layout } from '@emquad/layout';
import { fontBytes } from '@emquad/test-support/font-files';
import { referenceShaper } from '@emquad/test-support/reference-shaper';
import { expect } from 'vitest';

export const fonts = new FontCollection();
const SCRIPTS = ['Arabic', 'Hebrew', 'Devanagari', 'Thai', 'Khmer', 'Myanmar', 'JP'];
for (const family of ['Arimo', 'Tinos', 'Cousine', 'Noto Sans']) await fonts.add(fontBytes(family));
for (const script of SCRIPTS) await fonts.add(fontBytes(`Noto Sans ${script}`));
await fonts.add(fontBytes('Arimo', '700Bold'));

export const arimo = fonts.font('Arimo');
export const tinos = fonts.font('Tinos');
export const japanese = fonts.font('Noto Sans JP');

/** Cousine is monospaced: at this size each of its characters is 10 wide. */
const MONO_SIZE = (10 * 2048) / 1229;
export const mono = { font: fonts.font('Cousine'), size: MONO_SIZE };
/** The same, with lines 20 apart. */
export const grid = { ...mono, lineHeight: 20 / MONO_SIZE };

export const shapeArimo = referenceShaper(fontBytes('Arimo'));

/** Each line's share of the text, with its trailing spaces and newline. */
export function lineTexts(layout: Layout, text: string): string[] {
  return layout.lines.map(({ start, end }) => text.slice(start, end));
}

/** What each line shows, run by run from the left. */
export function shown(layout: Layout): string[] {
  return layout.lines.map(({ runs }) =>
    runs.map(({ text, start, end }) => text.slice(start, end)).join(''),
  );
}

export function placedGlyphs(layout: Pick<Layout, 'runs'>) {
  return layout.runs.flatMap((run) =>
    Array.from(run.glyphs, (glyph, index) => ({
      glyph,
      cluster: run.clusters[index],
      x: run.x + run.positions[2 * index],
      y: run.y + run.positions[2 * index + 1],
    })),
  );
}

/** Matches numbers, and arrays and objects of them, to within 0.005. */
export function near(value: unknown): unknown {
  if (typeof value === 'number') return expect.closeTo(value, 2);
  if (Array.isArray(value)) return value.map(near);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, near(part)]));
}

/** What a layout asks of its target. */
export function record(layout: Layout) {
  const calls: string[] = [];
  const fills: (Rect & { paint: Paint })[] = [];
  const clips: Rect[] = [];
  const links: (Rect & { url: string })[] = [];
  const surface: Surface = {
    width: 1000,
    height: 1000,
    drawGlyphs: () => calls.push('glyphs'),
    fillPath: (path, paint) => calls.push('fill') && fills.push({ ...path.bounds(), paint }),
    clip: (path) => calls.push('clip') && clips.push(path.bounds()),
    link: (area, url) => links.push({ ...area, url }),
    save: () => calls.push('save'),
    restore: () => calls.push('restore'),
    strokePath: () => calls.push('stroke'),
    drawImage: () => calls.push('image'),
    transform: () => calls.push('transform'),
  };
  layout.draw(surface);
  return { calls, fills, clips, links };
}
