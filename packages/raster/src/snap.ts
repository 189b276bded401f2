import type { GlyphRun, Matrix } from '@emquad/core';
import { invert, transformPoint } from '@emquad/core/internal';
import { type Box, EPSILON } from './box.ts';

/** The nearest whole number. A half goes up, even if a rounding error has left it just short. */
export function nearest(value: number): number {
  return Math.floor(value + (0.5 + EPSILON));
}

/** The run with each glyph's origin moved to the nearest corner of a pixel. */
export function snapRun(run: GlyphRun, x: number, y: number, toPixels: Matrix): GlyphRun {
  const toUser = invert(toPixels);
  if (!toUser) return run;
  const [left, top] = [x + run.x, y + run.y];
  const positions = run.positions.slice();
  for (let index = 0; index < positions.length; index += 2) {
    const pixel = transformPoint(toPixels, left + positions[index], top + positions[index + 1]);
    const snapped = transformPoint(toUser, nearest(pixel.x), nearest(pixel.y));
    positions[index] = snapped.x - left;
    positions[index + 1] = snapped.y - top;
  }
  return { ...run, positions };
}

/** The pixels whose centres are in a box, but at least one each way, so that no rule vanishes. */
export function snapBox(box: Box): Box {
  const [left, right] = snapSpan(box.left, box.right);
  const [top, bottom] = snapSpan(box.top, box.bottom);
  return { left, top, right, bottom };
}

function snapSpan(start: number, end: number): [number, number] {
  const [first, last] = [start, end].map((edge) => Math.ceil(edge - 0.5 - EPSILON));
  if (first < last || end - start < EPSILON) return [first, last];
  const middle = Math.floor((start + end) / 2);
  return [middle, middle + 1];
}
