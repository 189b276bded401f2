import { Path } from '@emquad/core';
import { RasterSurface } from '@emquad/raster';
import { pixelAt } from '@emquad/test-support/pixels';
import { expect } from 'vitest';

export const rgb = (red, green, blue, alpha = 1) => ({ type: 'rgb', red, green, blue, alpha });
export const BLACK = rgb(0, 0, 0);
export const RED = rgb(1, 0, 0);
export const BLUE = rgb(0, 0, 1);
export const IDENTITY = [1, 0, 0, 1, 0, 0];

export const rect = (x, y, width, height) => new Path().rect(x, y, width, height);

/** Red at `from` to blue at `to`. */
export const gradient = (from, to, changes = {}) => ({
  type: 'radius' in from ? 'radial-gradient' : 'linear-gradient',
  from,
  to,
  stops: [
    { offset: 0, color: RED },
    { offset: 1, color: BLUE },
  ],
  extend: 'pad',
  matrix: IDENTITY,
  ...changes,
});

/** The pixels of a drawing. Unless told otherwise it is transparent, and a point is a pixel. */
export function drawn(draw, options = {}) {
  const surface = new RasterSurface({ width: 100, height: 100, dpi: 72, ...options });
  draw(surface);
  return surface.pixels();
}

/** A clip that is no rectangle turns the fast paths off, though this one hides nothing. */
export function asPaths(surface) {
  surface.clip(new Path().moveTo(-500, -500).lineTo(2000, -500).lineTo(-500, 2000));
}

export function expectPixel(pixels, x, y, expected, tolerance = 1) {
  const actual = pixelAt(pixels, x, y);
  const errors = actual.map((value, channel) => Math.abs(value - expected[channel]));
  expect(Math.max(...errors), `${actual} at ${x}, ${y}`).toBeLessThanOrEqual(tolerance);
}

export const failure = (code, message = '') =>
  expect.objectContaining({ code, message: expect.stringContaining(message) });
