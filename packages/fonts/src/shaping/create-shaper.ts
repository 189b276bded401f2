import type { Typeface } from '@emquad/core';
import type { ShapedGlyphs, Shaper, ShaperOptions } from '@emquad/core/internal';
import type { HarfBuzzFont } from '../harfbuzz/font.ts';
import { HarfBuzzShaper } from '../harfbuzz/shaper.ts';
import { usesMorx } from '../legacy.ts';
import { readKerning } from '../sfnt/kern.ts';
import { LayoutTable } from '../sfnt/layout.ts';
import type { Tables } from '../sfnt/tables.ts';
import { applyKerning, wantsKerning } from './kern.ts';
import { applyMorx } from './morx.ts';
import { looksAcrossSpaces } from './spaces.ts';

/** HarfBuzz, followed by the two old tables that this build of it ignores. */
export function createShaper(
  face: Typeface,
  tables: Tables,
  font: HarfBuzzFont,
  given: ShaperOptions,
): Shaper {
  const options = { ...given, features: { ...given.features } };
  const harfBuzz = new HarfBuzzShaper(font, options);
  const hasMorx = usesMorx(tables) && options.direction !== 'ttb';
  const kernTable = wantsKerning(options) ? tables.find('kern') : undefined;
  const kerning = kernTable && !hasKernFeature(tables, harfBuzz) && readKerning(kernTable);
  let looksAcross: boolean | undefined = hasMorx || undefined;
  return {
    get looksAcrossSpaces(): boolean {
      looksAcross ??= looksAcrossSpaces(
        tables,
        face.glyphFor(0x20),
        harfBuzz.layoutTags(),
        options,
      );
      return looksAcross;
    },
    shape(text: string, start: number, end: number): ShapedGlyphs {
      let glyphs = harfBuzz.shape(text, start, end);
      if (hasMorx) glyphs = applyMorx(glyphs, text.slice(start, end), face, tables, options);
      if (kerning) applyKerning(glyphs, kerning, options.direction === 'rtl');
      return glyphs;
    },
  };
}

function hasKernFeature(tables: Tables, harfBuzz: HarfBuzzShaper): boolean {
  const gpos = tables.find('GPOS');
  if (!gpos) return false;
  const tags = harfBuzz.layoutTags();
  try {
    return new LayoutTable(gpos).features(tags).some(({ tag }) => tag === 'kern');
  } catch {
    // HarfBuzz ignores a damaged table too.
    return false;
  }
}
