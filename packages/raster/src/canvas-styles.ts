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
  readonly #tiles = new WeakMap<Pattern, Context>();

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

  #shaded(context: Context, gradient: Gradient, toPixels: Matrix, box: Box): CanvasStyle {
    const toUser = invert(toPixels);
    const toGradient = invert(multiply(toPixels, gradient.matrix));
    if (!toUser || !toGradient) return NOTHING;
    const pixels = shadeGradient(gradient, toGradient, box);
    const [width, height] = [box.right - box.left, box.bottom - box.top];
    const source = contextWith(this.#createContext, width, height, pixels);
    return repeating(context, source, multiply(toUser, [1, 0, 0, 1, box.left, box.top]));
  }

  #tiled(context: Context, pattern: Pattern, toPixels: Matrix): CanvasStyle {
    const size = tileResolution(pattern, multiply(toPixels, pattern.matrix));
    let tile = this.#tiles.get(pattern);
    if (tile?.canvas.width !== size.width || tile.canvas.height !== size.height) {
      tile = this.#drawTile(pattern, size);
      this.#tiles.set(pattern, tile);
    }
    const toTile: Matrix = [pattern.width / size.width, 0, 0, pattern.height / size.height, 0, 0];
    return repeating(context, tile, multiply(pattern.matrix, toTile));
  }
}

/**
 * A tile that lies on the pixel grid is copied pixel for pixel. Any other is resampled, which would
 * blur it, so it is drawn twice as fine.
 */
function tileResolution({ width, height }: Pattern, [a, b, c, d, e, f]: Matrix): Size {
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < EPSILON;
  const isUpright = Math.abs(a * b) + Math.abs(c * d) < EPSILON;
  const isOnGrid = isUpright && [a * width, b * width, c * height, d * height, e, f].every(isWhole);
  const pixels = (length: number): number =>
    Math.min(Math.max(Math.round(isOnGrid ? length : 2 * length), 1), LONGEST_TILE_SIDE);
  return { width: pixels(width * Math.hypot(a, b)), height: pixels(height * Math.hypot(c, d)) };
}

function repeating(context: Context, source: Context, [a, b, c, d, e, f]: Matrix): CanvasStyle {
  const pattern = context.createPattern(source.canvas, 'repeat');
  pattern?.setTransform({ a, b, c, d, e, f });
  return pattern ?? NOTHING;
}
