import { glyphOutlines, Path } from '@emquad/core';
import { IDENTITY, multiply, transformPoint, transformRect } from '@emquad/core/internal';
import { FontCollection } from '@emquad/fonts';
import { addStockFonts } from '@emquad/stock-fonts';

export const fonts = new FontCollection();
await addStockFonts(fonts);

/** Every glyph of Cousine is 1229/2048 em wide, so tests can work out positions by arithmetic. */
export const font = fonts.font('Cousine');
export const ADVANCE = (10 * 1229) / 2048;

/** Lines of 10 points, on a page that holds `lines` of them, each of `characters`. */
export function paper(characters, lines, more = {}) {
  const page = { width: characters * ADVANCE + 0.01, height: lines * 10 };
  return { font, size: 10, lineHeight: 1, margin: 0, page, ...more };
}

export function picture(width, height) {
  return { width, height, pixels: () => new Uint8Array(width * height * 4) };
}

export function numbered(prefix, count) {
  return Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
}

/** What a page draws, in the page's coordinates. */
export function record(page) {
  const drawn = { runs: [], fills: [], images: [] };
  const saved = [];
  let matrix = IDENTITY;
  page.draw({
    width: page.width,
    height: page.height,
    drawGlyphs(run, x, y) {
      const at = matrix;
      drawn.runs.push({
        text: run.text.slice(run.start, run.end),
        ...transformPoint(at, x + run.x, y + run.y),
        size: run.size * at[0],
        font: run.typeface,
        glyphX: (index) => transformPoint(at, x + run.x + run.positions[2 * index], 0).x,
        ink: () => new Path().addPath(glyphOutlines(run, x, y), at).bounds(),
      });
    },
    fillPath: (path, paint) => drawn.fills.push({ ...path.bounds(matrix), paint }),
    drawImage(image, own) {
      const area = { x: 0, y: 0, width: image.width, height: image.height };
      drawn.images.push({ ...transformRect(multiply(matrix, own), area), image });
    },
    transform(next) {
      matrix = multiply(matrix, next);
    },
    save: () => saved.push(matrix),
    restore() {
      matrix = saved.pop();
    },
    link() {},
  });
  return drawn;
}

/** The text of each run, page by page. */
export function texts({ pages }) {
  return pages.map((page) => record(page).runs.map(({ text }) => text.trim()));
}

/** The first run with this text. */
export function find(page, text) {
  const run = record(page).runs.find((each) => each.text.trim() === text);
  if (!run) throw new Error(`"${text}" is not on the page`);
  return run;
}
