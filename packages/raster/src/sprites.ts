import type { ColorGlyph, Matrix, Size, Surface } from '@emquad/core';
import { type PlacedColorGlyph, transformRect } from '@emquad/core/internal';
import { areaOf, boxOf, roundOut } from './box.ts';
import type { Context } from './context.ts';
import { nearest } from './snap.ts';

/** Draws on a new canvas of a size in pixels. */
export type DrawApart = (pixels: Size, toPixels: Matrix, draw: (sheet: Surface) => void) => Context;

/** A colour glyph's pixels, and the pixel at which their top left corner goes. */
export interface PlacedSprite {
  readonly source: Context;
  readonly x: number;
  readonly y: number;
}

/** As with masks, a glyph is placed to a quarter of a pixel. */
const PHASES = 4;
const LARGEST_AREA = 256 * 256;
/** In pixels, of four bytes each. A canvas costs about as much as 1,024 beyond its own. */
const CAPACITY = 2 ** 21;
const COST_OF_A_CANVAS = 1024;

/** The colour glyphs that one surface has drawn. One can take hundreds of paths and gradients. */
export class Sprites {
  readonly #drawApart: DrawApart;
  #sources = new WeakMap<ColorGlyph, Map<string, Context>>();
  #used = 0;

  constructor(drawApart: DrawApart) {
    this.#drawApart = drawApart;
  }

  /** Returns `undefined` for a glyph too large to keep. `toPixels` maps from font units. */
  find({ picture, key, foreground }: PlacedColorGlyph, toPixels: Matrix): PlacedSprite | undefined {
    const [a, b, c, d, e, f] = toPixels;
    const [x, y] = [nearest(e * PHASES) / PHASES, nearest(f * PHASES) / PHASES];
    const [wholeX, wholeY] = [Math.floor(x), Math.floor(y)];
    const inPixel: Matrix = [a, b, c, d, x - wholeX, y - wholeY];
    const box = roundOut(boxOf(transformRect(inPixel, picture.bounds), 1));
    if (!(areaOf(box) <= LARGEST_AREA)) return undefined;
    if (this.#used > CAPACITY) {
      this.#sources = new WeakMap();
      this.#used = 0;
    }
    const variant = `${key} ${inPixel}`;
    const variants = this.#sources.get(picture) ?? new Map<string, Context>();
    let source = variants.get(variant);
    if (!source) {
      const size = { width: box.right - box.left, height: box.bottom - box.top };
      const toSheet: Matrix = [a, b, c, d, inPixel[4] - box.left, inPixel[5] - box.top];
      source = this.#drawApart(size, toSheet, (sheet) => picture.draw(sheet, foreground));
      this.#sources.set(picture, variants.set(variant, source));
      this.#used += areaOf(box) + COST_OF_A_CANVAS;
    }
    return { source, x: wholeX + box.left, y: wholeY + box.top };
  }
}
