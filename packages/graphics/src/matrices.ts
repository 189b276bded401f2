import type { Matrix, Rect } from '@emquad/core';

export function scaling(factor: number): Matrix {
  return [factor, 0, 0, factor, 0, 0];
}

/** Quarter turns are exact, so that targets still see upright rectangles. */
export function rotation(degrees: number): Matrix {
  const angle = ((degrees % 360) * Math.PI) / 180;
  const exact = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value);
  const [cos, sin] = [exact(Math.cos(angle)), exact(Math.sin(angle))];
  return [cos, sin, -sin, cos, 0, 0];
}

/** The map that lays one rectangle over another. */
export function fitting(from: Rect, to: Rect): Matrix {
  const [across, down] = [to.width / from.width, to.height / from.height];
  return [across, 0, 0, down, to.x - across * from.x, to.y - down * from.y];
}

export function isIdentity([a, b, c, d, e, f]: Matrix): boolean {
  return a === 1 && b === 0 && c === 0 && d === 1 && e === 0 && f === 0;
}

/** How many times longer a matrix makes lines, on average over their directions. */
export function magnification([a, b, c, d]: Matrix): number {
  return Math.sqrt((a * a + b * b + c * c + d * d) / 2);
}
