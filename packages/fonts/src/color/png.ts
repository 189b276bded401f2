import { EmquadError, type Image, type Rect } from '@emquad/core';
import { BoundsBuilder } from '@emquad/core/internal';
import loadLibrary from '#png';

/** Of `maxFontBytes`. By default that makes 2048 pixels a side; the largest emoji have 512. */
const BITMAP_SHARE = 16;

/** A glyph's PNG. Nothing made from it is kept: a font has thousands, and targets have caches. */
export function openBitmap(file: Uint8Array, maxFontBytes: number): Image {
  const { readPng, decodePng } = loadLibrary();
  const { width, height } = readPng(file);
  if (4 * width * height * BITMAP_SHARE > maxFontBytes) {
    const message = `A glyph's bitmap is ${width} by ${height} pixels, which takes over a sixteenth of maxFontBytes, ${maxFontBytes}. If you trust the font, raise it in new FontCollection({ maxFontBytes })`;
    throw new EmquadError('limit-exceeded', message);
  }
  return Object.freeze({
    width,
    height,
    get file() {
      return { type: 'image/png', bytes: new Uint8Array(file) } as const;
    },
    pixels: () => decodePng(readPng(file)),
  });
}

/** The box around the pixels that are not transparent. */
export function inkOf(image: Image): Rect {
  const pixels = image.pixels();
  const bounds = new BoundsBuilder();
  for (let y = 0, alpha = 3; y < image.height; y++) {
    for (let x = 0; x < image.width; x++, alpha += 4) {
      if (pixels[alpha] === 0) continue;
      bounds.addPoint(x, y);
      bounds.addPoint(x + 1, y + 1);
    }
  }
  return bounds.toRect();
}
