import type { Image, Rect } from '@emquad/core';
import { BoundsBuilder } from '@emquad/core/internal';
import loadLibrary from '#png';
import { damaged, parsing, viewOf } from '../sfnt/binary.ts';

/** In pixels. The largest emoji bitmaps in use are a quarter as wide. */
const LONGEST_SIDE = 2048;

export function decodeBitmap(png: Uint8Array): Image {
  const [width, height] = [16, 20].map((at) => viewOf(png).getUint32(at));
  if (Math.max(width, height) > LONGEST_SIDE) {
    throw damaged(`a glyph's bitmap claims to be ${width} by ${height} pixels`);
  }
  const { decode, convertIndexedToRgb } = loadLibrary();
  const decoded = parsing("a glyph's PNG", () => decode(png));
  const { palette, transparency } = decoded;
  const samples = palette && decoded.channels === 1 ? convertIndexedToRgb(decoded) : decoded.data;
  const isIndexed = samples !== decoded.data;
  const channels = isIndexed ? samples.length / (width * height) : decoded.channels;
  const depth = isIndexed ? 8 : decoded.depth;
  if (depth < 8) throw damaged(`a colour glyph's bitmap is grey, in ${depth} bits`);
  const step = channels < 3 ? 0 : 1;
  const pixels = new Uint8Array(4 * width * height);
  for (let from = 0, to = 0; to < pixels.length; from += channels, to += 4) {
    for (let at = 0; at < 3; at++) pixels[to + at] = samples[from + at * step] >> (depth - 8);
    const isKey = !isIndexed && transparency?.every((key, at) => key === samples[from + at]);
    const alpha = channels % 2 === 0 ? samples[from + channels - 1] >> (depth - 8) : 255;
    pixels[to + 3] = isKey ? 0 : alpha;
  }
  // Copies, because the font's bytes and these pixels serve every later drawing.
  const file = { type: 'image/png', bytes: new Uint8Array(png) } as const;
  return Object.freeze({ width, height, file, pixels: () => pixels.slice() });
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
