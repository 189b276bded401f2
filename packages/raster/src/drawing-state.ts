import { EmquadError, type FillRule, type Matrix, Path } from '@emquad/core';
import { checkMatrix, checkPath, checkRule, multiply } from '@emquad/core/internal';
import { type Box, boxOf, intersect, roundOut } from './box.ts';
import { asRectangle } from './rectangle.ts';

export const POINTS_PER_INCH = 72;
export const DEFAULT_DPI = 96;

/**
 * How glyphs become pixels: in grey at fractions of a pixel, in grey from whole pixels, with no
 * grey at all, or for the red, green and blue stripes of a screen.
 */
export type TextRendering = 'gray' | 'snapped' | 'one-bit' | 'lcd';

export function snapsGlyphs(rendering: TextRendering): boolean {
  return rendering === 'snapped' || rendering === 'one-bit';
}

/** The area that may be drawn on, in pixels: the part of `box` that is inside all of `paths`. */
export interface Clip {
  readonly box: Box;
  /** Upright rectangles only narrow `box`, so that text inside them stays on the fast path. */
  readonly paths: readonly { readonly path: Path; readonly rule: FillRule }[];
}

/** A surface's transform and clip, and the ones that it has saved. */
export class DrawingState {
  /** The whole bitmap. */
  readonly page: Box;
  /** From the current coordinates to pixels. */
  matrix: Matrix;
  clip: Clip;
  /** These two are not saved and restored. */
  textRendering: TextRendering = 'gray';
  smoothing = true;
  readonly #saved: { matrix: Matrix; clip: Clip }[] = [];

  constructor(pixelWidth: number, pixelHeight: number, matrix: Matrix) {
    this.page = { left: 0, top: 0, right: pixelWidth, bottom: pixelHeight };
    this.matrix = matrix;
    this.clip = { box: this.page, paths: [] };
  }

  transform(matrix: Matrix): void {
    const product = multiply(this.matrix, checkMatrix('matrix', matrix));
    this.matrix = checkMatrix('the combined transform', product);
  }

  narrow(path: Path, rule: FillRule): void {
    checkRule(rule);
    const { box, paths } = this.clip;
    const rectangle = asRectangle(checkPath(path), this.matrix);
    if (rectangle) {
      this.clip = { box: intersect(box, rectangle), paths };
      return;
    }
    const inPixels = new Path().addPath(path, this.matrix);
    const bounds = roundOut(boxOf(inPixels.bounds()));
    this.clip = { box: intersect(box, bounds), paths: [...paths, { path: inPixels, rule }] };
  }

  save(): void {
    this.#saved.push({ matrix: this.matrix, clip: this.clip });
  }

  restore(): void {
    const saved = this.#saved.pop();
    if (!saved) {
      throw new EmquadError('unbalanced-restore', 'restore() has no matching save(); remove it');
    }
    this.matrix = saved.matrix;
    this.clip = saved.clip;
  }
}
