import type { ColorStop, Point, Rect, Surface } from '@emquad/core';
import { invert, multiply, toRgb, transformPoint } from '@emquad/core/internal';
import type { ColorLine } from './gradients.ts';

/** A blend around a point. Angles are radians from the x axis towards the y axis. */
export interface SweepGradient extends ColorLine {
  readonly type: 'sweep-gradient';
  readonly centre: Point;
  readonly from: number;
  readonly to: number;
}

const SIDE = 256;
const TURN = 2 * Math.PI;

/** Covers `area` with an image of the gradient. Wedges would show seams where edges are smoothed. */
export function drawSweep(surface: Surface, gradient: SweepGradient, area: Rect): void {
  const { centre, from, to, extend, stops } = gradient;
  const fromGlyph = invert(gradient.matrix);
  if (!fromGlyph || area.width === 0) return;
  // A pixel to spare all round, since targets fade an image's edge.
  const [across, down] = [area.width / (SIDE - 2), area.height / (SIDE - 2)];
  const matrix = [across, 0, 0, down, area.x - across, area.y - down] as const;
  const fromPixels = multiply(fromGlyph, matrix);
  const pixels = new Uint8Array(4 * SIDE * SIDE);
  for (let index = 0; index < SIDE * SIDE; index++) {
    const { x, y } = transformPoint(
      fromPixels,
      (index % SIDE) + 0.5,
      Math.floor(index / SIDE) + 0.5,
    );
    const angle = (Math.atan2(y - centre.y, x - centre.x) + TURN) % TURN;
    let offset = (angle - from) / (to - from);
    if (extend === 'repeat') offset -= Math.floor(offset);
    if (extend === 'reflect') offset = Math.abs(offset - 2 * Math.round(offset / 2));
    if (!Number.isNaN(offset)) pixels.set(bytesAt(stops, offset), 4 * index);
  }
  surface.drawImage({ width: SIDE, height: SIDE, pixels: () => pixels }, matrix);
}

function bytesAt(stops: readonly ColorStop[], offset: number): number[] {
  const next = stops.findIndex((stop) => stop.offset > offset);
  const after = stops[next < 0 ? stops.length - 1 : next];
  const before = next > 0 ? stops[next - 1] : after;
  const share = before === after ? 0 : (offset - before.offset) / (after.offset - before.offset);
  const [start, end] = [toRgb(before.color), toRgb(after.color)];
  return (['red', 'green', 'blue', 'alpha'] as const).map((channel) =>
    Math.round(255 * (start[channel] + share * (end[channel] - start[channel]))),
  );
}
