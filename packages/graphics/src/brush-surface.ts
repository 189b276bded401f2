import {
  type FillRule,
  type GlyphRun,
  glyphOutlines,
  type Image,
  type Interpolation,
  type Matrix,
  type Paint,
  Path,
  type Pattern,
  type Rect,
  type Stroke,
  type Surface,
} from '@emquad/core';
import { multiply } from '@emquad/core/internal';
import { rectangle } from './clip.ts';

/**
 * Patterns that are placed in a way of their own, by their `draw`, which survives copying. A
 * `'page'` pattern ignores units and transforms. A `'once'` pattern shows only its first tile.
 */
export const patternPlacements: WeakMap<Pattern['draw'], 'page' | 'once'> = new WeakMap();

/** Targets keep a drawn tile by the pattern's identity, so an equal pattern must be the same. */
const lastPlaced = new WeakMap<Pattern['draw'], { key: string; pattern: Pattern }>();

/** The maps into the coordinates that a call draws in. */
export interface BrushSpaces {
  readonly fromWorld: Matrix;
  readonly fromSurface: Matrix;
}

/**
 * Passes one call's drawing on with its brushes in place. Text is drawn in points and shapes in
 * page units, yet a brush must lie the same under both.
 */
export class BrushSurface implements Surface {
  readonly width: number;
  readonly height: number;
  readonly #target: Surface;
  readonly #spaces: BrushSpaces;

  constructor(target: Surface, spaces: BrushSpaces) {
    this.width = target.width;
    this.height = target.height;
    this.#target = target;
    this.#spaces = spaces;
  }

  drawGlyphs(run: GlyphRun, x: number, y: number): void {
    const { fill, stroke } = run;
    if (stroke && (showsOnce(fill) || showsOnce(stroke.paint))) {
      // The clip for one brush must not cut the other.
      this.drawGlyphs({ ...run, stroke: undefined }, x, y);
      this.strokePath(glyphOutlines(run, x, y), { ...stroke, join: 'round' });
      return;
    }
    const outlined = stroke
      ? { ...run, stroke: { ...stroke, paint: this.#place(stroke.paint) } }
      : run;
    if (!fill || 'alpha' in fill) this.#target.drawGlyphs(outlined, x, y);
    else this.#use(fill, (paint) => this.#target.drawGlyphs({ ...outlined, fill: paint }, x, y));
  }

  fillPath(path: Path, paint: Paint, rule?: FillRule): void {
    this.#use(paint, (placed) => this.#target.fillPath(path, placed, rule));
  }

  strokePath(path: Path, stroke: Stroke): void {
    this.#use(stroke.paint, (paint) => this.#target.strokePath(path, { ...stroke, paint }));
  }

  drawImage(image: Image, matrix: Matrix, interpolation?: Interpolation): void {
    this.#target.drawImage(image, matrix, interpolation);
  }

  clip(path: Path, rule?: FillRule): void {
    this.#target.clip(path, rule);
  }

  transform(matrix: Matrix): void {
    this.#target.transform(matrix);
  }

  save(): void {
    this.#target.save();
  }

  restore(): void {
    this.#target.restore();
  }

  link(area: Rect, url: string): void {
    this.#target.link(area, url);
  }

  #use(paint: Paint, draw: (placed: Paint) => void): void {
    const placed = this.#place(paint);
    if (placed.type !== 'pattern' || !showsOnce(placed)) {
      draw(placed);
      return;
    }
    const tile = rectangle({ x: 0, y: 0, width: placed.width, height: placed.height });
    this.save();
    try {
      this.clip(new Path().addPath(tile, placed.matrix));
      draw(placed);
    } finally {
      this.restore();
    }
  }

  #place(paint: Paint): Paint {
    if ('alpha' in paint) return paint;
    const { fromWorld, fromSurface } = this.#spaces;
    if (paint.type !== 'pattern') return { ...paint, matrix: multiply(fromWorld, paint.matrix) };
    const isFixed = patternPlacements.get(paint.draw) === 'page';
    const matrix = multiply(isFixed ? fromSurface : fromWorld, paint.matrix);
    const key = `${paint.width} ${paint.height} ${matrix}`;
    let last = lastPlaced.get(paint.draw);
    if (last?.key !== key) {
      last = { key, pattern: { ...paint, matrix } };
      lastPlaced.set(paint.draw, last);
    }
    return last.pattern;
  }
}

function showsOnce(paint: Paint | undefined): boolean {
  return paint?.type === 'pattern' && patternPlacements.get(paint.draw) === 'once';
}
