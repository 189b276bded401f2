import type { Path, Point } from '@emquad/core';
import { CubicSink } from '@emquad/core/internal';

/** How far, in points on the surface, straight lines may stray from the curve that they replace. */
export const FLATNESS = 0.01;

const MOST_STEPS = 1000;

/** Straight lines through points, of which no two neighbours are the same. */
export interface Polyline {
  readonly points: Point[];
  closed: boolean;
}

/** The figures of a path as straight lines, within `tolerance` of its curves. */
export function flatten(path: Path, tolerance: number): Polyline[] {
  const sink = new Flattener(tolerance);
  path.trace(sink);
  return sink.figures;
}

export function distance(from: Point, to: Point): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

class Flattener extends CubicSink {
  readonly figures: Polyline[] = [];
  readonly #tolerance: number;
  #open: Polyline | undefined;

  constructor(tolerance: number) {
    super();
    this.#tolerance = tolerance;
  }

  protected move(): void {
    this.#open = undefined;
  }

  protected line(x: number, y: number): void {
    if (!this.#open) {
      this.#open = { points: [{ x: this.x, y: this.y }], closed: false };
      this.figures.push(this.#open);
    }
    const { points } = this.#open;
    if (!this.#coincide(points[points.length - 1], { x, y })) points.push({ x, y });
  }

  protected curve(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    // Wang's formula gives the number of even steps that keep within the tolerance.
    const bend = Math.max(
      Math.hypot(this.x - 2 * x1 + x2, this.y - 2 * y1 + y2),
      Math.hypot(x1 - 2 * x2 + x, y1 - 2 * y2 + y),
    );
    const steps = Math.min(Math.ceil(Math.sqrt((0.75 * bend) / this.#tolerance)), MOST_STEPS);
    for (let step = 1; step < steps; step++) {
      const t = step / steps;
      const s = 1 - t;
      const [w0, w1, w2, w3] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
      this.line(w0 * this.x + w1 * x1 + w2 * x2 + w3 * x, w0 * this.y + w1 * y1 + w2 * y2 + w3 * y);
    }
    this.line(x, y);
  }

  protected close(): void {
    if (!this.#open) return;
    const { points } = this.#open;
    if (points.length > 1 && this.#coincide(points[0], points[points.length - 1])) points.pop();
    this.#open.closed = true;
    this.#open = undefined;
  }

  /** Rounding leaves such pairs where arcs meet, and the line between them points anywhere. */
  #coincide(first: Point, second: Point): boolean {
    return distance(first, second) < this.#tolerance / 1000;
  }
}
