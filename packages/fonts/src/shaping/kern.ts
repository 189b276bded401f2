import {
  ADVANCE,
  CLUSTER,
  GLYPH,
  GLYPH_MASK,
  RECORD_SIZE,
  type ShapedGlyphs,
  type ShaperOptions,
  UNSAFE_TO_BREAK,
} from '@emquad/core/internal';
import type { Kerning } from '../sfnt/kern.ts';

export function wantsKerning({ direction, features }: ShaperOptions): boolean {
  return direction !== 'ttb' && features?.kern !== 0;
}

/** Kerns each glyph against the next that has an advance, so that marks stay on their bases. */
export function applyKerning(glyphs: ShapedGlyphs, kerning: Kerning, isRtl: boolean): void {
  let previous = -1;
  for (let record = 0; record < glyphs.length; record += RECORD_SIZE) {
    if (glyphs[record + ADVANCE] === 0) continue;
    if (previous >= 0) {
      const first = glyphs[previous + GLYPH] & GLYPH_MASK;
      const second = glyphs[record + GLYPH] & GLYPH_MASK;
      const amount = isRtl ? kerning(second, first) : kerning(first, second);
      if (amount !== 0) {
        // The gap follows whichever glyph is drawn just left of it.
        glyphs[(isRtl ? record : record - RECORD_SIZE) + ADVANCE] += amount;
        markUnsafe(glyphs, record);
      }
    }
    previous = record;
  }
}

function markUnsafe(glyphs: ShapedGlyphs, first: number): void {
  const cluster = glyphs[first + CLUSTER];
  if (glyphs[first - RECORD_SIZE + CLUSTER] === cluster) return;
  for (let record = first; glyphs[record + CLUSTER] === cluster; record += RECORD_SIZE) {
    glyphs[record + GLYPH] |= UNSAFE_TO_BREAK;
  }
}
