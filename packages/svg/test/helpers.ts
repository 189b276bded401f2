import { Path } from '@emquad/core';
import { FontCollection } from '@emquad/fonts';
import { layoutText } from '@emquad/layout';
import { RasterSurface } from '@emquad/raster';
import { SvgSurface } from '@emquad/svg';
import { fontBytes } from '@emquad/test-support/font-files';

const fonts = new FontCollection();
for (const family of ['Arimo', 'Noto Sans Arabic', 'Noto Sans Devanagari', 'Noto Sans JP']) {
  await fonts.add(fontBytes(family));
}
export const font = fonts.font('Arimo');

/** 240 by 160 pixels at 96 DPI. */
export const SIZE = { width: 180, height: 120 };

export const rgb = (red, green, blue, alpha = 1) => ({ type: 'rgb', red, green, blue, alpha });
export const rect = (x, y, width, height) => new Path().rect(x, y, width, height);
export const set = (text, options = {}) => layoutText(text, { font, size: 14, ...options });

export function svgOf(draw, options = {}, naming = undefined) {
  const surface = new SvgSurface({ ...SIZE, ...options });
  draw(surface);
  return surface.toString(naming);
}

export function bitmapOf(draw, options = {}) {
  const surface = new RasterSurface({ ...SIZE, ...options });
  draw(surface);
  return surface;
}

export const gradient = (from, to, changes = {}) => ({
  type: 'radius' in from ? 'radial-gradient' : 'linear-gradient',
  from,
  to,
  stops: [
    { offset: 0, color: rgb(1, 0, 0) },
    { offset: 0.6, color: rgb(0, 0.6, 0, 0.5) },
    { offset: 1, color: rgb(0, 0, 1) },
  ],
  extend: 'pad',
  matrix: [1, 0, 0, 1, 0, 0],
  ...changes,
});

export const pattern = (draw, matrix = [1, 0, 0, 1, 0, 0]) => ({
  type: 'pattern',
  width: 24,
  height: 18,
  matrix,
  draw,
});

/** Red, green, blue and half-transparent black. */
export const image = {
  width: 2,
  height: 2,
  pixels: () => Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 0, 0, 0, 128),
};
