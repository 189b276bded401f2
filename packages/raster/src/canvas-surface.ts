import { EmquadError, type Matrix, type Surface } from '@emquad/core';
import {
  checkFunction,
  checkObject,
  checkPositive,
  invalid,
  multiply,
} from '@emquad/core/internal';
import type { Context } from './context.ts';
import { DEFAULT_DPI, DrawingState, POINTS_PER_INCH } from './drawing-state.ts';
import { PathSurface } from './path-surface.ts';

/** How to draw on a canvas. */
export interface CanvasOptions {
  /** The context's units to the inch. Default 96, as in CSS; at 72 a point is a unit. */
  readonly dpi?: number | undefined;
  /** Makes the spare canvases that images and brushes need. Default: an `OffscreenCanvas`. */
  readonly createContext?:
    | ((
        width: number,
        height: number,
      ) => CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D)
    | undefined;
}

/** A surface that draws on a 2D context. */
export interface CanvasSurface extends Surface {
  /** The context's units to the inch. */
  readonly dpi: number;
}

/** Draws on a 2D context of your own, under the transform that it has when this is made. */
export const CanvasSurface: new (
  context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D,
  options?: CanvasOptions,
) => CanvasSurface = class extends PathSurface {
  readonly dpi: number;

  constructor(context: Context, options: CanvasOptions = {}) {
    if (typeof context?.getTransform !== 'function') {
      throw invalid('context', "the result of a canvas's getContext('2d')", context);
    }
    const { dpi = DEFAULT_DPI, createContext = offscreen } = checkObject('options', options);
    checkFunction('createContext', createContext);
    const scale = checkPositive('dpi', dpi) / POINTS_PER_INCH;
    const { a, b, c, d, e, f } = context.getTransform();
    const matrix: Matrix = multiply([a, b, c, d, e, f], [scale, 0, 0, scale, 0, 0]);
    const { width, height } = context.canvas;
    super({
      width: width / Math.hypot(matrix[0], matrix[1]),
      height: height / Math.hypot(matrix[2], matrix[3]),
      context,
      createContext,
      state: new DrawingState(width, height, matrix),
    });
    this.dpi = dpi;
  }
};

function offscreen(width: number, height: number): Context {
  const context = globalThis.OffscreenCanvas && new OffscreenCanvas(width, height).getContext('2d');
  if (context) return context;
  throw new EmquadError(
    'invalid-argument',
    'This drawing needs a spare canvas and there is no OffscreenCanvas here; pass createContext',
  );
}
