import type { Point, Rect } from '@emquad/core';

/** A rectangle of a layout that is drawn at `origin`, in a page unit of `unit` points. */
export function placeRect({ x, y, width, height }: Rect, origin: Point, unit: number): Rect {
  return {
    x: origin.x + x / unit,
    y: origin.y + y / unit,
    width: width / unit,
    height: height / unit,
  };
}

/** The part of `rect` within `limit`, of which a side of `Infinity` is open both ways. */
export function intersect(rect: Rect, limit: Rect): Rect {
  const cut = (axis: 'x' | 'y', side: 'width' | 'height'): [start: number, length: number] => {
    if (limit[side] === Infinity) return [rect[axis], rect[side]];
    const start = Math.max(rect[axis], limit[axis]);
    return [start, Math.min(rect[axis] + rect[side], limit[axis] + limit[side]) - start];
  };
  const [[x, width], [y, height]] = [cut('x', 'width'), cut('y', 'height')];
  return { x, y, width, height };
}
