import type { Matrix, Path, Point } from '@emquad/core';
import { CubicSink } from '@emquad/core/internal';
import { type Box, EPSILON } from './box.ts';

/** The box that a path makes under `matrix`, if it is one upright rectangle. */
export function asRectangle(path: Path, matrix: Matrix): Box | undefined {
  const sink = new CornerSink();
  path.trace(sink, matrix);
  const { corners } = sink;
  if (!sink.isPolygon || corners.length !== 4) return undefined;
  const [first, second, third, fourth] = corners;
  const same = (one: number, other: number): boolean => Math.abs(one - other) < EPSILON;
  const turnsAt = (across: Point, down: Point): boolean =>
    same(across.y, first.y) &&
    same(across.x, third.x) &&
    same(down.x, first.x) &&
    same(down.y, third.y);
  if (!turnsAt(second, fourth) && !turnsAt(fourth, second)) return undefined;
  return {
    left: Math.min(first.x, third.x),
    top: Math.min(first.y, third.y),
    right: Math.max(first.x, third.x),
    bottom: Math.max(first.y, third.y),
  };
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
