import type { Point, Rect } from '@emquad/core';
import type { Graphics } from '@emquad/graphics';
import type { Layout } from '@emquad/layout';
import { placeRect } from './rects.ts';
import { withRealFaces } from './stand-ins.ts';

/** Draws a layout of stand-ins within `clip`, of which a side of `Infinity` is open both ways. */
export function drawClipped(g: Graphics, layout: Layout, at: Point, clip: Rect | undefined): void {
  g.save();
  try {
    const area = clip && cutting(clip, placeRect(layout.ink, at, g.pointsPerUnit));
    if (area) g.intersectClip(area);
    g.drawLayout(withRealFaces(layout), at);
  } finally {
    g.restore();
  }
}

/** The rectangle to clip to, if it cuts any ink. Most text needs none, and is drawn faster so. */
function cutting(clip: Rect, ink: Rect): Rect | undefined {
  const area = { ...clip };
  let cuts = false;
  for (const [axis, side] of [
    ['x', 'width'],
    ['y', 'height'],
  ] as const) {
    const [start, length] = [ink[axis], ink[side]];
    if (clip[side] === Infinity) [area[axis], area[side]] = [start - length, 3 * length];
    else cuts ||= start < clip[axis] || start + length > clip[axis] + clip[side];
  }
  return cuts ? area : undefined;
}
