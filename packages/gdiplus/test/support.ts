import { FontCollection } from '@emquad/fonts';
import { Font, GraphicsUnit, StringFormat } from '@emquad/gdiplus';
import { Graphics } from '@emquad/graphics';
import { RasterSurface } from '@emquad/raster';
import { addStockFonts } from '@emquad/stock-fonts';
import { fontBytes } from '@emquad/test-support/font-files';
import { inkBox } from '@emquad/test-support/pixels';
import { expect } from 'vitest';

export const fonts = new FontCollection();
await addStockFonts(fonts);
for (const family of ['Noto Sans Arabic', 'Noto Sans JP']) await fonts.add(fontBytes(family));

/** Cousine at 24 px, and its measures from the font's tables: 2048 to the em, and no line gap. */
export const mono = new Font(fonts, 'Courier New', 24, 0, GraphicsUnit.Pixel);
export const CELL = (24 * Math.round(1229 * 1.03)) / 2048;
export const LINE = (24 * (1705 + 615)) / 2048;
export const ASCENT = (24 * 1705) / 2048;
export const PAD = 4;
export const FOOT = 3;

/** A bitmap of 400 by 200 pixels, which also notes the runs that it is given. */
export function canvas(options = {}) {
  const surface = new RasterSurface({ width: 300, height: 150, dpi: 96, background: 'white' });
  const runs = [];
  const drawGlyphs = surface.drawGlyphs.bind(surface);
  surface.drawGlyphs = (run, x, y) => {
    const text = run.text.slice(run.start, run.end);
    runs.push({ ...run, text, x: ((x + run.x) * 4) / 3, y: ((y + run.y) * 4) / 3 });
    drawGlyphs(run, x, y);
  };
  return {
    g: new Graphics(surface, { unit: 'px', ...options }),
    runs,
    lines: () =>
      [...new Set(runs.map(({ y }) => y))].map((baseline) =>
        runs.reduce((line, { y, text }) => (y === baseline ? line + text : line), ''),
      ),
    ink: (region?) => inkBox(surface.pixels(), region),
  };
}

export function format(flags = 0, properties = {}) {
  return Object.assign(new StringFormat(flags), properties);
}

export function near(numbers) {
  return Object.fromEntries(
    Object.entries(numbers).map(([name, value]) => [name, expect.closeTo(value, 4)]),
  );
}
