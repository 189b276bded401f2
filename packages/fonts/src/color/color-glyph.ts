import type { ColorGlyph, Matrix } from '@emquad/core';
import { BLACK, EMPTY_RECT, transformRect } from '@emquad/core/internal';
import type { FontProgram } from '../font-program.ts';
import type { HarfBuzzFont } from '../harfbuzz/font.ts';
import { paintGlyph } from '../harfbuzz/paint.ts';
import { damaged, parsing } from '../sfnt/binary.ts';
import { findBitmap } from '../sfnt/bitmaps.ts';
import { boundsOf, drawLayers } from './layers.ts';
import { decodeBitmap, inkOf } from './png.ts';

/** A glyph's picture from the `COLR` table, or else from `sbix` or `CBDT`. */
export function readColorGlyph(
  program: FontProgram,
  font: HarfBuzzFont,
  glyph: number,
): ColorGlyph | undefined {
  return (
    layeredGlyph(font, glyph) ??
    parsing(`the bitmap of glyph ${glyph}`, () => bitmapGlyph(program, font, glyph))
  );
}

function layeredGlyph(font: HarfBuzzFont, glyph: number): ColorGlyph | undefined {
  const painting = paintGlyph(font, glyph, BLACK);
  if (!painting) return undefined;
  const { usesForeground } = painting;
  const bounds = Object.freeze(boundsOf(painting.layers));
  return Object.freeze<ColorGlyph>({
    bounds,
    usesForeground,
    draw(surface, foreground) {
      const { layers } = (usesForeground && paintGlyph(font, glyph, foreground)) || painting;
      drawLayers(surface, layers, bounds);
    },
  });
}

function bitmapGlyph(
  { tables, glyphCount, unitsPerEm }: FontProgram,
  font: HarfBuzzFont,
  glyph: number,
): ColorGlyph | undefined {
  const bitmap = findBitmap(tables, glyph, glyphCount);
  if (!bitmap) return undefined;
  const { offset, corner, pixelsPerEm, isMirrored } = bitmap;
  if (pixelsPerEm === 0) throw damaged('its bitmaps have no size');
  const image = decodeBitmap(bitmap.png);
  const scale = unitsPerEm / pixelsPerEm;
  // `sbix` measures from the bottom left of the glyph's outline, where there is one.
  const base = corner === 'bottom' ? font.outline(glyph).bounds() : EMPTY_RECT;
  const left = base.x + scale * (offset.x + (isMirrored ? image.width : 0));
  const top = base.y + base.height + scale * (offset.y - (corner === 'bottom' ? image.height : 0));
  const matrix: Matrix = [isMirrored ? -scale : scale, 0, 0, scale, left, top];
  return Object.freeze<ColorGlyph>({
    bounds: Object.freeze(transformRect(matrix, inkOf(image))),
    usesForeground: false,
    draw: (surface) => surface.drawImage(image, matrix),
  });
}
