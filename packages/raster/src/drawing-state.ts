import { EmquadError, type FillRule, type Matrix, Path, type Point } from '@emquad/core';
import { CubicSink, checkMatrix, multiply } from '@emquad/core/internal';
import { checkPath, checkRule } from './arguments.ts';
import { type Box, boxOf, EPSILON, intersect, roundOut } from './box.ts';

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
    const inPixels = new Path().addPath(checkPath(path), this.matrix);
    const { box, paths } = this.clip;
    const bounds = boxOf(inPixels.bounds());
    this.clip = isUprightRectangle(inPixels)
      ? { box: intersect(box, bounds), paths }
      : { box: intersect(box, roundOut(bounds)), paths: [...paths, { path: inPixels, rule }] };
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

function isUprightRectangle(path: Path): boolean {
  const sink = new CornerSink();
  path.trace(sink);
  const { corners } = sink;
  if (!sink.isPolygon || corners.length !== 4) return false;
  const [first, second, third, fourth] = corners;
  const same = (one: number, other: number): boolean => Math.abs(one - other) < EPSILON;
  const turnsAt = (across: Point, down: Point): boolean =>
    same(across.y, first.y) &&
    same(across.x, third.x) &&
    same(down.x, first.x) &&
    same(down.y, third.y);
  return turnsAt(second, fourth) || turnsAt(fourth, second);
}

/** Collects the corners of a path that is one figure of straight lines. */
class CornerSink extends CubicSink {
  readonly corners: Point[] = [];
  isPolygon = true;
  #closed = false;

  protected move(x: number, y: number): void {
    if (this.corners.length > 0) this.isPolygon = false;
    this.corners.push({ x, y });
  }

  protected line(x: number, y: number): void {
    if (this.#closed) this.isPolygon = false;
    this.corners.push({ x, y });
  }

  protected curve(): void {
    this.isPolygon = false;
  }

  protected close(): void {
    this.#closed = true;
  }
}
