import type { ColorStop, LinearGradient, Matrix, Point } from '@emquad/core';
import type { GlyphPaint } from './layers.ts';

/** A COLR gradient's colours. Its offsets may be any numbers, in any order. */
export interface ColorLine {
  readonly stops: readonly ColorStop[];
  readonly extend: LinearGradient['extend'];
  readonly matrix: Matrix;
}

/** The distance given to stops that are all at one offset, which make a hard edge. */
const HARD_EDGE = 1e-3;

/** The colours run from `p0` to `p1`, and stay the same along the direction from `p0` to `p2`. */
export function linearGradient(line: ColorLine, [x0, y0, x1, y1, x2, y2]: number[]): GlyphPaint {
  const [normalX, normalY] = [y2 - y0, x0 - x2];
  const reach = ((x1 - x0) * normalX + (y1 - y0) * normalY) / (normalX ** 2 + normalY ** 2) || 0;
  const at = (t: number): Point => ({ x: x0 + t * reach * normalX, y: y0 + t * reach * normalY });
  const { first, last, colors } = normalize(line);
  return { type: 'linear-gradient', ...colors, from: at(first), to: at(last) };
}

export function radialGradient(line: ColorLine, [x0, y0, r0, x1, y1, r1]: number[]): GlyphPaint {
  const at = (t: number): Point & { radius: number } => ({
    x: x0 + t * (x1 - x0),
    y: y0 + t * (y1 - y0),
    radius: Math.max(r0 + t * (r1 - r0), 0),
  });
  const { first, last, colors } = normalize(line);
  return { type: 'radial-gradient', ...colors, from: at(first), to: at(last) };
}

export function sweepGradient(line: ColorLine, [x, y, start, end]: number[]): GlyphPaint {
  const { first, last, colors } = normalize(line);
  const [from, to] = [first, last].map((t) => start + t * (end - start));
  return { type: 'sweep-gradient', ...colors, centre: { x, y }, from, to };
}

/** Stops in order from 0 to 1, and the offsets that those two had. */
function normalize(line: ColorLine): { first: number; last: number; colors: ColorLine } {
  const sorted = [...line.stops].sort((one, other) => one.offset - other.offset);
  const first = sorted[0].offset;
  const length = sorted[sorted.length - 1].offset - first || HARD_EDGE;
  const stops = sorted.map(({ offset, color }) => ({ offset: (offset - first) / length, color }));
  return { first, last: first + length, colors: { ...line, stops } };
}
