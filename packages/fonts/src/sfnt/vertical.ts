import type { Typeface } from '@emquad/core';
import { int16 } from './metrics.ts';
import type { Tables } from './tables.ts';

/** How glyphs stand in a column, in font units. */
export interface VerticalMetrics {
  advance(glyph: number): number;
  /** From the glyph's baseline up to the top of its cell. */
  top(glyph: number): number;
}

/** As in HarfBuzz, a font without vertical tables has each glyph centred in the line's height. */
export function readVerticalMetrics(tables: Tables, face: Typeface): VerticalMetrics {
  const origins = tables.find('VORG');
  const vmtx = tables.find('vmtx');
  const pairs = vmtx ? int16(tables.find('vhea'), 34) & 0xffff : 0;
  const height = face.metrics.ascent + face.metrics.descent;
  return {
    advance: (glyph) => (pairs > 0 ? int16(vmtx, 4 * Math.min(glyph, pairs - 1)) & 0xffff : height),
    top: (glyph) => {
      if (origins) return findOrigin(origins, glyph);
      const ink = face.bounds(glyph);
      const bearing = glyph < pairs ? 4 * glyph + 2 : 4 * pairs + 2 * (glyph - pairs);
      const above = pairs > 0 ? int16(vmtx, bearing) : (height - Math.round(ink.height)) >> 1;
      return Math.round(above - ink.y);
    },
  };
}

/** `VORG` gives a default, and then the glyphs that differ from it in order. */
function findOrigin(table: DataView, glyph: number): number {
  let low = 0;
  let high = (int16(table, 6) & 0xffff) - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const listed = int16(table, 8 + 4 * middle) & 0xffff;
    if (listed === glyph) return int16(table, 10 + 4 * middle);
    if (listed < glyph) low = middle + 1;
    else high = middle - 1;
  }
  return int16(table, 4);
}
