import type { ColorGlyph, Matrix } from '@emquad/core';
import { BLACK, EMPTY_RECT, transformRect } from '@emquad/core/internal';
import { BoundedMap } from '../bounded-map.ts';
import type { FontProgram } from '../font-program.ts';
import type { HarfBuzzFont } from '../harfbuzz/font.ts';
import { type Painting, paintGlyph } from '../harfbuzz/paint.ts';
import { damaged, parsing } from '../sfnt/binary.ts';
import { findBitmap } from '../sfnt/bitmaps.ts';
import { boundsOf, drawLayers } from './layers.ts';
import { inkOf, openBitmap } from './png.ts';

const MOST_PAINTINGS = 512;

/** A face's pictures, from the `COLR` table or else from `sbix` or `CBDT`. */
export class ColorGlyphs {
  readonly #program: FontProgram;
  readonly #font: HarfBuzzFont;
  /** Small, and never forgotten, because a document knows by identity what it has embedded. */
  readonly #pictures = new Map<number, ColorGlyph | undefined>();
  readonly #paintings = new BoundedMap<number, Painting | undefined>(MOST_PAINTINGS);

  constructor(program: FontProgram, font: HarfBuzzFont) {
    this.#program = program;
    this.#font = font;
  }

  get(glyph: number): ColorGlyph | undefined {
    if (!this.#pictures.has(glyph)) {
      const bitmap = (): ColorGlyph | undefined => bitmapGlyph(this.#program, this.#font, glyph);
      const picture = this.#layered(glyph) ?? parsing(`the bitmap of glyph ${glyph}`, bitmap);
      this.#pictures.set(glyph, picture);
    }
    return this.#pictures.get(glyph);
  }

  #layered(glyph: number): ColorGlyph | undefined {
    const painting = this.#inBlack(glyph);
    if (!painting) return undefined;
    const { usesForeground } = painting;
    const bounds = Object.freeze(boundsOf(painting.layers));
    return Object.freeze<ColorGlyph>({
      bounds,
      usesForeground,
      draw: (surface, color) => {
        const painted = usesForeground
          ? paintGlyph(this.#font, glyph, color)
          : this.#inBlack(glyph);
        drawLayers(surface, painted?.layers ?? [], bounds);
      },
    });
  }

  #inBlack(glyph: number): Painting | undefined {
    return this.#paintings.obtain(glyph, () => paintGlyph(this.#font, glyph, BLACK));
  }
}

function bitmapGlyph(
  { tables, glyphCount, unitsPerEm, maxFontBytes }: FontProgram,
  font: HarfBuzzFont,
  glyph: number,
): ColorGlyph | undefined {
  const bitmap = findBitmap(tables, glyph, glyphCount);
  if (!bitmap) return undefined;
  const { offset, corner, pixelsPerEm, isMirrored } = bitmap;
  if (pixelsPerEm === 0) throw damaged('its bitmaps have no size');
  const image = openBitmap(bitmap.png, maxFontBytes);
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
