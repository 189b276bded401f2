import { type GlyphRun, glyphMatrix, type Matrix, type Typeface } from '@emquad/core';
import { IDENTITY, multiply, transformRect } from '@emquad/core/internal';
import { boxOf, roundOut } from './box.ts';
import { type Context, glyphPen, strokeWith } from './context.ts';
import { coverageOf, filterStripes, toOneBit } from './coverage.ts';
import type { TextRendering } from './drawing-state.ts';
import { type FittedGlyph, GridFitter } from './grid-fit.ts';
import { findDots, findStripedDots, LONGEST_MASK_SIDE, type Mask } from './mask.ts';
import { createContext } from './skia.ts';

/** Glyphs are placed to a quarter of a pixel, across and down. */
export const PHASE_BITS = 2;
export const PHASES = 1 << PHASE_BITS;

const BYTES_PER_TYPEFACE = 8 * 2 ** 20;
/** Roughly what the objects around a mask or a strike take. */
const BYTES_PER_ENTRY = 256;
const BYTES_PER_OUTLINE = 2048;

const SMALL_SCRATCH = 64;

const BLANK: Mask = {
  left: 0,
  top: 0,
  width: 0,
  height: 0,
  dots: new Int32Array(),
  stripes: undefined,
};

/** All the masks of one typeface. When they outgrow their budget, the cache starts again. */
interface MaskCache {
  readonly strikes: Map<string, Strike>;
  bytes: number;
}

const caches = new WeakMap<Typeface, MaskCache>();
/** By their width. */
const scratches = new Map<number, Context>();

/** The masks for a run's glyphs at `scale` pixels to the point. */
export function strikeFor(run: GlyphRun, scale: number, rendering: TextRendering): Strike {
  let cache = caches.get(run.typeface);
  if (!cache || cache.bytes > BYTES_PER_TYPEFACE) {
    cache = { strikes: new Map(), bytes: 0 };
    caches.set(run.typeface, cache);
  }
  const matrix = multiply([scale, 0, 0, scale, 0, 0], glyphMatrix(run));
  const embolden = run.embolden * scale;
  const key = `${matrix} ${embolden} ${rendering}`;
  let strike = cache.strikes.get(key);
  if (!strike) {
    const fitter = rendering === 'one-bit' ? GridFitter.for(run, scale) : undefined;
    strike = new Strike(run.typeface, { matrix, embolden, rendering, fitter }, cache);
    cache.strikes.set(key, strike);
    cache.bytes += BYTES_PER_ENTRY;
  }
  return strike;
}

/** How outlines become masks. Lengths are pixels. */
interface Look {
  readonly matrix: Matrix;
  readonly embolden: number;
  readonly rendering: TextRendering;
  readonly fitter: GridFitter | undefined;
}

/** The masks of one typeface at one size, shape and weight. */
export class Strike {
  readonly #masks = new Map<number, Mask>();
  /** Kept because a glyph is drawn again for each phase. */
  readonly #outlines = new Map<number, FittedGlyph>();
  readonly #typeface: Typeface;
  readonly #look: Look;
  readonly #cache: MaskCache;

  constructor(typeface: Typeface, look: Look, cache: MaskCache) {
    this.#typeface = typeface;
    this.#look = look;
    this.#cache = cache;
  }

  /** A glyph's mask, moved by a number of phases; `undefined` if it is too large to keep. */
  mask(glyph: number, phaseX: number, phaseY: number): Mask | undefined {
    const key = (glyph * PHASES + phaseY) * PHASES + phaseX;
    let mask = this.#masks.get(key);
    if (mask) return mask;
    mask = this.#rasterize(glyph, phaseX / PHASES, phaseY / PHASES);
    if (!mask) return undefined;
    this.#masks.set(key, mask);
    this.#cache.bytes += BYTES_PER_ENTRY + mask.dots.byteLength + (mask.stripes?.length ?? 0);
    return mask;
  }

  /** How far right of its outline a glyph's mask lies, in pixels. */
  drift(glyph: number): number {
    return this.#look.fitter ? this.#shape(glyph).drift : 0;
  }

  /** In pixels if it is fitted, and otherwise in font units. */
  #shape(glyph: number): FittedGlyph {
    let shape = this.#outlines.get(glyph);
    if (!shape) {
      shape = this.#look.fitter?.fit(glyph) ?? { outline: this.#typeface.outline(glyph), drift: 0 };
      this.#outlines.set(glyph, shape);
      this.#cache.bytes += BYTES_PER_OUTLINE;
    }
    return shape;
  }

  #rasterize(glyph: number, x: number, y: number): Mask | undefined {
    const { matrix, embolden, rendering, fitter } = this.#look;
    const bounds = fitter ? this.#shape(glyph).outline.bounds() : this.#typeface.bounds(glyph);
    if (bounds.width === 0 && bounds.height === 0) return BLANK;
    const [a, b, c, d] = fitter ? IDENTITY : matrix;
    const columns = rendering === 'lcd' ? 3 : 1;
    // A stroke thinner than a pixel is drawn a pixel wide, and fainter. The LCD filter blurs.
    const spread = (embolden > 0 ? Math.max(embolden, 2) / 2 : 0) + (columns > 1 ? 1 : 0);
    const box = roundOut(boxOf(transformRect([a, b, c, d, x, y], bounds), spread));
    const { left, top } = box;
    const [width, height] = [box.right - left, box.bottom - top];
    if (!(Math.max(width, height) <= LONGEST_MASK_SIDE)) return undefined;
    if (width <= 0 || height <= 0) return BLANK;

    const scratch = blankScratch(Math.max(width, height), columns);
    scratch.beginPath();
    this.#shape(glyph).outline.trace(scratch, [a, b, c, d, x - left, y - top]);
    scratch.fill();
    strokeWith(scratch, glyphPen(embolden));
    const coverage = coverageOf(scratch.getImageData(0, 0, columns * width, height));
    if (columns > 1)
      return { left, top, width, height, ...findStripedDots(filterStripes(coverage)) };
    const dots = findDots(rendering === 'one-bit' ? toOneBit(coverage) : coverage);
    return { left, top, width, height, dots, stripes: undefined };
  }
}

/** An empty canvas for a mask of up to `side` pixels, with so many columns to a pixel. */
function blankScratch(side: number, columns: number): Context {
  // Clearing takes longer than filling a glyph, so small glyphs get a small canvas.
  const room = 2 * side <= SMALL_SCRATCH ? SMALL_SCRATCH : LONGEST_MASK_SIDE;
  let scratch = scratches.get(columns * room);
  if (!scratch) {
    scratch = createContext(columns * room, room);
    scratch.scale(columns, 1);
    scratches.set(columns * room, scratch);
  }
  // Clearing all of it also drops the canvas's record of earlier drawing.
  scratch.clearRect(0, 0, room, room);
  return scratch;
}
