import type { Rect } from '@emquad/core';

/** An upright area in pixels, from `left` and `top` up to `right` and `bottom`. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Edges this near a pixel's edge count as on it, so that rounding errors add no pixel. */
export const EPSILON = 1e-6;

export function boxOf({ x, y, width, height }: Rect, margin = 0): Box {
  const [right, bottom] = [x + width + margin, y + height + margin];
  return { left: x - margin, top: y - margin, right, bottom };
}

export function isEmpty(box: Box): boolean {
  return !(box.left < box.right && box.top < box.bottom);
}

export function areaOf(box: Box): number {
  return (box.right - box.left) * (box.bottom - box.top);
}

export function intersect(first: Box, second: Box): Box {
  return {
    left: Math.max(first.left, second.left),
    top: Math.max(first.top, second.top),
    right: Math.min(first.right, second.right),
    bottom: Math.min(first.bottom, second.bottom),
  };
}

export function contains(outer: Box, inner: Box): boolean {
  return (
    inner.left >= outer.left - EPSILON &&
    inner.top >= outer.top - EPSILON &&
    inner.right <= outer.right + EPSILON &&
    inner.bottom <= outer.bottom + EPSILON
  );
}

/** The whole pixels that a box touches. */
export function roundOut(box: Box): Box {
  return {
    left: Math.floor(box.left + EPSILON),
    top: Math.floor(box.top + EPSILON),
    right: Math.ceil(box.right - EPSILON),
    bottom: Math.ceil(box.bottom - EPSILON),
  };
}
