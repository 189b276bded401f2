import type { Matrix, Paint, Pattern, Size } from '@emquad/core';
import { invert, multiply } from '@emquad/core/internal';
import { type Box, EPSILON } from './box.ts';
import { type Context, type CreateContext, contextWith, cssColor } from './context.ts';
import { canvasGradient, type Gradient, shadeGradient } from './gradient.ts';

type CanvasStyle = string | CanvasGradient | CanvasPattern;

/** Draws one tile of a pattern over the whole of a new canvas. */
export type DrawTile = (pattern: Pattern, pixels: Size) => Context;

const NOTHING = '#00000000';
const LONGEST_TILE_SIDE = 4096;

/** Turns paints into what a canvas fills and strokes with. */
export class CanvasStyles {
  readonly #createContext: CreateContext;
  readonly #drawTile: DrawTile;
  /** Each pattern's tile at the resolution that it was last drawn at. */
  readonly #tiles = new WeakMap<Pattern, { key: string; source: Context }>();

  constructor(createContext: CreateContext, drawTile: DrawTile) {
    this.#createContext = createContext;
    this.#drawTile = drawTile;
  }

  /** The style for `paint` under the transform `toPixels`. It holds within `box`, if no further. */
  styleFor(context: Context, paint: Paint, toPixels: Matrix, box: Box): CanvasStyle {
    if (paint.type === 'rgb' || paint.type === 'cmyk') return cssColor(paint);
    if (!invert(paint.matrix)) return NOTHING;
    if (paint.type === 'pattern') return this.#tiled(context, paint, toPixels);
    return canvasGradient(context, paint) ?? this.#shaded(context, paint, toPixels, box);
  }

  #shaded(context: Context, gradient: Gradient, toPixels: Matrix, area: Box): CanvasStyle {
    // Skia samples a pixel further out where a smoothed edge leaves the canvas.
    const box = {
      left: area.left - 1,
      top: area.top - 1,
      right: area.right + 1,
      bottom: area.bottom + 1,
    };
    const toUser = invert(toPixels);
    const toGradient = invert(multiply(toPixels, gradient.matrix));
    if (!toUser || !toGradient) return NOTHING;
    const pixels = shadeGradient(gradient, toGradient, box);
    const [width, height] = [box.right - box.left, box.bottom - box.top];
    const source = contextWith(this.#createContext, width, height, pixels);
    const matrix = multiply(toUser, [1, 0, 0, 1, box.left, box.top]);
    return patternOf(context, source, matrix);
  }

  /**
   * A tile on the pixel grid is copied pixel for pixel. Any other is resampled, which would blur
   * it, so it is drawn twice as fine.
   */
  #tiled(context: Context, pattern: Pattern, toPixels: Matrix): CanvasStyle {
    const matrix = multiply(toPixels, pattern.matrix);
    const [a, b, c, d] = matrix;
    const fineness = isOnGrid(pattern, matrix) ? 1 : 2;
    const width = tileSide(pattern.width * Math.hypot(a, b) * fineness);
    const height = tileSide(pattern.height * Math.hypot(c, d) * fineness);
    const key = `${width} ${height} ${fineness}`;
    let tile = this.#tiles.get(pattern);
    if (tile?.key !== key) {
      const drawn = this.#drawTile(pattern, { width, height });
      tile = { key, source: fineness === 1 ? drawn : this.#averaged(drawn) };
      this.#tiles.set(pattern, tile);
    }
    const [across, down] = [pattern.width / width, pattern.height / height];
    const shift = fineness === 1 ? 0 : -0.5;
    const toTile: Matrix = [across, 0, 0, down, shift * across, shift * down];
    return patternOf(context, tile.source, multiply(pattern.matrix, toTile));
  }

  /**
   * A fine tile moved by half a pixel, which averages each square of four. Without this, sampling
   * skips pixels and thin stripes come out uneven.
   */
  #averaged(tile: Context): Context {
    const { width, height } = tile.canvas;
    const context = this.#createContext(width, height);
    context.fillStyle = patternOf(context, tile, [1, 0, 0, 1, 0.5, 0.5]);
    context.fillRect(0, 0, width, height);
    return context;
  }
}

function isOnGrid({ width, height }: Pattern, [a, b, c, d, e, f]: Matrix): boolean {
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < EPSILON;
  const isUpright = Math.abs(a * b) + Math.abs(c * d) < EPSILON;
  return isUpright && [a * width, b * width, c * height, d * height, e, f].every(isWhole);
}

function tileSide(pixels: number): number {
  return Math.min(Math.max(Math.round(pixels), 1), LONGEST_TILE_SIDE);
}

function patternOf(context: Context, source: Context, [a, b, c, d, e, f]: Matrix): CanvasStyle {
  const pattern = context.createPattern(source.canvas, 'repeat');
  pattern?.setTransform({ a, b, c, d, e, f });
  return pattern ?? NOTHING;
}
